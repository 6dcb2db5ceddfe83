package world_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/world"
)

func obstructed(t testing.TB, wedge string, nodes ...grid.Node) world.World {
	t.Helper()
	obstacles, err := world.NewObstacles(nodes...)
	if err != nil {
		t.Fatal(err)
	}
	return world.New(enginetest.Wedge(t, wedge), obstacles)
}

func nodesOf(box grid.Rect) []grid.Node {
	var nodes []grid.Node
	for y := box.Min.Y; y <= box.Max.Y; y++ {
		for x := box.Min.X; x <= box.Max.X; x++ {
			nodes = append(nodes, grid.Node{X: x, Y: y})
		}
	}
	return nodes
}

// flood returns the nodes that paths within a box lead to, and whether a path leaves it.
func flood(w world.World, start grid.Node, box grid.Rect) (reached grid.Set, leaves bool) {
	reached = grid.Set{}
	reached.Add(start)
	for queue := []grid.Node{start}; len(queue) > 0; queue = queue[1:] {
		for p := grid.North; p <= grid.West; p++ {
			n := queue[0].Add(p.Shift())
			switch {
			case !w.Wedge().Free(queue[0]).Has(p) || w.Blocked(n) || reached.Has(n):
			case box.Contains(n):
				reached.Add(n)
				queue = append(queue, n)
			default:
				leaves = true
			}
		}
	}
	return reached, leaves
}

func TestTheTargetIsWhatAFloodReaches(t *testing.T) {
	shutIn, cutOff := 0, 0
	for seed := range uint64(enginetest.Rounds(1500)) {
		r := rand.New(rand.NewPCG(seed, 2))
		placed, start := enginetest.RandomWedge(r, 4)
		w := enginetest.RandomWorld(r, placed, start, 1+r.Int64N(5))
		radius, box := 1+r.Int64N(7), grid.Around(start, 16)
		reached, leaves := flood(w, start, box.Grown(4))
		target, whole, component := w.Target(start, radius), placed.Target(start, radius), w.Component(start, box)
		var size int64
		for _, n := range nodesOf(box) {
			want := whole.Contains(n) && reached.Has(n)
			inBounds := slices.ContainsFunc(target.Bounds(), func(b grid.Rect) bool { return b.Contains(n) })
			if target.Contains(n) != want || whole.Contains(n) && component(n) != want || want && (!inBounds || !target.Touches(grid.Around(n, 0))) {
				t.Fatalf("seed %d, %v at %v from %v: %v in the target should be %v", seed, placed.Shape(), placed.Origin(), start, n, want)
			}
			if want {
				size++
			} else if whole.Contains(n) && !w.Blocked(n) && leaves {
				cutOff++
			}
		}
		for _, corner := range []grid.Node{box.Min, start.Sub(grid.Node{X: 63, Y: 63}), start.Add(grid.Node{X: -9, Y: 6})} {
			tile := target.Tile(corner)
			for _, n := range nodesOf(box.Intersect(grid.Rect{Min: corner, Max: corner.Add(grid.Node{X: 63, Y: 63})})) {
				if (tile[n.Y-corner.Y]>>(n.X-corner.X)&1 != 0) != target.Contains(n) {
					t.Fatalf("seed %d: the tile at %v is wrong at %v", seed, corner, n)
				}
			}
		}
		if target.Size() != size || w.Endless(start) != (leaves && placed.Endless(start)) {
			t.Fatalf("seed %d: size %d, want %d; endless %v, want %v", seed, target.Size(), size, w.Endless(start), leaves)
		}
		if !leaves {
			shutIn++
		}
	}
	if min(shutIn, cutOff) < enginetest.Rounds(100) {
		t.Errorf("only %d starts were shut in, and %d nodes cut off", shutIn, cutOff)
	}
}

func TestObstaclesFarAwayDecideWhatIsReached(t *testing.T) {
	const far = 900_000_000_000
	for _, c := range []struct {
		wedge   string
		blocked []grid.Node
		endless bool
	}{
		{"walled 1000000000000,1 E", []grid.Node{{X: far}}, false},
		{"walled 100000000000,1 E", []grid.Node{{X: far}}, true},
		{"walled N 1,1000000000000", []grid.Node{{Y: far}}, false},
		{"walled S -1,-1000000000000", []grid.Node{{Y: -far}}, false},
		{"semi-walled 1000000000000,1 E", []grid.Node{{X: far}}, true},
		{"free N N", []grid.Node{{X: far, Y: far}, {X: -far, Y: -far}}, true},
	} {
		if got := obstructed(t, c.wedge, c.blocked...).Endless(grid.Node{}); got != c.endless {
			t.Errorf("%s less %v: endless is %v", c.wedge, c.blocked, got)
		}
	}
}

func TestPortsAndRepeatsAmongObstacles(t *testing.T) {
	promised := 0
	for seed := range uint64(1000) {
		r := rand.New(rand.NewPCG(seed, 3))
		placed, start := enginetest.RandomWedge(r, 30)
		w := enginetest.RandomWorld(r, placed, start, 5+r.Int64N(60))
		box := grid.Rect{Min: start, Max: start.Add(grid.Node{X: r.Int64N(3), Y: r.Int64N(3)})}
		shift := grid.Node{X: r.Int64N(7) - 3, Y: r.Int64N(7) - 3}
		repeats := min(w.Repeats(box, shift), 100)
		for _, n := range nodesOf(box) {
			for p := grid.North; p <= grid.West; p++ {
				if want := placed.Free(n).Has(p) && !w.Blocked(n) && !w.Blocked(n.Add(p.Shift())); w.Free(n).Has(p) != want {
					t.Fatalf("seed %d: port %v of %v", seed, p, n)
				}
			}
			if w.Open(box) && w.Free(n) != placed.Free(n) {
				t.Fatalf("seed %d: %v is not open", seed, box)
			}
			for k := range repeats + 1 {
				if w.Free(n.Add(shift.Times(k))) != w.Free(n) {
					t.Fatalf("seed %d: %v does not repeat %d times by %v", seed, box, k, shift)
				}
			}
		}
		if 0 < repeats && repeats < min(placed.Repeats(box, shift), 100) {
			promised++
		}
	}
	if promised < 100 {
		t.Errorf("only %d repeats ended at an obstacle", promised)
	}
}

func TestRepeatsGoUpToAnObstacleAndOnBeyondIt(t *testing.T) {
	w, east := obstructed(t, "free N N", grid.Node{X: 1000}, grid.Node{X: 500, Y: 2}), grid.Node{X: 1}
	for from, want := range map[int64]int64{0: 998, 999: 0, 1002: grid.Forever} {
		if got := w.Repeats(grid.Around(grid.Node{X: from}, 0), east); got != want {
			t.Errorf("from %d: %d repeats, want %d", from, got, want)
		}
	}
}

func TestASetOfObstaclesIsAValue(t *testing.T) {
	a, b, c := grid.Node{X: 9, Y: -1}, grid.Node{X: -8}, grid.Node{X: 3}
	two, _ := world.NewObstacles(c, a, c)
	three, _ := two.With(b)
	if !slices.Equal(three.Nodes(), []grid.Node{a, b, c}) || two.Len() != 2 || three.Without(a).Has(a) || !three.Has(a) {
		t.Errorf("got %v and %v", two.Nodes(), three.Nodes())
	}
	if world.New(enginetest.Wedge(t, "free N N"), two.Without(a, c)).Class().Obstacles {
		t.Error("a world without obstacles has their inputs")
	}
	_, err := two.With(grid.Node{Y: -1 << 63})
	if err == nil {
		t.Error("a node out of range is accepted")
	}
}
