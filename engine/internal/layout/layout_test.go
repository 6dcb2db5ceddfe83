package layout_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/wedge"
)

func solver() *linear.Solver { return linear.NewSolver(context.Background(), 1<<60) }

func layoutOf(w *wedge.Wedge, obstacles []grid.Node) *layout.Layout {
	return layout.New(w.Shape(), w.Origin(), obstacles)
}

// The two share no code. Far out along a boundary, each has to leave floating point for exact arithmetic.
func TestPortsAgreeWithTheWedge(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range enginetest.Rounds(2000) {
		w, _ := enginetest.RandomWedge(r, 5)
		l, nodes := layoutOf(w, nil), nodesWithin(4)
		for _, d := range []exact.Direction{w.Shape().H1, w.Shape().H2} {
			x, y := d.Unit()
			far := float64(int64(1) << r.IntN(50))
			for _, n := range nodesWithin(1) {
				nodes = append(nodes, n.Add(grid.Node{X: int64(far * x), Y: int64(far * y)}))
			}
		}
		for _, n := range nodes {
			if at := n.Add(w.Corner()); l.Free(n) != w.Free(at) || l.Contains(n) != w.Contains(at) {
				t.Fatalf("%v at %v: %v has the ports %v, and in the wedge %v", w.Shape(), w.Origin(), at, l.Free(n), w.Free(at))
			}
		}
	}
}

func within(polygons []layout.Polygon, n grid.Node) bool {
	return slices.ContainsFunc(polygons, func(p layout.Polygon) bool { return linear.Holds(p, &linear.Point{0, n.X, n.Y}) })
}

func nodesWithin(radius int64) (nodes []grid.Node) {
	for x := -radius; x <= radius; x++ {
		for y := -radius; y <= radius; y++ {
			nodes = append(nodes, grid.Node{X: x, Y: y})
		}
	}
	return nodes
}

func standsOn(l *layout.Layout, n grid.Node) bool {
	return !slices.Contains(l.Obstacles(), n) && (len(l.Shape.Walls()) < 2 || l.Contains(n))
}

func TestPolygonsAgreeWithTheWedge(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range enginetest.Rounds(3000) {
		w, _ := enginetest.RandomWedge(r, 5)
		l := layoutOf(w, nil)
		outside, rational := l.Outside(w.Shape())
		for _, n := range nodesWithin(5) {
			if rational && within(outside, n) == l.Contains(n) {
				t.Fatalf("%v at %v: the polygons are wrong about holding %v", w.Shape(), w.Origin(), n)
			}
			for p := grid.North; p <= grid.West && standsOn(l, n) && !within(l.Bands(), n); p++ {
				if within(l.Blocked(p), n) == l.Free(n).Has(p) {
					t.Fatalf("%v at %v: the polygons are wrong about port %v of %v", w.Shape(), w.Origin(), p, n)
				}
			}
		}
	}
}

func TestSurprisesAreTheOtherInputs(t *testing.T) {
	r, s := rand.New(rand.NewPCG(2, 2)), solver()
	small := func(size int64) int64 { return r.Int64N(2*size+1) - size }
	position := func() layout.Position {
		return layout.Position{{small(3), small(1), small(1)}, {small(3), small(1), small(1)}}
	}
	for range enginetest.Rounds(1500) {
		w, _ := enginetest.RandomWedge(r, 5)
		var obstacles []grid.Node
		for range r.IntN(2) * r.IntN(6) {
			obstacles = append(obstacles, grid.Node{X: small(3), Y: small(3)})
		}
		l, agent := layoutOf(w, obstacles), position()
		reading := layout.Reading{Bounds: layout.Box(grid.Around(grid.Node{}, 3)), Agent: &agent, Pebbles: []layout.Position{position(), position()}, Allowed: automaton.InputSet(r.Uint32())}
		if r.IntN(2) == 0 {
			reading.Allowed = automaton.Input(r.IntN(32)).Agreeing(automaton.Input(r.IntN(32)))
		}
		values := nodesWithin(3)
		if r.IntN(3) == 0 {
			// On a half-line, the agent may be seen to keep clear of an irrational wall.
			agent[0][2], agent[1][2], reading.Bounds = 0, 0, layout.Box(grid.Rect{Max: grid.Node{X: 3, Y: 3}})
			values = slices.DeleteFunc(values, func(v grid.Node) bool { return min(v.X, v.Y) < 0 })
		}
		var surprises []layout.Polygon
		l.Surprises(s, reading, func(bounds []linear.Form) bool {
			surprises = append(surprises, bounds)
			return true
		})
		for _, v := range values {
			values := &linear.Point{0, v.X, v.Y}
			n := agent.At(values)
			in := automaton.Sense(l.Free(n), n == reading.Pebbles[0].At(values) || n == reading.Pebbles[1].At(values))
			got, want := within(surprises, v), !reading.Allowed.Has(in)
			if standsOn(l, n) && got != want && (want || !within(l.Bands(), n)) {
				t.Fatalf("%v at %v: a surprise on %v is %t, want %t", w.Shape(), w.Origin(), n, got, want)
			}
		}
	}
}

