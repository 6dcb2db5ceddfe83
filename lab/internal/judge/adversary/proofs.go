package adversary

import (
	"math/rand/v2"
	"slices"

	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/given"
)

// SimpleComponent bounds the components of the open directions in a proof.
const SimpleComponent = 2

// ShapesToProve lists the shapes that the options leave open, as far as their directions are simple. It reports
// true if there are no others. The simplest come first, and the rest are shuffled, so any first few are a fair sample.
func (a Adversary) ShapesToProve() (shapes []wedge.Shape, all bool) {
	shapes = slices.DeleteFunc(a.shapes(directionsWithin(SimpleComponent)), func(s wedge.Shape) bool {
		// Such a shape has no case: the given start is outside, or the given origin is no place for a free wedge.
		return verifier.Scope{Shape: s, Origin: a.Origin, Start: a.Start}.Check() != nil
	})
	if a.fixedDirections() {
		return shapes, true
	}
	r := rand.New(rand.NewPCG(uint64(given.Or(a.Seed, 1)), 1))
	r.Shuffle(len(shapes), func(i, j int) { shapes[i], shapes[j] = shapes[j], shapes[i] })
	level := func(s wedge.Shape) int { return int(min(max(intricacy(s.H1), intricacy(s.H2)), SimpleComponent)) }
	slices.SortStableFunc(shapes, func(s, t wedge.Shape) int { return level(s) - level(t) })
	return shapes, false
}
