package zone

// This file states the wedge in atoms: which nodes are in it, and which ports are free.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/sector"
)

// A Cone is the directions strictly between From and To, clockwise, or that one direction if they are equal.
type Cone struct {
	From grid.Node `json:"from"`
	To   grid.Node `json:"to"`
}

// Arc is the directions of the cone.
func (c Cone) Arc() exact.Arc {
	return exact.Arc{From: exact.Toward(c.From), To: exact.Toward(c.To), OpenFrom: c.From != c.To, OpenTo: c.From != c.To}
}

// Negated is the opposite directions.
func (c Cone) Negated() Cone { return Cone{c.From.Times(-1), c.To.Times(-1)} }

// signs is those of the components of each direction in the cone.
func (c Cone) signs() grid.Node { return exact.Toward(c.From.Add(c.To)).Signs() }

func primitive(v grid.Node) bool {
	small := min(v.X, v.Y) >= -MaxComponent && max(v.X, v.Y) <= MaxComponent
	return small && new(big.Int).GCD(nil, nil, big.NewInt(v.X), big.NewInt(v.Y)).Int64() == 1
}

func (c Cone) check() error {
	if !primitive(c.From) || !primitive(c.To) {
		return fmt.Errorf("each end of a cone must be a vector in lowest terms, with components up to %d", MaxComponent)
	}
	// Within an octant, the four neighbours of a node lie in one order across the wall.
	within := c.From == c.To || cross(c.From, c.To) < 0
	for _, v := range []grid.Node{{X: 1}, {Y: 1}, {X: 1, Y: 1}, {X: 1, Y: -1}} {
		within = within && Dot(c.From, v)*Dot(c.To, v) >= 0
	}
	if !within {
		return errors.New("a cone must run clockwise, with no axis or diagonal inside it")
	}
	return nil
}

// Wedges is a family of wedges of one kind: those with each boundary in its
// cone. Two cones that are equal or opposite stand for parallel boundaries only.
// A free boundary may have no cone, and then the whole grid is taken for the wedge.
type Wedges struct {
	Kind   sector.Kind
	H1, H2 *Cone
}

// Small reports whether the wedges are small, and whether they all agree on that.
func (w Wedges) Small() (small, agree bool) {
	if w.H1 == nil || w.H2 == nil || *w.H1 == *w.H2 || *w.H1 == w.H2.Negated() {
		return false, true
	}
	var left, right bool
	for _, a := range []grid.Node{w.H1.From, w.H1.To} {
		for _, b := range []grid.Node{w.H2.From, w.H2.To} {
			left, right = left || cross(a, b) > 0, right || cross(a, b) < 0
		}
	}
	return right, left != right
}

// A Model is a Space with the wedges and the pebbles that its zones are about.
type Model struct {
	*Space
	Wedges
	Pebbles int
	// Walls counts the distinct walls.
	Walls int
	// Corner is the object that stands for the origin rounded down, or 0 if there is none.
	Corner Object

	small    bool
	signs    grid.Node // of H1
	inner    []Atom    // for each boundary with a cone: the agent is on the wedge's side of it
	portSets []grid.Ports
}

// NewModel makes the space whose forms are x, y, the normals of the boundaries, and those of some lines.
func NewModel(w Wedges, lines []grid.Node, pebbles int, corner bool) (*Model, error) {
	m := &Model{Wedges: w, Pebbles: pebbles}
	if w.Kind != sector.Free && w.H1 == nil || w.Kind == sector.Walled && w.H2 == nil {
		return nil, errors.New("a wall needs a cone")
	}
	forms := []Form{{grid.Node{X: 1}, grid.Node{X: 1}}, {grid.Node{Y: 1}, grid.Node{Y: 1}}}
	// notLeftOf finds the form that grows to the left of a cone, and the atom which says that the agent is not to its left.
	notLeftOf := func(c Cone) Atom {
		f := Form{grid.Node{X: -c.From.Y, Y: c.From.X}, grid.Node{X: -c.To.Y, Y: c.To.X}}
		if i := slices.Index(forms, f.negated()); i >= 0 {
			return Atom{X: Origin, Y: Agent, Form: i}
		}
		if !slices.Contains(forms, f) {
			forms = append(forms, f)
		}
		return Atom{X: Agent, Y: Origin, Form: slices.Index(forms, f)}
	}
	for i, c := range []*Cone{w.H1, w.H2} {
		if c == nil {
			break
		}
		if err := c.check(); err != nil {
			return nil, err
		}
		m.inner = append(m.inner, notLeftOf([]Cone{*c, c.Negated()}[i]))
	}
	for _, line := range lines {
		if err := (Cone{line, line}).check(); err != nil || len(forms) == MaxForms {
			return nil, fmt.Errorf("the lines must be vectors in lowest terms with components up to %d, and make at most %d forms", MaxComponent, MaxForms)
		}
		notLeftOf(Cone{line, line})
	}
	objects := int(FirstPebble) + pebbles
	if corner {
		m.Corner, objects = Object(objects), objects+1
	}
	if pebbles < 0 || pebbles > MaxPebbles {
		return nil, fmt.Errorf("zones hold at most %d pebbles", MaxPebbles)
	}
	if w.H1 == nil && w.H2 != nil {
		return nil, errors.New("H2 has a cone and H1 has none")
	}
	if w.H1 != nil {
		m.signs = w.H1.signs()
	}
	var agree bool
	if m.small, agree = w.Small(); !agree {
		return nil, errors.New("the cones hold both small and large wedges")
	}
	shape := sector.Shape{Kind: w.Kind, H1: exact.Toward(grid.North.Shift()), H2: exact.Toward(grid.West.Shift())}
	if m.small {
		shape.H1, shape.H2 = shape.H2, shape.H1
	} else if w.H2 == nil || *w.H1 == *w.H2 {
		shape.H2 = shape.H1
	}
	m.Walls, m.portSets, m.Space = len(shape.Walls()), shape.PortSets(), newSpace(forms, objects)
	return m, nil
}

