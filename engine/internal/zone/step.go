package zone

// This file takes one step of an automaton from all the points of a zone.

import (
	"math/bits"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
)

// A Location is the part of a configuration that is no position.
type Location struct {
	State mealy.State
	Laid  uint8 // a bit for each pebble that lies on the grid
}

// A Branch is a part of a zone in which the automaton makes one and the same move.
type Branch struct {
	Zone Zone // before the move
	// Stops says that it makes none, or an illegal one.
	Stops bool
	Move  mealy.Move
	// Pebble is the one that is dropped or picked.
	Pebble Object
	To     Location
}

// Branches parts a zone by the move. Each point of the zone lies in a branch
// with its own move, unless the walls part the agent from the target there.
// The form is for Apart.
func (m *Model) Branches(a *mealy.Automaton, at Location, z Zone, form int) []Branch {
	var branches []Branch
	for stack := []Zone{z}; len(stack) > 0; {
		z, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if z == nil {
			continue
		}
		branch, parts := m.branch(a, at, z, form)
		if stack = append(stack, parts...); branch.Zone != nil {
			branches = append(branches, branch)
		}
	}
	return branches
}

// branch returns the one move of a zone, or else parts of the zone of which more is known.
func (m *Model) branch(a *mealy.Automaton, at Location, z Zone, form int) (Branch, []Zone) {
	var asked Atom
	known := func(atom Atom) Truth {
		asked = atom
		return m.Says(z, atom)
	}
	switch m.Outside(known) {
	case True:
		return Branch{}, nil
	case Unknown:
		return Branch{}, []Zone{m.With(z, asked), m.With(z, asked.Not())}
	}
	var blocked [4]Truth
	var doubts [4]Atom
	var sure, value mealy.Input
	for p := grid.North; p <= grid.West; p++ {
		blocked[p] = m.Blocked(p, known)
		doubts[p] = asked
		if blocked[p] != Unknown {
			sure |= mealy.Input(p.Set())
		}
		if blocked[p] == False {
			value |= mealy.Input(p.Set())
		}
	}
	split := func(p grid.Port) (Branch, []Zone) {
		return Branch{}, []Zone{m.With(z, doubts[p]), m.With(z, doubts[p].Not())}
	}
	for _, pinch := range m.Pinches() {
		switch p, q := pinch[0], pinch[1]; {
		case min(blocked[p], blocked[q]) == True:
			if z = m.With(z, Behind(p), Behind(q)); z == nil {
				return Branch{}, nil
			}
		case blocked[p] == True && blocked[q] == Unknown:
			return split(q)
		case blocked[q] == True && blocked[p] == Unknown:
			return split(p)
		}
	}
	under, pebble := False, Object(0)
	for i := range m.Pebbles {
		if at.Laid>>i&1 == 1 {
			if truth := m.Meet(z, Agent, FirstPebble+Object(i)); truth > under {
				under, pebble = truth, FirstPebble+Object(i)
			}
		}
	}
	if under != Unknown {
		sure |= mealy.Pebble
	}
	if under == True {
		value |= mealy.Pebble
	}

	var inputs mealy.InputSet
	for _, free := range m.portSets {
		inputs |= mealy.Sense(free, false).Set() | mealy.Sense(free, true).Set()
	}
	if inputs &= value.Agreeing(sure); inputs == 0 {
		return Branch{}, nil
	}
	first := m.Transition(a, at, inputs.First())
	// Only a sense that the move depends on is worth a split.
	for _, sense := range []mealy.Input{mealy.Pebble, 1, 2, 4, 8} {
		for rest := inputs; rest != 0 && sure&sense == 0; rest &= rest - 1 {
			in := rest.First()
			if !inputs.Has(in^sense) || m.Transition(a, at, in) == m.Transition(a, at, in^sense) {
				continue
			}
			if sense == mealy.Pebble {
				return Branch{}, append(m.Apart(z, Agent, pebble, form), m.With(z, Same(Agent, pebble)...))
			}
			return split(grid.Port(bits.TrailingZeros8(uint8(sense))))
		}
	}
	// The inputs are connected by changes of one sense, so they all agree with the first.
	branch := Branch{Zone: z, Stops: first.Stops, Move: first.Move, To: Location{first.Next, at.Laid}}
	switch first.Act {
	case mealy.Drop:
		branch.Pebble = FirstPebble + Object(bits.TrailingZeros8(^at.Laid))
		branch.To.Laid |= 1 << (branch.Pebble - FirstPebble)
	case mealy.Pick:
		branch.Pebble = pebble
		branch.To.Laid &^= 1 << (pebble - FirstPebble)
	}
	return branch, nil
}

// Transition is the automaton's, with an illegal move as a stop.
func (m *Model) Transition(a *mealy.Automaton, at Location, in mealy.Input) mealy.Transition {
	t := a.Step(at.State, in)
	cannotDrop := in.HasPebble() || bits.OnesCount8(at.Laid) == m.Pebbles
	if t.Stops || !in.Free().Has(t.Port) || t.Act == mealy.Drop && cannotDrop || t.Act == mealy.Pick && !in.HasPebble() {
		return mealy.Transition{Stops: true}
	}
	return t
}

// After returns the points that the move of a branch leads to from z, a part of its zone.
func (m *Model) After(b Branch, z Zone) Zone {
	z = slices.Clone(z)
	switch b.Move.Act {
	case mealy.Drop:
		m.place(z, b.Pebble)
	case mealy.Pick:
		m.forget(z, b.Pebble)
	}
	m.shift(z, Agent, b.Move.Port.Shift())
	return z
}

// A Measure is the value of a form at X − Y, where a pebble that is carried is where the agent is.
type Measure struct {
	X    Object `json:"x"`
	Y    Object `json:"y"`
	Form int    `json:"form"`
}

func (m *Model) standIn(x Object, at Location) Object {
	if x >= FirstPebble && x != m.Corner && at.Laid>>(x-FirstPebble)&1 == 0 {
		return Agent
	}
	return x
}

// Change is what a step through a port into a location adds to a measure.
func (m *Model) Change(r Measure, p grid.Port, to Location) Bound {
	var shift grid.Node
	if m.standIn(r.X, to) == Agent {
		shift = p.Shift()
	}
	if m.standIn(r.Y, to) == Agent {
		shift = shift.Sub(p.Shift())
	}
	return m.Forms[r.Form].At(shift)
}

// Ends returns the two objects that a measure is read from at a location.
func (m *Model) Ends(r Measure, at Location) (x, y Object) {
	return m.standIn(r.X, at), m.standIn(r.Y, at)
}

// Bounded reports whether a measure is bounded from below in a zone.
func (m *Model) Bounded(r Measure, at Location, z Zone) bool {
	x, y := m.Ends(r, at)
	return x == y || z[m.Index(y, x, r.Form)].Finite()
}
