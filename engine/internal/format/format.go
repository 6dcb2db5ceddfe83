// Package format reads and writes the files that hold an automaton: JSON, DOT,
// AALpy's dialect of DOT, traces and scripts.
//
// Each lists transitions. A transition has a guard, which tests some of the five
// senses and perhaps the number carried, and then a move and a next state. This
// one drops a pebble and goes North, where it can:
//
//	{"from": 0, "if": {"N": true, "pebble": false}, "act": "drop", "take": "N", "to": 1}
//	s0 -> s1 [label="N & !pebble/drop N"];
//
// Readers stream, so that a wrong file is refused without being held in memory.
package format

import "wedgelab/engine/internal/paper"

// Limits on a file, which keep its automaton within about a gigabyte once it is walked.
const (
	MaxStates      = paper.MaxStates
	MaxTransitions = paper.MaxRules
	MaxPebbles     = paper.MaxPebbles
	MaxFileSize    = 512 << 20
)

// formatVersion is the version of the JSON form.
const formatVersion = 1

// A File is what a file holds. It is well formed, though its moves may be illegal.
type File struct {
	// Automaton has neither pebbles nor an alphabet.
	Automaton *paper.Automaton
	// Pebbles is the number that the file names, or nil.
	Pebbles *int
}
