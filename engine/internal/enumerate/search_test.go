package enumerate

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/verifier/exhaustive"
	"wedgelab/engine/wedge"
)

// requestFor reads a kind, two directions and perhaps an origin. With an origin, the start is given too.
func requestFor(t testing.TB, text string, start grid.Node, pebbles, states int) Request {
	w := enginetest.Wedge(t, text)
	r := Request{Scope: verifier.Scope{Shape: w.Shape()}, Pebbles: pebbles, States: states}
	if len(strings.Fields(text)) == 4 {
		r.Scope.Origin, r.Scope.Start = new(w.Origin()), &start
	}
	return r
}

// A spool keeps the parts of each size.
type spool map[int][]byte

func (s spool) add(states int, line []byte) error {
	s[states] = append(s[states], line...)
	return nil
}

func run(t testing.TB, r Request, parts spool) *Progress {
	t.Helper()
	r.OnPart = parts.add
	progress := new(Progress)
	if err := Search(t.Context(), r, progress); err != nil {
		t.Fatal(err)
	}
	return progress
}

// certified concludes, and has the checker agree.
func certified(t testing.TB, r Request, progress *Progress, parts spool) *Result {
	t.Helper()
	result, err := Conclude(t.Context(), r, progress)
	if err != nil {
		t.Fatal(err)
	}
	if result.Refuted == 0 && !result.Minimal() {
		t.Fatalf("no size is refuted: %+v", result)
	}
	var file bytes.Buffer
	if err = result.WriteCertificate(&file, r, bytes.NewReader(parts[result.Refuted])); err != nil {
		t.Fatal(err)
	}
	theorem, err := exhaustive.Verify(t.Context(), &file, 1, nil)
	if err != nil {
		t.Fatalf("%v: the certificate is refused: %v", r.Scope.Shape, err)
	}
	if theorem.States != result.Refuted || (theorem.Claim == exhaustive.Minimal) != result.Minimal() ||
		result.Refuted > 0 && theorem.Leaves != result.Sizes[result.Refuted-1].Refuted {
		t.Errorf("the checker says %+v, and the search %+v", theorem, result)
	}
	return result
}

// everyAutomaton yields each table with a legal value in every cell whose free ports are among some.
func everyAutomaton(ports []grid.Ports, pebbles, states int) iter.Seq[Rules] {
	var choices []Rules
	for row := range (pebbles + 1) * states {
		for in := range automaton.Input(automaton.Inputs) {
			var values Rules
			for v := range 12 * states {
				m := automaton.Move{Act: automaton.Act(v % 12 / 4), Port: grid.Port(v % 4)}
				if slices.Contains(ports, in.Free()) && legal(m, in, row/states, pebbles) {
					values = append(values, Rule{row / states, row % states, in, m, v / 12})
				}
			}
			if values != nil {
				choices = append(choices, values)
			}
		}
	}
	return func(yield func(Rules) bool) {
		for number, rules := 0, make(Rules, len(choices)); ; number++ {
			rest := number
			for i, values := range choices {
				rules[i], rest = values[rest%len(values)], rest/len(values)
			}
			if rest > 0 || !yield(rules) {
				return
			}
		}
	}
}

// bruteForce reports whether the prover finds an explorer among all automata of some size.
func bruteForce(t *testing.T, r Request, states int) bool {
	p, err := newProblem(r)
	if err != nil {
		t.Fatal(err)
	}
	p.prover.AnyCounterexample = true
	var ports []grid.Ports
	for _, at := range p.places {
		for i := range int64(15 * 15) {
			if n := at.start.Add(grid.Node{X: i%15 - 7, Y: i/15 - 7}); at.wedge.Contains(n) && (at.endless || at.wedge.Component(at.start, grid.Around(at.start, 7)).Contains(n)) {
				ports = append(ports, at.wedge.Free(n))
			}
		}
	}
	for rules := range everyAutomaton(ports, r.Pebbles, states) {
		result, err := p.prover.Prove(t.Context(), p.product(rules, states), 1)
		if err != nil || result.Verdict == prover.Undecided {
			t.Fatalf("%v: %+v, %v", rules, result, err)
		}
		if result.Verdict == prover.Explores {
			return true
		}
	}
	return false
}

