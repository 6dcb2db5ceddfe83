package proving

import (
	"context"
	"errors"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/engine/prover"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/options"
)

// opened returns a script, which is an @name or a text, and the options of a command.
func opened(t *testing.T, script, command string, args []string) (*load.Subject, *options.Options) {
	t.Helper()
	o, set := new(options.Options), pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(set, command)
	err := set.Parse(args)
	if err != nil {
		t.Fatal(err)
	}
	subject, err := load.Open(script, nil, o.Params)
	if strings.Contains(script, "\n") {
		subject, err = load.Compile(builtins.Source{Name: "test.star", Text: script}, o.Params)
	}
	if err != nil {
		t.Fatal(err)
	}
	return subject, o
}

func attempt(t *testing.T, script string, args []string) (*Proof, error) {
	t.Helper()
	subject, o := opened(t, script, "prove", args)
	a, err := Prepare(context.Background(), subject, o.Case(), o.Agent())
	if err != nil {
		return nil, err
	}
	return Prove(context.Background(), a, Request{Case: o.Case(), Agent: o.Agent(), Work: float64(options.Or(o.Effort, 1))})
}

func decided(t *testing.T, script, flags string, want prover.Verdict) *Proof {
	t.Helper()
	p, err := attempt(t, script, strings.Fields(flags))
	if err != nil {
		t.Fatal(err)
	}
	if p.Verdict != want || (p.Certificate == nil) != (want == prover.Undecided) || (p.Counterexample != nil) != (want == prover.Fails) {
		t.Fatalf("%s %s: %s, want %s: %s", script, flags, p.Verdict, want, p.Message)
	}
	return p
}

// refuted also holds the counterexample to a run, and to a proof of its own.
func refuted(t *testing.T, script, flags string) *Proof {
	t.Helper()
	p := decided(t, script, flags, prover.Fails)
	example := p.Counterexample
	again, err := attempt(t, script, example.Args)
	if err != nil || again.Verdict != prover.Fails {
		t.Fatalf("%s %v does not fail again: %v", script, example.Args, err)
	}
	subject, o := opened(t, script, "run", slices.Concat(example.Args, []string{"--steps", "200000"}))
	a, c, err := trial.Prepare(context.Background(), subject, o.Case(), o.Agent())
	if err != nil {
		t.Fatal(err)
	}
	r, err := c.Run(context.Background(), a, trial.Hooks{})
	if err != nil || !r.Walker.Misses(example.NeverVisited) {
		t.Fatalf("%s %v: the run does not miss %v: %v", script, example.Args, example.NeverVisited, err)
	}
	return p
}

func TestTooFewPebblesAreRefuted(t *testing.T) {
	for script, flags := range map[string]string{
		"@large-walled-no-pebble":       "--kind walled --h1 E --h2 N --pebbles 0",
		"@small-semi-walled-no-pebble":  "--kind semi-walled --h1 N --h2 E --pebbles 0",
		"@large-semi-walled-one-pebble": "--kind semi-walled --h1 N --h2 W --pebbles 1",
		"@small-free-one-pebble":        "--h1 N --h2 E --pebbles 1",
		"@large-free-two-pebbles":       "--pebbles 2",
	} {
		refuted(t, script, flags)
		refuted(t, script, flags+" --origin 0,0 --start 0,0")
	}
}

func TestEachErratumIsRefutedOnItsCase(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/errata.md")
	if err != nil {
		t.Fatal(err)
	}
	cases := regexp.MustCompile(`(?m)^\$ wedgelab run (@printed-\S+) (.*) \| .*$`).FindAllStringSubmatch(string(page), -1)
	if len(cases) < 20 {
		t.Fatalf("the errata have %d cases", len(cases))
	}
	if testing.Short() {
		cases = cases[:5]
	}
	for _, match := range cases {
		_, o := opened(t, match[1], "run", strings.Fields(match[2]))
		w, start, err := o.World()
		if err != nil {
			t.Fatal(err)
		}
		refuted(t, match[1], strings.Join(slices.Concat(options.WorldArgs(w, start), o.AgentArgs()), " "))
	}
}

const (
	quadrant = "--kind walled --h1 N --h2 E --origin 0,0 "
	// toWall ends differently on the bottom row and above it, in states that the minimal automaton merges.
	toWall = `
def finish(action):
    while port_free(W):
        take(W)
    action()
if port_free(S):
    finish(lambda: %s)
else:
    finish(lambda: take(W))
`
)

func endingIn(action string) string { return strings.Replace(toWall, "%s", action, 1) }

