package layout

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/verifier/linear"
	"wedgelab/engine/wedge"
)

func solver() *linear.Solver { return linear.NewSolver(context.Background(), 1<<60) }

func within(polygons []Polygon, n grid.Node) bool {
	return slices.ContainsFunc(polygons, func(p Polygon) bool { return linear.Holds(p, &linear.Point{0, n.X, n.Y}) })
}

func nodesWithin(radius int64) (nodes []grid.Node) {
	for x := -radius; x <= radius; x++ {
		for y := -radius; y <= radius; y++ {
			nodes = append(nodes, grid.Node{X: x, Y: y})
		}
	}
	return nodes
}

func standsOn(l *Layout, n grid.Node) bool {
	return !l.isBlocked[n] && (len(l.Wedge.Shape().Walls()) < 2 || l.Contains(n))
}

func TestPolygonsAgreeWithTheWedge(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		w, _ := enginetest.RandomWedge(r, 5)
		l := New(w, nil)
		outside, rational := l.Outside(w.Shape())
		for _, n := range nodesWithin(5) {
			if rational && within(outside, n) == l.Contains(n) {
				t.Fatalf("%v at %v: the polygons are wrong about holding %v", w.Shape(), w.Origin(), n)
			}
			for p := grid.North; p <= grid.West && standsOn(l, n) && !within(l.unsure, n); p++ {
				if within(l.blocked[p], n) == l.Free(n).Has(p) {
					t.Fatalf("%v at %v: the polygons are wrong about port %v of %v", w.Shape(), w.Origin(), p, n)
				}
			}
		}
	}
}

func TestSurprisesAreTheOtherInputs(t *testing.T) {
	r, s := rand.New(rand.NewPCG(2, 2)), solver()
	small := func(size int64) int64 { return r.Int64N(2*size+1) - size }
	position := func() Position { return Position{{small(3), small(1), small(1)}, {small(3), small(1), small(1)}} }
	for range 1500 {
		w, _ := enginetest.RandomWedge(r, 5)
		var obstacles []grid.Node
		for range r.IntN(2) * r.IntN(6) {
			obstacles = append(obstacles, grid.Node{X: small(3), Y: small(3)})
		}
		l, agent := New(w, obstacles), position()
		reading := Reading{Box(grid.Around(grid.Node{}, 3)), &agent, []Position{position(), position()}, automaton.InputSet(r.Uint32())}
		if r.IntN(2) == 0 {
			reading.Allowed = automaton.Input(r.IntN(32)).Agreeing(automaton.Input(r.IntN(32)))
		}
		var surprises []Polygon
		l.Surprises(s, reading, func(bounds []linear.Form) bool {
			surprises = append(surprises, bounds)
			return true
		})
		for _, v := range nodesWithin(3) {
			values := &linear.Point{0, v.X, v.Y}
			n := agent.At(values)
			in := automaton.Sense(l.Free(n), n == reading.Pebbles[0].At(values) || n == reading.Pebbles[1].At(values))
			got, want := within(surprises, v), !reading.Allowed.Has(in)
			if standsOn(l, n) && got != want && (want || !within(l.unsure, n)) {
				t.Fatalf("%v at %v: a surprise on %v is %t, want %t", w.Shape(), w.Origin(), n, got, want)
			}
		}
	}
}

func TestEveryOriginHasOneThatStandsForIt(t *testing.T) {
	r, s := rand.New(rand.NewPCG(3, 3)), solver()
	for range 400 {
		w, _ := enginetest.RandomWedge(r, 5)
		origins, rational := Origins(s, w.Shape())
		if !rational || w.Shape().Kind == wedge.Free {
			continue
		}
		byWalls := map[string]*Layout{}
		for _, origin := range origins {
			stands, _ := wedge.New(w.Shape(), origin)
			byWalls[New(stands, nil).Walls()] = New(stands, nil)
		}
		for range 30 {
			q := 1 + r.Int64N(13)
			other, _ := wedge.New(w.Shape(), wedge.Point{X: big.NewRat(r.Int64N(99)-50, q), Y: big.NewRat(r.Int64N(99)-50, q)})
			l := New(other, nil)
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
			nodes, finite = New(enginetest.Wedge(t, c.wedge), c.obstacles).Flood(linear.NewSolver(context.Background(), 1e6), c.start)
			return nil
		}()
		if err != nil || len(nodes) != c.size || finite != (c.size > 0) {
			t.Errorf("%s from %v: %d nodes, finite %t, %v; want %d", c.wedge, c.start, len(nodes), finite, err, c.size)
		}
	}
}
