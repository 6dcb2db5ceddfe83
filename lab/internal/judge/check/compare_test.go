package check

import (
	"slices"
	"testing"
)

func TestTheComparisonGivesAFormulaWhereThereIsOne(t *testing.T) {
	slow(t)
	for flags, want := range map[string][]string{
		"--kind free --h1 N --h2 N --origin 0,0 --start 0,0":           {"48R^2 - 56R + 10"},
		"--kind walled --h1 N --h2 E --origin 0,0 --start 0,0":         {"8R^2 + 4"},
		"--kind walled --h1 N --h2 sqrt(2),1 --origin 0,0 --start 0,0": nil,
	} {
		r := swept(t, "@reference", flags).Reference
		for _, side := range []Side{r.Script, r.Reference} {
			if got := side.Formula; (got == nil) != (want == nil) || got != nil && !slices.Equal(got.Pieces, want) {
				t.Errorf("%s: got %+v, want %q", flags, got, want)
			}
		}
	}
}
