package check

// After the sweep, the prover takes the wedges that the flags leave open, or a
// sample of the simple ones. What it finds depends on the request alone, so the
// first shard does it for all. Each cell of the paper's table has its own work to spend,
// so that costly wedges of one do not keep the others from being tried.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"wedgelab/builtins"
	"wedgelab/engine/prover"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// Proofs counts what the prover made of the wedges that it was given. Each is a kind and two directions.
type Proofs struct {
	// Sample says that they are only some of those that the flags leave open.
	Sample bool `json:"sample"`
	// NonePlaced says that the cases had obstacles placed in them, and these wedges have none.
	NonePlaced bool `json:"none_placed,omitempty"`
	// Proved counts those that are explored from all the origins and starts that the flags leave open.
	Proved int `json:"proved"`
	// OneStart counts further ones that are explored from one of them, where the work allowed did not reach to all.
	OneStart  int `json:"one_start"`
	Refuted   int `json:"refuted"`
	Undecided int `json:"undecided"`
	// Declined counts those that the script turns down.
	Declined int `json:"declined"`
	// Why says what keeps a pass from being a proof, if both directions are given or have ranges.
	Why string `json:"why,omitempty"`
	// Cells has the part of all pairs of real directions that is proved: for each kind with two ranges, and else for each kind and size.
	Cells []proving.Share `json:"cells,omitempty"`
}

// An attempt is what became of one shape. Its proof is nil if the script turned that down, or if it was not tried.
type attempt struct {
	proof *proving.Proof
	// narrowed says that the proof is about one origin and start only.
	narrowed bool
	err      error
}

func (a attempt) is(verdict prover.Verdict) bool { return a.proof != nil && a.proof.Verdict == verdict }

// A Finding is what the prover adds to a report in which no case has failed.
type Finding struct {
	Proved         bool            `json:"proved"`
	Proofs         *Proofs         `json:"proofs,omitempty"`
	Counterexample *Counterexample `json:"counterexample,omitempty"`
}

// proveIfNeeded asks the prover if the whole check may end with no counterexample of the sweep.
func (k *checker) proveIfNeeded(ctx context.Context, t *tally, cases int) error {
	into := t
	switch {
	case k.Shard != nil && k.Shard.Index > 1:
		return nil
	case t.Counterexample == nil:
	case k.Shard != nil && k.Shard.Of > 1 && k.Steps == nil:
		// Another shard may have an earlier failure that turns out to be only slow. One machine would then not get to this one.
		into = newTally()
	default:
		return nil
	}
	err := k.prove(ctx, into, cases)
	if t.Shard != nil {
		t.Shard.Finding = &Finding{into.Proved, into.Proofs, into.Counterexample}
	}
	return err
}

// prove fills in what the prover finds. The cases are those of the head of the plan, so that the first shard of a large one is not overburdened.
func (k *checker) prove(ctx context.Context, t *tally, cases int) error {
	shapes, all := k.ShapesToProve()
	if k.costlyStart && !all {
		return nil
	}
	attempts := k.attempts(ctx, shapes, all, cases)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	t.Proofs = &Proofs{Sample: !all, NonePlaced: given.Or(k.Obstacles, 0) > 0}
	var refuted *proving.Proof
	for i, a := range attempts {
		t.Proofs.add(shapes[i], a)
		if a.is(prover.Fails) {
			refuted = cmp.Or(refuted, a.proof)
		}
		if a.err != nil && !load.IsDeclined(a.err) {
			t.Warnings = append(t.Warnings, fmt.Sprintf("the prover failed on the %v: %v", shapes[i], a.err))
		}
	}
	overRanges := !all && k.Bounded() && !k.amongObstacles()
	if overRanges && refuted == nil {
		var err error
		if refuted, err = k.proveRanges(ctx, t, shapes); err != nil {
			return err
		} else if refuted != nil {
			t.Proofs.Refuted++
		}
	}
	switch {
	case refuted != nil:
		t.Proofs.Why, t.Proofs.Cells = "", nil
		return k.showRefutation(ctx, t, refuted)
	case overRanges:
		t.Proofs.Sample = false
	case !all:
		if t.Proofs.Why = ""; !k.amongObstacles() {
			return k.proveShares(ctx, t, shapes, attempts, cases)
		}
	case given.Or(k.Obstacles, 0) > 0:
		t.Proofs.Why = "no proof covers every way to place obstacles"
	default:
		t.Proved = len(shapes) > 0 && t.Proofs.Proved == len(shapes)
	}
	return nil
}

