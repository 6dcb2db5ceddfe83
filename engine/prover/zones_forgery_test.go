package prover

import (
	"math/rand/v2"
	"slices"
	"testing"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/verifier"
)

// sweep goes from wall to wall and then North, so it explores only from the lowest row.
const sweep = "while True:\n  while port_free(E): take(E)\n  while port_free(W): take(W)\n  take(N)\n"

// certificatesByZones returns small true ones of each sort, with each way in which a wall can block an edge.
func certificatesByZones(t *testing.T) (all []*certificate.Certificate) {
	t.Helper()
	for _, q := range []Request{
		scripted(t, "@acute-walled", "walled -30deg 30deg all all"),
		scripted(t, sweep, "walled -30deg 30deg 0,0 0,1"),
		scripted(t, sweep, "walled -30deg 30deg 0,-1/2 0,0"),
		scripted(t, "@acute-walled", "walled 10deg 35deg all all"),
		scripted(t, "@small-semi-walled-adjacent", "semi-walled -30deg 20deg all all"),
		request(t, "billiard walled 30deg 60deg 0,0 5,5"),
		scripted(t, "while True: take(N if port_free(N) else E)", "walled 120deg 60deg 0,0 0,-3"),
		scripted(t, "while True: take(N if port_free(N) else E)", "semi-walled 60deg 30deg 1/2,0 4,-3"),
	} {
		q.Effort = 0.01 // paths are tried first, and spend all that they may
		c := certificateFor(t, q)
		if c.Zones == nil {
			t.Fatalf("%+v is not proved by zones", c.Wedge)
		}
		all = append(all, c)
	}
	return all
}

// TestNoForgeryByZonesProvesAFalseClaim keeps a proof and changes what it is about, and may then change the proof too.
func TestNoForgeryByZonesProvesAFalseClaim(t *testing.T) {
	r := rand.New(rand.NewPCG(22, 13))
	f := forger{t: t, r: r, faultIn: func(theorem *verifier.Theorem) string { return disproof(t, r, theorem, 3) }}
	pieces := rangeResult(t, rangeRequest(t, "@acute-walled", "walled 60deg..3,1 110deg all all")).Certificate
	for _, original := range append(certificatesByZones(t), pieces) {
		for range enginetest.Rounds(20) {
			c := *original
			switch choice := r.IntN(8); {
			case choice == 0:
				c.Wedge.Start = []string{certificate.All, "0,0", "0,2", "1,3"}[r.IntN(4)]
			case choice == 1:
				c.Wedge.Origin = []string{certificate.All, "0,-1", "1/3,-1/2"}[r.IntN(3)]
			case choice == 2:
				c.Wedge.Kind = []string{"walled", "semi-walled", "free"}[r.IntN(3)]
			case choice == 3 && c.NeverVisited != nil:
				c.NeverVisited = &grid.Node{X: r.Int64N(9) - 4, Y: r.Int64N(9) - 2}
			case c.Automaton != nil:
				c.Automaton = enginetest.Mutant(r, c.Automaton)
			default:
				c.Proofs = slices.Clone(c.Proofs)
				proof := &c.Proofs[r.IntN(len(c.Proofs))]
				proof.Automaton = enginetest.Mutant(r, proof.Automaton)
			}
			f.try(&c, 2)
		}
	}
	f.wantAtLeast(30, 250)
}
