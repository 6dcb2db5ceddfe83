package proving

import (
	"strings"
	"testing"

	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
)

func TestMoreWorkIsAdvisedOnlyWhereItMayHelp(t *testing.T) {
	for _, c := range []struct {
		result prover.Result
		effort float64
		want   bool
	}{
		{prover.Result{Hindrance: prover.OutOfWork}, 1, true},
		{prover.Result{Hindrance: prover.OutOfWork}, verifier.MaxEffort, false},
		{prover.Result{Hindrance: prover.NoPattern, Work: verifier.Work}, 1, true},
		{prover.Result{Hindrance: prover.NoPattern, Work: verifier.Work}, 10, false},
		{prover.Result{Hindrance: prover.Geometric, Work: verifier.Work}, 1, false},
	} {
		if got := hindrance(c.result, c.effort); strings.Contains(got, "--effort") != c.want {
			t.Errorf("with the effort %v and %d spent: %s", c.effort, c.result.Work, got)
		}
	}
}
