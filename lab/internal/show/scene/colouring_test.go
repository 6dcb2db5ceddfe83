package scene_test

import (
	"fmt"
	"strings"
	"testing"

	"wedgelab/lab/internal/show/scene"
)

// keysOfSteps lists the steps at which the colour of a script's walk changes, with the new key.
func keysOfSteps(t *testing.T, text string, by scene.Meaning, steps int64) string {
	t.Helper()
	colouring := must(scene.OfRun(runText(t, text)).Coloured(t.Context(), by, 0, steps)).Walk.Colouring
	var keys []string
	for step := int64(1); step <= steps; step++ {
		if step == 1 || colouring.Of(step) != colouring.Of(step-1) {
			keys = append(keys, fmt.Sprint(step, ": ", colouring.Keys[colouring.Of(step)]))
		}
	}
	return strings.Join(keys, "; ")
}

const procedures = `
def stair():
    take(N)
    take(E)
def up():
    for _ in range(2):
        stair()
def across():
    take(E)
def phase():
    up()
    across()
`

func TestStepsAreSortedByRoundAndByProcedure(t *testing.T) {
	for name, c := range map[string]struct{ main, rounds, procedures string }{
		"calls in the loop": {
			"take(S)\nwhile True:\n    up()\n    across()\n",
			"1: outside the main loop; 2: round 1; 7: round 2", "1: the top level; 2: up; 6: across; 7: up",
		},
		"one call in the loop": {
			"while True:\n    phase()\n",
			"1: round 1; 6: round 2", "1: up; 5: across; 6: up; 10: across",
		},
		"a loop at the head of the loop": {
			"while True:\n    for _ in range(2):\n        take(N)\n        take(E)\n    across()\n",
			"1: round 1; 6: round 2", "1: the top level; 5: across; 6: the top level; 10: across",
		},
		"no loop": {"across()\ntake(N, 9)\n", "1: outside the main loop", "1: across; 2: the top level"},
	} {
		if got := keysOfSteps(t, procedures+c.main, scene.ByRound, 10); got != c.rounds {
			t.Errorf("%s: the rounds are %q", name, got)
		}
		if got := keysOfSteps(t, procedures+c.main, scene.ByProcedure, 10); got != c.procedures {
			t.Errorf("%s: the procedures are %q", name, got)
		}
	}
}

func TestAPebbleKeepsItsNumberWhenItIsMoved(t *testing.T) {
	w := scene.OfRun(runText(t, "drop(); take(N); drop(); take(N); drop(); take(S, 2); pick(); take(E); drop()")).Walk
	numbered := map[string]int{}
	for i, number := range w.Numbering(t.Context()).At(w.End) {
		numbered[w.End.Ground[i].String()] = number
	}
	if got := fmt.Sprint(numbered); got != "map[(0,1):2 (0,2):3 (1,0):1]" {
		t.Errorf("the numbers are %s", got)
	}
}
