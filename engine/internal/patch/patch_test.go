package patch

import (
	"maps"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/verifier/linear"
)

type unmetered struct{}

func (unmetered) Spend(int) {}

var testBox = grid.Around(grid.Node{}, 24)

func eachNode(box grid.Rect, visit func(grid.Node)) {
	for y := box.Min.Y; y <= box.Max.Y; y++ {
		for x := box.Min.X; x <= box.Max.X; x++ {
			visit(grid.Node{X: x, Y: y})
		}
	}
}

// nodesOf lists the nodes of disjoint patches, and holds their methods against each other.
func nodesOf(t *testing.T, box grid.Rect, patches []Patch) map[grid.Node]bool {
	t.Helper()
	nodes := map[grid.Node]bool{}
	for _, p := range patches {
		var tile grid.Tile
		p.Draw(&tile, box.Min)
		size := int64(0)
		eachNode(box, func(n grid.Node) {
			has, at := p.Contains(n), n.Sub(box.Min)
			if has != (tile[at.Y]>>at.X&1 != 0) || has && (nodes[n] || !p.Touches(grid.Around(n, 0))) {
				t.Fatalf("%+v is wrong about %v", p, n)
			}
			if has {
				nodes[n] = true
				size++
			}
		})
		if size == 0 || size != p.Size() {
			t.Fatalf("%+v has %d nodes, and its size is %d", p, size, p.Size())
		}
	}
	return nodes
}

func randomPolygon(r *rand.Rand) ([]Patch, map[grid.Node]bool) {
	l := Lattice{1 + r.Int64N(4), r.Int64N(9) - 4, 1 + r.Int64N(3)}
	one := grid.Node{X: r.Int64N(99) - 50, Y: r.Int64N(99) - 50}
	var bounds []linear.Form
	for range r.IntN(5) {
		bounds = append(bounds, linear.Form{r.Int64N(70) - 15, r.Int64N(9) - 4, r.Int64N(9) - 4})
	}
	nodes := map[grid.Node]bool{}
	eachNode(testBox, func(n grid.Node) {
		if l.has(n.Sub(one)) && linear.Holds(bounds, &linear.Point{0, n.X, n.Y}) {
			nodes[n] = true
		}
	})
	return Polygon(testBox, one, l, bounds), nodes
}

func TestSubtractionLeavesTheNodesThatNoHoleHas(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 120 {
		patches, want := randomPolygon(r)
		var holes, left []Patch
		for range r.IntN(6) {
			hole, nodes := randomPolygon(r)
			holes = append(holes, hole...)
			maps.DeleteFunc(want, func(n grid.Node, _ bool) bool { return nodes[n] })
		}
		Subtract(unmetered{}, patches, holes, func(p Patch) { left = append(left, p) })
		if got := nodesOf(t, testBox, left); !maps.Equal(got, want) {
			t.Fatalf("round %d leaves %d nodes, and should leave %d", round, len(got), len(want))
		}
	}
}

func TestRowsBecomePatchesWithTheSameNodes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for round := range 200 {
		w, start := enginetest.RandomWedge(r, 4)
		target := enginetest.RandomWorld(r, w, start, 1+r.Int64N(3)).Target(start, 20)
		for _, box := range target.Bounds() {
			got := nodesOf(t, box, OfRows(unmetered{}, box, target.Row))
			eachNode(box, func(n grid.Node) {
				if got[n] != target.Contains(n) {
					t.Fatalf("round %d is wrong about %v", round, n)
				}
			})
		}
	}
}

func TestAnIrrationalBoundaryTakesFewPatches(t *testing.T) {
	target := enginetest.Wedge(t, "free 1,sqrt(2) -100deg").Target(grid.Node{}, 100_000)
	patches, size := OfRows(unmetered{}, target.Bounds()[0], target.Row), int64(0)
	for _, p := range patches {
		size += p.Size()
	}
	if len(patches) > 4 || size != target.Size() {
		t.Errorf("%d patches have %d nodes of %d", len(patches), size, target.Size())
	}
}
