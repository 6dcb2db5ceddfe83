package check

import (
	"reflect"
	"testing"
)

func TestSharingTheReferencesAutomatonChangesNoReport(t *testing.T) {
	slow(t)
	const flags = "--kind semi-walled --h1 1,2 --h2 -1,1 --cases 5 --radius 4"
	// Naming the pebbles, though they are those that the wedge needs, has the reference built by itself.
	shared, apart := checked(t, "@reference", flags), checked(t, "@reference", flags+" --pebbles 2")
	if shared.Verdict != Pass || shared.Message != apart.Message || !reflect.DeepEqual(shared.Reference.Reference, apart.Reference.Reference) {
		t.Errorf("shared: %s %+v\napart: %s %+v", shared.Message, shared.Reference.Reference, apart.Message, apart.Reference.Reference)
	}
}

// BenchmarkCheckReference is the whole of check @reference.
func BenchmarkCheckReference(b *testing.B) {
	for b.Loop() {
		r := checked(b, "@reference", "")
		if r.Verdict != Pass {
			b.Fatal(r.Message)
		}
		b.ReportMetric(float64(r.Cases), "cases")
	}
}
