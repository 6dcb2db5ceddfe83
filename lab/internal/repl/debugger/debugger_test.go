package debugger

import (
	"fmt"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

func TestAScriptAndItsTraceAreDebuggedAlike(t *testing.T) {
	for _, text := range []string{"take(E)\ndrop()\ntake(N)\ntake(S)\npick()\ntake(W)\n", "EdNSpW"} {
		subject, err := load.Open("-", strings.NewReader(text), nil)
		must(t, err)
		a, c, err := trial.Prepare(t.Context(), subject, given.Case{}, given.Agent{})
		must(t, err)
		d, err := New(t.Context(), a, c, 0, silent)
		must(t, err)
		var got []string
		note := func() {
			got = append(got, fmt.Sprintf("%v %d %t", d.Walk.Position(), d.Stepper.Carried(), d.Stop != nil))
		}
		for _, moves := range []int64{2, 99, 1, 0, 4} {
			must(t, d.GoTo(t.Context(), moves))
			note()
		}
		found, err := d.Backward(t.Context(), func(e Event) bool { return e.Act == automaton.Drop })
		must(t, err)
		if !found || len(d.Walk.Pebbles()) != 1 {
			t.Errorf("%q: going back to the drop leaves the pebbles %v", text, d.Walk.Pebbles())
		}
		_, err = d.Forward(t.Context(), func(Event) bool { return false })
		must(t, err)
		note()
		const want = "(1,1) 2 false; (0,0) 3 true; (1,0) 3 false; (0,0) 3 false; (0,0) 3 false; (0,0) 3 true"
		if strings.Join(got, "; ") != want {
			t.Errorf("%q: got %q, want %s", text, got, want)
		}
	}
}
