package verifier_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
	"wedgelab/engine/verifier"
)

func graphsOf(c *certificate.Certificate) (all []*certificate.Graph) {
	if c.Zones != nil {
		all = append(all, c.Zones)
	}
	for i := range c.Proofs {
		all = append(all, &c.Proofs[i].Zones)
	}
	return all
}

func trueCertificate(t *testing.T, name string) *certificate.Certificate {
	t.Helper()
	c, _, err := verifyFile(t.Context(), stored(t, 5000)[name])
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return c
}

func TestAFaultInAProofByZonesIsNamed(t *testing.T) {
	type cert = *certificate.Certificate
	bound := func(b zone.Written) func(cert) {
		return func(c cert) { c.Zones.Nodes[0].Bounds = append([]zone.Written{b}, c.Zones.Nodes[0].Bounds...) }
	}
	for i, test := range []struct {
		file  string
		forge func(cert)
		want  string
	}{
		// The claim is changed.
		{"zones", func(c cert) { c.Wedge.H1 = "-31deg" }, "the cones do not hold"},
		{"zones", func(c cert) { c.Wedge.H2 = "15,26" }, "the cones do not hold"}, // an end of an open cone
		{"zones", func(c cert) { c.Wedge.Kind = "semi-walled" }, "node"},
		{"zones", func(c cert) { c.Wedge.Origin, c.Wedge.Obstacles = "0,0", []grid.Node{{Y: 9}} }, "nothing of obstacles"},
		{"zones", func(c cert) { c.NeverVisited = &grid.Node{} }, "never_visited: it is no part"},
		{"zones-anchored", func(c cert) { c.Wedge.Start = "0,1" }, "no node holds the beginning"},
		{"zones-anchored", func(c cert) { c.Wedge.Start = "all" }, "no node holds the beginning"},
		{"zones-anchored", func(c cert) { c.Wedge.Origin = "0,-1/2" }, "no node holds the beginning"},
		{"zones-anchored", func(c cert) { c.Wedge.Origin = "all" }, "anchored"},
		{"zones-pebble", func(c cert) { c.Wedge.H2 = "21deg" }, "the cones do not hold"},
		{"zones-pebble", func(c cert) { c.Zones.H2 = nil }, "node"},
		{"zones-pebble", func(c cert) { c.Automaton.Pebbles = 0 }, "part"},
		{"zones-pebble", func(c cert) { c.Automaton.Pebbles = 5 }, "at most 4 pebbles"},
		{"zones-fails", func(c cert) { c.NeverVisited = &grid.Node{Y: 2} }, "or is on (0,2)"},
		{"zones-fails", func(c cert) { c.NeverVisited = &grid.Node{Y: 1 << 40} }, "no node holds the beginning"},
		{"zones-fails", func(c cert) { c.NeverVisited = &grid.Node{Y: -1} }, "not a node of the wedge"},
		{"zones-fails", func(c cert) { c.NeverVisited = nil }, "must name a node"},
		{"zones-fails", func(c cert) { c.Wedge.Start = "0,0" }, "or is on (0,0)"},
		{"zones-fails", func(c cert) { c.Wedge.Start = "all" }, "one origin and one start"},
		{"zones-fails", func(c cert) { c.Wedge.H2 = "100deg" }, "the cones do not hold"},
		{"pieces", func(c cert) { c.Wedge.H1 = "70deg..80deg" }, "does not hold for"},
		{"pieces", func(c cert) { c.Wedge.H1 = "75deg..70deg" }, "does not hold for"}, // the long way round
		{"pieces", func(c cert) { c.Claim = certificate.Fails }, "pieces: they are no part"},
		{"pieces", func(c cert) { c.Automaton = c.Proofs[0].Automaton }, "automaton: it is no part"},
		{"pieces", func(c cert) { c.Wedge.Origin, c.Wedge.Obstacles = "0,0", []grid.Node{{X: 9}} }, "nothing of obstacles"},

		// The proof is changed.
		{"zones", func(c cert) { c.Zones.H1.From, c.Zones.H1.To = c.Zones.H1.To, c.Zones.H1.From }, "must run clockwise"},
		{"zones", func(c cert) { c.Zones.H1.From = grid.Node{X: -2, Y: 1} }, "no axis or diagonal"},
		{"zones", func(c cert) { c.Zones.H1.From = c.Zones.H1.From.Times(2) }, "lowest terms"},
		{"zones", func(c cert) { c.Zones.H1 = &zone.Cone{From: grid.Node{Y: 1}, To: grid.Node{X: 1, Y: 1}} }, "both small and large"},
		{"zones", func(c cert) { c.Zones.H2 = nil }, "a wall needs a cone"},
		{"zones", func(c cert) { c.Zones.Nodes, c.Zones.Parts = nil, nil }, "no node holds the beginning"},
		{"zones", func(c cert) { c.Zones.Nodes[0].Next = nil }, "node 0: the move"},
		{"zones", func(c cert) { c.Zones.Nodes[0].Along = 2 }, "no exact form"},
		{"zones", func(c cert) { clear(c.Zones.Parts) }, "nothing checks what follows"},
		{"zones", bound(zone.Written{0, 1, 0, 5, 6, 0}), "bound 0 is malformed"},
		{"zones", bound(zone.Written{0, 0, 0, -1, -1, 0}), "bound 0 is malformed"},
		{"zones", bound(zone.Written{0, 1, 2, 0, 1 << 31, 0}), "bound 0 is malformed"},
		{"zones-pebble", bound(zone.Written{0, 3, 0, 0, 0, 0}), "a pebble that is carried"},
		{"zones-fails", func(c cert) { c.Zones.Nodes[1].Bounds = nil }, "may be on the node"},
		{"zones-fails", func(c cert) { c.Zones.Steps = 1 << 40 }, "steps: they must be"},
		{"zones-fails", func(c cert) { c.Automaton.Edges[1] = nil }, "ends"},
		{"pieces", func(c cert) { c.Pieces[0].Turns++ }, "pieces"},
		{"pieces", func(c cert) { c.Pieces = slices.Insert(c.Pieces, 0, zone.Piece{H1: "72deg"}) }, "there is none for"},
		{"pieces", func(c cert) { c.Pieces = slices.Insert(c.Pieces, 0, zone.Piece{H1: "S"}) }, "piece 0: it must cut"},
		{"pieces", func(c cert) { c.Proofs[0].Automaton = c.Proofs[0].Automaton.Turned(1) }, "proof 0: node"},

		// A part is added that nothing would read.
		{"zones", func(c cert) { c.Zones.Nodes = append(c.Zones.Nodes, zone.Node{}) }, "the move"},
		{"zones-fails", func(c cert) { c.Zones.Nodes = append(c.Zones.Nodes, zone.Node{}) }, "node 2: the agent may be"},
		{"zones", func(c cert) { c.Zones.Parts = append(c.Zones.Parts, c.Zones.Parts[0]) }, "no node is in it"},
		{"zones", func(c cert) { c.Zones.Nodes[0].Next = append(c.Zones.Nodes[0].Next, 0) }, "must rise"},
		{"zones", func(c cert) { c.Zones.Steps = 1 }, "steps: they are no part"},
		{"zones-pebble", func(c cert) { c.Wedge.Kind, c.Zones.H2 = "free", nil }, "h1: nothing checks"},
		{"pieces", func(c cert) { c.Proofs = append(c.Proofs, c.Proofs[0]) }, "no piece uses it"},
		{"pieces", func(c cert) { c.Pieces = slices.Insert(c.Pieces, 0, zone.Piece{H2: "110deg"}) }, "piece 0: it must cut"},
	} {
		c := trueCertificate(t, test.file)
		test.forge(c)
		if _, err := verifier.Verify(t.Context(), c, 1); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("row %d, %s: the error is %v, want %q", i, test.file, err, test.want)
		}
	}
}

