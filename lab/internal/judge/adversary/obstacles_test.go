package adversary

import (
	"slices"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/options"
)

// keepsRight goes North, and turns right where it is blocked.
type keepsRight struct{}

func (keepsRight) Step(s automaton.State, in automaton.Input) automaton.Transition {
	for turn := range automaton.State(4) {
		if p := grid.Port(s+turn) & 3; in.Free().Has(p) {
			return automaton.Transition{Move: automaton.Move{Port: p}, Next: automaton.State(p)}
		}
	}
	return automaton.Transition{Stops: true}
}

// breaksRule says which rule the placed obstacles of a case break, if any.
func breaksRule(a Adversary, c trial.Case) string {
	obstacles := obstaclesOf(a.placedIn(c))
	if len(obstacles) > *a.Obstacles || c.World.Blocked(c.Start) || !c.World.Blocked(a.Blocked.Nodes()[0]) {
		return "too many, one on the start, or the given one lost"
	}
	for _, o := range obstacles {
		for _, n := range o {
			for _, other := range c.World.Obstacles() {
				own := slices.Contains(o, other)
				if own && n.Distance(other) >= int64(*a.ObstacleSize) || !own && n.Distance(other) < 2 {
					return "too large, or touching"
				}
			}
		}
	}
	return ""
}

func TestPlacedAndShrunkObstaclesKeepToTheRules(t *testing.T) {
	given, _ := world.NewObstacles(grid.Node{X: 2, Y: 3})
	a := Adversary{Family: (&options.Options{Blocked: given, Obstacles: new(6), ObstacleSize: new(3), Cases: new(120)}).Family()}
	plan, err := a.Plan(func(shapes []wedge.Shape) ([]bool, error) { return slices.Repeat([]bool{true}, len(shapes)), nil })
	if err != nil || plan.Size() != 120 {
		t.Fatalf("%v, with %+v", err, plan)
	}
	full := 0
	for _, g := range plan.Groups {
		for i, planned := range g.Cases {
			if planned.Placement == nil {
				continue
			}
			c := a.Obstruct(t.Context(), planned, func(c trial.Case) *walk.Walker { return c.Walker(keepsRight{}, 0, walk.Config{}) })
			cases := []trial.Case{c}
			if i == len(g.Cases)-1 {
				cases = slices.AppendSeq(cases, a.Simpler(c))
			}
			for _, c := range cases {
				if rule := breaksRule(a, c); rule != "" {
					t.Fatalf("%v: %s", c.Args(), rule)
				}
			}
			if a.CountPlaced(c) == 6 {
				full++
			}
		}
	}
	if full < 20 {
		t.Errorf("only %d cases have all their obstacles", full)
	}
}