func (p *Proofs) add(shape wedge.Shape, a attempt) {
	var why string
	switch {
	case load.IsDeclined(a.err):
		p.Declined++
		why = fmt.Sprintf("the script turns down the %v, which --kind can leave out", shape)
	case a.err != nil:
		p.Undecided++
		why = fmt.Sprintf("the prover failed on the %v", shape)
	case a.proof == nil:
	case a.proof.Verdict == prover.Fails:
		p.Refuted++
	case a.proof.Verdict == prover.Undecided:
		p.Undecided++
		why = fmt.Sprintf("the %v is undecided: %s", shape, strings.TrimSuffix(a.proof.Message, "."))
	case a.narrowed:
		p.OneStart++
	default:
		p.Proved++
	}
	// A wedge that is undecided says more than one that is turned down.
	if p.Why == "" || why != "" && !load.IsDeclined(a.err) && p.Undecided == 1 {
		p.Why = why
	}
}

// attempts has an entry for each shape.
func (k *checker) attempts(ctx context.Context, shapes []wedge.Shape, all bool, cases int) []attempt {
	cells := map[string][]int{}
	for i, s := range shapes {
		cell := s.Size() + s.Kind.String()
		cells[cell] = append(cells[cell], i)
	}
	effort := cmp.Or(k.Effort, 1)
	allowed := budget.ForSample(cases, effort)
	if all {
		allowed.First = effort
	}
	attempts := make([]attempt, len(shapes))
	var begun atomic.Int64
	var workers sync.WaitGroup
	for _, cell := range cells {
		workers.Go(func() {
			// One start costs little, and shows most faults that lie far out. So it gets as much work again.
			everyStart, oneStart, effort := allowed.Work, allowed.Work, allowed.First
			for _, i := range cell {
				k.OnProof.Tell(int(begun.Add(1))-1, len(shapes))
				left := &everyStart
				if everyStart <= 0 {
					left = &oneStart
				}
				attempts[i] = k.attempt(ctx, shapes[i], effort, everyStart <= 0, all)
				p := attempts[i].proof
				if p != nil {
					*left -= p.Spent + int64(p.Automaton.Effort())*budget.PerState/budget.PerProofUnit
					effort = allowed.Later
				}
				if attempts[i].is(prover.Fails) || oneStart <= 0 || ctx.Err() != nil {
					break
				}
			}
		})
	}
	workers.Wait()
	// A script that counts to thousands is beyond a sample's work on every wedge, and is the kind that goes wrong only far out.
	open := slices.IndexFunc(attempts, func(a attempt) bool { return a.is(prover.Undecided) })
	if !all && open >= 0 && !slices.ContainsFunc(attempts, func(a attempt) bool { return a.is(prover.Fails) }) {
		attempts[open] = k.attempt(ctx, shapes[open], effort, false, true)
	}
	return attempts
}

func (k *checker) attempt(ctx context.Context, shape wedge.Shape, effort float64, narrowed, patient bool) attempt {
	o := k.On(shape)
	o.Steps = nil // the budget of a case's run has no bearing on a proof
	if narrowed {
		w, start, err := o.World()
		if err != nil {
			return attempt{}
		}
		// A free wedge has but one case, and so have flags that give both.
		narrowed = shape.Kind != wedge.Free && (o.Origin == nil || o.Start == nil) || k.Blocked.Len() > 0
		o.Origin, o.Start = new(w.Wedge().Origin()), &start
	}
	settings := load.SettingsOf(k.Agent, o)
	if !patient && settings.Patience == builtins.Usual {
		settings.Patience = builtins.Hasty
	}
	a, err := k.Script.Build(ctx, k.ClassOf(shape), settings)
	if err != nil {
		return attempt{err: err}
	}
	proof, err := proving.Prove(ctx, a, proving.Request{Case: o, Agent: k.Agent, Work: effort, Sparing: k.H1 == nil || k.H2 == nil})
	return attempt{proof, narrowed, err}
}

