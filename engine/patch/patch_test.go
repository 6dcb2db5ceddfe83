package patch_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/patch"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

var testBox = grid.Around(grid.Node{}, 24)

func eachNode(box grid.Rect, visit func(grid.Node)) {
	for y := box.Min.Y; y <= box.Max.Y; y++ {
		for x := box.Min.X; x <= box.Max.X; x++ {
			visit(grid.Node{X: x, Y: y})
		}
	}
}

// nodesOf lists the nodes of disjoint patches, and holds their methods against each other.
func nodesOf(t *testing.T, box grid.Rect, patches []patch.Patch) map[grid.Node]bool {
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

func randomPolygon(r *rand.Rand) ([]patch.Patch, map[grid.Node]bool) {
	l := patch.Lattice{Width: 1 + r.Int64N(4), Skew: r.Int64N(9) - 4, Height: 1 + r.Int64N(3)}
	one := grid.Node{X: r.Int64N(99) - 50, Y: r.Int64N(99) - 50}
	var bounds []linear.Form
	for range r.IntN(5) {
		bounds = append(bounds, linear.Form{r.Int64N(70) - 15, r.Int64N(9) - 4, r.Int64N(9) - 4})
	}
	nodes := map[grid.Node]bool{}
	eachNode(testBox, func(n grid.Node) {
		if v := n.Sub(one); v.Y%l.Height == 0 && (v.X-v.Y/l.Height*l.Skew)%l.Width == 0 && linear.Holds(bounds, &linear.Point{0, n.X, n.Y}) {
			nodes[n] = true
		}
	})
	return patch.Polygon(testBox, one, l, bounds), nodes
}

func TestSubtractionLeavesTheNodesThatNoHoleHas(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 120 {
		patches, want := randomPolygon(r)
		var holes []patch.Patch
		for range r.IntN(6) {
			hole, nodes := randomPolygon(r)
			holes = append(holes, hole...)
			maps.DeleteFunc(want, func(n grid.Node, _ bool) bool { return nodes[n] })
		}
		if got := nodesOf(t, testBox, patch.Without(patches, holes)); !maps.Equal(got, want) {
			t.Fatalf("round %d leaves %d nodes, and should leave %d", round, len(got), len(want))
		}
	}
}

func TestATargetHasTheNodesOfItsPatches(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for round := range 200 {
		w, start := enginetest.RandomWedge(r, 4)
		for _, in := range []world.World{world.Of(w), enginetest.RandomWorld(r, w, start, 1+r.Int64N(3))} {
			target, box := in.Target(start, 20), grid.Around(start, 31)
			got := nodesOf(t, box, target.Patches(patch.Unmetered{}))
			eachNode(box, func(n grid.Node) {
				if got[n] != target.Contains(n) {
					t.Fatalf("round %d is wrong about %v", round, n)
				}
			})
		}
	}
}

func TestAWideTargetTakesFewPatches(t *testing.T) {
	for _, text := range []string{
		"free 1,sqrt(2) -100deg", "walled 8000001,8000003 -7999999,3 1e12,-999999999999.5", "semi-walled 1e30,1 1,1e-20 1/3,1/7",
		"walled 3,1 1,2", "walled 10deg 10.0001deg -1e12,1e12", "semi-walled W E 0,1/2", "free N N",
	} {
		w := enginetest.Wedge(t, text)
		start, _ := w.Nearest(w.Corner().Add(grid.Node{X: 7000, Y: 30_000}))
		target, size := w.Target(start, 20_000), int64(0)
		for _, box := range target.Bounds() {
			for y := box.Min.Y; y <= box.Max.Y; y++ {
				for _, span := range target.Row(nil, y, wedge.Span{First: box.Min.X, Last: box.Max.X}) {
					size += span.Last - span.First + 1
				}
			}
		}
		if patches := target.Patches(patch.Unmetered{}); len(patches) > 20 || size != target.Size() {
			t.Errorf("%s: %d patches have %d nodes, and the rows %d", text, len(patches), target.Size(), size)
		}
	}
}

func Example() {
	square := grid.Around(grid.Node{}, 1_000_000)
	// The nodes with x + y even and 2y ≥ x.
	holes := patch.Polygon(square, grid.Node{}, patch.Lattice{Width: 2, Skew: 1, Height: 1}, []linear.Form{{0, -1, 2}})
	fmt.Println(patch.Size(holes), patch.Size(patch.Without([]patch.Patch{patch.Box(square)}, holes)))
	// Output: 1000001250001 3000002750000
}
