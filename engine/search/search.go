// Package search looks for the automaton with the fewest states that explores a wedge, and
// shows that none is smaller. States are counted as in the paper, whose automaton is told
// how many pebbles it carries.
//
//	request := search.Request{Scope: verifier.Scope{Shape: shape}, Pebbles: 1, States: 3}
//	var progress search.Progress
//	err := search.Run(ctx, request, &progress)
//	result, err := search.Conclude(ctx, request, &progress)
//
// The progress is plain data. Stored, it lets a search go on after a stop, and joins the
// shards of one. Package verifier/exhaustive checks the certificate that a result writes.
package search

import (
	"context"

	"wedgelab/engine/internal/enumerate"
)

type (
	// A Request gives a Scope, the Pebbles and the most States, with automata to shrink as Seeds.
	Request = enumerate.Request
	// Progress is all that a search has learned, and all that it needs to go on.
	Progress = enumerate.Progress
	// A Result has the smallest Automaton found, and the most states that are Refuted.
	Result = enumerate.Result
	// A Size counts the partial automata of one size that were refuted, proved or left undecided.
	Size = enumerate.SizeResult
	// An Undecided is a partial automaton that was neither refuted nor proved.
	Undecided = enumerate.Undecided
	// Beyond is a size that would take too long.
	Beyond = enumerate.Beyond
)

const (
	// MaxPebbles bounds the pebbles of a search.
	MaxPebbles = enumerate.MaxPebbles
	// MaxSeedStates bounds the states of an automaton to shrink.
	MaxSeedStates = enumerate.MaxSeedStates
	// MaxUndecided bounds the undecided automata that are listed for one size.
	MaxUndecided = enumerate.MaxHoldouts
	// Method changes whenever the Progress of one version would mean something else to the next.
	Method = enumerate.Method
)

// Run goes on from some progress, which is empty at first, until that is Done.
// After an error, as when ctx ends, the same request can resume it.
func Run(ctx context.Context, r Request, p *Progress) error { return enumerate.Search(ctx, r, p) }

// Join returns the progress that one machine would have made, given that of all the shards in order.
func Join(shards []*Progress) (*Progress, error) { return enumerate.Join(shards) }

// Conclude says what some progress proves, whether or not it is Done.
func Conclude(ctx context.Context, r Request, p *Progress) (*Result, error) {
	return enumerate.Conclude(ctx, r, p)
}
