package verifier

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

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

// Hash names the theorem's automaton, by what it does on the inputs that can occur. It is "" if there is no one automaton.
func (t *Theorem) Hash() string {
	if t.Automaton == nil {
		return ""
	}
	return t.Automaton.Hash(t.Scope.Inputs(t.Automaton.Pebbles))
}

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

// String is the Statement, with the hash of the automaton if it is about one.
func (t *Theorem) String() string {
	if t.Automaton == nil {
		return t.Statement()
	}
	return t.Statement() + " Its hash is " + t.Hash() + "."
}

// Statement states the theorem in a sentence.
func (t *Theorem) Statement() string {
	what := "visits every node"
	if t.Claim == certificate.Fails {
		what = fmt.Sprintf("never visits %v", t.NeverVisited)
	}
	plane := t.Ranges == nil && t.Scope.Shape.Kind == wedge.Free && t.Scope.Shape.Full()
	// Only walls and obstacles keep an agent from a node.
	switch shut := t.Scope.Shape.Kind != wedge.Free || len(t.Scope.Obstacles) > 0; {
	case t.Claim == certificate.Fails && shut:
		what += ", a node of the wedge that it can reach"
	case t.Claim == certificate.Fails && !plane:
		what += ", a node of the wedge"
	case shut:
		what += " of the wedge that it can reach"
	case !plane:
		what += " of the wedge"
	}
	if plane {
		what = strings.Replace(what, " of the wedge", "", 1)
	}
	return fmt.Sprintf("In %s, %s %s.", t.setting(plane), t.agent(), what)
}

// setting names the wedges, their origins, the obstacles and the starts.
func (t *Theorem) setting(plane bool) string {
	scope := t.Scope.Settled()
	clauses := []string{fmt.Sprint("the ", scope.Shape)}
	if r := t.Ranges; r != nil {
		clauses[0] = fmt.Sprintf("every %v wedge with H1 in %v and H2 in %v", scope.Shape.Kind, r.H1, r.H2)
	}
	switch {
	case plane:
		clauses[0] = "the plane"
	case scope.Origin != nil:
		clauses = append(clauses, fmt.Sprintf("at the origin (%v)", *scope.Origin))
	default:
		clauses = append(clauses, "at every origin")
	}
	if len(scope.Obstacles) > 0 {
		clauses = append(clauses, "among "+count(len(slices.Compact(kernel.InRows(scope.Obstacles))), "obstacle node"))
	}
	switch {
	case scope.Start != nil && t.Ranges != nil && scope.Origin != nil && scope.Shape.Kind != wedge.Free:
		// A proof for ranges says nothing of those wedges that leave the start out.
		clauses = append(clauses, fmt.Sprintf("from the start %v if the wedge holds it", *scope.Start))
	case scope.Start != nil:
		clauses = append(clauses, fmt.Sprintf("from the start %v", *scope.Start))
	case scope.Shape.Kind == wedge.Free && !plane:
		clauses = append(clauses, "from that origin")
	default:
		clauses = append(clauses, "from every start")
	}
	return strings.Join(clauses, ", ")
}

// agent names the automaton, or counts those of some ranges.
func (t *Theorem) agent() string {
	m := t.Automaton
	if t.Ranges != nil {
		hashes, named := map[string]bool{}, map[*automaton.Mealy]bool{}
		for _, b := range t.Ranges.Boxes {
			if m = b.Automaton; !named[m] {
				named[m], hashes[m.Hash(m.Alphabet)] = true, true
			}
		}
		if len(hashes) > 1 {
			return fmt.Sprintf("the automaton for its directions, one of %d,", len(hashes))
		}
	}
	return fmt.Sprintf("this automaton of %s and %s", count(m.States(), "state"), count(m.Pebbles, "pebble"))
}
