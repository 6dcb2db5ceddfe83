package check

import (
	"fmt"
	"path/filepath"
	"testing"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/trial"
)

func TestAGrowingDictIsUnboundedWithoutSpendingTheStateBudget(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a second")
	}
	r := checked(t, "testdata/growing/stack.star", "")
	if r.Reason != Reason(trial.Unbounded) || r.Cases != 1 || r.Failing.Machine.Effort() > builtins.DefaultMaxStates/10 {
		t.Errorf("%s after %d cases, with an effort of %d", r.Reason, r.Cases, r.Failing.Machine.Effort())
	}
}

// BenchmarkGrowingMemory checks depth-first searches as students write them, and a list that grows at each step.
func BenchmarkGrowingMemory(b *testing.B) {
	scripts, _ := filepath.Glob("testdata/growing/*.star")
	for _, script := range scripts {
		b.Run(filepath.Base(script), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if r := checked(b, script, ""); r.Reason != Reason(trial.Unbounded) {
					b.Fatal(r.Message)
				}
			}
		})
	}
}

func TestAListThatStopsGrowingGetsItsWholeStepBudget(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a second")
	}
	const script = `load("@expand-triangle", explore = "main")
def prelude():
    log = []
    while %s:
        take(S if len(log) %% 2 else N)
        log.append(0)
prelude()
explore()
`
	// The first names its bound. The second does not, so its walk is ended early, and the longer run sees it stop growing.
	for _, condition := range []string{"len(log) < 4700", "len(log) // 100 < 39"} {
		if r := swept(t, fmt.Sprintf(script, condition), "--kind free --h1 N --h2 N --cases 1"); r.Failed > 0 {
			t.Errorf("%s: %s", condition, r.Message)
		}
	}
}
