package grid_test

import (
	"math/rand/v2"
	"testing"

	"wedgelab/engine/grid"
)

func TestFramesAreTheEightSymmetries(t *testing.T) {
	node, images := grid.Node{X: 1, Y: 2}, map[grid.Node]bool{}
	for _, f := range grid.Frames() {
		images[f.Node(node)] = true
		if f.Inverse().Node(f.Node(node)) != node {
			t.Errorf("%+v is not undone by its inverse", f)
		}
		for port := range grid.Port(4) {
			if f.Port(port).Shift() != f.Node(port.Shift()) {
				t.Errorf("%+v takes the port %v and its shift apart", f, port)
			}
		}
	}
	if len(images) != 8 {
		t.Errorf("%d images", len(images))
	}
}

func TestOverlapsAgreesWithTryingEachShift(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	node := func(within int64) grid.Node {
		return grid.Node{X: random.Int64N(2*within+1) - within, Y: random.Int64N(2*within+1) - within}
	}
	for range 2000 {
		r, s, shift := grid.Around(node(9), 0).Include(node(9)), grid.Around(node(9), 0).Include(node(9)), node(3)
		first, last := r.Overlaps(s, shift)
		for k := range int64(30) {
			if meets := !r.Add(shift.Times(k)).Intersect(s).Empty(); meets != (first <= k && k <= last) {
				t.Fatalf("%v shifted %d times by %v, and %v: got %d to %d", r, k, shift, s, first, last)
			}
		}
	}
}