func TestAnAnchoredProofServesNoTurnedBox(t *testing.T) {
	one := trueCertificate(t, "zones-anchored")
	c := &certificate.Certificate{
		Format: one.Format, Claim: one.Claim, Wedge: one.Wedge, Pieces: []zone.Piece{{}}, Proofs: []certificate.Proof{{Automaton: one.Automaton, Zones: *one.Zones}},
	}
	if theorem, err := verifier.Verify(t.Context(), c, 1); err != nil || !strings.Contains(theorem.String(), "(0,0) if the wedge holds it") {
		t.Fatal(theorem, err)
	}
	c.Wedge.H1, c.Wedge.H2, c.Pieces[0].Turns = "-120deg", "-60deg", 1
	if _, err := verifier.Verify(t.Context(), c, 1); err == nil || !strings.Contains(err.Error(), "does not hold for") {
		t.Errorf("the error is %v", err)
	}
}

func TestANodeThatNoStartComesToIsNoPartOfTheGrounds(t *testing.T) {
	for _, name := range []string{"zones", "zones-fails", "pieces"} {
		c := trueCertificate(t, name)
		g := graphsOf(c)[0]
		nodes := len(g.Nodes)
		g.Nodes = append(g.Nodes, g.Nodes[nodes-1])
		theorem, err := verifier.Verify(t.Context(), c, 1)
		if err != nil {
			t.Fatal(err)
		}
		if kept := len(graphsOf(theorem.Grounds)[0].Nodes); kept > nodes || kept == 0 || len(g.Nodes) != nodes+1 {
			t.Errorf("%s: the grounds have %d nodes of %d", name, kept, len(g.Nodes))
		}
	}
}