func TestEndings(t *testing.T) {
	for _, c := range []struct {
		script, start string
		ending        Ending
		says          string
	}{
		{endingIn("None"), "3,1", Halted, "by a halt"},
		{endingIn("None"), "3,0", Illegal, "test.star:9: take(W) meets a wall"},
		{endingIn("1 // 0"), "3,1", Error, "an error in the script (test.star:7"},
		{endingIn("1 // 0"), "1e12,1", Error, "after 1,000,000,000,000 steps"},
		{"while True:\n    take(N)\n    take(S)\n", "0,0", Loops, "loops in a bounded region"},
		{"while True:\n    take(N)\n", "0,0", Drifts, "by (0,1) a round"},
	} {
		p := refuted(t, c.script, quadrant+"--start "+c.start)
		if p.Counterexample.Ending != c.ending || !strings.Contains(p.Message, c.says) {
			t.Errorf("from %s: %s, want %s and %q in: %s", c.start, p.Counterexample.Ending, c.ending, c.says, p.Message)
		}
	}
}

func TestDecliningIsNoFailure(t *testing.T) {
	script := endingIn(`assume(False, "not from here")`)
	_, err := attempt(t, script, strings.Fields(quadrant+"--start 3,1"))
	if !load.IsDeclined(err) {
		t.Errorf("a case that is turned down gives %v", err)
	}
	refuted(t, script, quadrant+"--start 3,0")

	atApex := "load('@acute-walled', sweep = 'main')\nassume(not port_free(S) and not port_free(E) and not port_free(W), 'only the apex')\nsweep()\n"
	decided(t, atApex, "--kind walled --h1 NW --h2 NE --origin 0,0 --start 0,0", prover.Explores)
	p := decided(t, atApex, "--kind walled --h1 NW --h2 NE", prover.Undecided)
	if !strings.Contains(p.Message, "only the apex") {
		t.Error(p.Message)
	}
}

// The walk down takes some 10^24 steps, so only the states tell how it ends.
func TestStopOfAWalkTooLongToReplay(t *testing.T) {
	const down = `
while True:
    while port_free(E):
        take(E)
    while port_free(W) and not port_free(S):
        take(W)
    if not port_free(S):
        break
    while port_free(W):
        take(W)
    while not port_free(S):
        take(E)
    take(S)
`
	const far = "--kind walled --h1 NW --h2 NE --origin 0,0 --start 0,1e12"
	p := decided(t, down+"fail('no more')\n", far, prover.Fails)
	if p.Counterexample.Ending != Error && p.Counterexample.Ending != Stops {
		t.Errorf("it ends as %s: %s", p.Counterexample.Ending, p.Message)
	}
	decided(t, down+"assume(False, 'no more')\n", far, prover.Undecided)
}

func TestLimitIsNoFailure(t *testing.T) {
	p := decided(t, "take(N)\ntable = [0] * 200000000\n", "", prover.Undecided)
	if !strings.Contains(p.Message, "a limit of wedgelab") {
		t.Error(p.Message)
	}
}

// countsFloor counts the steps along the wall under a row. Only the wedge bounds them, so its table never closes.
const countsFloor = `
while True:
    for port in [E, W]:
        while port_free(port):
            take(port)
    n = 0
    while port_free(E) and not port_free(S):
        take(E)
        n += 1
    for _ in range(n):
        take(W)
    %s
`

func TestScriptWhoseTableDoesNotClose(t *testing.T) {
	const apex = "--kind walled --h1 -3,1 --h2 NE --origin 0,0 --start 0,0"
	script := strings.Replace(countsFloor, "%s", "take(N)", 1)
	p := decided(t, script, apex, prover.Explores)
	if p.Finite || !strings.Contains(p.Message, "not proved finite") {
		t.Error(p.Message)
	}
	decided(t, script, apex+" --strict", prover.Undecided)
	refuted(t, strings.Replace(countsFloor, "%s", "take(N); take(N)", 1), apex)
	if testing.Short() {
		return // the rest spends the whole budget of states
	}
	// Where the built states end, the script goes on, so that is no failure.
	decided(t, "@square-spiral", "--start 0,0", prover.Undecided)
	decided(t, "@square-spiral", "--start 0,0 --steps 50", prover.Undecided)
}

func TestInterruptIsUndecided(t *testing.T) {
	subject, o := opened(t, "@expand-triangle", "prove", nil)
	a, err := Prepare(context.Background(), subject, o.Case(), o.Agent())
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	p, err := Prove(ctx, a, Request{Case: o.Case(), Agent: o.Agent(), Work: float64(options.Or(o.Effort, 1))})
	if !errors.Is(err, context.Canceled) || p.Verdict != prover.Undecided || !p.Interrupted {
		t.Errorf("got %+v and %v", p, err)
	}
}

func TestAmongObstacles(t *testing.T) {
	decided(t, "@around-obstacles", "--block 3,1 --start 0,0", prover.Explores)
	p := decided(t, "@around-obstacles", "--block 3,1", prover.Undecided)
	if !strings.Contains(p.Message, "give --origin") || !strings.Contains(p.Theorem, "among 1 obstacle") {
		t.Error(p.Message)
	}
	p = refuted(t, "@expand-triangle", "--block 3,1")
	if !slices.Contains(p.Counterexample.Args, "--block") {
		t.Error(p.Counterexample.Args)
	}
}
