package suite

import (
	"strings"
	"testing"

	"wedgelab/builtins"
)

const (
	inMazes   = "--mazes 8 --cases 60"
	inTheOpen = "--kind free --h1 N --h2 N --obstacles 2 --obstacle-size 5 --touching --cases 10"
	// A slip that walks for ever spends all the steps on each case that it is shrunk through.
	briefly = inTheOpen + " --steps 100000"
)

// obstacleSlips holds for each lemma the worlds to try it in, and a change to a procedure that its test must notice there.
var obstacleSlips = map[string]struct {
	worlds string
	slip
}{
	"test_arc":                     {inMazes, slip{"rows", "heading - 2 * hand", "heading + 2 * hand"}},
	"test_advance":                 {inMazes, slip{"rows", "        if not port_free(W):\n            return wrapped", "        if True:\n            return wrapped"}},
	"test_enter_pocket":            {inMazes, slip{"rows", "    while not advance():\n        pass\n", ""}},
	"test_descend":                 {inMazes, slip{"rows", "wraps = 2", "wraps = 1"}},
	"test_search_maze":             {inMazes, slip{"rows", "while descend():", "if descend():"}},
	"test_every_node_is_on_a_walk": {inTheOpen, slip{"rows", "if not enter_pocket():", "if True:"}},
	"test_retreat":                 {briefly, slip{"any-obstacles", "plain == RETREAT", "plain == 0"}},
	"test_collapse":                {inTheOpen, slip{"cones", "            pick()\n            take(N)\n", "            pick()\n"}},
	"test_rounds":                  {briefly, slip{"any-obstacles", "            gather()\n", ""}},
	"test_sweeps":                  {inTheOpen, slip{"any-obstacles", "            return side\n        take(way)", "            return way\n        take(way)"}},
}

func TestObstacleLemmasHoldAndEachNoticesASlip(t *testing.T) {
	src, err := builtins.Open("@obstacle-lemmas")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range request(t, src).Suite.Tests() {
		if testing.Short() && name != "test_advance" {
			continue
		}
		flags := append(strings.Fields(obstacleSlips[name].worlds), "--only", name)
		r, err := Run(t.Context(), request(t, src, flags...))
		if err != nil || r.Tests[0].Verdict != Pass {
			t.Fatalf("%s: %v, %+v", name, err, r)
		}
		r, err = Run(t.Context(), request(t, obstacleSlips[name].in(t, "obstacle-lemmas"), flags...))
		if err != nil || r.Tests[0].Counterexample == nil {
			t.Errorf("%s does not notice its slip (%v)", name, err)
		}
	}
}
