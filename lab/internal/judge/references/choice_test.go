package references

import (
	"slices"
	"testing"

	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/load"
	"wedgelab/scripts"
)

func open(t testing.TB, name string, params map[string]string) *load.Subject {
	t.Helper()
	subject, err := load.Open(name, nil, params)
	if err != nil {
		t.Fatal(err)
	}
	return subject
}

func accepts(t *testing.T, subject *load.Subject, shape wedge.Shape) bool {
	t.Helper()
	_, err := subject.Begin(t.Context(), world.Class{Shape: shape}, nil)
	if err != nil && !load.IsDeclined(err) {
		t.Fatal(err)
	}
	return err == nil
}

func TestWhichAlgorithmsAcceptAWedge(t *testing.T) {
	for _, c := range []struct {
		kind   wedge.Kind
		h1, h2 string
		want   []string // the first is the reference
	}{
		{wedge.Walled, "1,2", "2,1", []string{"acute-walled"}},
		{wedge.Walled, "-5,-1", "-5,6", []string{"acute-walled"}},
		{wedge.Walled, "N", "E", []string{"obtuse-small-walled"}},
		{wedge.Walled, "E", "W", []string{"large-walled"}},
		{wedge.Walled, "N", "N", []string{"large-semi-walled"}},
		{wedge.SemiWalled, "-1,1", "1,1", []string{"small-semi-walled-adjacent"}},
		{wedge.SemiWalled, "-1,1", "1000,1", []string{"small-semi-walled-opposite", "small-semi-walled-adjacent"}},
		{wedge.SemiWalled, "-2,-1", "1,2", []string{"small-semi-walled-opposite"}},
		{wedge.SemiWalled, "30deg", "210deg", []string{"large-semi-walled"}},
		{wedge.Free, "-1,1", "1,1", []string{"small-free-adjacent"}},
		{wedge.Free, "W", "N", []string{"small-free-opposite"}},
		{wedge.Free, "N", "N", []string{"expand-triangle"}},
	} {
		shape := shapeOf(t, c.kind, c.h1, c.h2)
		got := slices.DeleteFunc(scripts.References(), func(name string) bool { return !accepts(t, open(t, "@"+name, nil), shape) })
		if !slices.Equal(got, c.want) {
			t.Errorf("the %v is accepted by %v, want %v", shape, got, c.want)
		}
	}
}

func TestBuiltInScriptsCompileWithoutWarnings(t *testing.T) {
	for _, script := range scripts.All() {
		if warnings := open(t, "@"+script.Name, nil).Warnings; len(warnings) > 0 {
			t.Errorf("@%s: %v", script.Name, warnings)
		}
	}
}