// repeating returns a true invariant, with no ranks, of an agent that repeats a word in the plane. The word must not drift South or West.
func repeating(word string) *certificate.Certificate {
	m, g, at := &automaton.Mealy{Alphabet: mealy.AllInputs}, &certificate.Graph{}, grid.Node{}
	comesBack := strings.Count(word, "N") == strings.Count(word, "S") && strings.Count(word, "E") == strings.Count(word, "W")
	for i, letter := range word {
		port, _ := grid.ParsePort(string(letter))
		next := (i + 1) % len(word)
		m.Edges = append(m.Edges, []automaton.Edge{{On: mealy.AllInputs, Move: automaton.Move{Port: port}, To: automaton.State(next)}})
		n := zone.Node{State: automaton.State(i), Next: []int{next}, Bounds: []zone.Written{{2, 0, 0, -at.X, -at.X}, {2, 0, 1, -at.Y, -at.Y}}}
		if comesBack {
			n.Bounds = append(n.Bounds, zone.Written{0, 2, 0, at.X, at.X}, zone.Written{0, 2, 1, at.Y, at.Y})
		}
		g.Nodes, at = append(g.Nodes, n), at.Add(port.Shift())
	}
	plane := certificate.Wedge{Kind: "free", H1: "N", H2: "N", Origin: certificate.All, Start: certificate.All}
	return &certificate.Certificate{Format: certificate.Format, Claim: certificate.Explores, Wedge: plane, Automaton: m, Zones: g}
}

func TestNoRankEndsAWalkThatGoesOn(t *testing.T) {
	refuse := func(c *certificate.Certificate) {
		if _, err := verifier.Verify(t.Context(), c, 1); err == nil || !strings.Contains(err.Error(), "with a lower rank") {
			t.Fatalf("with %+v the error is %v", c.Zones.Nodes, err)
		}
	}
	// The tie falls on the way North, and the next level on the way South, where the tie rises again.
	c := repeating("NS")
	c.Zones.Parts = []*zone.Measure{{X: zone.Agent, Y: zone.Origin}, nil, nil}
	c.Zones.Nodes[0].Ranks, c.Zones.Nodes[1].Ranks = []zone.Rank{{Tie: 1}, {Part: 1}}, []zone.Rank{{}, {Part: 2}}
	refuse(c)

	r := rand.New(rand.NewPCG(22, 12))
	for range enginetest.Rounds(3000) {
		c := repeating([]string{"NS", "EW", "NNSS", "NESW", "N", "NE", "NNS"}[r.IntN(7)])
		g := c.Zones
		for range 1 + r.IntN(2) {
			pair := r.Perm(3)
			g.Parts = append(g.Parts, &zone.Measure{X: zone.Object(pair[0]), Y: zone.Object(pair[1]), Form: r.IntN(2)})
		}
		for i := range g.Nodes {
			// The first node is in every part.
			for _, part := range r.Perm(len(g.Parts))[:max(1+r.IntN(len(g.Parts)), len(g.Parts)-i)] {
				g.Nodes[i].Ranks = append(g.Nodes[i].Ranks, zone.Rank{Part: part, Offset: [2]int64{r.Int64N(3) - 1, r.Int64N(3) - 1}, Tie: r.IntN(2)})
			}
		}
		refuse(c)
	}
}

// Work and interrupts must be looked at within a node, since a file may put all of its cost in one.
func TestOneNodeMeetsTheLimits(t *testing.T) {
	c := trueCertificate(t, "zones")
	scope, _ := verifier.ScopeOf(c.Wedge)
	c.Zones.Nodes, c.Zones.Parts = []zone.Node{{}}, nil
	check := func(ctx context.Context, work int64) error {
		_, err := zonecheck.Explores(ctx, (*mealy.Automaton)(c.Automaton), kernel.Scope(scope), c.Zones, work)
		return err
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if err := check(ended, verifier.Work); !errors.Is(err, verifier.Interrupted) {
		t.Errorf("after an interrupt the error is %v", err)
	}
	// least is the work with which the check comes to the fault in the node.
	least := func() (work int64) {
		for work = 1; errors.Is(check(t.Context(), work), verifier.OutOfWork); {
			work *= 2
		}
		return work
	}
	plain := least()
	for i := range int64(12) {
		c.Zones.Lines = append(c.Zones.Lines, grid.Node{X: 1, Y: i + 1})
	}
	if manySided := least(); plain < 10*zonecheck.PolygonWork || manySided < 4*plain {
		t.Errorf("the node costs %d, and %d with 16 forms", plain, manySided)
	}
}
