package debugger

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/options"
)

// sweep covers an eighth of the plane by columns, and prints once for each.
const sweep = `
def main():
    drop()
    while True:
        take(S)
        while port_free(S):
            take(S)
        print("foot")
        take(E)
        take(N)
        while not beside_pebble():
            take(N)
        take(W)
        pick()
        take(E)
        take(N)
        drop()

def beside_pebble():
    take(W)
    found = pebble_here()
    take(E)
    return found

take(E)
take(E)
take(N)
take(N)
main()
`

const counter = `
def main():
    n = 0
    while True:
        n += 1
        if n % 1000 == 0:
            print(n)
        take(E)
main()
`

const halter = `
def main():
    while port_free(S):
        take(S)
    print("done")
main()
`

// A watched debugger keeps what its script has printed.
type watched struct {
	*Debugger
	printed []string
}

func open(t *testing.T, script string, args ...string) *watched {
	t.Helper()
	subject, err := load.Open("-", strings.NewReader(script), nil)
	must(t, err)
	var o options.Options
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(flags, "run")
	must(t, flags.Parse(append(args, "--kind=walled", "--h1=N", "--h2=E", "--pebbles=1")))
	a, c, err := trial.Prepare(t.Context(), subject, o.Case(), o.Agent())
	must(t, err)
	w := new(watched)
	w.Debugger, err = New(t.Context(), a, c, 0, func(line string) { w.printed = append(w.printed, line) })
	must(t, err)
	return w
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (w *watched) String() string {
	return fmt.Sprintf("%v after %d, pebbles %v and %d, visited %d, stack %v, stopped %t", w.Walk.Position(), w.Walk.Steps(),
		w.Walk.Pebbles(), w.Stepper.Carried(), w.Walk.Visited(), w.Stepper.Stack(), w.Stop != nil)
}

func TestAFarJumpEndsWhereTheInterpreterDoes(t *testing.T) {
	const far = farMoves + 2*runUp
	for name, script := range map[string]string{"sweep": sweep, "no finite automaton": counter, "halts on the way": halter} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && script == counter {
				t.Skip("it builds a state for each of a million moves")
			}
			args := []string{"--radius=1000"}
			if script == halter {
				args = append(args, fmt.Sprint("--start=0,", far-runUp/2))
			}
			jumped, stepped := open(t, script, args...), open(t, script, args...)
			must(t, jumped.GoTo(t.Context(), far))
			must(t, stepped.advance(t.Context(), afterMove(far), stepped.print))
			if jumped.String() != stepped.String() {
				t.Errorf("the jump ends at %v, want %v", jumped, stepped)
			}
			if !slices.Equal(jumped.printed, stepped.printed) || len(stepped.printed) == 0 {
				t.Errorf("the jump prints %d lines, want %d", len(jumped.printed), len(stepped.printed))
			}
			if script != counter && jumped.Walk.Past == nil {
				t.Error("nothing was skipped")
			}
		})
	}
}

func TestGoingBackFarIntoARun(t *testing.T) {
	if testing.Short() {
		t.Skip("it interprets millions of moves")
	}
	const far = 1_000_000_000_000
	d := open(t, strings.Replace(sweep, `print("foot")`, "pass", 1), "--radius=1000000")
	must(t, d.GoTo(t.Context(), far))
	before := d.String()
	found, err := d.Backward(t.Context(), func(e Event) bool { return e.Act == automaton.Drop })
	must(t, err)
	if at := d.Walk.Position(); !found || at.X != at.Y || !slices.Contains(d.Walk.Pebbles(), at) {
		t.Errorf("the last drop is at %v, want it on the diagonal", d)
	}
	must(t, d.GoTo(t.Context(), far))
	if d.String() != before {
		t.Errorf("forward again it is at %v, want %v", d, before)
	}
}

func TestAVariableThatWasSkippedIsNeverShownWrong(t *testing.T) {
	const script = `
def main():
    drop()
    for i in range(20):
        while port_free(S):
            take(S)
        while not pebble_here():
            take(N)
main()
`
	// A round takes 90,000 moves, so the next one begins while the interpreter runs up.
	jumped, stepped := open(t, script, "--start=0,45000"), open(t, script, "--start=0,45000")
	const far = farMoves + 2*runUp
	must(t, jumped.GoTo(t.Context(), far))
	must(t, stepped.advance(t.Context(), afterMove(far), silent))
	want := stepped.Stepper.Scopes(80)
	for i, scope := range jumped.Stepper.Scopes(80) {
		for _, v := range scope.Variables {
			if !slices.Contains(want[i].Variables, v) {
				t.Errorf("%s = %s, want it left out or one of %v", v.Name, v.Value, want[i].Variables)
			}
		}
	}
}
