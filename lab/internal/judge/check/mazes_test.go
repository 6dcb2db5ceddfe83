package check

import (
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/scripts"
)

const wallFollower = `
load("@rows", "PORTS", "RIGHT", "along_wall")
heading = 0
while any([port_free(port) for port in PORTS]):
    heading = along_wall(heading, RIGHT) % 4
    take(PORTS[heading])
`

// firstFailure makes a check that counts no case after one has failed.
func firstFailure(t *testing.T, script, flags string) *Check {
	t.Helper()
	request := request(t, script, flags)
	request.afterFailure = 1
	return mustRun(t, request)
}

func TestMazeCoversEverySmallMazeAndHalts(t *testing.T) {
	r := checked(t, "@maze", "--mazes 12 --cases 1200 --pebbles 2 --at-most states=1400")
	if r.Verdict != Pass || !strings.Contains(r.Small.Exhausts, "3 by 3") || r.Mazes.Tidy != 1200 || r.Mazes.Largest < 100 {
		t.Errorf("%s; %s; %+v", r.Message, r.Small.Exhausts, r.Mazes)
	}
}

func TestAnyObstaclesPasses(t *testing.T) {
	slow(t)
	if failsARun(t, "@any-obstacles", wholeGrid+" --obstacles 3 --obstacle-size 6 --touching --cases 60 --radius 10 --at-most states=4400") {
		t.Error("a case fails")
	}
}

func TestAFailureShrinksToAMazeThatCanSpareNoNode(t *testing.T) {
	slow(t)
	// This one fails only far from the start, so that its first failure is a figure.
	const tires = `
load("@rows", "descend", "walk_row")
for _ in range(5):
    descend()
walk_row()
`
	for script, flags := range map[string]string{wallFollower: "--mazes 8 --cases 100", tires: "--mazes 16 --cases 100"} {
		r := firstFailure(t, script, flags)
		if r.Failing == nil {
			t.Fatal(r.Message)
		}
		c := r.Failing.Case
		if r.Failing.Target > 16 {
			t.Errorf("it is left with %d nodes: %v", r.Failing.Target, c.Args())
		}
		box := world.ObstaclesOf(c.World).Bounds()
		for n := box.Min; n.Y <= box.Max.Y; n.Y++ {
			for n.X = box.Min.X; n.X <= box.Max.X; n.X++ {
				if n == c.Start || c.World.Blocked(n) {
					continue
				}
				more, _ := world.ObstaclesOf(c.World).With(n)
				smaller := trial.Case{World: world.New(c.Wedge(), more), Start: c.Start, Radius: c.Radius}
				if run, err := smaller.Run(t.Context(), r.Failing.Automaton, trial.Hooks{}); err != nil || run.Verdict != trial.Covered {
					t.Errorf("%v can be taken from %v (%v)", n, c.Args(), err)
				}
			}
		}
	}
}

func TestTouchingObstaclesShutTheStartIn(t *testing.T) {
	slow(t)
	script, _ := scripts.Find("any-obstacles")
	r := firstFailure(t, strings.Replace(script.Text, "    search_maze()\n", "", 1), wholeGrid+" --obstacles 2 --touching --cases 2000")
	if r.Failing == nil || !r.Failing.Case.InMaze() || r.Failing.Target > 9 {
		t.Errorf("%s: %+v", r.Message, r.Counterexample)
	}
}

func TestTouchingObstaclesShrinkNodeByNode(t *testing.T) {
	slow(t)
	r := firstFailure(t, "@around-obstacles", wholeGrid+" --obstacles 4 --touching --cases 40")
	if r.Failing == nil {
		t.Fatal(r.Message)
	}
	if nodes := r.Failing.Case.World.Obstacles(); len(nodes) != 2 || nodes[0].Distance(nodes[1]) != 1 || nodes[0].Distance(grid.Node{}) > 3 {
		t.Errorf("shrunk to %v, want two that touch near the start", nodes)
	}
}

