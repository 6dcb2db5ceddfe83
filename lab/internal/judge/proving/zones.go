package proving

// This file puts a verified proof by zones into words.

import (
	"context"
	"fmt"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/outline"
	"wedgelab/engine/verifier"
	"wedgelab/lab/internal/words"
)

// casesShown bounds the cases of an invariant that are spelled out.
const casesShown = 4

// argueByZones words a proof by zones. Where says where a state is in the script, or returns "". It may be nil.
func argueByZones(t *verifier.Theorem, where func(automaton.State) string) *Argument {
	g := t.Grounds.Zones
	z, err := outline.OfZones(t.Scope.Shape.Kind, t.Automaton, g)
	if err != nil {
		return nil // the verifier has made the same model
	}
	zones := words.Count(z.Count, "zone")
	if t.Claim == certificate.Fails {
		after := "from its start"
		if g.Steps > 0 {
			after = "after " + words.Count(g.Steps, "step")
		}
		return &Argument{Conclusion: fmt.Sprintf("the walk goes on for ever: %s it keeps to %s of positions, which no step leaves, and in none of them is the agent on %v", after, zones, t.NeverVisited)}
	}
	state := fmt.Sprint("in state ", z.State)
	if where != nil && where(z.State) != "" {
		state = "at " + where(z.State)
	}
	names := "A is the agent"
	if t.Automaton.Pebbles > 0 {
		names += ", P1 the pebble"
	}
	if t.Automaton.Pebbles > 1 {
		names = "A is the agent, P1, P2, … are the pebbles"
	}
	a := &Argument{
		Invariant: fmt.Sprintf("let T be any node not yet visited; %s, and O is the origin. The walk keeps to %s, in none of which it ends. Whenever the agent is %s:", names, zones, state),
		Cases:     z.Cases[:min(len(z.Cases), casesShown)],
	}
	if more := len(z.Cases) - casesShown; more > 0 {
		a.Cases = append(a.Cases, fmt.Sprintf("one of %s holds, which verify --dump lists", words.Count(more, "more case")))
	}
	var ranks []string
	if len(z.Outer) > 0 {
		ranks = append(ranks, fmt.Sprintf("while T is not visited, %s is bounded from below, and falls with each round", strings.Join(z.Outer, " or ")))
	}
	if z.Inner > 0 {
		ranks = append(ranks, fmt.Sprintf("a distance to a wall, to a pebble or to T ends each of %s", words.Count(z.Inner, "other loop")))
	}
	a.Rank = strings.Join(ranks, "; ")
	a.Conclusion = "no loop can go on for ever while T is not visited, so its turn comes"
	if len(t.Scope.Shape.Walls()) > 0 && g.H1.From != g.H1.To {
		a.Slopes = fmt.Sprintf("the same proof holds with H1 anywhere between %v and %v", g.H1.From, g.H1.To)
		if g.H2 != nil && g.H2.From != g.H2.To && *g.H1 != *g.H2 && *g.H1 != g.H2.Negated() {
			a.Slopes += fmt.Sprintf(", and H2 between %v and %v", g.H2.From, g.H2.To)
		}
	}
	return a
}

// whereIs names the line at which the script is in a state of its minimal automaton, on the open grid.
func (d *decider) whereIs(ctx context.Context, m *automaton.Mealy) func(automaton.State) string {
	return func(state automaton.State) string {
		machine, err := d.Automaton.Machine(ctx)
		if err != nil || len(m.Edges[state]) == 0 {
			return ""
		}
		input := automaton.Sense(grid.AllPorts, false)
		if m.Step(state, input).Stops {
			input = m.Edges[state][0].On.First()
		}
		for _, s := range statesBehind(machine, m, state) {
			if stack := machine.Explain(s, input).Stack; len(stack) > 0 {
				// The line in the script's own main loop tells more than one in a small procedure that it calls.
				place := stack[min(len(stack)-1, 1)]
				if len(stack) > 2 {
					return fmt.Sprintf("%v in %s, within %s", place, place.Function, stack[2].Function)
				}
				return fmt.Sprintf("%v in %s", place, place.Function)
			}
		}
		return ""
	}
}
