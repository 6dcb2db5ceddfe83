package adversary

import (
	"math"
	"math/big"
	"math/rand/v2"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

const (
	// farthestStart is how far from the origin a seeded start may lie.
	farthestStart = 1000
	// widestRadius is the most that a seeded case asks for. Some faults show only far out.
	widestRadius = 96
	// leastGap is how near, in degrees, a seeded wedge comes to flat or closed without being so.
	leastGap = 1.5
)

// dice makes the seeded choices.
type dice struct {
	Adversary
	*rand.Rand
}

func pick[T any](d dice, from ...T) T { return from[d.IntN(len(from))] }

func (d dice) signed(most int64) int64 { return d.Int64N(2*most+1) - most }

func (d dice) direction() exact.Direction {
	switch d.IntN(8) {
	case 0:
		return spelt("%s", pick(d, "N", "E", "S", "W"))
	case 1:
		return spelt("%ddeg", 5*d.IntN(72))
	case 2:
		whole, sign, root := pick(d, -3, -2, -1, 1, 2, 3), pick(d, "", "-"), pick(d, 2, 3, 5, 7)
		return spelt(pick(d, "%[1]d,%[2]ssqrt(%[3]d)", "%[2]ssqrt(%[3]d),%[1]d"), whole, sign, root)
	}
	for {
		if v := (grid.Node{X: d.signed(6), Y: d.signed(6)}); v != (grid.Node{}) {
			return exact.Toward(v)
		}
	}
}

// partner returns a second direction for a first, often at or near an angle that is a limit case.
func (d dice) partner(first exact.Direction) exact.Direction {
	switch d.IntN(8) {
	case 0, 1:
		return first.In(grid.Frame{}.Turned(pick(d, 0, 0, 1, 2, 2, 3)))
	case 2:
		degrees := int(math.Round(first.Degrees())) + pick(d, 0, 0, 180) + pick(d, -1, 1)*pick(d, 3, 5, 10, 15)
		return spelt("%ddeg", (degrees+360)%360)
	}
	return d.direction()
}

func (d dice) shape() (wedge.Shape, bool) {
	s := wedge.Shape{Kind: pick(d, d.kinds()...)}
	// The direction that has less room is drawn first, so that the other can be its partner.
	if h1, h2 := d.arcs(); d.H2 != nil {
		s.H2 = *d.H2
		s.H1 = d.within(h1, d.partner(s.H2))
	} else if h1 == nil && h2 != nil {
		s.H2 = d.within(h2, d.direction())
		s.H1 = d.partner(s.H2)
	} else {
		s.H1 = d.within(h1, d.direction())
		s.H2 = d.within(h2, d.partner(s.H1))
	}
	least := leastGap
	if d.Ranged() && d.Bounded() {
		least = min(least, gapOf(d.roomiest())/2)
	}
	return s, d.allows(s) && (gapOf(s) > least || exact.Cross(s.H1, s.H2) == 0)
}

// origin lies on a node, on an edge, inside a cell, or close to a corner.
func (d dice) origin(kind wedge.Kind) wedge.Point {
	if d.Origin != nil {
		return *d.Origin
	}
	if kind == wedge.Free {
		return wedge.PointAt(grid.Node{X: d.signed(farthestStart), Y: d.signed(farthestStart)})
	}
	inside := func() *big.Rat { q := 2 + d.Int64N(9); return big.NewRat(1+d.Int64N(q-1), q) }
	nearEnd := func() *big.Rat { q := pick[int64](d, 10, 100, 1000); return big.NewRat(pick(d, 1, q-1), q) }
	zero := new(big.Rat)
	return pick(d,
		wedge.Point{X: zero, Y: zero}, wedge.Point{X: inside(), Y: zero}, wedge.Point{X: zero, Y: inside()},
		wedge.Point{X: inside(), Y: inside()}, wedge.Point{X: inside(), Y: inside()},
		wedge.Point{X: nearEnd(), Y: nearEnd()}, wedge.Point{X: nearEnd(), Y: nearEnd()},
	)
}

// start lies at the apex, on or beside a boundary, or anywhere between them.
func (d dice) start(w *wedge.Wedge, distance float64) (grid.Node, bool) {
	s := w.Shape()
	if s.Kind == wedge.Free {
		return w.Corner(), true
	}
	share := pick(d, 0, 1, d.Float64(), d.Float64())
	x, y := math.Sincos((s.H1.Degrees() + share*s.Degrees()) * math.Pi / 180)
	aim := grid.Node{X: int64(math.Round(x * distance)), Y: int64(math.Round(y * distance))}
	beside := grid.Node{X: d.signed(1), Y: d.signed(1)}.Times(pick[int64](d, 0, 1, 2))
	return w.Nearest(w.Corner().Add(aim).Add(beside))
}

// distance is mostly small, since a far start costs at least its square in steps.
func (d dice) distance() float64 {
	u := d.Float64()
	return min(math.Pow(1.3*farthestStart, u*u), farthestStart)
}

// amongObstacles moves a wedge and its start, so that the start or the origin lies near a given obstacle.
func (d dice) amongObstacles(w *wedge.Wedge, start grid.Node) (*wedge.Wedge, grid.Node) {
	reach := pick[int64](d, 2, usualRadius/2)
	to := pick(d, d.Blocked.Nodes()...).Add(grid.Node{X: d.signed(reach), Y: d.signed(reach)})
	shift := to.Sub(pick(d, start, w.Corner()))
	moved, err := wedge.New(w.Shape(), shifted(w.Origin(), shift))
	if err != nil {
		return w, start
	}
	return moved, start.Add(shift)
}

// addCase adds a seeded case to a group, unless it fails to find a new one.
func (d dice) addCase(g *Group, distance float64) bool {
	radius := int64(usualRadius)
	if d.IntN(8) == 0 || g.Shape.Kind == wedge.Free {
		radius += d.Int64N(widestRadius - usualRadius + 1)
	}
	w, err := wedge.New(g.Shape, d.origin(g.Shape.Kind))
	if err != nil {
		return false
	}
	start, found := d.start(w, distance)
	if found && d.roams() {
		w, start = d.amongObstacles(w, start)
	}
	c, fits := d.place(w, start, radius)
	if !found || !fits || g.has(c) {
		return false
	}
	g.Cases = append(g.Cases, Case{Case: c, Seeded: true})
	return true
}
