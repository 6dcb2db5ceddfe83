package prover

import (
	"math/rand/v2"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/internal/enginetest"
)

// BenchmarkSmallAutomata is the load of a search: many automata of a few states, in one scope.
func BenchmarkSmallAutomata(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 2))
	automata := make([]*automaton.Mealy, 200)
	for i := range automata {
		automata[i] = enginetest.RandomAutomaton(r, 1+r.IntN(3), r.IntN(2)).Minimal()
	}
	for _, scope := range []string{"walled N 1,1 0,0 0,0", "semi-walled -1,2 3,1 all all"} {
		q := request(b, "rows "+scope)
		q.Effort = 0.01
		b.Run(scope+"/afresh", func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				q.Automaton = automata[i%len(automata)]
				prove(b, q)
			}
		})
		b.Run(scope+"/reused", func(b *testing.B) {
			p, err := New(q.Scope)
			p.AnyCounterexample = true
			for i := 0; err == nil && b.Loop(); i++ {
				_, err = p.Prove(b.Context(), automata[i%len(automata)], q.Effort)
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}

func BenchmarkExplorers(b *testing.B) {
	for b.Loop() {
		for _, text := range explorers {
			prove(b, request(b, text))
		}
	}
}
