package zone_test

// This file makes concrete points, on which the other tests hold the zones to the model.

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/sector"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/wedge"
)

// A point is one wedge of a model, with a place for each object.
type point struct {
	*zone.Model
	r       *rand.Rand
	wedge   *wedge.Wedge
	weights [][2]int64  // α and β, by form
	nodes   []grid.Node // by object; the origin's is its numerator
	below   int64       // the origin's denominator
	laid    uint8
}

func (p *point) String() string {
	return fmt.Sprintf("%v at %v, forms %v, nodes %v, laid %b", p.wedge.Shape(), p.wedge.Origin(), p.Forms, p.nodes, p.laid)
}

func near(r *rand.Rand, reach int64) grid.Node {
	return grid.Node{X: r.Int64N(2*reach+1) - reach, Y: r.Int64N(2*reach+1) - reach}
}

// forPoints calls check on some random points. Their objects lie close together, but for a few that are beyond MaxBound.
func forPoints(t *testing.T, seed uint64, rounds int, check func(p *point)) {
	t.Helper()
	r := rand.New(rand.NewPCG(22, seed))
	for done := 0; done < enginetest.Rounds(rounds); {
		w := enginetest.RandomCones(r)
		var lines []grid.Node
		for range r.IntN(3) {
			lines = append(lines, enginetest.RandomCone(r).From)
		}
		m, err := zone.NewModel(w, lines, r.IntN(3), r.IntN(4) == 0)
		if err != nil {
			continue // the cones overlap
		}
		for range 10 {
			done++
			check(randomPoint(t, r, m))
		}
	}
}

func randomPoint(t *testing.T, r *rand.Rand, m *zone.Model) *point {
	t.Helper()
	p := &point{Model: m, r: r, weights: slices.Repeat([][2]int64{{1, 1}}, len(m.Forms)), nodes: make([]grid.Node, m.Objects), below: 1 + r.Int64N(6)}
	cones := []zone.Cone{*m.H1, *m.H2}
	for i := range cones {
		p.weights[m.Inner(i, zone.Agent, grid.Node{}).Form] = [2]int64{1 + r.Int64N(1<<r.IntN(10)), 1 + r.Int64N(1<<r.IntN(10))}
	}
	var walls [2]grid.Node
	for i, c := range cones {
		weights := p.weights[m.Inner(i, zone.Agent, grid.Node{}).Form]
		walls[i] = c.From.Times(weights[0]).Add(c.To.Times(weights[1]))
	}
	if m.Kind == sector.Free {
		p.below = 1
	}
	o := near(r, 6)
	origin := sector.Point{X: big.NewRat(o.X, p.below), Y: big.NewRat(o.Y, p.below)}
	var err error
	if p.wedge, err = wedge.New(sector.Shape{Kind: m.Kind, H1: exact.Toward(walls[0]), H2: exact.Toward(walls[1])}, origin); err != nil {
		t.Fatal(err)
	}
	wall := walls[r.IntN(2)]
	along, length := r.Int64N(1<<r.IntN(6)), wall.Distance(grid.Node{})
	centre := origin.Floor().Add(grid.Node{X: wall.X * along / length, Y: wall.Y * along / length})
	for x := range p.nodes {
		if p.nodes[x] = centre.Add(near(r, 1+r.Int64N(2))); r.IntN(30) == 0 {
			p.nodes[x] = near(r, 1<<(16+r.IntN(17)))
		}
	}
	if p.nodes[zone.Origin] = o; m.Corner != 0 {
		p.nodes[m.Corner] = origin.Floor()
	}
	for i := range m.Pebbles {
		if r.IntN(3) > 0 && p.pebbleAt(p.nodes[int(zone.FirstPebble)+i]) == 0 {
			p.laid |= 1 << i
		}
	}
	return p
}

// pebbleAt returns the pebble that lies on a node, or 0.
func (p *point) pebbleAt(n grid.Node) zone.Object {
	for x := zone.FirstPebble; x < zone.FirstPebble+zone.Object(p.Pebbles); x++ {
		if !p.carried(x) && p.nodes[x] == n {
			return x
		}
	}
	return 0
}

func (p *point) carried(x zone.Object) bool {
	return x >= zone.FirstPebble && x != p.Corner && p.laid>>(x-zone.FirstPebble)&1 == 0
}

// ends returns the two ends of a form at x − y, times the origin's denominator.
func (p *point) ends(x, y zone.Object, form int) (a, b int64) {
	scaled := func(x zone.Object) grid.Node {
		if x == zone.Origin {
			return p.nodes[x]
		}
		return p.nodes[x].Times(p.below)
	}
	v, f := scaled(x).Sub(scaled(y)), p.Forms[form]
	return f.A.X*v.X + f.A.Y*v.Y, f.B.X*v.X + f.B.Y*v.Y
}

func (p *point) keeps(atoms ...zone.Atom) bool {
	return !slices.ContainsFunc(atoms, func(atom zone.Atom) bool {
		a, b := p.ends(atom.X, atom.Y, atom.Form)
		room := p.weights[atom.Form][0]*(atom.A*p.below-a) + p.weights[atom.Form][1]*(atom.B*p.below-b)
		return room < 0 || room == 0 && atom.Strict
	})
}

func (p *point) in(z zone.Zone) bool {
	for i, b := range z {
		if b != zone.None && !p.keeps(p.AtomAt(z, i)) {
			return false
		}
	}
	return z != nil
}

// trueAtom returns an atom that the point keeps with little to spare. One of its two ends may well be broken.
func (p *point) trueAtom() zone.Atom {
	for {
		atom := zone.Atom{X: zone.Object(p.r.IntN(p.Objects)), Y: zone.Object(p.r.IntN(p.Objects)), Form: p.r.IntN(len(p.Forms))}
		if atom.X == atom.Y || p.carried(atom.X) || p.carried(atom.Y) {
			continue
		}
		a, b := p.ends(atom.X, atom.Y, atom.Form)
		slack := near(p.r, p.r.Int64N(3))
		if p.r.IntN(3) == 0 {
			at := p.Forms[atom.Form].At(slack)
			slack = grid.Node{X: at.A, Y: at.B}
		}
		atom.Bound = zone.Bound{A: a/p.below + slack.X, B: b/p.below + slack.Y, Strict: p.r.IntN(2) == 0}
		if p.Forms[atom.Form].Exact() {
			atom.B = atom.A
		}
		if p.keeps(atom) {
			return atom
		}
	}
}

// zone returns one that holds the point. It is not closed, as a certificate's need not be.
func (p *point) zone() zone.Zone {
	z := p.All()
	for range p.r.IntN(1 << p.r.IntN(6)) {
		a := p.trueAtom()
		z[p.Index(a.X, a.Y, a.Form)] = a.Clamped()
	}
	return z
}

// moved returns the point with one object elsewhere.
func (p *point) moved(x zone.Object, to grid.Node) *point {
	q := *p
	q.nodes = slices.Clone(p.nodes)
	q.nodes[x] = to
	return &q
}