func TestASlowSearchIsNeverFailed(t *testing.T) {
	slow(t)
	// Before it begins it paces to and fro, and so takes many times the reference's steps.
	const dawdles = `
load("@rows", "search_maze")
for _ in range(param("paces")):
    for port, back in [(E, W), (W, E)]:
        if port_free(port):
            take(port)
            take(back)
search_maze()
`
	if r := checked(t, dawdles, "--mazes 5 --cases 30 --set paces=60"); r.Verdict != Pass {
		t.Error(r.Message)
	}
}

func TestMemoryMayNotGrowWithTheMaze(t *testing.T) {
	slow(t)
	const depthFirst = `
def search(x, y, seen):
    seen.add((x, y))
    for port, back, dx, dy in [(N, S, 0, 1), (E, W, 1, 0), (S, N, 0, -1), (W, E, -1, 0)]:
        if (x + dx, y + dy) not in seen and port_free(port):
            take(port)
            search(x + dx, y + dy, seen)
            take(back)
search(0, 0, set())
`
	if r := checked(t, depthFirst, "--mazes 3 --cases 4"); r.Verdict != Fail || !strings.Contains(r.Message, "grow") {
		t.Errorf("%s: %s", r.Verdict, r.Message)
	}
}

func TestShardsOfMazesMerge(t *testing.T) {
	slow(t)
	const flags = "--mazes 6 --cases 90"
	merged, err := Merge(t.Context(), shards(t, "@maze", flags, 2))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := jsonOf(t, merged), jsonOf(t, briefly(t, "@maze", flags)); got != want {
		t.Errorf("merged:\n%s\nwhole:\n%s", got, want)
	}
}

// slips are mutations of conditions, of which the scripts for obstacles are mostly made.
var slips = []mutation{
	{regexp.MustCompile(`\bnot `), func(string) []string { return []string{""} }},
	{regexp.MustCompile(`\b(True|False)\b`), func(value string) []string { return []string{"(not " + value + ")"} }},
	{regexp.MustCompile(` and `), func(string) []string { return []string{" or "} }},
	{regexp.MustCompile(` or `), func(string) []string { return []string{" and "} }},
	{regexp.MustCompile(`\bwhile [^T].*`), func(loop string) []string {
		return []string{"for _ in range(int(bool(" + loop[len("while "):len(loop)-1] + "))):"}
	}},
	{regexp.MustCompile(`^ +\w+\(.*\)$`), func(call string) []string { return []string{call[:len(call)-len(strings.TrimSpace(call))] + "pass"} }},
}

// With -mutants, it tries every one-line slip. One that passes may cover all the same, so the log is for a person to read.
func TestMutantsAmongObstacles(t *testing.T) {
	slow(t)
	tried := mutantsOf([]string{"any-obstacles"}, slices.Concat(mutations, slips))
	tried = slices.DeleteFunc(tried, func(m mutant) bool { return m.script == "moves" })
	rand.New(rand.NewPCG(1, 0)).Shuffle(len(tried), func(i, j int) { tried[i], tried[j] = tried[j], tried[i] })
	if !*allMutants {
		tried = tried[:2]
	}
	dir, caught := t.TempDir(), 0
	for _, m := range tried {
		m.write(t, dir)
		fails := func(script, flags string) bool { return failsARun(t, filepath.Join(dir, script+".star"), flags) }
		if m.script == "rows" && fails("maze", "--mazes 10 --cases 1300") || fails("any-obstacles", wholeGrid+" --obstacles 4 --touching --cases 300") {
			caught++
			t.Logf("caught %v", m)
		} else {
			t.Logf("passed %v", m)
		}
	}
	if t.Logf("%d of %d were caught", caught, len(tried)); caught < len(tried)/2 {
		t.Error("too few were caught")
	}
}

func BenchmarkEverySmallMaze(b *testing.B) {
	for b.Loop() {
		checked(b, "@maze", "--mazes 4")
	}
}
