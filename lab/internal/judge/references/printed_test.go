package references

import (
	"slices"
	"testing"

	"wedgelab/engine/wedge"
)

// With every listed fault repaired a printed script must work, or the list is incomplete.
func TestPrintedScriptsCoverOnceRepaired(t *testing.T) {
	limit := int64(3)
	if *full {
		limit = 5
	} else if testing.Short() {
		limit = 1
	}
	for _, name := range []string{
		"acute-walled", "obtuse-small-walled", "small-semi-walled-opposite",
		"small-free-opposite", "large-walled", "large-semi-walled",
	} {
		t.Run(name, func(t *testing.T) {
			subject := open(t, "@printed-"+name, map[string]string{"faults": "[]"})
			shapes := slices.DeleteFunc(shapesOf(vectors(limit)), func(shape wedge.Shape) bool { return !accepts(t, subject, shape) })
			s := newSweep(t, subject)
			if !*full && !testing.Short() {
				shapes = s.sample(shapes, 15)
			}
			s.covers(shapes, 10, 3, 3, 10, 20)
		})
	}
}