// showRefutation makes a counterexample of a proof, with a run of its case to go with it.
func (k *checker) showRefutation(ctx context.Context, t *tally, p *proving.Proof) error {
	c := *p.Case
	c.Steps, c.Work = new(c.Budget().Steps), budget.ForShowing
	a, err := k.Script.Build(ctx, c.World.Class(), k.settings())
	if err != nil {
		return err
	}
	r, err := c.Run(ctx, a, trial.Hooks{})
	if err == nil {
		r, err = rerun(ctx, a, r)
	}
	if err != nil {
		return err
	}
	t.Counterexample = k.counterexample(&outcome{runs: runs{script: r}, failure: &failure{NeverVisits, p.Message}})
	t.Counterexample.refute(p, r)
	t.Failing, t.Shown, t.ShownBeside = r, r, nil
	return nil
}

func (c *Counterexample) refute(p *proving.Proof, r *trial.Run) {
	c.Reason, c.Message, c.NeverVisited = NeverVisits, p.Message, &p.Counterexample.NeverVisited
	c.Stack, c.LoopLines = p.Counterexample.Stack, p.Counterexample.LoopLines
	if r.Verdict == trial.Incomplete {
		r.Judged = fmt.Sprintf("it leaves %s unvisited after %s, and is proved never to visit %v", r.Unvisited(), words.Count(r.Steps, "step"), *c.NeverVisited)
	}
}

// settle puts a case to the prover that has failed only by the budget that a check chose, which is no more than evidence.
func (k *checker) settle(ctx context.Context, t *tally, on runs) error {
	example, r := t.Counterexample, t.Failing
	if example.Reason != Reason(trial.Incomplete) || k.Steps != nil {
		return nil
	}
	o := k.Case
	o.Origin, o.Start, o.Blocked = new(r.Case.Wedge().Origin()), &r.Case.Start, world.ObstaclesOf(r.Case.World)
	p, err := proving.Prove(ctx, r.Automaton, proving.Request{Case: o, Agent: k.Agent, Work: budget.ForSettling * cmp.Or(k.Effort, 1), Sparing: true})
	switch slow := k.Limits.tooSlow(on); {
	case ctx.Err() != nil:
		return ctx.Err()
	case load.IsDeclined(err):
	case p == nil:
		t.Warnings = append(t.Warnings, fmt.Sprintf("the prover failed on the counterexample: %v", err))
	case p.Verdict == prover.Fails:
		example.refute(p, r)
	case p.Verdict == prover.Explores && slow != nil:
		example.Reason, example.Message = slow.reason, slow.message
	case p.Verdict == prover.Explores:
		t.Slow = &OpenCase{example.Args, fmt.Sprintf("it is proved to explore, but leaves %s unvisited after %s, which --steps raises", r.Unvisited(), words.Count(r.Steps, "step"))}
	case hasObstacles(r.Case):
		// No reference says how many steps are fair among obstacles, so a spent budget is not even evidence.
		t.Slow = &OpenCase{example.Args, fmt.Sprintf("it leaves %s unvisited after %s, and is not proved to fail; --steps or --effort may settle it", r.Unvisited(), words.Count(r.Steps, "step"))}
	}
	if t.Slow != nil {
		t.Counterexample, t.Failing, r.Judged = nil, nil, t.Slow.Message
	}
	return nil
}

// String says what was proved, as the end of a sentence on a pass.
func (p *Proofs) String() string {
	if !p.Sample {
		return p.Why
	}
	text := fmt.Sprintf("it is proved to explore %s, of those whose open directions have components up to %d", words.Count(p.Proved, "wedge"), adversary.SimpleComponent)
	if p.OneStart > 0 {
		text += fmt.Sprintf(", and %s more from one start", words.Number(p.OneStart))
	}
	if p.NonePlaced {
		text = "with no obstacle placed, " + text
	}
	if p.Undecided > 0 {
		text += fmt.Sprintf("; %s stayed undecided", words.Number(p.Undecided))
	}
	return text
}
