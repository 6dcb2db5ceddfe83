package check

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/parallel"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// A builder returns an automaton, which it builds only once.
type builder func() (*load.Automaton, error)

// automata holds those of one shape, each built when it is first needed. It is safe for concurrent use.
type automata struct {
	*checker
	// quickScript gives up early on a proof, and patientScript only where run would.
	quickScript, patientScript, referenceScript, rivalScript builder
	// twins reports that the script and the reference are the same automaton.
	twins func() bool
	// bare holds the automata of the same shape without obstacles, which may be these.
	bare *automata
}

func (k *checker) automata(ctx context.Context, shape wedge.Shape) *automata {
	bare := k.automataFor(ctx, world.Class{Shape: shape})
	bare.bare = bare
	if !k.ClassOf(shape).Obstacles {
		return bare
	}
	b := k.automataFor(ctx, k.ClassOf(shape))
	if b.bare = bare; k.Mazes != nil {
		return b
	}
	b.referenceScript, b.twins = bare.referenceScript, func() bool { return false }
	if k.Against == nil {
		b.rivalScript = b.referenceScript
	}
	return b
}

func (k *checker) automataFor(ctx context.Context, class world.Class) *automata {
	lazily := func(subject *load.Subject, settings load.Settings) builder {
		return sync.OnceValues(func() (*load.Automaton, error) { return subject.Build(ctx, class, settings) })
	}
	settings := k.settings()
	b := &automata{checker: k, patientScript: lazily(k.Script, settings)}
	b.quickScript = b.patientScript
	if settings.Patience == builtins.Usual {
		hasty := settings
		hasty.Patience = builtins.Hasty
		b.quickScript = lazily(k.Script, hasty)
	}
	b.referenceScript = lazily(k.references, load.Settings{MaxStates: builtins.DefaultMaxStates, Patience: builtins.Usual})
	if anew := b.referenceScript; settings.Pebbles == nil && k.MaxStates == nil && !k.NoSkip && k.Script.Same(k.references) {
		// A table that has closed is the same however patiently it was built.
		b.referenceScript = func() (*load.Automaton, error) {
			if a, err := b.quickScript(); err == nil && a.Finite() {
				return a, nil
			}
			return anew()
		}
	}
	b.rivalScript = b.referenceScript
	if k.Against != nil {
		b.rivalScript = lazily(k.Against, load.Settings{Pebbles: settings.Pebbles, MaxStates: settings.MaxStates, Patience: builtins.Hasty})
	}
	b.twins = sync.OnceValue(func() bool {
		script, errScript := b.quickScript()
		reference, errReference := b.referenceScript()
		return errScript == nil && errReference == nil && script.Equal(reference)
	})
	return b
}

// runs holds the runs of one case.
type runs struct {
	script, reference *trial.Run
	rival             *trial.Run // nil if the rival turned the case down
}

// An outcome is how one case came out.
type outcome struct {
	skipped bool
	runs    // that decided it, which may have a wider radius than the case
	failure *failure
	// undecided says which budget kept the case from passing or failing, if one did.
	undecided string
	// followed is the radius that its walk was seen to cover beyond the target, or 0.
	followed int64
	// patient gives the script's automaton as the run command has it, which may be built already.
	patient builder
	work    int64
}

// A failure is why a case fails.
type failure struct {
	reason  Reason
	message string
}

// judge decides one case. It ends with trial.ErrGaveUp once tooCostly holds of the work of one run.
func (b *automata) judge(ctx context.Context, c adversary.Case, tooCostly func(work int64) bool) (*outcome, error) {
	j := &judgement{automata: b.on(c.Case), ctx: ctx, hooks: trial.Hooks{StopWhen: func(w *walk.Walker) bool { return tooCostly(w.Work()) }}}
	j.patient = j.patientScript
	j.hooks.EndGrowth = b.MaxStates == nil // whoever names a state budget wants it spent
	err := j.decide(c)
	if load.IsDeclined(err) {
		return &outcome{skipped: true, work: j.work}, nil
	}
	return &j.outcome, err
}

// A judgement is an outcome in the making.
type judgement struct {
	*automata
	outcome
	ctx   context.Context
	hooks trial.Hooks
}

func (j *judgement) run(automaton builder, c trial.Case) (*trial.Run, error) {
	a, err := automaton()
	if err != nil {
		return nil, err
	}
	r, err := c.Run(j.ctx, a, j.hooks)
	if err != nil {
		return nil, err
	}
	j.work += r.Walker.Work()
	if !a.Finite() {
		j.work += budget.PerState * int64(r.Machine.Effort())
	}
	if r.LargeStates() {
		j.work += budget.LargeStates
	}
	j.work += budget.PerCall * int64(len(r.Stack))
	return r, nil
}

