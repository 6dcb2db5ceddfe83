package automaton

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"wedgelab/engine/internal/format"
	"wedgelab/engine/internal/paper"
)

// Limits on a stored automaton, which keep it within about a gigabyte once it is walked.
const (
	MaxStates      = format.MaxStates      // bounds its states, and so the moves of a trace
	MaxTransitions = format.MaxTransitions // bounds the transitions that it lists
	MaxPebbles     = format.MaxPebbles     // bounds the pebbles that it names
	MaxFileSize    = format.MaxFileSize    // bounds the bytes of its file
)

// A Form is a way to store an automaton in a file.
type Form = format.Form

// The forms.
const (
	NotStored = format.NotStored // any other text, such as a script
	JSON      = format.JSON
	DOT       = format.DOT
	Trace     = format.Trace
)

// Sniff tells the form of a file by its content. The reader that it returns gives the whole file again.
func Sniff(r io.Reader) (Form, io.Reader, error) { return format.Sniff(r) }

// A Stored is an automaton as a file holds it. It is well formed, though its moves may be illegal.
type Stored struct {
	// Pebbles is the number that the file names, or nil.
	Pebbles *int

	listed paper.Automaton
}

// Read reads an exported automaton, in JSON or DOT, or a trace: the automaton that makes those
// moves and halts. It takes any usual encoding and line ends. An error begins with the file's
// name, and the line and column where there is one.
func Read(name string, r io.Reader) (*Stored, error) {
	file, err := format.Read(name, r)
	if err != nil {
		return nil, err
	}
	return &Stored{file.Pebbles, *file.Automaton}, nil
}

// Paper returns the file's own states and rules, for an agent with some pebbles. The caller must not change the rules.
func (s *Stored) Paper(pebbles int, alphabet InputSet) *Paper {
	return &Paper{pebbles, alphabet, s.listed.Start, s.listed.Rules}
}

// Mealy returns the automaton for an agent with some pebbles, on the inputs that can occur.
// States keep the file's numbers, except that its start and its state 0 trade theirs. If the file
// tests the pebbles carried, a state of the result is a state of the file with a number carried.
func (s *Stored) Mealy(pebbles int, alphabet InputSet) (*Mealy, error) {
	return s.Paper(pebbles, alphabet).Mealy()
}

// Numbers returns the file's number for each state of m, where m is a result of s.Mealy.
// The states of a DOT file are numbered in the order that it first names them.
func (s *Stored) Numbers(m *Mealy) []State {
	_, numbers, _ := s.Paper(m.Pebbles, m.Alphabet).plain().Unfold() // as it did for m, with no error
	return numbers
}

// JSON returns the automaton in the export format, one transition to a line.
func (m *Mealy) JSON() []byte { return format.WriteJSON(paper.Plain(m.plain())) }

// DOT returns the automaton as a Graphviz graph to look at: an edge is labelled
// with the senses that it tests, a slash, and its move.
func (m *Mealy) DOT() []byte { return format.WriteDOT(paper.Plain(m.plain())) }

// AALpy returns the automaton as an input-complete Mealy machine in DOT, which AALpy can step.
// Each state has an edge for each of the 32 inputs, which names all five senses. Where the agent
// stops, and on an input that cannot occur, the output is "stop" and the state stays.
func (m *Mealy) AALpy() []byte { return format.WriteAALpy(paper.Plain(m.plain())) }

// Script returns a Starlark script with a function for each state. The lines of about open it, as a comment.
func (m *Mealy) Script(about string) []byte { return format.WriteScript(paper.Plain(m.plain()), about) }

// MarshalJSON writes the export format. Like JSON, it may give transitions to inputs outside the alphabet.
func (m *Mealy) MarshalJSON() ([]byte, error) {
	err := m.Validate()
	if err != nil {
		return nil, err
	}
	return m.JSON(), nil
}

// UnmarshalJSON reads the export format, which must name its pebbles, and refuses what is malformed.
// The format does not say which inputs can occur, so the alphabet is AllInputs.
func (m *Mealy) UnmarshalJSON(data []byte) error {
	file, err := format.ReadJSON(bytes.NewReader(data))
	if err != nil {
		return fmt.Errorf("automaton:%w", err)
	}
	if file.Pebbles == nil {
		return errors.New(`the automaton lacks "pebbles"`)
	}
	read, err := (&Stored{listed: *file.Automaton}).Mealy(*file.Pebbles, AllInputs)
	if err == nil {
		*m = *read
	}
	return err
}
