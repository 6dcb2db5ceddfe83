package prover

import (
	"context"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/verifier"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// request reads the name of an automaton in testdata, a kind, two directions, an origin, a start and any obstacles.
func request(t testing.TB, text string) Request {
	t.Helper()
	fields := strings.Fields(text)
	data, err := os.ReadFile("testdata/" + fields[0] + ".json")
	if err != nil {
		t.Fatal(err)
	}
	r := Request{Automaton: &automaton.Mealy{}}
	err = r.Automaton.UnmarshalJSON(data)
	if err != nil {
		t.Fatal(err)
	}
	w := certificate.Wedge{Kind: fields[1], H1: fields[2], H2: fields[3], Origin: fields[4], Start: fields[5]}
	for _, field := range fields[6:] {
		var n grid.Node
		err = n.UnmarshalJSON([]byte("[" + field + "]"))
		if err != nil {
			t.Fatal(err)
		}
		w.Obstacles = append(w.Obstacles, n)
	}
	r.Scope, err = verifier.ScopeOf(w)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func prove(t testing.TB, r Request) Result {
	t.Helper()
	result, err := Prove(t.Context(), r)
	if err != nil {
		t.Fatalf("%+v: %v", r.Scope.Written(), err)
	}
	return result
}

func TestVerdicts(t *testing.T) {
	for text, want := range map[string]string{
		"rows walled 1,2 2,1 all all":                           "explores",
		"rows walled 4,5 5,4 1/2,1/2 2,2":                       "explores", // a component of one node
		"rows walled 4,5 5,4 1/2,1/2 all":                       "explores",
		"rows walled N 1000,1001 0,0 0,0":                       "explores",
		"rows walled -3,4 5,2 1/3,0 -700000000000,999999999999": "explores",
		"cubic walled N 3,2 all all":                            "explores",
		"west-and-south walled 1,2 2,1 all all":                 "explores",
		"large-walled walled 2,-1 1,1 0,0 all":                  "explores",
		"large-walled walled 2,-1 1,1 1/2,0 500000000000,-5e11": "explores",
		"slit semi-walled 1,1 W all 7,7":                        "explores",
		"triangle free 10deg sqrt(2),-1 all all":                "explores",
		"diagonal semi-walled N 1000,1001 0,0 0,0":              "explores",
		"diagonal semi-walled N 1,sqrt(2) 0,0 0,0":              "explores",
		"billiard walled N E 0,0 1,0 2,0 1,1 0,2":               "0,0 (1,0) (0,0)",
		"rows walled N 1,1 0,0 0,0 0,3 1,3 2,3 3,3":             "explores", // obstacles close a pocket
		"rows walled N 1,1 0,0 all 0,3 1,3 2,3 3,3":             "explores",
		"rows walled N 1,1 0,0 0,0 500,1000":                    "0,0 (0,0) (0,1000)",
		"diagonal semi-walled N 1001,1000 0,0 0,0":              "0,0 (0,0) (2002,2000)",
		"diagonal semi-walled N sqrt(2),1 0,0 0,0":              "0,0 (0,0) (8,6)",
		"diagonal semi-walled N 1,1 all all":                    "0,0 (0,1) (0,0)",
		"diagonal semi-walled N 1,1 all 5,5":                    "5,4 (5,5) (5,4)",
		"quadrant walled N sqrt(2),-1 0,0 0,5":                  "explores",
		"rows walled N 1,sqrt(2) all all":                       "explores",
		"rows walled -1000,1001 1001,1000 0,0 0,0":              "explores",
		"billiard walled 1,2 2,1 0,0 5,5":                       "0,0 (5,5) (1,1)",
		"billiard walled 2,3 3,2 1/2,0 15,15":                   "1/2,0 (15,15) (2,1)",
	} {
		if testing.Short() && strings.Contains(text, "100") {
			continue // directions with large components
		}
		r := request(t, text)
		if strings.Contains(text, "-1000,1001") {
			r.Effort = 0.05 // zones prove it, once paths have spent all that they may
		}
		result := prove(t, r)
		got := string(result.Verdict)
		if c := result.Counterexample; c != nil {
			got = c.Origin.String() + " " + c.Start.String() + " " + c.NeverVisited.String()
		} else if result.Verdict == Undecided {
			got = string(result.Hindrance)
		}
		if got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}

func TestAnInterruptIsNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{"rows walled 1,2 2,1 all all", "rows walled 1,2 2,1 0,0 5,5"} {
		result, err := Prove(ctx, request(t, text))
		if err != nil || result.Hindrance != Interrupted || result.Certificate != nil {
			t.Errorf("%s: %+v, %v", text, result, err)
		}
	}
}

func TestLittleWorkNeverChangesAVerdict(t *testing.T) {
	for _, text := range []string{"diagonal semi-walled N 1,1 all all", "large-walled walled 2,-1 1,1 0,0 all", "west-and-south walled 1,2 2,1 0,0 all"}[:enginetest.Rounds(3)] {
		r := request(t, text)
		want, seen := prove(t, r).Verdict, map[Verdict]bool{}
		for r.Effort = 1e-6; r.Effort < 0.1; r.Effort *= 2.5 {
			seen[prove(t, r).Verdict] = true
		}
		if len(seen) != 2 || !seen[Undecided] || !seen[want] {
			t.Errorf("%s: the verdicts are %v, want %s and undecided", text, seen, want)
		}
	}
}

func TestAReusedProverGivesWhatANewOneDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	q := request(t, "rows walled 1,2 2,1 all all")
	shared, _ := New(q.Scope)
	hasty, _ := New(q.Scope)
	hasty.AnyCounterexample = true
	original := q.Automaton
	for i := range max(enginetest.Rounds(30), 6) {
		// Some efforts are too small to list the classes of origins, which the shared prover then has already.
		q.Effort = []float64{0.05, 1e-4}[i%2]
		want := prove(t, q)
		got, err := shared.Prove(t.Context(), q.Automaton, q.Effort)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%+v, %v; want %+v", got, err, want)
		}
		got, err = hasty.Prove(t.Context(), q.Automaton, q.Effort)
		if err != nil || got.Verdict != want.Verdict {
			t.Fatalf("with any counterexample: %+v, %v; want %s", got, err, want.Verdict)
		}
		if i%2 == 1 {
			q.Automaton = enginetest.Mutant(r, original)
		}
	}
}

