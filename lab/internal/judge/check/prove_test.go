package check

import (
	"strings"
	"testing"
)

const (
	upright = "--kind walled --h1 NW --h2 NE --cases 20 "
	// sweeps finds the apex, and then sweeps the rows upward. It sweeps row i of every n so many times.
	sweeps = `
load("@acute-walled", "explore_south", "explore_horizontal")
def sweep(n, times):
    assume(wedge.kind == "walled" and wedge.small and wedge.h1.sign_y > 0 and wedge.h2.sign_y > 0, "the walls must point North")
    explore_south(explore_horizontal)
    while True:
        for i in range(n):
            for _ in range(times(i)):
                for port in [W, E]:
                    while port_free(port):
                        take(port)
            while not port_free(N):
                take(W if port_free(W) else E)
            take(N)
`
	skipsRows = sweeps + "sweep(300, lambda i: int(i < 299))\n"
	// balksFarOut halts if it starts 3,000 nodes or more from the West wall.
	balksFarOut = sweeps + `
def main():
    assume(wedge.kind == "walled", "it needs walls")
    for _ in range(3000):
        if not port_free(W):
            sweep(1, lambda i: 1)
        take(W)
`
)

func TestProvedOnlyIfEveryOpenCaseIs(t *testing.T) {
	slow(t)
	for _, c := range []struct{ script, flags, whyNot string }{
		{"@acute-walled", upright, ""},
		{"@acute-walled", upright + "--origin 1/2,0 --start 3,9", ""},
		{"@reference", "--h1 NW --h2 NE --cases 20", ""},
		{"@acute-walled", "--h1 NW --h2 NE --cases 20", "turns down the small semi-walled"},
		{"@acute-walled", "--kind walled --h1 NW --cases 20", "proved to explore 5 wedges"},
		{"@acute-walled", "--kind walled --h1 -30deg --h2 NE --cases 20", ""},
		{"@around-obstacles", "--kind free --h1 N --h2 N --obstacles 1 --cases 4", "every way to place obstacles"},
		{"@around-obstacles", "--kind free --h1 N --h2 N --block 3,1 --cases 4", "give --origin"},
	} {
		r := checked(t, c.script, c.flags+" --radius 4")
		if r.Verdict != Pass || r.Proved != (c.whyNot == "") || !strings.Contains(r.Message, c.whyNot) || r.Proved == strings.Contains(r.Message, "evidence") {
			t.Errorf("%s %s: %s, proved %v: %s", c.script, c.flags, r.Verdict, r.Proved, r.Message)
		}
	}
}

func TestProverFailsWhatNoRunDoes(t *testing.T) {
	slow(t)
	for script, flags := range map[string]string{skipsRows: "--kind walled --cases 20", balksFarOut: upright} {
		r := checked(t, script, flags+" --radius 4")
		example := r.Counterexample
		if r.Verdict != Fail || r.Proved || r.Failed != 1 || r.Proofs.Refuted != 1 || example.Reason != NeverVisits || example.NeverVisited == nil {
			t.Errorf("%s: %s", r.Verdict, r.Message)
		}
	}
}

func TestSampleHasWorkForAScriptOfManyStates(t *testing.T) {
	slow(t)
	r := checked(t, sweeps+"sweep(5000, lambda i: int(i < 4999))\n", "--kind walled --h1 NW --cases 2 --radius 4")
	if r.Verdict != Fail || r.Counterexample.Reason != NeverVisits || !r.Proofs.Sample {
		t.Errorf("%s: %s", r.Verdict, r.Message)
	}
}

func TestSlowExplorerFailsOnlyTheBudgetThatItIsGiven(t *testing.T) {
	slow(t)
	const flags = "--kind walled --h1 NW --h2 NE --origin 0,0 --start 0,0 --radius 1000000"
	slow := sweeps + "sweep(1, lambda i: 600)\n"
	r := checked(t, slow, flags)
	if r.Verdict != Pass || !r.Proved || r.Slow == nil || r.Failed != 0 {
		t.Errorf("%s: %s", r.Verdict, r.Message)
	}
	r = checked(t, slow, flags+" --steps 1000000")
	if r.Verdict != Fail || r.Proved {
		t.Errorf("with --steps, %s: %s", r.Verdict, r.Message)
	}
}
