package check

import (
	"encoding/json"
	"runtime"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/scripts"
)

func TestAroundObstaclesPasses(t *testing.T) {
	slow(t)
	for _, flags := range []string{
		"--obstacles 10 --cases 150",
		"--obstacles 10 --cases 200 --obstacle-size 2 --set size=2",
	} {
		r := swept(t, "@around-obstacles", wholeGrid+" "+flags+" --radius 16 --strict")
		if r.Verdict != Pass || r.Obstacles.Most != 10 || r.Obstacles.Cases < r.Cases*9/10 {
			t.Errorf("%s: %s, with %+v", flags, r.Message, r.Obstacles)
		}
	}
}

func TestALiftedProcedureMayFaceAnyView(t *testing.T) {
	slow(t)
	const script = `
load("@cells", "lift")
load("@around-obstacles", "expand_triangle")
def turned(take):
    face(wedge.views[param("view")])
    expand_triangle(take)
lift(turned)
`
	for _, view := range []string{"1", "4", "7"} {
		r := swept(t, script, wholeGrid+" --obstacles 6 --cases 20 --radius 8 --set view="+view)
		if r.Verdict != Pass {
			t.Errorf("view %s: %s", view, r.Message)
		}
	}
}

// faultyCells returns @around-obstacles with a change to its library.
func faultyCells(t *testing.T, old, changed string) string {
	t.Helper()
	cells, _ := scripts.Find("cells")
	around, _ := scripts.Find("around-obstacles")
	_, explorer, _ := strings.Cut(around.Text, "\"lift\")\n")
	if !strings.Contains(cells.Text, old) {
		t.Fatalf("@cells lacks %q", old)
	}
	return strings.Replace(cells.Text, old, changed, 1) + explorer
}

func TestFailuresShrinkToTheFewestAndSmallestObstacles(t *testing.T) {
	slow(t)
	const twoClose = `
load("@around-obstacles", "expand_triangle")
load("@cells", "lift")
def wary(take):
    def step(port):
        if not port_free(N) and not port_free(S):
            fail("a narrow way")
        take(port)
    expand_triangle(step)
lift(wary)
`
	for _, c := range []struct {
		name, script, flags string
		nodes               int
	}{
		{"it knows no obstacles", "@expand-triangle", "--obstacles 30 --obstacle-size 3", 1},
		{"it knows only single nodes", "@around-obstacles", "--obstacles 30 --obstacle-size 3", 2},
		{"it needs two obstacles", twoClose, "--obstacles 30", 2},
		{"it needs an L", faultyCells(t, "size == 2 and", "False and"), "--obstacles 8 --obstacle-size 2 --set size=2", 3},
		{"it needs none", "take(N)\n", "--obstacles 5", 0},
	} {
		r := firstFailure(t, c.script, wholeGrid+" --cases 70 --radius 8 "+c.flags)
		if r.Failing == nil {
			t.Errorf("%s: %s", c.name, r.Message)
			continue
		}
		nodes := r.Failing.Case.World.Obstacles()
		if len(nodes) != c.nodes || slices.ContainsFunc(nodes, func(n grid.Node) bool { return n.Distance(grid.Node{}) > 3 }) {
			t.Errorf("%s: shrunk to %v, want %d nodes near the start", c.name, nodes, c.nodes)
		}
	}
}

func TestGivenObstaclesStayAndTheStartVaries(t *testing.T) {
	// From the default start the triangle takes long to get as far as these.
	r := checked(t, "@expand-triangle", wholeGrid+" --block 5000,5000 --block 5002,5000 --radius 3 --cases 20")
	if r.Failing == nil || len(r.Failing.Case.World.Obstacles()) != 2 || !slices.Contains(r.Counterexample.Args, "5000,5000 5002,5000") {
		t.Errorf("%s: %+v", r.Message, r.Counterexample)
	}
}

func TestObstaclesArePlacedAlikeOnAnyNumberOfCores(t *testing.T) {
	slow(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var reports []string
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		text, _ := json.Marshal(swept(t, "@around-obstacles", wholeGrid+" --obstacles 5 --cases 30 --radius 10").Report)
		reports = append(reports, string(text))
	}
	if reports[0] != reports[1] {
		t.Errorf("on one core:\n%s\non five:\n%s", reports[0], reports[1])
	}
}
