package scene

import (
	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/suite"
)

// OfTest returns the walk that a test shows. A test has no target.
func OfTest(s *builtins.Suite, test *suite.Test) *Scene {
	w := test.Shown
	drawn := OfRecording(w.Recording, s.Name(), s.Text(s.Name()), w.Carried)
	drawn.Title, drawn.Summary = test.Name, w.Message()
	drawn.NoTarget, drawn.Walk.Missed, drawn.Walk.Misses = true, 0, func(grid.Node) bool { return false }
	return drawn
}