func (j *judgement) settled() bool { return j.failure != nil || j.undecided != "" }

func (j *judgement) decide(c adversary.Case) error {
	if err := j.runAll(c.Case); err != nil {
		return err
	}
	j.holdToOwnWork()
	if c.IsMaze() {
		j.work += budget.PerMaze
		if c.First && !j.settled() {
			if err := j.holdToRooms(); err != nil {
				return err
			}
		}
	}
	// A fault says more than a limit that is passed, so the limits come last.
	for _, hold := range []func() error{j.holdToLowerBound, j.holdToFixedMemory, func() error { return j.lookFarther(c.Lookahead) }, j.holdToLimits} {
		if j.settled() {
			break
		}
		if err := hold(); err != nil {
			return err
		}
	}
	return nil
}

// runAll runs the reference and the rival, and then the script with a budget that follows from theirs.
func (j *judgement) runAll(c trial.Case) (err error) {
	unhurried := c
	unhurried.Steps = nil
	j.reference, err = j.run(j.referenceScript, j.forReference(unhurried))
	if err != nil {
		return err
	}
	j.rival = j.reference
	if j.Against != nil {
		rival, err := j.run(j.rivalScript, generously(unhurried, j.reference))
		j.rival = rival
		if err != nil && !load.IsDeclined(err) {
			return err
		}
	}
	c = generously(c, j.reference, j.rival)
	r := j.reference
	if j.twins() && r.Verdict == trial.Covered && r.Steps <= *c.Steps {
		a, _ := j.quickScript()
		r, err = r.As(j.ctx, a)
	} else {
		r, err = j.run(j.quickScript, c)
		if err == nil && r.Verdict == trial.Unbounded {
			r, err = j.runPatiently(r, c)
		}
	}
	j.script = r
	if err != nil || r.Verdict == trial.Covered {
		return err
	}
	// A budget that is too small for the paper's algorithm too says nothing of the script.
	if outOfBudget(r) && outOfBudget(j.reference) {
		j.undecided = "neither the script nor the reference gets through within the budgets; " + cmp.Or(r.MemoryNote(), r.Outcome())
		return nil
	}
	j.failure = failureOf(r, j.reference)
	return nil
}

// runPatiently makes an unbounded run again. Giving up early on the proof must never be what fails a script.
func (j *judgement) runPatiently(r *trial.Run, c trial.Case) (*trial.Run, error) {
	if r.LargeStates() { // then an earlier case has most likely ended the check
		parallel.AwaitTurn(j.ctx)
	}
	a, err := j.patientScript()
	// With no proof either way the walk is the same. Why the proof ended matters only if the reference is out of budget too.
	if err != nil || !a.Finite() && !outOfBudget(j.reference) {
		return r, err
	}
	return j.run(j.patientScript, c) // r may have taken a smaller step budget
}

func outOfBudget(r *trial.Run) bool { return r.Verdict == trial.Incomplete || r.OverBudget }

// failureOf says why a run that has not covered its target fails its case.
func failureOf(r, reference *trial.Run) *failure {
	if r.Verdict != trial.Incomplete || reference.Ending != trial.Covered {
		return &failure{Reason(r.Verdict), r.Message}
	}
	message := fmt.Sprintf("it leaves %s unvisited after %s, where the reference visits all in %s",
		r.Unvisited(), words.Count(r.Steps, "step"), words.Number(reference.Steps))
	if hasObstacles(r.Case) && !hasObstacles(reference.Case) {
		message += " without obstacles"
	}
	if breaksLowerBound(r.Automaton, r.Case) {
		return &failure{Reason(r.Verdict), message + "; and " + lowerBound(r.Automaton)}
	}
	return &failure{Reason(r.Verdict), message + ": evidence that it never gets there, and not a proof"}
}

// generously gives a case that has no budget one that follows from the runs of others.
func generously(c trial.Case, others ...*trial.Run) trial.Case {
	if c.Steps != nil {
		return c
	}
	var needed int64
	for _, r := range others {
		if r != nil && r.Verdict == trial.Covered {
			needed = max(needed, r.Steps)
		}
	}
	allowed := budget.ForCheck(c.Wedge().Shape(), c.Reach(), needed)
	c.Steps, c.Sure, c.Work, c.Gaining = &allowed.Steps, allowed.Sure, allowed.Work, true
	return c
}

func (j *judgement) fail(reason Reason, format string, args ...any) {
	j.failure = &failure{reason, fmt.Sprintf(format, args...)}
}
