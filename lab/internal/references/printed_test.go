package references

import (
	"slices"
	"testing"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/trial"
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
			shapes := slices.DeleteFunc(shapesOf(vectors(limit)), func(shape wedge.Shape) bool { return !accepts(t, subject, shape) })
			s := newSweep(t, subject)
			if !*full {
				shapes = s.sample(shapes, 15)
			}
			s.covers(shapes, 10, 3, 3, 10, 20)
		})
	}
}

func open(t *testing.T, name string, params map[string]string) *trial.Subject {
	t.Helper()
	subject, err := trial.Open(name, nil, params)
	if err != nil {
		t.Fatal(err)
	}
	return subject
}

func accepts(t *testing.T, subject *trial.Subject, shape wedge.Shape) bool {
	t.Helper()
	_, err := subject.Begin(t.Context(), shape, nil)
	if err != nil && !trial.IsDeclined(err) {
		t.Fatal(err)
	}
	return err == nil
}
