package references

import (
	"testing"

	"wedgelab/engine/wedge"
)

// With every listed fault repaired a printed script must work, or the list is incomplete.
func TestPrintedScriptsCoverOnceRepaired(t *testing.T) {
	limit := int64(3)
	if *full {
		limit = 5
	}
	for _, name := range []string{
		"acute-walled", "obtuse-small-walled", "small-semi-walled-opposite",
		"small-free-opposite", "large-walled", "large-semi-walled",
	} {
		t.Run(name, func(t *testing.T) {
			subject := open(t, "@printed-"+name, map[string]string{"faults": "[]"})
			s, all := newSweep(t, subject), shapesOf(vectors(limit))
			var shapes []wedge.Shape
			for _, shape := range s.sample(all, len(all)) {
				if accepts(t, subject, shape) {
					shapes = append(shapes, shape)
				}
				if len(shapes) == 15 && !*full {
					break
				}
			}
			if len(shapes) == 0 {
				t.Fatal("it turns every wedge down")
			}
			s.covers(shapes, 10, 3, 3, 10, 20)
		})
	}
}
