package wedge_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/wedge"
)

func node(x, y int64) grid.Node { return grid.Node{X: x, Y: y} }

func nodesOf(box grid.Rect) (nodes []grid.Node) {
	for y := box.Min.Y; y <= box.Max.Y; y++ {
		for x := box.Min.X; x <= box.Max.X; x++ {
			nodes = append(nodes, node(x, y))
		}
	}
	return nodes
}

func TestWorkedPorts(t *testing.T) {
	for text, ports := range map[string]map[grid.Node]string{
		"semi-walled -1,2 1,1 0,0":  {node(0, 0): "NES", node(-1, 2): "NE", node(-1, 0): "NSW"},
		"semi-walled -2,-1 1,2 0,0": {node(0, 0): "NEW", node(-2, -1): "NW", node(0, -1): "ESW"},
		"walled 2,1 1,2 0,0":        {node(0, 0): "NESW", node(1, 0): "ESW", node(0, 1): "NSW", node(2, 1): "ES"},
		"walled 4,5 5,4 1/2,1/2":    {node(1, 1): "", node(2, 2): ""},
		"walled N N 0,0":            {node(0, 0): "NES", node(0, 1): "NES", node(-1, 0): "NSW", node(0, -1): "NESW"},
	} {
		for n, want := range ports {
			if got := enginetest.Wedge(t, text).Free(n).String(); got != want {
				t.Errorf("%s: %v has the ports %q, want %q", text, n, got, want)
			}
		}
	}
}

func TestFewestPebbles(t *testing.T) {
	for text, want := range map[string]int{
		"walled N E": 0, "semi-walled N E": 1, "free N E": 2, "walled N S": 1, "semi-walled N W": 2, "free N N": 3,
		"walled N N": 2, "walled 30deg 210deg": 1, "walled 30deg 209.9999999999999999999deg": 0,
	} {
		if got := enginetest.Wedge(t, text).Shape().FewestPebbles(); got != want {
			t.Errorf("%s needs %d pebbles, want %d", text, got, want)
		}
	}
}

func TestSmallWedgesAgainstPlainRules(t *testing.T) {
	vectors := slices.DeleteFunc(nodesOf(grid.Around(node(0, 0), 2)), func(v grid.Node) bool { return v.X%2 == 0 && v.Y%2 == 0 })
	half, third := big.NewRat(1, 2), big.NewRat(-1, 3)
	origins := []wedge.Point{wedge.PointAt(node(0, 0)), {X: half, Y: new(big.Rat)}, {X: new(big.Rat), Y: third}, {X: half, Y: half}}
	for _, kind := range []wedge.Kind{wedge.Walled, wedge.SemiWalled} {
		for i, h1 := range vectors {
			for j, h2 := range vectors {
				if testing.Short() && (3*i+j)%11 != 0 {
					continue
				}
				for _, origin := range origins {
					if kind == wedge.SemiWalled && (i+j)%4 != 0 {
						continue // H2 plays no part in its ports
					}
					m := model{kind, h1, h2, origin}
					w, _ := wedge.New(wedge.Shape{Kind: kind, H1: exact.Toward(h1), H2: exact.Toward(h2)}, origin)
					for _, n := range nodesOf(grid.Around(node(0, 0), 2)) {
						if w.Contains(n) != m.holds(m.relative(n)) || w.Free(n) != m.free(n) {
							t.Fatalf("%v at %v: %v is inside: %t, with %q; want %q", w.Shape(), origin, n, w.Contains(n), w.Free(n), m.free(n))
						}
					}
				}
			}
		}
	}
}

func TestExactFarFromTheOrigin(t *testing.T) {
	// 886731088897² - 2·627013566048² = 1, so this node lies 4e-13 above the line of slope √2.
	above, below := node(627013566048, 886731088897), node(259717522849, 367296043199)
	if w := enginetest.Wedge(t, "walled N 1,sqrt(2)"); !w.Contains(above) || w.Contains(below) {
		t.Error("a node is on the wrong side of the slope √2")
	}
	if w := enginetest.Wedge(t, "walled N sqrt(2),sqrt(8)"); !w.Contains(node(5e11, 1e12)) || w.Contains(node(5e11, 1e12-1)) {
		t.Error("a node is on the wrong side of the slope 2")
	}
}

