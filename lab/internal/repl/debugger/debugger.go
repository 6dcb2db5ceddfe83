// Package debugger moves to and fro in the run of a script.
//
// It goes back by running again, which a script cannot tell, since nothing but
// its wedge decides what it does. The engine makes all but the last moves of a
// long way, and the interpreter takes over from there.
package debugger

import (
	"cmp"
	"context"
	"errors"
	"math"
	"regexp"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

// A point of a run is just after a move, or before one of the statements that follow it.
type point struct {
	moves      int64
	statements int // begun since that move
}

// first is before the first statement. Going there also passes the loads and definitions that follow.
var first = point{0, 1}

// lastStatement stands for wherever a script stops instead of making its next move.
const lastStatement = math.MaxInt

func (p point) before(q point) bool {
	return cmp.Or(cmp.Compare(p.moves, q.moves), cmp.Compare(p.statements, q.statements)) < 0
}

// An Event is what a search is shown at each point.
type Event struct {
	File string // and Line: of the statement that is next, or empty just after a move
	Line int
	Act  automaton.Act // since the point before
}

// A Debugger is a script on one case, held at some point of its run.
type Debugger struct {
	Automaton *load.Automaton
	Stepper   load.Stepper
	Walk      *recording.Recording
	// Stop says why the script can go no further, if it is at its end.
	Stop *builtins.Stop

	print func(line string)
	at    point
}

// New returns a debugger just after some moves, or as near as the script gets. It
// hands on what the script prints on its way forward from there.
func New(ctx context.Context, a *load.Automaton, c trial.Case, moves int64, onPrint func(line string)) (*Debugger, error) {
	d := &Debugger{Automaton: a, Walk: recording.New(c), print: onPrint}
	return d, d.replay(ctx, afterMove(moves))
}

// Paused reports whether the script is before a statement, rather than just after a move.
func (d *Debugger) Paused() bool { return d.Stop == nil && d.at.statements > 0 }

// HasSource reports whether there are statements to stop before.
func (d *Debugger) HasSource() bool { return len(d.Automaton.Source.Files()) > 0 }

func silent(string) {}

// restart goes to the end of a past, or to the start if that is nil.
func (d *Debugger) restart(ctx context.Context, past *recording.Past) error {
	var stepper load.Stepper
	var err error
	if past == nil {
		stepper, err = d.Automaton.Source.Stepper(ctx)
	} else {
		stepper, err = past.Machine.Resume(ctx, past.State(), past.Carried())
	}
	if err == nil {
		d.Stepper, d.Walk, d.Stop = stepper, d.Walk.After(past), nil
		d.at = point{d.Walk.Steps(), 0}
	}
	return err
}

func (d *Debugger) replay(ctx context.Context, to point) error {
	past, err := d.pastBefore(ctx, to.moves)
	if err != nil {
		return err
	}
	if err := d.restart(ctx, past); err != nil {
		return err
	}
	// An automaton with no source has no statement to stop before.
	if to == first && !d.HasSource() {
		return nil
	}
	if err := d.advance(ctx, to, silent); err != nil || to != first {
		return err
	}
	for recorder := d.Walk.Unlimited(silent); d.atDeclaration() && ctx.Err() == nil; {
		d.search(ctx, recorder, func(Event) bool { return true })
	}
	return ctx.Err()
}

var declaration = regexp.MustCompile(`^(def|load)\b`)

// atDeclaration reports whether the next statement is one of those that a run begins with, and nobody wants to watch.
func (d *Debugger) atDeclaration() bool {
	stack := d.Stepper.Stack()
	return d.Paused() && stack[len(stack)-1].Function == "<toplevel>" && declaration.MatchString(d.Automaton.Source.Line(stack[0]))
}

// mend gets back a script that was interrupted in the middle of a statement.
func (d *Debugger) mend(ctx context.Context) error {
	if d.Stop == nil || d.Stop.Reason != builtins.Interrupted {
		return nil
	}
	return d.replay(ctx, afterMove(d.at.moves))
}

func afterMove(moves int64) point {
	if moves <= 0 {
		return first
	}
	return point{moves, 0}
}

// advance runs to a point. Only the statements after its move are counted, which is quicker.
func (d *Debugger) advance(ctx context.Context, to point, onPrint func(string)) error {
	recorder := d.Walk.Unlimited(onPrint)
	if d.at.moves < to.moves {
		d.Stepper.PauseWhen(nil)
	}
	for d.Stop == nil && d.at.moves < to.moves && ctx.Err() == nil {
		d.step(ctx, recorder)
	}
	if d.at.before(to) {
		d.search(ctx, recorder, func(Event) bool { return !d.at.before(to) })
	}
	return ctx.Err()
}

func (d *Debugger) step(ctx context.Context, recorder *recording.Recorder) (moved bool) {
	moved, d.Stop = d.Stepper.Step(ctx, recorder)
	if moved {
		d.at = point{d.at.moves + 1, 0}
	} else if d.Stop != nil {
		d.at.statements = lastStatement
	}
	return moved
}

// search runs until an event is wanted, and reports whether one was.
func (d *Debugger) search(ctx context.Context, recorder *recording.Recorder, wanted func(Event) bool) (found bool) {
	carried := d.Stepper.Carried()
	show := func(e Event) bool {
		if now := d.Stepper.Carried(); now < carried {
			e.Act, carried = automaton.Drop, now
		} else if now > carried {
			e.Act, carried = automaton.Pick, now
		}
		found = wanted(e)
		return found
	}
	d.Stepper.PauseWhen(func(file string, line int) bool {
		d.at.statements++
		return show(Event{File: file, Line: line})
	})
	for !found && d.Stop == nil && recorder.End() == recording.Going && ctx.Err() == nil {
		if d.step(ctx, recorder) {
			show(Event{})
		}
	}
	return found
}

// GoTo goes forward or back to just after a number of moves, or as near as the script gets.
func (d *Debugger) GoTo(ctx context.Context, moves int64) error {
	to := afterMove(moves)
	if to.before(d.at) {
		return d.replay(ctx, to)
	}
	if err := d.mend(ctx); err != nil {
		return err
	}
	if to == first && !d.HasSource() {
		return nil
	}
	if err := d.skipTowards(ctx, to.moves); err != nil {
		return err
	}
	return d.advance(ctx, to, d.print)
}

// Forward runs to the next event that is wanted. Failing that it ends with the
// script, or else it says which end of its budget it has met.
func (d *Debugger) Forward(ctx context.Context, wanted func(Event) bool) (recording.End, error) {
	return d.forward(ctx, wanted, 0)
}

func (d *Debugger) forward(ctx context.Context, wanted func(Event) bool, skipped int64) (recording.End, error) {
	if err := d.mend(ctx); err != nil {
		return recording.Going, err
	}
	recorder := d.Walk.Recorder(d.print)
	recorder.Skipped(skipped)
	if d.search(ctx, recorder, wanted) || d.Stop != nil {
		return recording.Going, ctx.Err()
	}
	return recorder.End(), ctx.Err()
}

// Continue is Forward with no event wanted.
func (d *Debugger) Continue(ctx context.Context) (recording.End, error) {
	from := d.at.moves
	end, err := d.endAhead(ctx)
	if err == nil && end-from > farMoves {
		// The interpreter makes the last move, and so meets whatever ends the run.
		err = d.GoTo(ctx, end-1)
	}
	if err != nil {
		return recording.Going, err
	}
	return d.forward(ctx, func(Event) bool { return false }, d.at.moves-from)
}

// ErrTooFar is the error of a search that has looked through MaxSearched moves.
var ErrTooFar = errors.New("the search has reached its limit")

// MaxSearched bounds how far back a search looks, which is half a minute of interpreting.
const MaxSearched = 1 << 26

// Backward goes to the latest event before this point that is wanted. If there is none, it stays.
func (d *Debugger) Backward(ctx context.Context, wanted func(Event) bool) (found bool, err error) {
	earlier := *d
	for until, stretch := d.at, int64(0); d.at.moves-until.moves < MaxSearched; stretch = 2*stretch + runUp {
		past, err := earlier.pastBefore(ctx, until.moves-stretch)
		if err != nil {
			return false, err
		}
		if err := earlier.restart(ctx, past); err != nil {
			return false, err
		}
		began := earlier.at
		latest, found := earlier.latestBefore(ctx, until, wanted)
		switch {
		case ctx.Err() != nil:
			return false, ctx.Err()
		case found:
			return true, d.replay(ctx, latest)
		case past == nil:
			return false, nil
		}
		// The move that ends a past is the last event of the stretch before.
		until = point{began.moves, 1}
	}
	return false, ErrTooFar
}

func (d *Debugger) latestBefore(ctx context.Context, until point, wanted func(Event) bool) (latest point, found bool) {
	d.search(ctx, d.Walk.Unlimited(silent), func(e Event) bool {
		if !d.at.before(until) {
			return true
		}
		if wanted(e) {
			latest, found = d.at, true
		}
		return false
	})
	return latest, found
}
