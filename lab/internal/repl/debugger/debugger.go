// Package debugger moves to and fro in the run of a script.
//
// It goes back by running again from the start, which a script cannot tell,
// since nothing but its wedge decides what it does. A snapshot would be quicker,
// but it leaves out the variables that are no longer needed.
package debugger

import (
	"cmp"
	"context"
	"math"
	"regexp"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/recording"
	"wedgelab/lab/internal/trial"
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

func (d *Debugger) restart(ctx context.Context) error {
	stepper, err := d.Automaton.Source.Stepper(ctx)
	if err == nil {
		d.Stepper, d.Walk, d.Stop, d.at = stepper, d.Walk.Fresh(), nil, point{}
	}
	return err
}

func (d *Debugger) replay(ctx context.Context, to point) error {
	if err := d.restart(ctx); err != nil {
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
	return d.advance(ctx, to, d.print)
}

// Forward runs to the next event that is wanted. Failing that it ends with the
// script, or else it says which end of its budget it has met.
func (d *Debugger) Forward(ctx context.Context, wanted func(Event) bool) (recording.End, error) {
	if err := d.mend(ctx); err != nil {
		return recording.Going, err
	}
	recorder := d.Walk.Recorder(d.print)
	if d.search(ctx, recorder, wanted) || d.Stop != nil {
		return recording.Going, ctx.Err()
	}
	return recorder.End(), ctx.Err()
}

// Backward goes to the latest event before this point that is wanted. If there is none, it stays.
func (d *Debugger) Backward(ctx context.Context, wanted func(Event) bool) (found bool, err error) {
	from, past := d.at, *d
	if err := past.restart(ctx); err != nil {
		return false, err
	}
	var latest point
	past.search(ctx, past.Walk.Unlimited(silent), func(e Event) bool {
		if !past.at.before(from) {
			return true
		}
		if wanted(e) {
			latest, found = past.at, true
		}
		return false
	})
	if !found || ctx.Err() != nil {
		return false, ctx.Err()
	}
	return true, d.replay(ctx, latest)
}
