package world

import "wedgelab/engine/grid"

// A walk at the prompt is interpreted, which is far slower than a run, so its
// default budget is smaller. The budget of work bounds the time and the memory of
// a script that computes much and moves a little.
const (
	baseSteps    = 1_000_000
	stepsPerArea = 100
	mostSteps    = 100_000_000
	baseWork     = 200_000_000
	workPerStep  = 100
)

// An End says why a script may make no more moves.
type End uint8

// The ends.
const (
	Going   End = iota
	Covered     // its own moves have covered the target
	OutOfSteps
	OutOfWork
)

// A Leash lets a script walk in a world until it has covered the target or spent
// a budget. It implements builtins.World.
type Leash struct {
	*World
	print func(line string)

	coverEnds        bool
	lastStep         int64
	work, workAtMost int64
}

// Leash returns a leash with a whole budget, which hands on what the script prints.
func (w *World) Leash(onPrint func(line string)) *Leash {
	l := w.Unleashed(onPrint)
	if l.coverEnds = !w.Covered(); w.Case.Steps != nil {
		l.lastStep = w.Steps() + *w.Case.Steps
	} else {
		reach := float64(w.Case.Reach())
		l.lastStep, l.workAtMost = w.Steps()+int64(min(baseSteps+stepsPerArea*reach*reach, mostSteps)), baseWork
	}
	return l
}

// Unleashed returns a leash that never ends.
func (w *World) Unleashed(onPrint func(line string)) *Leash {
	return &Leash{World: w, print: onPrint, lastStep: grid.Forever, workAtMost: grid.Forever}
}

// End says whether the script may move again.
func (l *Leash) End() End {
	switch {
	case l.coverEnds && l.Covered():
		return Covered
	case l.Steps() >= l.lastStep:
		return OutOfSteps
	case l.work > l.workAtMost:
		return OutOfWork
	}
	return Going
}

// Take makes a move, unless the leash is at its end.
func (l *Leash) Take(port grid.Port, work int64, line int) bool {
	if l.End() != Going {
		return false
	}
	l.work += work - workPerStep
	l.move(port, line)
	return true
}

// Print hands on a line.
func (l *Leash) Print(line string) { l.print(line) }