// MaxPebbles leaves room for the corner.
const MaxPebbles = MaxObjects - int(FirstPebble) - 1

// Inner is the atom which says that x + shift is on the wedge's side of a boundary, or on it.
func (m *Model) Inner(boundary int, x Object, shift grid.Node) Atom {
	a := m.inner[boundary]
	if a.X == Agent {
		return Atom{x, Origin, a.Form, m.Forms[a.Form].negated().At(shift)}
	}
	return Atom{Origin, x, a.Form, m.Forms[a.Form].At(shift)}
}

// Inside lists the ways for x to be in the wedge, each as atoms that all hold.
func (m *Model) Inside(x Object) [][]Atom {
	if len(m.inner) < 2 || *m.H1 == *m.H2 {
		return [][]Atom{nil}
	}
	first, second := m.Inner(0, x, grid.Node{}), m.Inner(1, x, grid.Node{})
	if m.small {
		return [][]Atom{{first, second}}
	}
	return [][]Atom{{first}, {first.Not(), second}}
}

// Outside tells whether the agent is outside a walled wedge, where it never is. It answers as Blocked does.
func (m *Model) Outside(known func(Atom) Truth) Truth {
	if m.Walls < 2 {
		return False
	}
	first, second := m.Inner(0, Agent, grid.Node{}), m.Inner(1, Agent, grid.Node{})
	if m.small {
		return -all(known, first, second)
	}
	return all(known, first.Not(), second.Not())
}

// Blocked tells whether a port of the agent is blocked, given what is known of
// each atom. If it is Unknown, then so is the atom that it asked about last.
func (m *Model) Blocked(p grid.Port, known func(Atom) Truth) Truth {
	if m.Walls == 0 {
		return False
	}
	there := func(boundary int) Atom { return m.Inner(boundary, Agent, p.Shift()) }
	if m.Walls == 2 && m.small {
		// The wedge is convex, so an edge from the agent lies in it if its far end does.
		return -all(known, there(0), there(1))
	}
	if m.Walls == 1 {
		return m.crosses(p, known)
	}
	if outside := all(known, there(0).Not(), there(1).Not()); outside != False {
		return outside
	}
	return m.crosses(p, known)
}

// crosses tells whether the edge at a port crosses the wall H1.
func (m *Model) crosses(p grid.Port, known func(Atom) Truth) Truth {
	signs := m.signs
	outward := cross(signs, p.Shift())
	if outward == 0 {
		return False
	}
	innerEnd, outerEnd := grid.Node{}, p.Shift()
	if outward < 0 {
		innerEnd, outerEnd = outerEnd, innerEnd
	}
	// The edge meets the wall's line ahead of the origin if its row or its column does.
	ahead, sign := Atom{X: Origin, Y: Agent, Form: 1}, signs.Y
	if p.Shift().X == 0 {
		ahead.Form, sign = 0, signs.X
	}
	if sign < 0 {
		ahead.X, ahead.Y = Agent, Origin
	}
	// At the origin itself, a slit blocks the edge that leaves outward within a right angle of it.
	ahead.Strict = m.Walls == 2 || Dot(outerEnd.Sub(innerEnd), signs) < 0
	return all(known, m.Inner(0, Agent, innerEnd), m.Inner(0, Agent, outerEnd).Not(), ahead)
}

// all is the conjunction of atoms. If it is Unknown, the first unknown atom is the last that it asks about.
func all(known func(Atom) Truth, atoms ...Atom) Truth {
	first := -1
	for i, a := range atoms {
		if truth := known(a); truth == False {
			return False
		} else if truth == Unknown && first < 0 {
			first = i
		}
	}
	if first < 0 {
		return True
	}
	return known(atoms[first])
}

// Pinches lists the pairs of ports that, if both are blocked, shut the agent
// into the quadrant behind them. That takes two walls within one open quadrant:
// each wall then blocks one of the ports all along a side of the agent's quadrant.
func (m *Model) Pinches() [][2]grid.Port {
	if m.Walls < 2 || !m.small || m.H1.signs() != m.H2.signs() {
		return nil
	}
	across, up := grid.East, grid.North
	if m.H1.signs().X < 0 {
		across = grid.West
	}
	if m.H1.signs().Y < 0 {
		up = grid.South
	}
	return [][2]grid.Port{{across, up}, {(across + 2) & 3, (up + 2) & 3}}
}

// Behind is the atom which says that the target is not beyond the agent in the direction of a port.
func Behind(p grid.Port) Atom {
	a := Atom{X: Target, Y: Agent, Form: int(1 - p&1)}
	if p >= grid.South {
		a.X, a.Y = Agent, Target
	}
	return a
}
