package proving

// This file finds why a script stops where a proof says that its automaton does.
// The minimal automaton cannot tell: it merges states that stop for different reasons.

import (
	"context"
	"slices"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/outline"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/load"
)

// stopByReplay makes the counterexample's walk with through, which steps as machine does. It
// reports false if that is too long, or goes on. For a walk that never ends, the stop is nil.
func (d *decider) stopByReplay(ctx context.Context, through automaton.Machine, machine load.Machine) (stop *builtins.Stop, known bool) {
	if d.walk == nil || d.walk.Rounds != nil || d.walk.Onward {
		return nil, true
	}
	steps := stepsOfWay(d.walk)
	if !steps.IsInt64() || steps.Int64() >= walk.MaxSteps {
		return nil, false
	}
	w := d.Case.Walker(through, d.Pebbles, walk.Config{StopWhen: func(w *walk.Walker) bool { return w.Work() > budget.FindingStop }})
	w.Advance(ctx, steps.Int64()+1)
	if w.Status() != walk.Stopped && w.Status() != walk.Illegal {
		return nil, false
	}
	return load.Explain(machine, w.State(), w.Input(), w.Carried()).Stop, true
}

// stopByState looks at every state of a finite machine that the last state of the walk stands for.
// If they disagree, the stop is one that would be no failure, or else has no reason.
func (d *decider) stopByState(machine load.Machine, minimal *automaton.Mealy) *builtins.Stop {
	agent, input := d.walk.End()
	var found *builtins.Stop
	for _, s := range statesBehind(machine, minimal, agent.State) {
		stop := load.Explain(machine, s, input, d.Pebbles-len(agent.Pebbles)).Stop
		switch {
		case stop == nil:
		case stop.Reason == builtins.Declined || isLimit(stop):
			return &builtins.Stop{Limit: true, Message: "it is too long to replay, which alone would tell if it ends at this: " + stopText(stop)}
		case found == nil:
			found = stop
		case found.Reason != stop.Reason || found.Message != stop.Message || !slices.Equal(found.Stack, stop.Stack):
			found = &builtins.Stop{}
		}
	}
	if found == nil {
		return &builtins.Stop{}
	}
	return found
}

// statesBehind steps a machine beside its minimal form, and lists the states that meet one of the latter's.
func statesBehind(machine automaton.Machine, minimal *automaton.Mealy, wanted automaton.State) (states []automaton.State) {
	twin := map[automaton.State]automaton.State{automaton.Start: automaton.Start}
	for queue := []automaton.State{automaton.Start}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if twin[s] == wanted {
			states = append(states, s)
		}
		for _, edge := range minimal.Edges[twin[s]] {
			for inputs := edge.On; inputs != 0; inputs &= inputs - 1 {
				t := machine.Step(s, inputs.First())
				if _, met := twin[t.Next]; !met && !t.Stops {
					twin[t.Next], queue = edge.To, append(queue, t.Next)
				}
			}
		}
	}
	return states
}

func endingOf(w *outline.Walk, stop *builtins.Stop) Ending {
	switch {
	case w == nil:
		return Endless
	case w.Grows():
		return Grows
	case w.Rounds != nil && w.Rounds.Loop.Shift[0].X == 0 && w.Rounds.Loop.Shift[0].Y == 0:
		return Loops
	case w.Rounds != nil:
		return Drifts
	case stop == nil || stop.Reason == 0:
		return Stops
	case stop.Reason == builtins.Halted:
		return Halted
	case stop.Reason == builtins.Illegal:
		return Illegal
	case stop.Reason == builtins.Declined:
		return Declined
	}
	return Error
}

func stopText(stop *builtins.Stop) string {
	if len(stop.Stack) == 0 {
		return stop.Message
	}
	return stop.Stack[len(stop.Stack)-1].String() + ": " + stop.Message
}
