package wedge_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
)

func TestALineGivesTheWedgesPorts(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	blocked := 0
	for range enginetest.Rounds(1500) {
		w, _ := enginetest.RandomWedge(r, 15)
		for _, wall := range w.Shape().Walls() {
			x, y := wall.Unit()
			far := math.Pow(10, 2+10*r.Float64())
			corner := w.Corner().Add(node(int64(far*x), int64(far*y)))
			corner = node(corner.X&^63, corner.Y&^63)
			tile := grid.Rect{Min: corner, Max: corner.Add(node(63, 63))}
			line, straight := w.LineIn(tile)
			for _, n := range nodesOf(tile) {
				if !straight {
					break
				}
				value := line.At + (n.X-corner.X)*line.East + (n.Y-corner.Y)*line.North
				free, sure := line.Free(value), line.Sure(value)
				if !sure || free == grid.AllPorts && r.IntN(16) > 0 || !w.Contains(n) && len(w.Shape().Walls()) == 2 {
					continue
				}
				if free != w.Free(n) {
					t.Fatalf("%v at %v: %v has the ports %q, not %q", w.Shape(), w.Origin(), n, w.Free(n), free)
				}
				if free != grid.AllPorts {
					blocked++
				}
			}
		}
	}
	if blocked < enginetest.Rounds(10_000) {
		t.Errorf("only %d nodes lay beside a wall", blocked)
	}
}

func TestRepeatsLastToTheEndOfAStair(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 0))
	long := 0
	for range 1500 {
		along := grid.Port(r.IntN(4)).Shift()
		across := node(-along.Y, along.X).Times(2*r.Int64N(2) - 1)
		stair := 20 + r.Int64N(300)
		slope := along.Times(stair).Add(across)
		wall := fmt.Sprintf("%d,%d", slope.X, slope.Y)
		if r.IntN(2) == 0 {
			wall = fmt.Sprintf("%.7fdeg", math.Atan2(float64(slope.Y), float64(slope.X))*180/math.Pi)
		}
		w := enginetest.Wedge(t, fmt.Sprintf("semi-walled %s 1,1 %d/4,%d/3", wall, r.IntN(4), r.IntN(3)))
		out := r.Int64N(5 * stair)
		box := grid.Around(along.Times(out).Add(across.Times(out/stair+r.Int64N(3)-1)), r.Int64N(2))
		shift := along.Times([]int64{-2, -1, 1, 3}[r.IntN(4)])
		repeats := min(w.Repeats(box, shift), 1000)
		for _, n := range nodesOf(box) {
			for k := range repeats + 1 {
				if w.Free(n.Add(shift.Times(k))) != w.Free(n) {
					t.Fatalf("%v at %v: the ports of %v change at repeat %d of %v", w.Shape(), w.Origin(), n, k, shift)
				}
			}
		}
		if repeats > 16 && w.Free(box.Min) != grid.AllPorts {
			long++
		}
	}
	if long < 100 {
		t.Errorf("only %d boxes beside a wall were promised a long way", long)
	}
}
