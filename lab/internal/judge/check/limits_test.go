package check

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"wedgelab/lab/internal/judge/trial"
)

const wholeGrid = "--kind free --h1 N --h2 N"

func TestFarHaltFails(t *testing.T) {
	slow(t)
	spiral := `
drop(); take(E); drop(); take(E); drop(); take(W, 2)
for side in range(1, 401):
    take(N if side % 2 else S, side)
    take(E if side % 2 else W, side)
`
	example := checked(t, spiral, wholeGrid).Counterexample
	if example == nil || example.Reason != Reason(trial.Halted) || example.Result.Steps != 160_404 {
		t.Errorf("got %+v", example)
	}
}

func TestPassSaysHowFarItLooked(t *testing.T) {
	for flags, want := range map[string]Looked{"": {24, 1, 2000, 2000}, " --radius 5": {Radius: 5}} {
		r := checked(t, "@expand-triangle", wholeGrid+flags)
		if r.Verdict != Pass || r.Looked != want || !strings.Contains(r.Message, fmt.Sprint("radius ", want.Radius)) {
			t.Errorf("%q: got %+v: %s", flags, r.Looked, r.Message)
		}
	}
}

func TestIncompleteHasOneReason(t *testing.T) {
	// A budget that the user names is the reason itself. Otherwise the prover finds a better one.
	for flags, reason := range map[string]string{" --steps 100000": "the reference visits all .* lower bound", "": "proved.* never .*visit"} {
		r := checked(t, "@large-free-two-pebbles", wholeGrid+flags)
		for _, text := range []string{r.Message, r.Counterexample.Message, r.Failing.Outcome(), r.Shown.Outcome()} {
			if strings.Contains(text, "proves nothing") || !regexp.MustCompile(reason).MatchString(text) {
				t.Error(text)
			}
		}
	}
}

func TestLowerBoundNeedsAScriptThatCannotUseMore(t *testing.T) {
	for script, want := range map[string]bool{
		"drop(); take(N); drop(); take(N)\n":                                         true,
		"while True:\n    drop(); take(N); take(S); pick(); take(E)\n":               true,
		"drop(); take(N); drop(); take(N, 1000); drop(); take(N)\n":                  false,
		"n = 0\nwhile True:\n    n += 1\n    take(N)\n    if n == 1 << 40: drop()\n": false,
	} {
		r := request(t, script, wholeGrid)
		a, c, err := trial.Prepare(t.Context(), r.Script, r.Case, r.Agent)
		if err != nil || breaksLowerBound(a, c) != want {
			t.Errorf("%q: want %t (%v)", script, want, err)
		}
	}
}
