package check

import (
	"context"
	"strconv"

	"wedgelab/engine/grid"
	"wedgelab/engine/patch"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

// reproduce makes the failing run again as the run command would.
func (s *shrinker) reproduce() error {
	settings := s.settings()
	settings.Strict = settings.Strict || s.best.failure.reason == GrowsWithDistance
	a, err := s.Script.Build(s.ctx, s.best.script.Case.World.Class(), settings)
	if err != nil {
		return err
	}
	r, err := rerun(s.ctx, a, s.best.script)
	if err != nil {
		return err
	}
	if s.best.failure.reason == Reason(s.best.script.Verdict) {
		s.best.failure = failureOf(r, s.best.reference)
	}
	s.best.script = r
	return nil
}

// rerun makes a run again, with a budget that a flag can name.
func rerun(ctx context.Context, a *load.Automaton, r *trial.Run) (*trial.Run, error) {
	c := r.Case
	c.Steps, c.Work = new(stepsToReproduce(r)), 0
	return c.Run(ctx, a, trial.Hooks{})
}

// stepsToReproduce returns a step budget under which a run ends as it did.
func stepsToReproduce(r *trial.Run) int64 {
	if r.Case.Work != 0 && r.Walker.Status() == walk.Walking && r.Certificate == nil {
		return r.Steps
	}
	return r.Case.Budget().Steps
}

func decimal[T int | int64](n T) string { return strconv.FormatInt(int64(n), 10) }

func (k *checker) counterexample(r *outcome) *Counterexample {
	// Alone, a spent budget proves nothing. Beside the reference it is the reason, in the report and in pictures.
	if r.failure.reason == Reason(trial.Incomplete) {
		r.script.Judged = r.failure.message
	}
	args := append(caseArgs(r.script.Case), "--steps", decimal(stepsToReproduce(r.script)))
	args = append(args, k.Args()...) // those of the agent
	if k.Strict || r.failure.reason == GrowsWithDistance {
		args = append(args, "--strict")
	}
	return &Counterexample{Args: args, Result: new(r.script.Result), Reason: r.failure.reason, Message: r.failure.message, Visits: []Visit{}}
}

// visits finds when a run first reaches each of some nodes.
func visits(ctx context.Context, r *trial.Run, nodes []grid.Node) []Visit {
	found := []Visit{}
	for _, n := range nodes {
		w := r.Replay(r.Case.Skipping(oneNode(n), walk.Config{}))
		w.Advance(ctx, r.Steps)
		if w.Status() == walk.Covered {
			found = append(found, Visit{n, w.Steps()})
		}
	}
	return found
}

// oneNode is a trial.Target.
type oneNode grid.Node

func (n oneNode) Size() int64                { return 1 }
func (n oneNode) Bounds() []grid.Rect        { return []grid.Rect{grid.Around(grid.Node(n), 0)} }
func (n oneNode) Touches(box grid.Rect) bool { return box.Contains(grid.Node(n)) }

func (n oneNode) Patches(patch.Meter) []patch.Patch { return []patch.Patch{patch.Box(n.Bounds()[0])} }

func (n oneNode) Tile(corner grid.Node) (tile grid.Tile) {
	if at := grid.Node(n).Sub(corner); min(at.X, at.Y) >= 0 && max(at.X, at.Y) < grid.TileSide {
		tile[at.Y] = 1 << at.X
	}
	return tile
}