func TestAgainstBruteForce(t *testing.T) {
	found := 0
	for _, c := range []struct {
		wedge           string
		start           grid.Node
		pebbles, states int
		slow            bool
	}{
		{wedge: "free N N", states: 2},
		{wedge: "free N E", pebbles: 1, states: 1},
		{wedge: "walled N E", states: 1},
		{wedge: "walled W E", states: 2, slow: true},
		// These start in finite components, of one node and of several.
		{wedge: "walled 4,5 5,4 1/2,1/2", start: grid.Node{X: 1, Y: 1}, states: 1},
		{wedge: "walled 1,5 1,4 0,0", start: grid.Node{X: 2, Y: 9}, states: 2},
		{wedge: "walled 1,5 1,4 0,0", start: grid.Node{X: 1, Y: 5}, states: 2},
	} {
		if c.slow && testing.Short() {
			continue
		}
		r, fewest := requestFor(t, c.wedge, c.start, c.pebbles, c.states), 0
		for states := 1; states <= c.states && fewest == 0; states++ {
			if bruteForce(t, r, states) {
				fewest, found = states, found+1
			}
		}
		for _, r.NoSymmetry = range []bool{false, true} {
			parts := spool{}
			result := certified(t, r, run(t, r, parts), parts)
			if fewest == 0 && (result.Automaton != nil || result.Refuted != c.states) || fewest > 0 && (!result.Minimal() || result.Automaton.States() != fewest) {
				t.Errorf("%+v: brute force finds %d states, and the search %+v", c, fewest, result)
			}
		}
	}
	if found < 3 {
		t.Errorf("only %d cases have an explorer", found)
	}
}

func TestSymmetryChangesOnlyTheWork(t *testing.T) {
	for _, c := range []struct {
		wedge           string
		pebbles, states int
	}{{"walled NW NE", 0, 2}, {"free N N", 3, 1}, {"free W E", 1, 2}} {
		r := requestFor(t, c.wedge, grid.Node{}, c.pebbles, c.states)
		var leaves [2]int64
		for i := range leaves {
			r.NoSymmetry = i == 1
			parts := spool{}
			result := certified(t, r, run(t, r, parts), parts)
			if leaves[i] = result.Sizes[c.states-1].Refuted; result.Refuted != c.states {
				t.Errorf("%+v: %+v", c, result)
			}
		}
		if leaves[0] >= leaves[1] {
			t.Errorf("%+v: %d leaves with symmetry, and %d without", c, leaves[0], leaves[1])
		}
	}
}

func TestCertificatesOfRandomWedges(t *testing.T) {
	random, cases, checked := rand.New(rand.NewPCG(5, 0)), 7, 0
	if testing.Short() {
		cases = 2
	}
	for i := range cases {
		w, start := enginetest.RandomWedge(random, 6)
		r := Request{Scope: verifier.Scope{Shape: w.Shape()}, States: 1}
		if w.Shape().Kind == wedge.Free {
			r.Pebbles, r.States = 1, 2
		}
		if i%2 == 0 && w.CheckStart(start) == nil {
			r.Scope.Origin, r.Scope.Start = new(w.Origin()), &start
		}
		parts := spool{}
		progress := run(t, r, parts)
		// Beside an irrational wall, the prover may leave a walk undecided.
		if progress.Sizes[0].Holdouts == nil {
			certified(t, r, progress, parts)
			checked++
		}
	}
	if checked < cases/2 {
		t.Errorf("only %d of %d wedges have a certificate", checked, cases)
	}
}

// TestRoundsAreTrue has the verifier check each walk that is said to grow, of tables that are filled at random.
func TestRoundsAreTrue(t *testing.T) {
	random, grown, wanted := rand.New(rand.NewPCG(1, 0)), 0, 30
	if testing.Short() {
		wanted = 2
	}
	for _, c := range []struct {
		wedge   string
		pebbles int
	}{{"semi-walled N NE", 1}, {"semi-walled -1,2 E", 2}, {"walled E N", 1}, {"walled NW NE", 0}, {"free N E", 3}} {
		p, err := newProblem(requestFor(t, c.wedge, grid.Node{}, c.pebbles, 3))
		if err != nil {
			t.Fatal(err)
		}
		w := newWorker(p, 3)
		for grown = 0; grown < wanted; {
			w.load(t.Context(), task{most: uniform(3), shuffle: random})
			w.shuffle = nil
			s := &w.sites[random.IntN(len(w.sites))]
			a := w.trial(s)
			for tries := 0; tries < 60 && a.ending != growing && (a.ending == waiting || len(w.rules) > 0); tries++ {
				at := a.at
				if a.ending != waiting {
					at, w.rules = w.cellOf(w.rules[len(w.rules)-1]), w.rules[:len(w.rules)-1]
				}
				r := Rule{Dropped: int(at) / 32 / 3, State: int(at) / 32 % 3, Input: automaton.Input(at % 32)}
				w.named = uniform(3)
				values := w.values(nil, r)
				v := values[random.IntN(len(values))]
				r.Move, r.Next = v.move, int(v.next)
				w.rules = append(w.rules, r)
				w.set(r, 1)
				a = w.trial(s)
			}
			if a.ending != growing {
				continue
			}
			grown++
			proof := w.rounds.certificate(s.place)
			proof.Automaton = p.product(w.rules, 3)
			if theorem, err := verifier.Verify(t.Context(), proof, 1); err != nil || !theorem.Endless {
				t.Fatalf("%s: %v: %v", c.wedge, w.rules, err)
			}
		}
	}
}