// flood returns the nodes of box that a start can reach within it.
func flood(w *wedge.Wedge, start grid.Node, box grid.Rect) map[grid.Node]bool {
	reached := map[grid.Node]bool{start: true}
	for queue := []grid.Node{start}; len(queue) > 0; queue = queue[1:] {
		for p := grid.North; p <= grid.West; p++ {
			if next := queue[0].Add(p.Shift()); w.Free(queue[0]).Has(p) && box.Contains(next) && !reached[next] {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	return reached
}

func TestTargetIsTheComponentWithinTheRadius(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	finite := 0
	for i := range enginetest.Rounds(400) {
		w, start := enginetest.RandomWedge(r, 12)
		if i%2 == 0 {
			x, y := 1+r.IntN(6), 1+r.IntN(6)
			w = enginetest.Wedge(t, fmt.Sprintf("walled %d,%d %d,%d %d/7,%d/5", x, y+1, x+r.IntN(2), y, r.IntN(7), r.IntN(5)))
			start, _ = w.Nearest(node(r.Int64N(8), r.Int64N(8)))
		}
		radius := r.Int64N(9)
		target, box := w.Target(start, radius), grid.Around(w.Corner(), 45)
		sliver := w.Shape().Kind == wedge.Walled && w.Shape().Degrees() < 90
		var reached map[grid.Node]bool
		if sliver {
			reached = flood(w, start, grid.Around(w.Corner(), 400))
			if endless := len(reached) > 390; endless != w.Endless(start) {
				t.Fatalf("%v at %v: %v reaches %d nodes, but Endless is %t", w.Shape(), w.Origin(), start, len(reached), !endless)
			} else if !endless {
				finite++
			}
		}
		tiles, size := map[grid.Node]grid.Tile{}, int64(0)
		for _, n := range nodesOf(box) {
			want := min(n.Distance(start), n.Distance(w.Corner())) <= radius && w.Contains(n) && (!sliver || reached[n])
			corner := node(n.X&^63, n.Y&^63)
			if _, known := tiles[corner]; !known {
				tiles[corner] = target.Tile(corner)
			}
			if target.Contains(n) != want || (tiles[corner][n.Y&63]>>(n.X&63)&1 != 0) != want {
				t.Fatalf("%v at %v from %v, radius %d: %v in the target should be %t", w.Shape(), w.Origin(), start, radius, n, want)
			}
			if want {
				size++
			}
		}
		if target.Size() != size {
			t.Fatalf("%v at %v from %v, radius %d: size %d, want %d", w.Shape(), w.Origin(), start, radius, target.Size(), size)
		}
		if usual, err := w.DefaultStart(); errors.Join(err, w.CheckStart(usual)) != nil || !w.Endless(usual) {
			t.Fatalf("%v at %v: the default start %v is not in the infinite component: %v", w.Shape(), w.Origin(), usual, err)
		}
	}
	if finite < enginetest.Rounds(20) {
		t.Errorf("only %d finite components were tried", finite)
	}
}

func TestPromisesToAWalkAreKept(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	promised := 0
	for range 4000 {
		w, at := enginetest.RandomWedge(r, 15)
		box, shift := grid.Around(at, r.Int64N(2)), node(r.Int64N(7)-3, r.Int64N(7)-3)
		repeats := min(w.Repeats(box, shift), 60)
		promised += int(repeats)
		for _, n := range nodesOf(box) {
			if w.Shape().Kind == wedge.Walled && !w.Contains(n) {
				continue
			}
			if !slices.Contains(w.Shape().PortSets(), w.Free(n)) || w.Open(box) && w.Free(n) != grid.AllPorts {
				t.Fatalf("%v at %v: %v has the ports %q", w.Shape(), w.Origin(), n, w.Free(n))
			}
			for k := range repeats + 1 {
				if w.Free(n.Add(shift.Times(k))) != w.Free(n) {
					t.Fatalf("%v at %v: the ports of %v change at repeat %d of %v", w.Shape(), w.Origin(), n, k, shift)
				}
			}
		}
	}
	if promised < 50_000 {
		t.Errorf("only %d repeats were promised", promised)
	}
}
