// Package search asks for the smallest explorer of a wedge, or for the values of a
// script's parameters with which it explores, and says what came of it.
//
// The enumeration itself is the engine's. This package gives it an automaton to shrink,
// stores its progress so that the same request goes on after a stop, keeps the parts of
// its certificate, and joins shards:
//
//	s, err := search.Run(ctx, search.Request{Case: quadrant, States: 3})
//	// s.Verdict is None, and s.Sizes has the partial automata that were refuted.
package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"wedgelab/engine/automaton"
	"wedgelab/engine/prover"
	engine "wedgelab/engine/search"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// A Request says what to search for. An origin or a start that is not given means every one.
type Request struct {
	given.Case
	Agent given.Agent
	// States is the most to try, or 0 for as many as are within reach.
	States int
	Effort int
	Shard  *given.Shard
	// Certifies keeps what a certificate needs.
	Certifies bool

	OnProgress func(done, total int64, what string)
	OnWarning  func(...string)
}

func (r *Request) progress(done, total int64, what string) {
	if r.OnProgress != nil {
		r.OnProgress(done, total, what)
	}
}

func (r *Request) warn(warnings ...string) {
	if r.OnWarning != nil && len(warnings) > 0 {
		r.OnWarning(warnings...)
	}
}

// question checks the request, and returns what decides its answer.
func (r *Request) question() (Question, error) {
	if r.Blocked.Len() > 0 {
		return Question{}, errors.New("a search is for a wedge with no obstacles")
	}
	if r.Origin != nil || r.Start != nil && r.Shape().Kind == wedge.Free {
		if err := r.Check(); err != nil {
			return Question{}, err
		}
	}
	return Question{
		Method: engine.Method, Wedge: verifier.Scope{Shape: r.Shape(), Origin: r.Origin, Start: r.Start}.Written(),
		Pebbles: given.Or(r.Agent.Pebbles, r.Shape().FewestPebbles()), States: r.States, Effort: max(r.Effort, 1),
	}, nil
}

// A Search is a report, with its grounds.
type Search struct {
	Report
	Question Question
	Claim    verifier.Scope
	// Merged counts the shards that were joined, and Kept says that the same request would go on from here.
	Merged int
	Kept   bool

	result *engine.Result
	// parts writes the lines of the certificate, each after its number of states.
	parts func(io.Writer) error
	store *store
}

// Close removes what was stored of a search that has ended. Call it once the files are written.
func (s *Search) Close() {
	if s.store != nil && !s.Interrupted {
		s.store.remove()
	}
}

// Run looks for the smallest explorer, from nothing and by shrinking the reference.
// If ctx ends, it returns both a report and the error.
func Run(ctx context.Context, r Request) (*Search, error) {
	q, err := r.question()
	if err != nil {
		return nil, err
	}
	var seeds []*automaton.Mealy
	if q.Pebbles >= r.Shape().FewestPebbles() && q.Pebbles <= engine.MaxPebbles {
		a, err := proving.Prepare(ctx, load.References(nil), r.Case, given.Agent{})
		if err != nil && !load.IsDeclined(err) {
			return nil, err
		}
		if err == nil && a.Finite() {
			seeds = append(seeds, a.Minimal())
		}
	}
	return r.enumerate(ctx, q, seeds)
}

// Shrink looks for a smaller automaton that is still proved to explore, starting from a script's.
func Shrink(ctx context.Context, subject *load.Subject, r Request) (*Search, error) {
	q, err := r.question()
	if err != nil {
		return nil, err
	}
	r.progress(0, 1, "proving the script")
	a, err := proving.Prepare(ctx, subject, r.Case, r.Agent)
	if err != nil {
		return nil, err
	}
	r.warn(subject.Unasked(a.Asked)...)
	p, err := proving.Prove(ctx, a, proving.Request{Case: r.Case, Agent: r.Agent, Work: float64(q.Effort)})
	if err != nil {
		return nil, err
	}
	if p.Verdict != prover.Explores {
		return nil, fmt.Errorf("--shrink needs a script that is proved to explore this wedge, and of %s prove says %s: %s", a.Name, p.Verdict, cmp.Or(p.Theorem, p.Message))
	}
	seed := p.Certificate.Automaton
	q.Pebbles, q.Script, q.Digest, q.From = a.Pebbles, subject.Argument(), seed.Hash(automaton.AllInputs), seed.PaperStates()
	if q.From > engine.MaxSeedStates {
		return nil, fmt.Errorf("%s has %s, past the limit of %s for --shrink", a.Name, words.Count(q.From, "state"), words.Number(engine.MaxSeedStates))
	}
	return r.enumerate(ctx, q, []*automaton.Mealy{seed})
}