func TestBadRequests(t *testing.T) {
	good := request(t, "rows walled N E 0,0 1,1")
	for want, change := range map[string]func(*Request){
		"no automaton":     func(r *Request) { r.Automaton = nil },
		"effort":           func(r *Request) { r.Effort = -1 },
		"outside":          func(r *Request) { r.Scope.Start = &grid.Node{X: -1} },
		"is an obstacle":   func(r *Request) { r.Scope.Obstacles = []grid.Node{{X: 1, Y: 1}} },
		"needs its origin": func(r *Request) { r.Scope.Origin, r.Scope.Obstacles = nil, []grid.Node{{X: 4}} },
	} {
		r := good
		change(&r)
		_, err := Prove(t.Context(), r)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}

// contradiction holds a theorem against the walker, which shares nothing with the verifier but the wedge.
func contradiction(t *testing.T, r *rand.Rand, theorem *verifier.Theorem) string {
	t.Helper()
	for range 6 {
		w, start, found := placeIn(t, r, theorem.Scope)
		if !found {
			continue
		}
		if theorem.Claim == certificate.Explores {
			walker := walk.New(theorem.Automaton, walk.Config{Terrain: w, Start: start, Target: w.Target(start, 9)})
			walker.Advance(t.Context(), 30_000_000)
			if walker.Status() != walk.Covered {
				return "it does not cover from " + start.String() + " at the origin " + w.Wedge().Origin().String()
			}
			continue
		}
		missed := theorem.NeverVisited
		if radius := missed.Distance(start); radius < 300 && !w.Target(start, radius).Contains(missed) {
			return "the node is not in the target"
		}
		walker := walk.New(theorem.Automaton, walk.Config{Terrain: w, Start: start, NoLeaps: true})
		for moved := true; moved && walker.Steps() < 50_000; _, moved = walker.Step() {
			if walker.Position() == missed {
				return "it visits the node"
			}
		}
		break
	}
	return ""
}

// placeIn draws a world and a start of a scope.
func placeIn(t *testing.T, r *rand.Rand, scope verifier.Scope) (world.World, grid.Node, bool) {
	t.Helper()
	scope = scope.Settled()
	if scope.Origin == nil {
		other, _ := enginetest.RandomWedge(r, 3)
		scope.Origin = new(other.Origin())
		if scope.Shape.Kind == wedge.Free {
			scope.Origin = new(wedge.PointAt(other.Corner()))
		}
		scope = scope.Settled()
	}
	w, err := wedge.New(scope.Shape, *scope.Origin)
	if err != nil {
		t.Fatal(err)
	}
	if scope.Start == nil {
		reach := int64(1) << r.IntN(7)
		start, _ := w.Nearest(w.Corner().Add(grid.Node{X: r.Int64N(2*reach) - reach, Y: r.Int64N(2*reach) - reach}))
		scope.Start = &start
	}
	obstacles, err := world.NewObstacles(scope.Obstacles...)
	if err != nil {
		t.Fatal(err)
	}
	return world.New(w, obstacles), *scope.Start, scope.Check() == nil
}

// explorers are claims that hold, of every sort that a certificate has.
var explorers = []string{
	"rows walled 1,2 2,1 all all", "rows walled -1,2 3,1 1/2,1/3 7,30", "rows walled 3,4 4,3 1/2,0 all",
	"west-and-south walled 1,2 2,1 0,0 all", "cubic walled N 1,1 0,0 all", "quadrant walled N E all all",
	"diagonal semi-walled N 1,sqrt(2) 0,0 0,0", "triangle free N N all all", "slit semi-walled 1,1 W 0,1/2 -9,-20",
	"large-walled walled 2,-1 1,1 0,0 all", "rows walled N 1,1 0,0 0,0 0,3 1,3 2,3 3,3", "rows walled N 1,1 0,0 0,0 3,3",
}

func TestVerdictsAgreeWithStepping(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	verdicts := map[Verdict]int{}
	hold := func(q Request) {
		q.Effort = float64(enginetest.Rounds(50)) / 1000
		result := prove(t, q)
		verdicts[result.Verdict]++
		if result.Hindrance == NoPattern && q.Scope.Start != nil {
			t.Errorf("%+v: the search could not follow its own path\n%s", q.Scope.Written(), q.Automaton.JSON())
		}
		for _, theorem := range []*verifier.Theorem{result.Theorem, result.Short} {
			if theorem == nil {
				continue
			}
			if fault := contradiction(t, r, theorem); fault != "" {
				t.Fatalf("%v But %s.\n%s", theorem, fault, q.Automaton.JSON())
			}
		}
	}
	for range enginetest.Rounds(300) {
		w, start := enginetest.RandomWedge(r, 12)
		if w.Shape().Kind == wedge.Free {
			start = w.Corner()
		}
		scope := verifier.Scope{Shape: w.Shape(), Origin: new(w.Origin()), Start: &start}
		if r.IntN(3) == 0 {
			scope.Obstacles = enginetest.RandomWorld(r, w, start, 5).Obstacles()
		}
		hold(Request{Automaton: enginetest.RandomAutomaton(r, 1+r.IntN(5), r.IntN(3)), Scope: scope})
	}
	for _, text := range explorers {
		q := request(t, text)
		original := q.Automaton
		for range enginetest.Rounds(16) {
			q.Automaton = enginetest.Mutant(r, original)
			hold(q)
		}
	}
	t.Log(verdicts)
	if verdicts[Explores] < enginetest.Rounds(30) || verdicts[Fails] < enginetest.Rounds(300) {
		t.Errorf("too few verdicts to hold to anything: %v", verdicts)
	}
}
