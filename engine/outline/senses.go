package outline

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

// abridgedBy divides the turns that are left out of a long loop, so that a script which unrolls the loop stays in step.
const abridgedBy = 12

// Senses yields what the agent senses at each step, at one value of the parameters, until yield says to stop.
// From that a script can tell its own lines. It leaves out the middle of each long inner loop.
// It reports false if there are no rounds, or the walk takes a subroutine, or limit steps are not enough.
func (w *Walk) Senses(limit int, yield func(Visit, automaton.Input) bool) (stopped bool) {
	var err error
	defer linear.Catch(&err)
	values, found := w.tracer.Solver.Find(w.Rule.Domain)
	if !found || w.Rounds == nil {
		return false
	}
	agent, now := trace.AgentAt(w.Rule.State, w.Rule.At, &values), Visit{Round: -1}
	var follow func(items []Item, vars int) bool
	follow = func(items []Item, vars int) bool {
		for _, item := range items {
			if limit -= 1 + len(item.Moves); limit < 0 || item.Call != nil {
				return false
			}
			for range item.Moves {
				if stopped = !yield(now, agent.Input(w.tracer.Layout)); stopped {
					return false
				}
				agent.Step(w.tracer.Automaton, w.tracer.Layout)
			}
			for i := int64(0); item.Body != nil && i < item.Loop.Count.At(&values); i++ {
				if i == abridgedBy {
					skipped := (item.Loop.Count.At(&values) - 1 - i) / abridgedBy * abridgedBy
					skip(&agent, item.Loop, skipped)
					i += skipped
				}
				if values[vars+1] = i; !follow(item.Body, vars+1) {
					return false
				}
			}
		}
		return true
	}
	round, parts := w.Rule.Params+1, w.Parts()
	for going := follow(w.Way, w.Rule.Params); going; {
		now.Round++
		values[round] = now.Round
		for now.Part = 0; going && now.Part < len(parts); now.Part++ {
			going = follow(parts[now.Part], round)
		}
	}
	return stopped
}

func skip(agent *trace.Agent, loop *certificate.Loop, turns int64) {
	agent.Node = agent.Node.Add(loop.Shift[0].Times(turns))
	for i := range agent.Pebbles {
		agent.Pebbles[i] = agent.Pebbles[i].Add(loop.Shift[i+1].Times(turns))
	}
}
