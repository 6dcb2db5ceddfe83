package prover

// This file holds proofs by zones, of mutants and of ranges, to plain stepping.

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/scripts"
)

// builderOf compiles a script, given as an @name or as its text.
func builderOf(t testing.TB, text string) func(wedge.Shape) (*automaton.Mealy, string, error) {
	t.Helper()
	source, err := builtins.Source{Name: "test.star", Text: text}, error(nil)
	if strings.HasPrefix(text, "@") {
		source, err = builtins.Open(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	script, err := builtins.Compile(source, nil)
	if err != nil {
		t.Fatal(err)
	}
	return func(shape wedge.Shape) (*automaton.Mealy, string, error) {
		table, err := script.TableFor(t.Context(), world.Class{Shape: shape}, shape.FewestPebbles(), builtins.DefaultMaxStates)
		if err != nil || !table.Close(builtins.Usual) {
			return nil, "it is not finite", err
		}
		return table.Mealy().Minimal(), "", nil
	}
}

// scripted is like request, for a script.
func scripted(t testing.TB, script, place string) Request {
	t.Helper()
	q := request(t, "rows "+place)
	m, whyNot, err := builderOf(t, script)(q.Scope.Shape)
	if m == nil {
		t.Fatalf("%s in %s: %s, %v", script, place, whyNot, err)
	}
	q.Automaton = m
	return q
}

// unvisited steps an automaton by the model's rules until it has been on some nodes, and returns those that it has not.
func unvisited(m *automaton.Mealy, w *wedge.Wedge, at grid.Node, nodes map[grid.Node]bool, steps int) (left map[grid.Node]bool, ended bool) {
	left, state := maps.Clone(nodes), automaton.Start
	var pebbles []grid.Node
	for delete(left, at); len(left) > 0 && steps > 0; steps-- {
		free, under := w.Free(at), slices.Index(pebbles, at)
		move := m.Step(state, automaton.Sense(free, under >= 0))
		switch {
		case move.Stops || !free.Has(move.Port):
			return left, true
		case move.Act == automaton.Drop && under < 0 && len(pebbles) < m.Pebbles:
			pebbles = append(pebbles, at)
		case move.Act == automaton.Pick && under >= 0:
			pebbles = slices.Delete(pebbles, under, under+1)
		case move.Act != automaton.Keep:
			return left, true
		}
		state, at = move.Next, at.Add(move.Port.Shift())
		delete(left, at)
	}
	return left, false
}

// leavesOut names a place of a scope, among some that it draws, from which the automaton does not cover the nodes nearby.
func leavesOut(t *testing.T, r *rand.Rand, m *automaton.Mealy, scope verifier.Scope, places, steps int) string {
	t.Helper()
	for range places {
		w, start, found := placeIn(t, r, scope)
		if !found || start.Distance(w.Wedge().Corner()) > 20 {
			continue
		}
		nodes, target := map[grid.Node]bool{}, w.Target(start, 4)
		for i := range int64(81) {
			for _, centre := range []grid.Node{start, w.Wedge().Corner()} {
				if n := centre.Add(grid.Node{X: i%9 - 4, Y: i/9 - 4}); target.Contains(n) {
					nodes[n] = true
				}
			}
		}
		if left, _ := unvisited(m, w.Wedge(), start, nodes, steps); len(left) > 0 {
			return fmt.Sprintf("at the origin %v, from %v, it misses %v", w.Wedge().Origin(), start, slices.Collect(maps.Keys(left)))
		}
	}
	return ""
}

// disproof says how plain stepping contradicts a theorem, if it does.
func disproof(t *testing.T, r *rand.Rand, theorem *verifier.Theorem, places int) string {
	t.Helper()
	if theorem.Ranges != nil {
		for _, b := range theorem.Ranges.Boxes {
			scope := theorem.Scope
			scope.Shape.H1, scope.Shape.H2 = directionIn(t, r, b.H1), directionIn(t, r, b.H2)
			if fault := leavesOut(t, r, b.Automaton, scope, 1+places/len(theorem.Ranges.Boxes), 1<<25); fault != "" {
				return fmt.Sprintf("in the %v, %s", scope.Shape, fault)
			}
		}
		return ""
	}
	if theorem.Claim == certificate.Explores {
		return leavesOut(t, r, theorem.Automaton, theorem.Scope, places, 1<<25)
	}
	w, start, _ := placeIn(t, r, theorem.Scope)
	node := theorem.NeverVisited
	left, ended := unvisited(theorem.Automaton, w.Wedge(), start, map[grid.Node]bool{node: true}, 2000*places)
	switch radius := node.Distance(start); {
	case len(left) == 0:
		return "it visits the node"
	case ended && theorem.Endless:
		return "the walk ends"
	case radius < 300 && !w.Target(start, radius).Contains(node):
		return "the node is not in the target"
	}
	return ""
}

// directionIn draws a direction of an arc: an end that it has, or a rational or irrational one that is often near an end.
func directionIn(t *testing.T, r *rand.Rand, a exact.Arc) exact.Direction {
	t.Helper()
	for {
		d := []exact.Direction{a.From, a.To, inside(a), along(a, []float64{r.Float64(), 0.02, 0.98}[r.IntN(3)])}[min(r.IntN(7), 3)]
		if x, y, rational := d.Integers(); rational && r.IntN(2) == 0 {
			var err error
			if d, err = exact.ParseDirection(fmt.Sprintf("%v*sqrt(1000001/1000000),%v", x, y)); err != nil {
				t.Fatal(err)
			}
		}
		if a.Has(d) {
			return d
		}
	}
}

// besideIrrationals has, for each reference, wedges of its own with irrational directions. The first is the quickest to prove.
var besideIrrationals = map[string][]string{
	"acute-walled":               {"walled -30deg 30deg", "walled 10deg 35deg", "walled 100deg 1,-sqrt(7)"},
	"obtuse-small-walled":        {"walled 250deg 20deg", "walled -1,sqrt(2) 120deg"},
	"small-semi-walled-adjacent": {"semi-walled -30deg 20deg", "semi-walled 1,sqrt(2) 70deg"},
	"small-semi-walled-opposite": {"semi-walled 250deg 20deg", "semi-walled 60deg 200deg"},
	"small-free-adjacent":        {"free -30deg 20deg", "free 100deg 130deg"},
	"small-free-opposite":        {"free 250deg 20deg", "free 60deg 200deg"},
	"large-walled":               {"walled 60deg 300deg", "walled 60deg 30deg"},
	"large-semi-walled":          {"semi-walled 30deg 300deg", "walled 60deg 60deg"},
	"expand-triangle":            {"free 30deg 300deg"},
}

// WEDGELAB_MUTANTS=40 go test ./engine/prover -v -run MutantsBeside tries so many mutants in each wedge, at a higher effort.
func TestMutantsBesideIrrationalWallsAgreeWithStepping(t *testing.T) {
	mutants, effort, places := enginetest.Rounds(5), 0.005, 8
	asked, _ := strconv.Atoi(os.Getenv("WEDGELAB_MUTANTS"))
	if asked > 0 {
		mutants, effort, places = asked, 0.1, 40
	}
	r, all := rand.New(rand.NewPCG(22, 10)), map[string]int{}
	for _, name := range scripts.References() {
		wedges, tally := besideIrrationals[name], map[string]int{}
		if asked <= 0 {
			wedges = wedges[:1]
		}
		for _, place := range wedges {
			q := scripted(t, "@"+name, place+" all all")
			original := q.Automaton
			if original.States() == 1 {
				t.Fatalf("@%s turns down %s", name, place)
			}
			for q.Effort = effort; tally[place] <= mutants; tally[place]++ {
				result := prove(t, q)
				outcome := string(result.Verdict)
				switch {
				case result.Theorem == nil && leavesOut(t, r, q.Automaton, q.Scope, places, 5000*places) != "":
					outcome += ", seems to fail"
				case result.Theorem != nil:
					if fault := disproof(t, r, result.Theorem, places); fault != "" {
						t.Fatalf("%v But %s.\n%s", result.Theorem, fault, q.Automaton.JSON())
					}
					if result.Certificate.Zones != nil {
						outcome += " by zones"
					}
				}
				if q.Automaton == original {
					outcome = "the reference: " + outcome
				}
				tally[outcome]++
				all[outcome]++
				for q.Automaton = original; q.Automaton.Hash(original.Alphabet) == original.Hash(original.Alphabet); {
					q.Automaton = enginetest.Mutant(r, original)
				}
			}
			delete(tally, place)
		}
		t.Log(name, tally)
	}
	t.Log(all)
	if all["explores by zones"]+all["the reference: explores by zones"] < 2 || all["fails"]+all["fails by zones"] < 2*mutants {
		t.Errorf("too few verdicts to hold to anything: %v", all)
	}
}

// rangeRequest reads a kind, two ranges, an origin and a start.
func rangeRequest(t testing.TB, script, text string) RangeRequest {
	t.Helper()
	fields := strings.Fields(text)
	scope := request(t, fmt.Sprintf("rows %s N N %s %s", fields[0], fields[3], fields[4])).Scope
	h1, err1 := exact.ParseArc(fields[1])
	h2, err2 := exact.ParseArc(fields[2])
	if err1 != nil || err2 != nil {
		t.Fatal(err1, err2)
	}
	return RangeRequest{Kind: scope.Shape.Kind, H1: &h1, H2: &h2, Origin: scope.Origin, Start: scope.Start, Build: builderOf(t, script), Effort: 0.1}
}

func rangeResult(t testing.TB, q RangeRequest) RangeResult {
	t.Helper()
	result, err := ProveRanges(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// mismatch says why a theorem on ranges is not about the script of a request, if it is not.
func mismatch(t *testing.T, theorem *verifier.Theorem, q RangeRequest) error {
	t.Helper()
	why, err := Matches(t.Context(), theorem, func(shape wedge.Shape, _ int) (*automaton.Mealy, error) {
		m, _, err := q.Build(shape)
		return m, err
	})
	if err != nil {
		t.Fatal(err)
	}
	return why
}

func TestEachProvedRangeHoldsForRandomDirectionsInIt(t *testing.T) {
	r := rand.New(rand.NewPCG(22, 11))
	tests := [][2]string{
		{"@acute-walled", "walled 150deg..160deg 195deg..200deg all all"},
		{"@acute-walled", "walled 60deg..70deg 100deg..110deg 1/2,1/3 all"},
		{"@small-semi-walled-adjacent", "semi-walled 230deg..240deg 280deg..300deg all all"},
		{"@small-free-adjacent", "free 100deg..120deg 140deg..150deg all all"},
	}
	for _, test := range tests[:enginetest.Rounds(len(tests))] {
		q := rangeRequest(t, test[0], test[1])
		result := rangeResult(t, q)
		if result.Verdict != Explores {
			t.Fatalf("%v: it is %s, with a share of %v", test, result.Verdict, result.Share)
		}
		if fault := disproof(t, r, result.Theorem, 30); fault != "" {
			t.Errorf("%v But %s.", result.Theorem, fault)
		}
		// The certificate has automata alone. That they are the script's rests on the watch.
		if why := mismatch(t, result.Theorem, q); why != nil {
			t.Errorf("%v: %v", test, why)
		}
		boxes := result.Theorem.Ranges.Boxes
		for i := range max(len(boxes), 10) {
			b, scope := boxes[i%len(boxes)], result.Theorem.Scope
			scope.Shape.H1, scope.Shape.H2 = directionIn(t, r, b.H1), directionIn(t, r, b.H2)
			m, _, err := q.Build(scope.Shape)
			if inputs := scope.Inputs(b.Automaton.Pebbles); err != nil || m.Hash(inputs) != b.Automaton.Hash(inputs) {
				t.Errorf("%s gives another automaton in the %v than the theorem has: %v", test[0], scope.Shape, err)
			}
		}
	}
}

func TestAScriptThatFailsOnASliverNeverExplores(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	const script = `load("@acute-walled", "explore_south", "explore_north")
a, b = direction(-900000000, 1000000001), direction(-900000001, 1000000003)
def main():
    if not (%s):
        explore_south()
        explore_north()
`
	over := func(condition string) RangeRequest {
		q := rangeRequest(t, fmt.Sprintf(script, condition), "walled -42.1deg..-41.9deg 47.9deg..48.1deg all all")
		q.Effort = 0.005
		return q
	}
	whole := rangeResult(t, over("wedge.h1 == direction(-5, 1)")) // which is outside the range
	if whole.Verdict != Explores {
		t.Fatalf("with no sliver it is %s", whole.Verdict)
	}
	conditions := []string{
		"wedge.h1.cross(a) * wedge.h1.cross(b) < 0",
		"wedge.h1 == a",
		"wedge.h1.turned(1).dot(a) * wedge.h1.turned(3).dot(b) > 0",
		"wedge.h1.dot(wedge.h2) == 0",
		"wedge.h1.vector == (-900, 1001)",
		"str(wedge.h2) == 'direction(1111,1000)'",
		"wedge.h1 in {a: 1}",
		"wedge.h1 in [a]",
	}
	for _, condition := range conditions[:enginetest.Rounds(len(conditions))] {
		q := over(condition)
		if result := rangeResult(t, q); result.Verdict == Explores {
			t.Errorf("it explores with a stop if %s", condition)
		}
		if why := mismatch(t, whole.Theorem, q); why == nil {
			t.Errorf("the theorem is taken to be about a script that stops if %s", condition)
		}
	}
	// This automaton asks nothing. It explores up to the diagonal, and misses a node of any wider wedge.
	diagonal := request(t, "diagonal semi-walled N 1,1 0,0 0,0").Automaton
	for end, want := range map[string]bool{"1,1": true, "1000000001,1000000000": false, "45.000000001deg": false} {
		q := rangeRequest(t, "", "semi-walled N 1,2.."+end+" 0,0 0,0")
		q.Build = func(wedge.Shape) (*automaton.Mealy, string, error) { return diagonal, "", nil }
		if q.Effort = 0.003; (rangeResult(t, q).Verdict == Explores) != want {
			t.Errorf("up to %s, whether it explores should be %t", end, want)
		}
	}
}
