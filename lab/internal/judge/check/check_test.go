package check

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/options"
)

// request makes the request for a script, which is an @name, a file or a text, with flags.
func request(t testing.TB, script, flags string) Request {
	t.Helper()
	o, set := new(options.Options), pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(set, "check")
	if err := set.Parse(strings.Fields(flags)); err != nil {
		t.Fatal(err)
	}
	subject, err := load.Open(script, nil, o.Params)
	if strings.Contains(script, "\n") {
		subject, err = load.Compile(builtins.Source{Name: "test.star", Text: script}, o.Params)
	}
	if err != nil {
		t.Fatal(err)
	}
	return Request{Adversary: adversary.Adversary{Family: o.Family()}, Agent: o.Agent(), Script: subject, Shard: o.Shard, Flags: o.CheckArgs(), Effort: float64(options.Or(o.Effort, 0))}
}

func mustRun(t testing.TB, request Request) *Check {
	t.Helper()
	r, err := Run(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func checked(t testing.TB, script, flags string) *Check {
	t.Helper()
	return mustRun(t, request(t, script, flags))
}

// lightEffort is enough for the prover on the simplest wedges, and costs little where it stays undecided.
const lightEffort = 0.1

func lightlyProved(t testing.TB, script, flags string) *Check {
	t.Helper()
	r := request(t, script, flags)
	r.Effort = lightEffort
	return mustRun(t, r)
}

// swept makes a check that is about its runs alone, and so spends nothing on proving a pass.
func swept(t testing.TB, script, flags string) *Check {
	t.Helper()
	r := request(t, script, flags)
	r.unproved = true
	return mustRun(t, r)
}

func TestSameReportOnAnyNumberOfCores(t *testing.T) {
	slow(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, script := range []string{"@acute-walled", "@large-free-two-pebbles"} {
		var reports []string
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			text, _ := json.Marshal(lightlyProved(t, script, "--cases 40 --seed 7").Report)
			reports = append(reports, string(text))
		}
		if reports[0] != reports[1] {
			t.Errorf("on one core:\n%s\non five:\n%s", reports[0], reports[1])
		}
	}
}

func TestShardsAddUp(t *testing.T) {
	slow(t)
	const flags = "--kind walled --size small --cases 100 --radius 4"
	whole, cases, skipped := swept(t, "@acute-walled", flags), 0, 0
	for i := 1; i <= 3; i++ {
		shard := swept(t, "@acute-walled", fmt.Sprintf("%s --shard %d/3", flags, i))
		cases, skipped = cases+shard.Cases, skipped+shard.Skipped
	}
	if whole.Cases != 100 || whole.Skipped == 0 || cases != whole.Cases || skipped != whole.Skipped {
		t.Errorf("the shards have %d cases and %d skipped; the whole has %d and %d", cases, skipped, whole.Cases, whole.Skipped)
	}
}

func TestRivalThatDeclinesSkipsNothing(t *testing.T) {
	slow(t)
	r := request(t, "@reference", "--cases 50 --radius 4")
	r.Against, r.unproved = request(t, "@acute-walled", "").Script, true
	report, err := Run(context.Background(), r)
	if err != nil || report.Cases != 50 || report.Reference.Ratio == nil || report.Reference.Ratio.Cases == 50 {
		t.Errorf("got %+v, %v", report, err)
	}
}

func TestInterruptKeepsWhatWasLearnt(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	r := request(t, "@acute-walled", "--kind walled --h1 NW --h2 NE")
	r.OnProgress = func(done, _ int) {
		if done == 20 {
			cancel()
		}
	}
	report, err := Run(ctx, r)
	if !errors.Is(err, context.Canceled) || report.Verdict != Interrupted || report.Cases < 20 || report.Untried == 0 {
		t.Errorf("got %+v, %v", report, err)
	}
}

// patient finds the wall and explores, unless the wall is farther than it cares to look.
const patient = `
load("@small-semi-walled-opposite", explore = "main")
for _ in range(300):
    if port_free(W):
        take(W)
if not port_free(W):
    explore()
`

func TestFarFailureIsShrunk(t *testing.T) {
	slow(t)
	example := firstFailure(t, patient, "--kind semi-walled --h1 N --h2 E --cases 40").Counterexample
	if want := "--origin 0,0 --start 301,0 --radius 1"; example == nil || !strings.Contains(strings.Join(example.Args, " "), want) {
		t.Fatalf("got %+v, want %s", example, want)
	}
	if len(example.Visits) == 0 || example.Visits[0].Node != example.Result.Missed[0] || example.Visits[0].Step < 301 {
		t.Errorf("the reference's visits are %v", example.Visits)
	}
}

func TestIntricateDirectionsAreShrunk(t *testing.T) {
	const script = `
load("@acute-walled", explore = "main")
steep = wedge.h2.sign_x > 0 and wedge.h2.cross((1, 2)) < 0
assume(wedge.h2.sign_y > 0)
if not steep:
    explore()
`
	example := checked(t, script, "--kind walled --size small --h1 NW --cases 200").Counterexample
	if example == nil || !slices.Contains(example.Args, "1,3") {
		t.Errorf("got %+v, want the direction 1,3", example)
	}
}

// lawnmower covers a thin wedge far out, in rows of a fixed length, with no pebble.
const lawnmower = `
while True:
    take(E, 4200)
    take(W, 4200)
    take(N)
`

func TestTooFewPebblesFailByTheTheorem(t *testing.T) {
	r := checked(t, lawnmower, "--kind free --h1 N --h2 E")
	if r.Verdict != Fail || r.Counterexample.Reason != TooFewPebbles || r.Counterexample.Result.Verdict != trial.Covered || !strings.Contains(r.Message, "lower bound") {
		t.Errorf("got %s: %s", r.Verdict, r.Message)
	}
}

func TestCounterBoundByGeometryPasses(t *testing.T) {
	slow(t)
	const script = `
load("@acute-walled", explore = "main")
def steps_to_wall():
    """On the wall from which it is called, this is at most 1."""
    steps = 0
    while port_free(W):
        take(W)
        steps += 1
    return steps
while port_free(W):
    take(W)
take(N)
take(E, steps_to_wall())
explore()
`
	const flags = "--kind walled --h1 NW --h2 NE --cases 30"
	if r := lightlyProved(t, script, flags); r.Verdict != Pass || r.Reference.Script.Finite {
		t.Errorf("got %s, finite %t: %s", r.Verdict, r.Reference.Script.Finite, r.Message)
	}
	if r := checked(t, script, flags+" --strict --cases 1"); r.Verdict != Fail {
		t.Errorf("with --strict, got %s", r.Message)
	}
}

func TestFaultFarOutIsFound(t *testing.T) {
	slow(t)
	// Each row reaches one node farther East than the one before, except for row 300.
	const script = `
def main():
    row = 0
    drop()
    while True:
        while port_free(W):
            take(W)
        while not pebble_here():
            take(E)
        pick()
        take(N)
        row = min(row + 1, 301)
        if row != 300:
            take(E)
        drop()
`
	example := checked(t, script, "--kind semi-walled --h1 N --h2 NE --origin 0,0 --start 0,0").Counterexample
	if example == nil || example.Result.Radius != 300 || example.Result.Missed[0] != (grid.Node{X: 300, Y: 300}) {
		t.Errorf("got %+v", example)
	}
}

func TestSlowStartIsNoFailure(t *testing.T) {
	slow(t)
	const script = `
load("@acute-walled", explore = "main")
def main():
    for _ in range(90000):
        print("waiting")
        take(N)
        take(S)
    explore()
`
	if r := swept(t, script, "--kind walled --h1 NW --h2 NE --cases 2 --radius 2"); r.Verdict != Pass {
		t.Error(r.Message)
	}
}

func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes seconds")
	}
}
