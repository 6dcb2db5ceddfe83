package debugger

// This file has the engine make the moves that nobody is going to look at.

import (
	"context"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/load"
)

const (
	// runUp is the moves that are interpreted after a skip. They bind the variables that a state leaves out.
	runUp = 1 << 16
	// farMoves is the longest way that is interpreted whole, in a tenth of a second.
	farMoves = 4 * runUp
)

// pastBefore returns the past from which to run up to a move, or to an earlier end of the walk. It is nil for the start.
func (d *Debugger) pastBefore(ctx context.Context, moves int64) (*recording.Past, error) {
	if moves <= farMoves {
		return nil, nil
	}
	if past := d.Walk.Past; past != nil && moves-past.Steps() >= runUp/2 && moves-past.Steps() <= farMoves {
		return past, nil
	}
	past, err := recording.NewPast(ctx, d.Automaton, d.Walk.Case, d.Walk.Target, walk.Config{})
	if err != nil {
		return nil, err
	}
	past.Advance(ctx, moves-runUp)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case past.Steps() < moves-runUp:
		return d.pastBefore(ctx, past.Steps())
	}
	return past, nil
}

// skipTowards goes most of the way to a later move, if that is far.
func (d *Debugger) skipTowards(ctx context.Context, moves int64) error {
	if moves-d.at.moves <= farMoves || d.Stop != nil {
		return nil
	}
	// The move under way may have printed some of its lines.
	if err := d.advance(ctx, point{d.at.moves + 1, 0}, d.print); err != nil {
		return err
	}
	past, err := d.pastBefore(ctx, moves)
	if err != nil || past == nil || past.Steps() <= d.at.moves {
		return err
	}
	if err := d.printUntil(ctx, past.Steps()); err != nil {
		return err
	}
	return d.restart(ctx, past)
}

// printUntil hands on what the script prints from here up to a later move.
func (d *Debugger) printUntil(ctx context.Context, moves int64) (err error) {
	var past *recording.Past
	onPrint := silent
	past, err = recording.NewPast(ctx, d.Automaton, d.Walk.Case, nil, walk.Config{OnSpeak: func(s automaton.State, in automaton.Input) {
		for _, line := range past.Machine.Prints(s, in) {
			onPrint(line)
		}
	}})
	if err != nil {
		return err
	}
	past.Advance(ctx, d.at.moves)
	onPrint = d.print
	past.Advance(ctx, moves)
	return ctx.Err()
}

// endAhead returns the move at which a run covers the target, stops, or has made the steps that were given. If none does, it is 0.
func (d *Debugger) endAhead(ctx context.Context) (int64, error) {
	task, target := d.Walk.Case, d.Walk.Target
	if d.Walk.Covered() {
		target = nil
	}
	past, err := recording.NewPast(ctx, d.Automaton, task, target, walk.Config{})
	if err != nil {
		return 0, err
	}
	switch {
	case task.Steps != nil:
		past.Walker.Advance(ctx, d.at.moves+*task.Steps)
		return past.Steps(), ctx.Err()
	case target != nil:
		past.Run(ctx, task.Budget())
	}
	if past.Status() == walk.Walking || outOfStates(past) {
		return 0, ctx.Err()
	}
	return past.Steps(), ctx.Err()
}

func outOfStates(past *recording.Past) bool {
	return past.Status() == walk.Stopped && load.Explain(past.Machine, past.State(), past.Input(), past.Carried()).Stop.Reason == builtins.OutOfStates
}
