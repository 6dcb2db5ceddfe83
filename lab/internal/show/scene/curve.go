package scene

import (
	"context"
	"fmt"
	"slices"

	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/words"
)

const curvePoints = 20

// A Curve is the steps that a script takes to cover growing radii, on one wedge and from one start.
type Curve struct {
	Script string
	Points []Cost // by rising radius
	// Reach is the last radius that was asked for. If the points stop short of it, Ending says why.
	Reach  int64
	Ending string
	// FailsAt is the radius that the script fails to cover, if the ending is its fault.
	FailsAt *int64
}

// A Cost is the steps taken to cover a radius.
type Cost struct{ Radius, Steps int64 }

// CurveOf walks the case of a run again for each of some radii. A counterexample
// is shrunk until it has too few of those for a curve, so they may go beyond its own.
func CurveOf(ctx context.Context, r *trial.Run) (Curve, error) {
	curve := Curve{Script: r.Script, Reach: max(r.Radius, trial.DefaultRadius)}
	machine, err := r.Automaton.Machine(ctx)
	if err != nil {
		return curve, err
	}
	radii := []int64{r.Radius}
	for i := range int64(curvePoints + 1) {
		radii = append(radii, curve.Reach*i/curvePoints)
	}
	slices.Sort(radii)
	work := budget.ForCurve(r.Automaton.Finite())
	for _, radius := range slices.Compact(radii) {
		c := trial.Case{World: r.Case.World, Start: r.Case.Start, Radius: radius}
		w := c.Walker(machine, r.Pebbles, c.Skipping(c.Target(), walk.Config{}))
		repetition := w.Run(ctx, walk.Budget{Steps: c.Budget().Steps, Work: max(work, 1)})
		work -= w.Work()
		if w.Status() == walk.Covered {
			curve.Points = append(curve.Points, Cost{radius, w.Steps()})
			continue
		}
		if repetition != nil || w.Status() == walk.Stopped || w.Status() == walk.Illegal {
			curve.FailsAt, curve.Ending = &radius, "fails at radius "+words.Number(radius)
		} else {
			curve.Ending = fmt.Sprintf("has not covered radius %s after %s", words.Number(radius), words.Count(w.Steps(), "step"))
		}
		if r.Visited == r.Target && radius <= r.Radius {
			curve.Points = append(curve.Points, Cost{r.Radius, r.Steps})
			curve.Ending = fmt.Sprintf("too slow to replay for each radius from %s on", words.Number(radius))
		}
		break
	}
	return curve, ctx.Err()
}
