package proving

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/prover"
	"wedgelab/engine/walk"
)

func TestARefutationNamesTheLinesOfItsLoop(t *testing.T) {
	const nested = `def step(port):
    take(port)
def pace():
    step(E)
    step(W)
def patrol():
    take(N)
    while True:
        pace()
        step(N)
def main():
    step(E)
    patrol()
`
	// Each leg of a round is longer than any walk that could be watched.
	const toAndFro = `def run(port):
    while port_free(port):
        take(port)
def main():
    while True:
        run(W)
        run(E)
        take(N)
`
	const longWayIn = `while port_free(W):
    take(W)
for _ in range(9000):
    take(N)
while True:
    take(N)
`
	for _, c := range []struct {
		script, flags string
		ending        Ending
		calls, loop   []int
	}{
		{nested, "--start 0,0", Drifts, []int{13}, []int{9, 10}},
		{toAndFro, "--kind walled --h1 NW --h2 NE --origin 0,0 --start 0,1e9", Grows, nil, []int{6, 7, 8}},
		{longWayIn, quadrant + "--start 1e12,1", Drifts, nil, []int{6}},
		{toAndFro, "--kind walled --h1 -30deg --h2 30deg --origin 0,0 --start 0,1", Endless, nil, []int{6, 7, 8}},
	} {
		example := decided(t, c.script, c.flags, prover.Fails).Counterexample
		var lines []int
		for _, place := range example.Stack {
			lines = append(lines, place.Line)
		}
		if example.Ending != c.ending || example.LoopLines != len(c.loop) || !slices.Equal(lines, slices.Concat(c.calls, c.loop)) {
			t.Errorf("%s: it %s, with the lines %v, of which %d are the loop's", c.flags, example.Ending, lines, example.LoopLines)
		}
	}
}

func illustrated(t *testing.T, script, flags string) *Proof {
	t.Helper()
	p := decided(t, script, flags, prover.Explores)
	p.Illustrate(t.Context(), Request{})
	return p
}

func TestAnArgumentIsToldInTheScriptsOwnLines(t *testing.T) {
	const diagonals = `def along(a, b):
    while port_free(a):
        take(a)
        take(b)
def main():
    while True:
        take(N)
        along(S, E)
        take(E)
        along(W, N)
`
	p := illustrated(t, diagonals, quadrant+"--start 0,0")
	a := p.Argument
	if a.Loop != "each round runs lines 7-10 of test.star, in main" || len(a.Procedures) != 2 || !strings.HasPrefix(a.Procedures[0], "along (line") {
		t.Errorf("%+v", a)
	}
	// The node (r,r) is on the diagonal 2r, and round t walks the diagonals 2t + 2 and 2t + 3.
	if !strings.HasSuffix(a.Parts[0], "to (0, 2t + 2)") || !strings.HasSuffix(a.Pace, "by the end of round r - 1") {
		t.Error(a.Parts, a.Pace)
	}
	for _, details := range []bool{false, true} {
		if text := fmt.Sprint(a.Lines(details)); strings.Contains(text, "lattice") != details {
			t.Errorf("with details %v: %s", details, text)
		}
	}
	if strings.Contains(p.Statement, p.Hash) || !strings.Contains(p.Theorem, p.Hash) {
		t.Errorf("%q and %q", p.Statement, p.Theorem)
	}
}

func TestAnIllustrationLeavesOutWhatCannotBeReached(t *testing.T) {
	if pace := illustrated(t, "@around-obstacles", "--block 3,1 --start 0,0").Argument.Pace; !strings.Contains(pace, "all nodes that it can reach") {
		t.Error(pace)
	}
}

// On its way to the wall, the agent is in each state before it has learnt anything of T.
func TestAnInvariantOwnsUpToZonesThatSayNothingOfT(t *testing.T) {
	cases := illustrated(t, "@reference", "--kind walled --h1 310deg --h2 134deg").Argument.Cases
	if len(cases) < 2 || !strings.Contains(cases[len(cases)-1], "does not bound T") {
		t.Error(cases)
	}
}

// bound matches one that is on T against the agent.
var bound = regexp.MustCompile(`^\(?(x|y|x \+ y|x - y)\)?\(T - A\) (≤|≥) (-?\d+)$`)

// The proofs for the four turns of a wedge are one, so this also tests that its formulas are turned back.
func TestTheInvariantHoldsOfARealWalk(t *testing.T) {
	for _, centre := range []int{0, 90, 180, 270} {
		subject, o := opened(t, "@reference", "prove", strings.Fields(fmt.Sprintf("--kind walled --h1 %ddeg..%ddeg --h2 %ddeg", centre-40, centre-20, centre+30)))
		p, err := ProveRanges(t.Context(), subject, Request{Case: o.Case()})
		if err != nil || p.Verdict != prover.Explores || len(p.Argument.Cases) != 1 || !bound.MatchString(p.Argument.Cases[0]) {
			t.Fatalf("%+v: %v", p.Argument, err)
		}
		a, parts := p.Argument, bound.FindStringSubmatch(p.Argument.Cases[0])
		normal := map[string]grid.Node{"x": {X: 1}, "y": {Y: 1}, "x + y": {X: 1, Y: 1}, "x - y": {X: 1, Y: -1}}[parts[1]]
		limit, _ := strconv.ParseInt(parts[3], 10, 64)
		p.Claim.Shape = a.sample
		c, _ := (&decider{Proof: p}).someCase(p.Claim)
		w, visited, times := c.Walker(a.automaton, 0, walk.Config{}), grid.Set{}, 0
		for range 400 {
			visited.Add(w.Position())
			for i := int64(0); i < 21*21 && w.State() == a.state; i++ {
				target := grid.Node{X: i%21 - 10, Y: i/21 - 10}
				if visited.Has(target) || !c.Wedge().Contains(target) {
					continue
				}
				apart := target.Sub(w.Position())
				value := normal.X*apart.X + normal.Y*apart.Y
				if times++; parts[2] == "≤" && value > limit || parts[2] == "≥" && value < limit {
					t.Fatalf("%v: %s does not hold of %v and %v", a.sample, a.Cases[0], target, w.Position())
				}
			}
			w.Step()
		}
		if times == 0 {
			t.Errorf("%v: the walk is never in state %d", a.sample, a.state)
		}
	}
}
