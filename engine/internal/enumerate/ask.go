package enumerate

import (
	"context"
	"encoding/binary"
	"fmt"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
)

// What the prover may spend on one place and on a whole scope, as its effort, and what such calls usually cost in steps.
const (
	placeEffort, wholeEffort = 0.01, 0.2
	placeCost, wholeCost     = 200_000, 2_000_000
)

// An answer is what the search keeps of the prover's result.
type answer struct {
	verdict   prover.Verdict
	hindrance prover.Hindrance
	example   *prover.Counterexample
	// refutes says that the walk of the example never stops, so no further transition can mend it.
	refutes     bool
	certificate *certificate.Certificate // with refutes, less its automaton
	work        int64
}

// prove is the one call of the prover.
func prove(ctx context.Context, by *prover.Prover, m *automaton.Mealy, effort float64) (prover.Result, error) {
	return by.Prove(ctx, m, min(effort, verifier.MaxEffort))
}

// ask puts some rules to the prover, at one place or else for the whole scope. An error stops the worker.
func (w *worker) ask(rules Rules, at *place) *answer {
	by, effort := w.prover, max(wholeEffort, w.seedEffort)
	var key []byte
	if at != nil {
		by, effort = at.prover, placeEffort
		key = fmt.Append(key, at.wedge.Origin(), at.start)
	}
	for _, r := range rules {
		key = append(binary.AppendUvarint(binary.AppendUvarint(key, uint64(w.cellOf(r))), uint64(r.Next)), byte(r.Move.Act), byte(r.Move.Port))
	}
	a := w.answers[string(key)]
	if a == nil {
		result, err := prove(w.ctx, by, w.product(rules, w.states), effort*w.effort)
		if err != nil || w.ctx.Err() != nil {
			w.err, w.stopped = err, true
			return &answer{}
		}
		a = answerOf(result)
		const mostAnswers = 1 << 8
		if len(w.answers) == mostAnswers {
			clear(w.answers)
		}
		if at != nil {
			w.answers[string(key)] = a
		}
	}
	// An answer costs the same when it is remembered, or the cuts would depend on which core did what.
	w.work += a.work
	return a
}

func answerOf(r prover.Result) *answer {
	a := &answer{verdict: r.Verdict, hindrance: r.Hindrance, example: r.Counterexample, work: placeCost/4 + 3*r.Work}
	if a.refutes = r.Verdict == prover.Fails && r.Theorem.Endless; a.refutes {
		a.certificate = new(*r.Certificate)
		a.certificate.Automaton = nil
	}
	return a
}