func TestConeAgainstItsNodes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	small := func() vector { return vector{random.IntN(5) - 2, random.IntN(5) - 2} }
	for range 2000 {
		c, n, holds := cone{small(), small(), small()}, small(), false
		for k := range 20 * 20 {
			holds = holds || n == vector{c.base.x + k/20*c.u.x + k%20*c.v.x, c.base.y + k/20*c.u.y + k%20*c.v.y}
		}
		// Only a flat cone may claim more than it holds.
		if got := c.holds(n); holds && !got || !holds && got && c.u.cross(c.v) != 0 {
			t.Fatalf("%v holds %v: %v, want %v", c, n, got, holds)
		}
	}
}

// smallParts has the tree cut often, until the test ends.
func smallParts(t *testing.T) {
	work, branches := partWork, fewestBranches
	partWork, fewestBranches = 200_000, 20
	t.Cleanup(func() { partWork, fewestBranches = work, branches })
}

func TestShardsAndStopsChangeNothing(t *testing.T) {
	smallParts(t)
	for _, r := range []Request{requestFor(t, "free N E", grid.Node{}, 1, 2), requestFor(t, "walled N NE", grid.Node{}, 0, 3)} {
		if testing.Short() && r.States == 3 {
			continue
		}
		parts := spool{}
		want := certified(t, r, run(t, r, parts), parts)

		var shards []*Progress
		clear(parts)
		for i := range 3 {
			shard := r
			shard.Shard, shard.Shards = i+1, 3
			shards = append(shards, throughJSON(t, run(t, shard, parts)))
			if own, err := Conclude(t.Context(), shard, shards[i]); err != nil || own.Refuted > 0 {
				t.Errorf("one shard refutes a size: %+v, %v", own, err)
			}
		}
		joined, err := Join(shards)
		if err != nil {
			t.Fatal(err)
		}
		if got := certified(t, r, joined, parts); !reflect.DeepEqual(got, want) {
			t.Errorf("shards give %+v, and one machine %+v", got, want)
		}
		if _, err = Join(shards[1:]); err == nil {
			t.Error("two shards of three are joined")
		}

		clear(parts)
		progress, stops := new(Progress), 0
		for err = context.Canceled; errors.Is(err, context.Canceled); stops++ {
			ctx, cancel := context.WithCancel(t.Context())
			stopping, calls := r, 0
			stopping.OnPart, stopping.OnProgress = parts.add, func(*Progress) {
				if calls++; calls == 4<<stops {
					cancel()
				}
			}
			err = Search(ctx, stopping, progress)
			cancel()
			progress = throughJSON(t, progress)
		}
		if got := certified(t, r, progress, parts); err != nil || stops < 3 || !reflect.DeepEqual(got, want) {
			t.Errorf("after %d stops: %v, %+v, want %+v", stops, err, got, want)
		}
	}
}

func throughJSON(t *testing.T, p *Progress) (copied *Progress) {
	data, err := json.Marshal(p)
	if err = errors.Join(err, json.Unmarshal(data, &copied)); err != nil {
		t.Fatal(err)
	}
	return copied
}

func TestSizeOutOfReachIsNotBegun(t *testing.T) {
	if testing.Short() {
		t.Skip("the sizes before it take a moment")
	}
	r := requestFor(t, "free N N", grid.Node{}, 2, 9)
	result, err := Conclude(t.Context(), r, run(t, r, spool{}))
	if err != nil || result.Beyond == nil || result.Beyond.Effort <= 1 || result.Refuted >= result.Beyond.States {
		t.Errorf("%+v, %v", result, err)
	}
}

