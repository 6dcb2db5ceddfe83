package exhaustive

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/treefile"
	"wedgelab/engine/verifier"
)

// A transition is the value of a cell, with the depth at which the tree set it.
type transition struct {
	set   bool
	move  automaton.Move
	next  int // the pebbles then dropped, times the states, plus the next state
	depth int
}

// depths is a set of transitions, by depth. All from 63 on share a bit.
type depths uint64

const all = ^depths(0)

func bit(depth int) depths { return 1 << min(depth, 63) }

// A tree checks parts, one after another.
type tree struct {
	ctx    context.Context
	claim  Theorem
	effort int
	table  []transition
	worlds map[string]*terrain

	part   treefile.Part
	at     int      // in part.Tree
	path   [][2]int // the cells that are set, with their values
	stamps []int64  // for each length of the path, a number that changes with it
	clock  int64
	named  [treefile.MaxPebbles + 1]int // the states, for each number dropped
	places []*place
	open   []string
	leaves int64
	proofs int // that have been used, in their order
}

func newTree(ctx context.Context, claim Theorem, effort int) *tree {
	cells := (claim.Pebbles + 1) * claim.States * automaton.Inputs
	return &tree{ctx: ctx, claim: claim, effort: effort, table: make([]transition, cells), stamps: make([]int64, cells+1), worlds: map[string]*terrain{}}
}

func (t *tree) check(line []byte) (err error) {
	if t.part, err = treefile.ParsePart(line); err != nil {
		return err
	}
	clear(t.table)
	t.at, t.path, t.open, t.leaves, t.proofs, t.named = 0, t.path[:0], nil, 0, 0, [len(t.named)]int{1}
	t.places = make([]*place, len(t.part.Places))
	for _, pair := range t.part.Given {
		if err = t.checkEmpty(pair[0]); err != nil {
			return fmt.Errorf("given: %w", err)
		}
		if !t.allows(pair[0], pair[1]) {
			return fmt.Errorf("given: %d is no value of cell %d", pair[1], pair[0])
		}
		t.set(pair[0], pair[1])
	}
	if _, err = t.subtree(); err == nil && t.at < len(t.part.Tree) {
		err = errors.New("more follows its end")
	}
	// A reader would take a place or a proof for checked.
	if err == nil && (slices.Contains(t.places, nil) || t.proofs < len(t.part.Proofs)) {
		err = errors.New("it leaves a place or a proof unused")
	}
	if err != nil {
		return fmt.Errorf("tree, after sign %d: %w", t.at, err)
	}
	return nil
}

func (t *tree) parts(cell int) (dropped, state int, in automaton.Input) {
	row := cell / automaton.Inputs
	return row / t.claim.States, row % t.claim.States, automaton.Input(cell % automaton.Inputs)
}

func moveOf(value int) automaton.Move {
	return automaton.Move{Act: automaton.Act(value % 12 / 4), Port: grid.Port(value % 4)}
}

func (t *tree) checkEmpty(cell int) error {
	if cell < 0 || cell >= len(t.table) || t.table[cell].set {
		return fmt.Errorf("%d is no empty cell", cell)
	}
	// A state that is not named may be renamed, and a branch with no value would refute by an empty union.
	if dropped, state, in := t.parts(cell); state >= t.named[dropped] || in.Free() == 0 || in.HasPebble() && dropped == 0 {
		return fmt.Errorf("no walk can come to cell %d", cell)
	}
	return nil
}

// allows reports whether a value is legal for a cell, and names at most the first state that is not named yet.
func (t *tree) allows(cell, value int) bool {
	dropped, _, in := t.parts(cell)
	m := moveOf(value)
	if value < 0 || !in.Free().Has(m.Port) || m.Act == automaton.Pick && !in.HasPebble() || m.Act == automaton.Drop && (in.HasPebble() || dropped == t.claim.Pebbles) {
		return false
	}
	return value/12 <= t.named[dropped+change(m.Act)] && value/12 < t.claim.States
}

func (t *tree) set(cell, value int) {
	dropped, _, _ := t.parts(cell)
	m := moveOf(value)
	dropped += change(m.Act)
	t.table[cell] = transition{true, m, dropped*t.claim.States + value/12, len(t.path)}
	t.named[dropped] = max(t.named[dropped], value/12+1)
	t.path = append(t.path, [2]int{cell, value})
	t.clock++
	t.stamps[len(t.path)] = t.clock
}

// take passes a sign, if that is the next.
func (t *tree) take(sign byte) bool {
	is := t.at < len(t.part.Tree) && t.part.Tree[t.at] == sign
	if is {
		t.at++
	}
	return is
}

// number reads a number below a bound.
func (t *tree) number(bound int, what string) (n int, err error) {
	first, text := t.at, t.part.Tree
	for ; t.at < len(text) && '0' <= text[t.at] && text[t.at] <= '9' && n < bound; t.at++ {
		n = 10*n + int(text[t.at]-'0')
	}
	if t.at == first || n >= bound {
		return 0, fmt.Errorf("it names no %s", what)
	}
	return n, nil
}

// subtree checks that every automaton with some transitions of the path fails, and returns which.
func (t *tree) subtree() (depths, error) {
	switch {
	case t.take(treefile.Periodic):
		return t.periodic()
	case t.take(treefile.Branch):
		return t.branch()
	case t.take(treefile.Proved):
		return t.proved()
	case len(t.path) > len(t.part.Given) && t.take(treefile.Open):
		// Its part is given more than this one, so no part can rest on itself.
		t.open = append(t.open, key(t.path))
		return all, nil
	}
	return 0, errors.New("a branch is missing: a subtree must begin here")
}

