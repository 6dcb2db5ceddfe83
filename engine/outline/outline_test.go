package outline

import (
	"bytes"
	"context"
	"encoding/json"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/count"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
)

func triangle(t *testing.T) *automaton.Mealy {
	t.Helper()
	text, err := os.ReadFile("../automaton/testdata/release/expand-triangle.json")
	if err != nil {
		t.Fatal(err)
	}
	m := new(automaton.Mealy)
	err = json.Unmarshal(text, m)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// proved returns nil for a case that is undecided.
func proved(t *testing.T, m *automaton.Mealy, w *wedge.Wedge, start grid.Node) *certificate.Certificate {
	t.Helper()
	scope := verifier.Scope{Shape: w.Shape(), Origin: new(w.Origin()), Start: &start}
	result, err := prover.Prove(context.Background(), prover.Request{Automaton: m, Scope: scope, Effort: 0.002})
	if err != nil {
		t.Fatal(err)
	}
	return result.Certificate
}

// holdToStepping compares the first rounds of an outline with a plain walk, and reports whether there are rounds.
func holdToStepping(t *testing.T, m *automaton.Mealy, world *wedge.Wedge, start grid.Node) bool {
	t.Helper()
	c := proved(t, m, world, start)
	if c == nil || c.Zones != nil {
		return false
	}
	w, err := Main(context.Background(), c)
	if err != nil {
		t.Fatal(err)
	}
	if w == nil || w.Rounds == nil {
		return false
	}
	box, walker := grid.Around(start, 6), walk.New(m, walk.Config{Terrain: world, Start: start, NoLeaps: true})
	visits, err := w.Visits(context.Background(), box)
	region, bounded := w.Region()
	if err != nil || !bounded {
		t.Fatalf("bounded %v: %v", bounded, err)
	}
	first := map[grid.Node]int64{}
	step := func(round int64) {
		n := walker.Position()
		if _, seen := first[n]; !seen && box.Contains(n) {
			first[n] = round
		}
		for _, side := range slices.Concat(region.Sides, region.Ever) {
			if round >= 0 && dot(side.Normal, n) > side.Slope*round+side.Constant {
				t.Fatalf("round %d is on %v, outside %v", round, n, Inequalities([]Side{side}))
			}
		}
		walker.Step()
	}
	way, _ := count.Steps(w.Rule.Path[:len(w.Way)], 0)
	before, _ := count.Before(w.Rounds.Loop, 0)
	for range way.At(&linear.Point{}).Num().Int64() {
		step(-1)
	}
	const rounds = 12
	for round := range int64(rounds) {
		track := w.Track(round, 1<<20)
		if steps := way.Plus(before).At(&linear.Point{1: round}).Num().Int64(); steps != walker.Steps() {
			t.Fatalf("round %d begins after %d steps, and not %d", round, walker.Steps(), steps)
		}
		for _, n := range track[:len(track)-1] {
			if n != walker.Position() {
				t.Fatalf("round %d is on %v, and not on %v", round, walker.Position(), n)
			}
			step(round)
		}
	}
	early := 0
	for n, visit := range visits {
		if round, seen := first[n]; visit.Round < rounds && (!seen || round != visit.Round) {
			t.Fatalf("%v is not first visited in round %d", n, visit.Round)
		} else if visit.Round < rounds {
			early++
		}
	}
	if early != len(first) {
		t.Fatalf("the first rounds visit %d nodes, and not %d", len(first), early)
	}
	return true
}

func TestOutlineAgreesWithStepping(t *testing.T) {
	r, held := rand.New(rand.NewPCG(3, 4)), 0
	for i := range 200 {
		w, start := enginetest.RandomWedge(r, 8)
		if w.Shape().Kind == wedge.Free {
			start = w.Corner()
		}
		m := enginetest.RandomAutomaton(r, 1+r.IntN(6), r.IntN(3))
		if i%10 == 0 {
			m = triangle(t)
		}
		if holdToStepping(t, m, w, start) {
			held++
		}
	}
	if held < 40 {
		t.Errorf("only %d walks had rounds", held)
	}
}

func moves(text string) (list []automaton.Move) {
	for _, letter := range text {
		list = append(list, automaton.Move{Port: grid.Port(strings.IndexRune("NESW", letter))})
	}
	return list
}

func TestMoves(t *testing.T) {
	steps := func(text string) Item { return Item{Moves: moves(text)} }
	loop := func(rounds linear.Form, body ...Item) Item {
		return Item{Item: certificate.Item{Loop: &certificate.Loop{Count: &rounds}}, Body: body}
	}
	for want, items := range map[string][]Item{
		"N E^3 (S W)^2":               {steps("NEEESWSW")},
		"(N^2 E)^3":                   {steps("NNENNENNE")},
		"N E^(2t + 3) W^t":            {steps("NE"), loop(linear.Form{1, 2}, steps("E")), steps("E"), loop(linear.Form{0, 1}, steps("W"))},
		"[i < t: N^(i + 1) E]":        {loop(linear.Form{0, 1}, loop(linear.Form{1, 0, 1}, steps("N")), steps("E"))},
		"N E S W N S E W N W S E N …": {steps("NESWNSEWNWSENEWS")},
	} {
		if got := Parameters(0).Round().Moves(items, 24); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDump(t *testing.T) {
	// From the origin, the agent drifts North-East in stairs.
	m := &automaton.Mealy{Edges: [][]automaton.Edge{
		{{On: automaton.AllInputs, Move: moves("N")[0], To: 1}}, {{On: automaton.AllInputs, Move: moves("E")[0]}},
	}}
	c := &certificate.Certificate{
		Format: certificate.Format, Claim: certificate.Fails, Automaton: m, NeverVisited: &grid.Node{X: 1},
		Wedge: certificate.Wedge{Kind: "free", H1: "N", H2: "E", Origin: "0,0", Start: "0,0"},
		Path:  certificate.Path{{Steps: 1}, {Loop: &certificate.Loop{Shift: []grid.Node{{X: 1, Y: 1}}, Body: certificate.Path{{Steps: 2}}}}},
	}
	const head = `claim: "fails"
wedge: kind "free", h1 "N", h2 "E", origin "0,0", start "0,0"
automaton: states 2, pebbles 0
never visited: (1,0)
positions below count from the origin rounded down
path:
`
	wantDump(t, c, head+"  0: steps 1, from (0,0): N\n  1: for t from 0 for ever, each time shifted by [(1,1)]:\n    0: steps 2, from (t, t + 1): E N\n")
	c.Path[1].Loop.Shift[0].X = 2
	wantDump(t, c, head+"  0: steps 1\n  1: for t from 0 for ever, each time shifted by [(2,1)]:\n    0: steps 2\n")
}

func wantDump(t *testing.T, c *certificate.Certificate, want string) {
	t.Helper()
	var got strings.Builder
	err := Dump(context.Background(), &got, c)
	if err != nil || got.String() != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, &got, want)
	}
}

// A dump is most wanted of a certificate that is refused.
func TestDumpTakesDamagedCertificates(t *testing.T) {
	c := proved(t, triangle(t), enginetest.Wedge(t, "free N N"), grid.Node{})
	rules := &c.Cases[0].Rules
	*rules = append(*rules, certificate.Rule{Params: -1}, certificate.Rule{Params: 99, At: []layout.Position{{}}, Domain: []linear.Form{{-1}}})
	var file bytes.Buffer
	err := c.Write(&file)
	if err != nil {
		t.Fatal(err)
	}
	r, dumped := rand.New(rand.NewPCG(5, 6)), 0
	for range 300 {
		text := slices.Clone(file.Bytes())
		at := r.IntN(len(text))
		for text[at] < '0' || text[at] > '9' {
			at = r.IntN(len(text))
		}
		text = slices.Replace(text, at, at+1, []byte([]string{"7", "0", "99", "-3", "9223372036854775807"}[r.IntN(5)])...)
		damaged, err := certificate.Read(bytes.NewReader(text))
		if err != nil {
			continue
		}
		var dump strings.Builder
		err = Dump(context.Background(), &dump, damaged)
		if err != nil || !strings.Contains(dump.String(), "rule 2: from state") {
			t.Fatalf("%v in the dump of %s", err, text)
		}
		dumped++
	}
	if dumped < 50 {
		t.Errorf("only %d were dumped", dumped)
	}
}