// rows explores the walled wedge from N to NE: it goes to the apex, and then East and West along each row.
var rows = func() (rules Rules) {
	type choice struct {
		port grid.Port
		next int
	}
	for state, choices := range [][]choice{
		{{grid.South, 0}, {grid.West, 0}, {grid.North, 1}}, {{grid.East, 1}, {grid.North, 2}}, {{grid.West, 2}, {grid.East, 1}},
	} {
		for in := range automaton.Pebble {
			if i := slices.IndexFunc(choices, func(c choice) bool { return in.Free().Has(c.port) }); i >= 0 {
				rules = append(rules, Rule{0, state, in, automaton.Move{Port: choices[i].port}, choices[i].next})
			}
		}
	}
	return rules
}()

func TestShrinkingSavesStates(t *testing.T) {
	before := roundWork
	roundWork /= 20
	t.Cleanup(func() { roundWork = before })
	r := requestFor(t, "walled N NE", grid.Node{}, 0, 3)
	p, err := newProblem(r)
	if err != nil {
		t.Fatal(err)
	}
	// The seed is an explorer, twice over: each step leads to the other copy.
	var seed Rules
	for _, rule := range rows {
		for twin := range 2 {
			seed = append(seed, Rule{0, rule.State + 3*twin, rule.Input, rule.Move, rule.Next + 3*(1-twin)})
		}
	}
	s := &search{r, p, &Progress{Best: seed.tidy()}}
	if err = s.shrink(t.Context(), 3); err != nil || seed.tidy().States() < 5 {
		t.Fatal(err, seed)
	}
	if result, err := Conclude(t.Context(), r, s.Progress); err != nil || result.Automaton.States() != 3 {
		t.Errorf("%+v, %v", result, err)
	}
}

// A chain may have fewer states than the goal allows, or many more.
func TestWanderingKeepsAnExplorer(t *testing.T) {
	before := roundWork
	roundWork /= 50
	t.Cleanup(func() { roundWork = before })
	r := requestFor(t, "walled N NE", grid.Node{}, 0, 3)
	p, err := newProblem(r)
	if err != nil {
		t.Fatal(err)
	}
	small := rows
	// States that nothing leads to make the explorer larger.
	large := append(slices.Clone(small), Rule{State: 9, Input: small[0].Input, Move: small[0].Move})
	for i, pair := range [][2]Rules{{small, large}, {large, small}, {large, large}} {
		w, chain := newWorker(p, 1), Chain{Rules: pair[0], Idle: 2 * i}
		err = w.wander(t.Context(), &chain, pair[1], rand.New(rand.NewPCG(1, 0)))
		if w.widen(chain.Rules.States()); err != nil || !w.explores(chain.Rules) {
			t.Errorf("%d: %v, %v", i, chain, err)
		}
	}
}

func TestBadRequests(t *testing.T) {
	good := requestFor(t, "free N N", grid.Node{}, 0, 1)
	for i, change := range []func(*Request){
		func(r *Request) { r.Pebbles = MaxPebbles + 1 }, func(r *Request) { r.Pebbles = -1 }, func(r *Request) { r.States = -1 },
		func(r *Request) { r.Shard = 1 }, func(r *Request) { r.Shards = 2 }, func(r *Request) { r.Scope.Obstacles = []grid.Node{{X: 1}} },
	} {
		r := good
		if change(&r); Search(t.Context(), r, new(Progress)) == nil {
			t.Errorf("request %d is taken", i)
		}
	}
}

// BenchmarkLeaves gives the time of a leaf, on one core.
func BenchmarkLeaves(b *testing.B) {
	for _, c := range []struct {
		wedge           string
		pebbles, states int
	}{{"walled N E", 0, 3}, {"free N E", 2, 2}, {"walled W E", 1, 2}} {
		b.Run(fmt.Sprint(c), func(b *testing.B) {
			p, err := newProblem(requestFor(b, c.wedge, grid.Node{}, c.pebbles, c.states))
			if err != nil {
				b.Fatal(err)
			}
			w, leaves := newWorker(p, c.states), int64(0)
			for b.Loop() {
				leaves += w.search(b.Context(), task{most: uniform(c.states), work: 1 << 62, depth: 1 << 30}).Refuted
			}
			b.ReportMetric(float64(b.Elapsed())/float64(leaves), "ns/leaf")
		})
	}
}
