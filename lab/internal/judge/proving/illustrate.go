package proving

// This file ties an argument to the script's own lines, and shows how soon nodes are visited. None of it is part of a proof.

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/outline"
	"wedgelab/engine/prover"
	"wedgelab/lab/internal/load"
)

const (
	// paceRadius is how far out the first visits are counted.
	paceRadius = 16
	// maxBehind bounds the states of a script from which one walk of a proof is followed.
	maxBehind = 32
)

// Illustrate adds to the argument what only a reader needs, and a check therefore does not pay for.
func (p *Proof) Illustrate(ctx context.Context, request Request) {
	a := p.Argument
	if a == nil {
		return
	}
	if p.Automaton == nil {
		one := *p
		one.Claim.Shape = a.sample
		if one.Automaton, _ = p.build(a.sample); one.Automaton != nil && one.Automaton.Finite() {
			one.Illustrate(ctx, request)
		}
		return
	}
	if p.walk != nil && p.Verdict == prover.Explores {
		a.Pace = pace(ctx, p.walk)
	}
	machine, err := p.Automaton.Machine(ctx)
	if err != nil {
		return
	}
	if p.walk != nil {
		p.nameParts(machine)
	} else if c, placed := (&decider{p, request}).someCase(p.Claim); placed && p.Verdict == prover.Explores && !c.InMaze() {
		if l := p.sampleLoop(ctx, machine, c, 0); len(l.lines) > 0 {
			a.Loop = "in a sample run, the walk keeps coming back to " + l.whole()
		}
		a.placeState(machine)
	}
}

// nameParts notes the script's lines in each part of a round.
func (p *Proof) nameParts(machine load.Machine) {
	from := []automaton.State{automaton.Start}
	if state := p.walk.Rule.State; state != automaton.Start {
		from = statesBehind(machine, p.Certificate.Automaton, state)
	}
	if len(from) > maxBehind {
		return
	}
	// One state of the proof may stand for several of the script, whose lines need not agree.
	var names []string
	var round loop
	for i, state := range from {
		stacks := stacksOfRounds(p.walk, machine, state)
		depth := sharedCalls(slices.Concat(stacks...))
		var these []string
		for _, part := range stacks {
			these = append(these, loopOf(part, depth).part())
		}
		if round = loopOf(slices.Concat(stacks...), depth); len(round.lines) == 0 || i > 0 && !slices.Equal(these, names) {
			return
		}
		names = these
	}
	if p.Argument.Procedures = names; p.Verdict == prover.Explores && names != nil {
		p.Argument.Loop = "each round runs " + loop{lines: round.lines}.whole()
	}
}

// Procedure names the procedure that a line is in.
func Procedure(p builtins.Place) string {
	if p.Function == "<toplevel>" || p.Function == "" {
		return "the top level"
	}
	return p.Function
}

// part is as "carry_pebble, go_to_pebble (lines 27-29, 31)".
func (l loop) part() string {
	var runs []string
	for i := 0; i < len(l.lines); i++ {
		first := i
		for i+1 < len(l.lines) && l.lines[i+1].Line == l.lines[i].Line+1 {
			i++
		}
		run := strconv.Itoa(l.lines[first].Line)
		if i > first {
			run += "-" + strconv.Itoa(l.lines[i].Line)
		}
		runs = append(runs, run)
	}
	text := "lines " + strings.Join(runs, ", ")
	if len(l.lines) == 1 {
		text = "line " + runs[0]
	}
	if len(l.callees) == 0 {
		return text
	}
	return fmt.Sprintf("%s (%s)", strings.Join(l.callees, ", "), text)
}

// whole is as "lines 3-5 of rows.star, in main, which calls sweep".
func (l loop) whole() string {
	text := fmt.Sprintf("%s of %s, in %s", loop{lines: l.lines}.part(), l.lines[0].File, Procedure(l.lines[0]))
	if len(l.callees) > 0 {
		text += ", which calls " + strings.Join(l.callees, ", ")
	}
	return text
}

// placeState adds a line at which the script is in the state that the cases of an invariant are about.
func (a *Argument) placeState(machine load.Machine) {
	m := a.automaton
	if m == nil || len(m.Edges[a.state]) == 0 {
		return
	}
	input := automaton.Sense(grid.AllPorts, false)
	if m.Step(a.state, input).Stops {
		input = m.Edges[a.state][0].On.First()
	}
	for _, s := range statesBehind(machine, m, a.state) {
		stack := machine.Explain(s, input).Stack
		if len(stack) == 0 || stack[0].Function == "" {
			continue
		}
		// The line in the script's own main loop tells more than one in a small procedure that it calls.
		depth := min(len(stack)-1, 1)
		place := fmt.Sprintf("%v in %s", stack[depth], Procedure(stack[depth]))
		if depth+1 < len(stack) {
			place += ", within " + Procedure(stack[depth+1])
		}
		a.Whenever = fmt.Sprintf("whenever it is in state %d, as at %s:", a.state, place)
		return
	}
}

// pace says by which round the nodes near the origin are visited, as a formula if one fits.
func pace(ctx context.Context, w *outline.Walk) string {
	centre := w.Wedge.Corner()
	first, err := w.Visits(ctx, grid.Around(centre, paceRadius))
	if err != nil || w.Rounds == nil {
		return ""
	}
	// rounds[r] counts the rounds that it takes to visit all within distance r.
	var rounds [paceRadius + 1]int64
	for node, visit := range first {
		for r := node.Distance(centre); r <= paceRadius && w.Wedge.Contains(node); r++ {
			rounds[r] = max(rounds[r], visit.Round+1)
		}
	}
	if rounds[paceRadius] == 0 {
		return ""
	}
	nodes := "all nodes"
	for i := range int64((2*paceRadius + 1) * (2*paceRadius + 1)) {
		node := centre.Add(grid.Node{X: i%(2*paceRadius+1) - paceRadius, Y: i/(2*paceRadius+1) - paceRadius})
		if _, visited := first[node]; !visited && w.Wedge.Contains(node) {
			nodes = "all nodes that it can reach"
		}
	}
	slope, fits := rounds[paceRadius]-rounds[paceRadius-1], true
	constant := rounds[paceRadius] - 1 - slope*paceRadius
	for r := int64(2); r <= paceRadius; r++ {
		fits = fits && max(rounds[r]-1, 0) == slope*r+constant
	}
	if fits && slope > 0 {
		return fmt.Sprintf("as an illustration, counted for r from 2 to %d: %s within distance r of %v are visited by the end of round %s", paceRadius, nodes, centre, affine(slope, constant))
	}
	return fmt.Sprintf("as an illustration: %s within distance %d, %d and %d of %v are visited by the end of rounds %d, %d and %d", nodes, paceRadius/4, paceRadius/2, paceRadius,
		centre, max(rounds[paceRadius/4]-1, 0), max(rounds[paceRadius/2]-1, 0), rounds[paceRadius]-1)
}

func affine(slope, constant int64) string {
	text := "r"
	if slope != 1 {
		text = fmt.Sprint(slope, "r")
	}
	switch {
	case constant > 0:
		return fmt.Sprint(text, " + ", constant)
	case constant < 0:
		return fmt.Sprint(text, " - ", -constant)
	}
	return text
}