func TestEveryOriginHasOneThatStandsForIt(t *testing.T) {
	r, s := rand.New(rand.NewPCG(3, 3)), solver()
	for range enginetest.Rounds(400) {
		w, _ := enginetest.RandomWedge(r, 5)
		origins, rational := layout.Origins(s, w.Shape())
		if !rational || w.Shape().Kind == wedge.Free {
			continue
		}
		byWalls := map[string]*layout.Layout{}
		for _, origin := range origins {
			stands, _ := wedge.New(w.Shape(), origin)
			byWalls[layoutOf(stands, nil).Walls()] = layoutOf(stands, nil)
		}
		for range 30 {
			q := 1 + r.Int64N(13)
			other, _ := wedge.New(w.Shape(), wedge.Point{X: big.NewRat(r.Int64N(99)-50, q), Y: big.NewRat(r.Int64N(99)-50, q)})
			l := layoutOf(other, nil)
			stands := byWalls[l.Walls()]
			if stands == nil || slices.ContainsFunc(nodesWithin(4), func(n grid.Node) bool { return l.Contains(n) && !stands.Contains(n) }) {
				t.Fatalf("%v: no origin stands for %v", w.Shape(), other.Origin())
			}
		}
	}
}

func TestFlood(t *testing.T) {
	ring := []grid.Node{{X: 9, Y: 10}, {X: 10, Y: 9}, {X: 10, Y: 11}, {X: 11, Y: 9}, {X: 11, Y: 11}, {X: 12, Y: 10}}
	for _, c := range []struct {
		wedge     string
		obstacles []grid.Node
		start     grid.Node
		size      int // 0 for infinite
	}{
		{"walled 4,5 5,4 1/2,1/2", nil, grid.Node{X: 2, Y: 2}, 1},
		{"walled 4,5 5,4 1/2,1/2", nil, grid.Node{X: 9, Y: 9}, 0},
		{"walled N E", []grid.Node{{X: 2}, {X: 1, Y: 1}, {Y: 2}}, grid.Node{}, 3},
		{"walled -1,2 N", nil, grid.Node{}, 0},
		{"free N N", ring, grid.Node{X: 10, Y: 10}, 2},
		{"free N N", ring[1:], grid.Node{X: 10, Y: 10}, 0},
		{"free N N", []grid.Node{{X: 1e12, Y: 1e12}, {X: -1e12, Y: -1e12}}, grid.Node{}, 0},
	} {
		var nodes []grid.Node
		var finite bool
		err := func() (err error) {
			defer linear.Catch(&err)
			nodes, finite = layoutOf(enginetest.Wedge(t, c.wedge), c.obstacles).Flood(linear.NewSolver(context.Background(), 1e6), c.start)
			return nil
		}()
		if err != nil || len(nodes) != c.size || finite != (c.size > 0) {
			t.Errorf("%s from %v: %d nodes, finite %t, %v; want %d", c.wedge, c.start, len(nodes), finite, err, c.size)
		}
	}
}
