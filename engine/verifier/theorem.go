package verifier

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/wedge"
)

// A Theorem is what a certificate has been found to prove.
type Theorem struct {
	Claim        certificate.Claim
	Automaton    *automaton.Mealy
	Scope        Scope
	NeverVisited grid.Node // with certificate.Fails
	// Ranges is set if the theorem is about ranges of directions. There is then no one Automaton, and Scope has the first direction of each.
	Ranges *Ranges
	// Endless says, with certificate.Fails, that the walk never halts and never comes to an illegal move.
	Endless bool
	// Grounds is the certificate, with a blank in place of each rule that no start is led to. Such a rule
	// is true, but is no part of the argument.
	Grounds *certificate.Certificate
}

// Inputs returns what an agent with so many pebbles can sense in the worlds of a scope.
func (s Scope) Inputs(pebbles int) (inputs automaton.InputSet) {
	for free := range grid.AllPorts + 1 {
		if len(s.Obstacles) > 0 || slices.Contains(s.Shape.PortSets(), free) {
			inputs |= automaton.Sense(free, false).Set() | automaton.Sense(free, pebbles > 0).Set()
		}
	}
	return inputs
}

// Hash names the theorem's automaton, by what it does on the inputs that can occur.
func (t *Theorem) Hash() string { return t.Automaton.Hash(t.Scope.Inputs(t.Automaton.Pebbles)) }

// Answers says why the theorem does not settle whether m explores throughout a scope, if it does not.
// A failure settles that if it is at one origin and start of the scope.
func (t *Theorem) Answers(m *automaton.Mealy, asked Scope) error {
	if t.Automaton == nil || t.Automaton != m && t.Hash() != m.Hash(t.Scope.Inputs(m.Pebbles)) {
		return errors.New("the theorem is about another automaton")
	}
	got, want := t.Scope.Settled(), asked.Settled()
	if t.Claim == certificate.Fails {
		want.Origin, want.Start = cmp.Or(want.Origin, got.Origin), cmp.Or(want.Start, got.Start)
	}
	a, b := got.Written(), want.Written()
	if a.Kind != b.Kind || !exact.Equal(got.Shape.H1, want.Shape.H1) || !exact.Equal(got.Shape.H2, want.Shape.H2) ||
		a.Origin != b.Origin || a.Start != b.Start || !maps.Equal(setOf(a.Obstacles), setOf(b.Obstacles)) {
		return errors.New("the theorem is about another wedge, origin or start, or other obstacles")
	}
	return nil
}

func setOf(nodes []grid.Node) grid.Set {
	set := grid.Set{}
	for _, n := range nodes {
		set.Add(n)
	}
	return set
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// String states the theorem in a sentence.
func (t *Theorem) String() string {
	scope := t.Scope.Settled()
	where, from := "at every origin", "every start"
	if scope.Origin != nil {
		where = fmt.Sprintf("at the origin %v", *scope.Origin)
	}
	if len(scope.Obstacles) > 0 {
		where += ", among " + count(len(slices.Compact(kernel.InRows(scope.Obstacles))), "obstacle node")
	}
	if scope.Start != nil {
		from = fmt.Sprintf("the start %v", *scope.Start)
	} else if scope.Shape.Kind == wedge.Free {
		from = "that origin"
	}
	what := "visits every node of the wedge that it can reach"
	if r := t.Ranges; r != nil {
		return fmt.Sprintf("In every %v wedge with H1 in %v and H2 in %v, %s, from %s, the automaton for its directions %s. There %s.",
			scope.Shape.Kind, r.H1, r.H2, where, from, what, r.automata())
	}
	if t.Claim == certificate.Fails {
		what = fmt.Sprintf("never visits %v, a node of the wedge that it can reach", t.NeverVisited)
	}
	return fmt.Sprintf("In the %v, %s, from %s, this automaton of %s and %s %s. Its hash is %s.",
		scope.Shape, where, from, count(t.Automaton.States(), "state"), count(t.Automaton.Pebbles, "pebble"), what, t.Hash())
}
