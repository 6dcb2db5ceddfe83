package zone

import "wedgelab/engine/grid"

// A Form is a linear form on the plane. If A and B are equal it is the dot
// product with A. Otherwise it is the normal of a wall whose slope is known
// only to lie in an open cone: αA + βB, for some fixed α, β > 0.
type Form struct{ A, B grid.Node }

// Exact reports whether the form is a known one.
func (f Form) Exact() bool { return f.A == f.B }

func (f Form) negated() Form { return Form{f.A.Times(-1), f.B.Times(-1)} }

// At is the value of the form at v.
func (f Form) At(v grid.Node) Bound { return Bound{A: Dot(f.A, v), B: Dot(f.B, v)} }

// Dot is the dot product.
func Dot(a, b grid.Node) int64 { return a.X*b.X + a.Y*b.Y }

func cross(a, b grid.Node) int64 { return a.X*b.Y - a.Y*b.X }

// A Bound on a Form is the number αA + βB, with the α and β of that form.
// So comparing two bounds never needs the slope itself.
type Bound struct {
	A, B   int64
	Strict bool
}

// With these limits no product below passes 2^62.
const (
	// MaxComponent limits the components of a form.
	MaxComponent = 1 << 14
	// MaxBound limits a bound. Any that passes it is weakened.
	MaxBound = 1 << 30
)

// None is the bound that says nothing.
var None = Bound{A: 4 * MaxBound, B: 4 * MaxBound}

// Finite reports whether b says anything.
func (b Bound) Finite() bool { return b.A <= MaxBound }

// Clamped weakens b, if need be, to a bound within MaxBound or to None.
func (b Bound) Clamped() Bound {
	if b.A > MaxBound || b.B > MaxBound {
		return None
	}
	return Bound{max(b.A, -MaxBound), max(b.B, -MaxBound), b.Strict}
}

// Plus bounds the sum of two values.
func (b Bound) Plus(c Bound) Bound {
	return Bound{b.A + c.A, b.B + c.B, b.Strict || c.Strict}.Clamped()
}

// Implies reports whether b is at least as tight as c, for every α, β > 0.
func (b Bound) Implies(c Bound) bool {
	return b.A <= c.A && b.B <= c.B && (b.Strict || !c.Strict || b.A < c.A || b.B < c.B)
}

// Negative reports whether 0 breaks the bound, for every α, β > 0.
func (b Bound) Negative() bool { return b.Implies(Bound{Strict: true}) }

// Join is a bound that both b and c imply.
func (b Bound) Join(c Bound) Bound {
	switch {
	case b.Implies(c):
		return c
	case c.Implies(b):
		return b
	}
	return Bound{max(b.A, c.A), max(b.B, c.B), true}
}

// An Object is a point that a zone speaks of.
type Object int

// The objects. All but the origin are nodes.
const (
	Agent  Object = iota
	Target        // the node that is to be visited
	Origin
	FirstPebble // the pebbles follow, and after them the corner if there is one
)

// An Atom says that Forms[Form](X − Y) is within the Bound.
type Atom struct {
	X, Y Object
	Form int
	Bound
}

// Not is the opposite of a.
func (a Atom) Not() Atom { return Atom{a.Y, a.X, a.Form, Bound{-a.A, -a.B, !a.Strict}} }

// A Truth is what a zone says of a statement.
type Truth int8

// The truths, ordered so that min is "and", max is "or" and minus is "not".
const (
	False Truth = iota - 1
	Unknown
	True
)
