package accelerate

// Among many obstacles, a walk has short loops by the thousand, and long stretches with none.
// Both cost less to step through than to fold or to trace.

import (
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
)

const (
	// plainWork is what one such step costs. One that stays in the path costs as much as it will to trace,
	// so that a walk which is too long to verify is given up early.
	plainWork, keptWork = 1, 16
	// steppedLoop is the most steps of a loop that are made before it is traced instead.
	steppedLoop = 2048
)

// StepThrough makes one token of each stretch of the walk within a box. No loop is then found inside it, so it should be small.
func (w *Walk) StepThrough(box grid.Rect) { w.plain = &box }

// stretch steps until the agent leaves the box.
func (w *Walk) stretch() {
	t := Token{Before: w.Agent, hash: hashes{shape: 2}}
	w.Agent = w.Agent.Clone()
	// Whatever ends the stretch, a limit too, the tokens stay a true path.
	defer func() {
		if t.Steps > 0 {
			w.push(t)
		}
	}()
	for earlier := w.Agent.Clone(); w.plain.Contains(w.Agent.Node); {
		w.solver.Spend(keptWork)
		move, moved := w.Agent.Step(w.machine, w.layout)
		if w.halted = !moved; w.halted {
			return
		}
		t.Steps, t.hash.shape = t.Steps+1, Mix(t.hash.shape, uint64(w.Agent.State)<<4|uint64(move.Port)<<2|uint64(move.Act))
		// A walk that has come round will never leave, and is left to be folded.
		if w.Agent.Equal(earlier) {
			w.plain = nil
			return
		}
		if t.Steps&(t.Steps-1) == 0 {
			earlier = w.Agent.Clone()
		}
	}
}

// steppedRounds counts the rounds of a loop by stepping, if it has only single steps that touch no pebble, and soon ends.
func (w *Walk) steppedRounds(round []Token) (rounds int64, known bool) {
	if w.plain == nil {
		return 0, false
	}
	body := make([]mealy.Transition, len(round))
	for i, t := range round {
		body[i] = w.machine.Step(t.Before.State, t.Before.Input(w.layout))
		if t.Loop != nil || t.Steps > 1 || body[i].Act != mealy.Keep {
			return 0, false
		}
	}
	agent := trace.Agent{State: round[0].Before.State, Node: round[0].Before.Node, Pebbles: round[0].Before.Pebbles}
	for ; rounds*int64(len(body)) < steppedLoop; rounds++ {
		w.solver.Spend(plainWork * len(body))
		for _, expected := range body {
			in := agent.Input(w.layout)
			if w.machine.Step(agent.State, in) != expected || !agent.Take(expected, in, w.machine.Pebbles) {
				return rounds, true
			}
		}
	}
	return 0, false
}
