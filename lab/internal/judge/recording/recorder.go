package recording

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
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

// A Recorder adds a script's moves to a recording, until they have covered the
// target or spent a budget. It implements builtins.World.
type Recorder struct {
	*Recording
	print func(line string)

	coverEnds   bool
	budget      walk.Budget
	began, work int64
}

// Recorder returns a recorder with a whole budget, which hands on what the script prints.
func (r *Recording) Recorder(onPrint func(line string)) *Recorder {
	allowed := budget.AtPrompt(r.Case.Reach())
	if r.Case.Steps != nil {
		allowed = walk.Budget{Steps: *r.Case.Steps}
	}
	return &Recorder{Recording: r, print: onPrint, coverEnds: !r.Covered(), budget: allowed, began: r.Steps()}
}

// Unlimited returns a recorder that never ends.
func (r *Recording) Unlimited(onPrint func(line string)) *Recorder {
	return &Recorder{Recording: r, print: onPrint, budget: walk.Budget{Steps: grid.Forever}}
}

// Skipped counts moves that were made for this recorder, if its budget of steps was given. The default one is for interpreting alone.
func (r *Recorder) Skipped(moves int64) {
	if r.Case.Steps != nil {
		r.began -= moves
	}
}

// End says whether the script may move again.
func (r *Recorder) End() End {
	switch {
	case r.coverEnds && r.Covered():
		return Covered
	case r.Steps()-r.began >= r.budget.Steps:
		return OutOfSteps
	case r.budget.Work > 0 && r.work > r.budget.Work:
		return OutOfWork
	}
	return Going
}

// Take makes a move, unless the recorder is at its end.
func (r *Recorder) Take(port grid.Port, work int64, line int) bool {
	if r.End() != Going {
		return false
	}
	r.work += work - r.budget.Reward
	r.Add(port, line)
	return true
}

// Print hands on a line.
func (r *Recorder) Print(line string) { r.print(line) }