func (t *tree) branch() (used depths, err error) {
	cell, err := t.number(len(t.table), "cell")
	if err == nil {
		err = t.checkEmpty(cell)
	}
	if err != nil {
		return 0, err
	}
	depth, named, opened := len(t.path), t.named, len(t.open)
	for value := range 12 * t.claim.States {
		if !t.allows(cell, value) {
			continue
		}
		if t.take(treefile.Image) {
			if !t.hasEarlierImage(cell, value) {
				return 0, fmt.Errorf("no symmetry maps value %d of cell %d to an earlier one", value, cell)
			}
			used = all
			continue
		}
		t.set(cell, value)
		own, err := t.subtree()
		if err != nil {
			return 0, err
		}
		t.table[cell], t.path, t.named = transition{}, t.path[:depth], named
		used |= own
		if own&bit(depth) == 0 && t.take(treefile.End) {
			// This subtree refutes the path by itself, so what its siblings left open is not needed.
			t.open = t.open[:opened]
			return own, nil
		}
	}
	if !t.take(treefile.End) {
		return 0, fmt.Errorf("the branch on cell %d must end here", cell)
	}
	if used == all || depth >= 63 {
		return used, nil
	}
	return used &^ bit(depth), nil
}

// hasEarlierImage looks for a symmetry of the claim that keeps the path and the cell, and lowers the value.
// An automaton explores just if its image does, and that one lies in an earlier subtree.
func (t *tree) hasEarlierImage(cell, value int) bool {
	keepsInput := func(f grid.Frame, cell int) bool {
		_, _, in := t.parts(cell)
		var image grid.Ports
		for p := grid.North; p <= grid.West; p++ {
			if in.Free().Has(p) {
				image |= f.Port(p).Set()
			}
		}
		return image == in.Free()
	}
	for _, f := range grid.Frames() {
		moves := func(pair [2]int) bool {
			return !keepsInput(f, pair[0]) || f.Port(moveOf(pair[1]).Port) != moveOf(pair[1]).Port
		}
		if port := moveOf(value).Port; f.Port(port) < port && keepsInput(f, cell) && !slices.ContainsFunc(t.path, moves) && t.keepsClaim(f) {
			return true
		}
	}
	return false
}

func (t *tree) keepsClaim(f grid.Frame) bool {
	s := t.claim.Scope.Shape
	first, second := s.H1.In(f), s.H2.In(f)
	if f.Mirror {
		first, second = second, first
	}
	same := exact.Equal(first, s.H1) && exact.Equal(second, s.H2)
	if s.Kind == sector.Free {
		return same || s.Full()
	}
	// A mirror moves a given origin, and turns a slit's inner side out.
	return same && s.Kind == sector.Walled && !s.Full() && t.claim.Scope.Origin == nil
}

// proved checks a leaf that has a certificate of its own.
func (t *tree) proved() (used depths, err error) {
	n, err := t.number(len(t.part.Proofs), "proof")
	if err != nil {
		return 0, err
	}
	if t.proofs++; n != t.proofs-1 {
		return 0, fmt.Errorf("proof %d is out of its turn", n)
	}
	proof := t.part.Proofs[n]
	m := &automaton.Mealy{Pebbles: t.claim.Pebbles, Alphabet: automaton.AllInputs, Edges: make([][]automaton.Edge, len(t.table)/automaton.Inputs)}
	for _, cell := range proof.Uses {
		if cell < 0 || cell >= len(t.table) || !t.table[cell].set {
			return 0, fmt.Errorf("proof %d uses cell %d, which is empty", n, cell)
		}
		e, edges := t.table[cell], &m.Edges[cell/automaton.Inputs]
		*edges = append(*edges, automaton.Edge{On: automaton.Input(cell % automaton.Inputs).Set(), Move: e.move, To: automaton.State(e.next)})
		used |= bit(e.depth)
	}
	if err = t.refutes(proof.Fails, m); err != nil {
		return 0, fmt.Errorf("proof %d: %w", n, err)
	}
	t.leaves++
	return used, nil
}

func (t *tree) refutes(file []byte, m *automaton.Mealy) error {
	c, err := certificate.Read(bytes.NewReader(file))
	if err != nil {
		return err
	}
	if c.Automaton != nil {
		return errors.New("it has an automaton of its own, which nothing would check")
	}
	c.Automaton = m
	theorem, err := verifier.Verify(t.ctx, c, t.effort)
	if err != nil {
		return err
	}
	// A walk that stops may only lack a transition that some automaton below this leaf has.
	if theorem.Claim != certificate.Fails || !theorem.Endless {
		return errors.New("it does not show a walk that goes on for ever and misses a node")
	}
	return t.within(theorem.Scope)
}

// within says why one origin and start are not among those of the claim, if they are not.
func (t *tree) within(at verifier.Scope) error {
	at, claim := at.Settled(), t.claim.Scope
	if at.Shape.Kind != claim.Shape.Kind || !exact.Equal(at.Shape.H1, claim.Shape.H1) || !exact.Equal(at.Shape.H2, claim.Shape.H2) || len(at.Obstacles) > 0 {
		return errors.New("it is in another wedge")
	}
	// Where the origin is open, or is the start, a shift brings any start to the claim's.
	if claim.Origin == nil || claim.Shape.Kind == sector.Free {
		return nil
	}
	if at.Origin.String() != claim.Origin.String() || claim.Start != nil && *at.Start != *claim.Start {
		return errors.New("it has another origin or start than the claim")
	}
	return nil
}
