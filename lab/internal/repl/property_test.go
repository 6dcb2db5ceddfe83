package repl

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

const (
	preamble = `n = 0
log = []
shared = {"log": log}
def hop(port):
    if port_free(port):
        take(port)
def toggle():
    if pebble_here(): pick()
    elif carried(): drop()
def act(): hop(N)
`
	// inspect shows all that a session holds.
	inspect = "print('STATE', n, log, shared, face())\n:show\nact()\n:show\n"
)

// randomInput changes something. Some of them fail halfway.
func randomInput(random *rand.Rand) string {
	port := string("NNESW"[random.IntN(5)])
	inputs := []string{
		"n += 1; hop(%s)", "n += 2; take(%s, 4)", "toggle(); log.append(%s)", "shared['log'].append(%s)",
		"def act():\n    hop(%s)\n\n    toggle()", "n += 1; act(); hop(%s)", "log = [%s]; hop(N)",
		"for i in range(len(log) %% 3 + 1):\n    n += 1\n    toggle()\n    take(%s)",
		"n += 1; before = face(wedge.turned(1)); hop(%s)",
	}
	return fmt.Sprintf(inputs[random.IntN(len(inputs))], port) + "\n"
}

func randomInputs(random *rand.Rand, count int) (text string) {
	for range count {
		text += randomInput(random)
	}
	return text
}

func stateAfter(t *testing.T, inputs string) string {
	output, _ := pipe(t, cone+" --radius 6", preamble+inputs+inspect)
	_, state, _ := strings.Cut(output, "STATE")
	if state == "" {
		t.Fatalf("no state in:\n%s", output)
	}
	return state
}

func TestUndoIsAsIfNeverTyped(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		before, after, count := randomInputs(random, 5), randomInputs(random, 3), 1+random.IntN(4)
		undone := before + randomInputs(random, count) + strings.Repeat(":undo\n", count) + after
		if got, want := stateAfter(t, undone), stateAfter(t, before+after); got != want {
			t.Fatalf("after\n%s\ngot%s\nwant%s", undone, got, want)
		}
	}
}

// statusOf returns the last status line of an output.
func statusOf(output string) string {
	status, _, _ := strings.Cut(output[strings.LastIndex(output, "\nat  ")+1:], "\n")
	return status
}

func TestASavedWalkIsTheSameWalk(t *testing.T) {
	t.Chdir(t.TempDir())
	for seed := range uint64(60) {
		inputs := preamble + randomInputs(rand.New(rand.NewPCG(seed, 2)), 10)
		live, _ := pipe(t, cone, inputs+":save --force walk.star\n:show\n")
		replayed, passed := pipe(t, cone, ":debug walk.star\n:continue\n")
		if got, want := statusOf(replayed), statusOf(live); got != want || !passed || !strings.Contains(replayed, "the script ended") {
			script, _ := os.ReadFile("walk.star")
			t.Fatalf("after\n%s\nthe script\n%s\ngave\n%s\nwant %s", inputs, script, replayed, want)
		}
	}
}

func TestTheDebuggerFindsAPointByAnyRoute(t *testing.T) {
	motions := []string{":step 7", ":back 5", ":next 4", ":continue pebble", ":back drop", ":continue 90", ":back pick", ":next"}
	where := func(route string) string {
		output, _ := pipe(t, "--kind semi-walled --h1 W --h2 2,3", ":debug @reference\n"+route+"print('HERE')\n:where\n:show\n")
		_, here, _ := strings.Cut(output, "HERE")
		return here
	}
	for seed := range uint64(15) {
		random, route := rand.New(rand.NewPCG(seed, 3)), ""
		for range 8 {
			route += motions[random.IntN(len(motions))] + "\n"
		}
		moves := random.IntN(120)
		last := fmt.Sprintf(":continue %d\n", moves)
		if got, want := where(route+last), where(last); got != want || !strings.Contains(got, fmt.Sprintf("after %d step", moves)) {
			t.Fatalf("after\n%s%s\ngot%s\nwant%s", route, last, got, want)
		}
	}
}