func (r *Request) enumerate(ctx context.Context, q Question, seeds []*automaton.Mealy) (*Search, error) {
	if q.Pebbles > engine.MaxPebbles {
		return nil, fmt.Errorf("--pebbles %d: a search takes at most %d", q.Pebbles, engine.MaxPebbles)
	}
	request, err := q.request(r.Shard)
	if err != nil {
		return nil, err
	}
	kept, progress, resumed := resume[engine.Progress](r, q)
	if progress.Check(request) != nil {
		kept.forget()
		progress, resumed = new(engine.Progress), false
	}
	request.Seeds = seeds
	request.OnProgress = func(p *engine.Progress) {
		r.tell(p)
		kept.saveOften(p)
	}
	if r.Certifies {
		request.OnPart = kept.addPart
	}
	r.progress(0, 1, "searching")
	stopped := engine.Run(ctx, request, progress)
	if stopped != nil && ctx.Err() == nil {
		if !kept.saved {
			kept.remove()
		}
		return nil, stopped
	}
	// A long search that has ended is saved too, in case its files cannot be written.
	if stopped != nil || kept.saved {
		kept.save(progress)
	}
	// What was found is proved once more, even after an interruption.
	last := ctx
	if stopped != nil {
		var cancel func()
		last, cancel = context.WithTimeout(context.WithoutCancel(ctx), 2*time.Second)
		defer cancel()
	}
	s, err := conclude(last, q, request, progress)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	s.store, s.parts, s.Kept, s.Resumed, s.Interrupted = kept, kept.writeParts, kept.saved, resumed, stopped != nil
	if r.Shard != nil {
		s.Shard = &Share{Index: r.Shard.Index, Of: r.Shard.Of, Search: q}
		if stopped == nil {
			s.Shard.Progress = progress
		}
	}
	s.Message = s.sentence()
	return s, ctx.Err()
}

func (r *Request) tell(p *engine.Progress) {
	last := len(p.Sizes) - 1
	if last < 0 || p.Sizes[last].Ended {
		r.progress(int64(p.Shrinking.Idle), int64(p.Shrinking.Patience), "shrinking: "+words.Count(p.Best.States(), "state"))
		return
	}
	size, shards, refuted := p.Sizes[last], 1, int64(0)
	if r.Shard != nil {
		shards = r.Shard.Of
	}
	for _, c := range size.Counts {
		refuted += c.Refuted
	}
	r.progress(int64(len(size.Counts)-1), int64(size.Branches/shards), fmt.Sprintf("%s: %s refuted of about %s",
		words.Count(size.States, "state"), words.Number(refuted), roughly(size.Estimate.Leaves/float64(shards))))
}

func conclude(ctx context.Context, q Question, request engine.Request, progress *engine.Progress) (*Search, error) {
	result, err := engine.Conclude(ctx, request, progress)
	if err != nil {
		return nil, err
	}
	s := newSearch(q, request.Scope)
	s.result, s.RefutedUpTo = result, result.Refuted
	s.Sizes, s.Undecided = append(s.Sizes, result.Sizes...), append(s.Undecided, result.Undecided...)
	if b := result.Beyond; b != nil {
		s.Beyond = &Beyond{b.States, b.Leaves, b.Seconds(), b.Effort}
	}
	switch found := result.Automaton; {
	case found != nil && (q.States == 0 || found.States() <= q.States):
		s.Verdict, s.Automaton, s.PaperStates, s.Minimal = Found, found, found.States(), result.Minimal()
	case found != nil:
		s.UpperBound = found.States()
		fallthrough
	default:
		if q.States > 0 && result.Refuted >= q.States {
			s.Verdict = None
		}
	}
	return s, nil
}
