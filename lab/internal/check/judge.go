package check

import (
	"context"
	"fmt"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/adversary"
	"wedgelab/lab/internal/trial"
)

// A script's budget on a case. It has at least stepsMultiple times the
// reference's steps, and more as long as leaps make them cheap.
const (
	stepsMultiple = 100
	leastSteps    = 500_000
	leastWork     = 10_000_000
)

// stateWork is the cost of building one state, in plain steps.
const stateWork = 500

// A builder returns an automaton, which it builds only once.
type builder func() (*trial.Automaton, error)

// A bench holds the automata of one shape, each built when it is first needed. It is safe for concurrent use.
type bench struct {
	*checker
	// quickScript gives up early on a proof, and patientScript only where run would.
	quickScript, patientScript, referenceScript, rivalScript builder
	// twins reports that the script and the reference are the same automaton.
	twins func() bool
}

func (k *checker) bench(ctx context.Context, shape wedge.Shape) *bench {
	lazily := func(subject *trial.Subject, settings trial.Settings) builder {
		return sync.OnceValues(func() (*trial.Automaton, error) { return subject.Build(ctx, shape, settings) })
	}
	settings := trial.SettingsOf(k.Options)
	b := &bench{checker: k, patientScript: lazily(k.Script, settings)}
	if b.quickScript = b.patientScript; settings.Patience == builtins.Usual {
		hasty := settings
		hasty.Patience = builtins.Hasty
		b.quickScript = lazily(k.Script, hasty)
	}
	b.referenceScript = lazily(k.references, trial.Settings{MaxStates: builtins.DefaultMaxStates, Patience: builtins.Usual})
	if b.rivalScript = b.referenceScript; k.Against != nil {
		b.rivalScript = lazily(k.Against, trial.Settings{Pebbles: settings.Pebbles, MaxStates: settings.MaxStates, Patience: builtins.Hasty})
	}
	b.twins = sync.OnceValue(func() bool {
		script, errScript := b.quickScript()
		reference, errReference := b.referenceScript()
		return errScript == nil && errReference == nil && script.Equal(reference)
	})
	return b
}

// A heat is the runs of one race.
type heat struct {
	script, reference *trial.Result
	rival             *trial.Result // nil if the rival turned the case down
}

// A ruling is how one case came out.
type ruling struct {
	skipped bool
	heat    // that decided it, which may have a wider radius than the case
	failure *failure
	work    int64
}

// A failure is why a case fails.
type failure struct {
	reason  Reason
	message string
}

// judge decides one case. It tells onWork what its longest run has cost so far.
func (b *bench) judge(ctx context.Context, c adversary.Case, onWork func(int64)) (*ruling, error) {
	j := &judgement{bench: b, ctx: ctx, hooks: trial.Hooks{OnProgress: func(w *walk.Walker) { onWork(w.Work()) }}}
	err := j.decide(c)
	if trial.IsDeclined(err) {
		return &ruling{skipped: true, work: j.work}, nil
	}
	return &j.ruling, err
}

// A judgement is a ruling in the making.
type judgement struct {
	*bench
	ruling
	ctx   context.Context
	hooks trial.Hooks
}

func (j *judgement) run(automaton builder, c trial.Case) (*trial.Result, error) {
	a, err := automaton()
	if err != nil {
		return nil, err
	}
	r, err := a.Run(j.ctx, c, j.hooks)
	if err != nil {
		return nil, err
	}
	if j.work += r.Walker.Work(); !a.Finite() {
		j.work += stateWork * int64(r.Table.Effort())
	}
	return r, nil
}

func (j *judgement) decide(c adversary.Case) error {
	if err := j.race(c.Case); err != nil || j.failure != nil {
		return err
	}
	if err := j.holdToLowerBound(); err != nil || j.failure != nil {
		return err
	}
	if err := j.holdToFixedMemory(); err != nil || j.failure != nil || c.Outlook == 0 {
		return err
	}
	return j.lookFarther(c.Outlook)
}

// race runs the reference and the rival, and then the script with a budget that follows from theirs.
func (j *judgement) race(c trial.Case) (err error) {
	unhurried := c
	unhurried.Steps = nil
	if j.reference, err = j.run(j.referenceScript, unhurried); err != nil {
		return err
	}
	if j.rival = j.reference; j.Against != nil {
		rival, err := j.run(j.rivalScript, generously(unhurried, j.reference))
		if j.rival = rival; err != nil && !trial.IsDeclined(err) {
			return err
		}
	}
	c = generously(c, j.reference, j.rival)
	r := j.reference
	if j.twins() && r.Verdict == trial.Covered && r.Steps <= *c.Steps {
		a, _ := j.quickScript()
		r = r.As(a)
	} else if r, err = j.run(j.quickScript, c); err == nil && r.Verdict == trial.Unbounded {
		r, err = j.run(j.patientScript, c)
	}
	if j.script = r; err == nil && r.Verdict != trial.Covered {
		j.failure = &failure{Reason(r.Verdict), r.Message}
	}
	return err
}

// generously gives a case that has no budget one that follows from the runs of others.
func generously(c trial.Case, others ...*trial.Result) trial.Case {
	if c.Steps != nil {
		return c
	}
	var needed int64
	for _, r := range others {
		if r != nil && r.Verdict == trial.Covered {
			needed = max(needed, r.Steps)
		}
	}
	// One more power of the distance than the reference needs is no fault.
	reach := float64(c.Reach())
	steps := max(trial.RoundSteps((stepsMultiple+reach)*float64(needed)), c.Budget().Steps)
	c.Steps, c.Sure = &steps, leastSteps+trial.RoundSteps(stepsMultiple*float64(needed))
	c.Work = leastWork + trial.RoundSteps(stepsMultiple*reach*reach)
	return c
}

func (j *judgement) fail(reason Reason, format string, args ...any) {
	j.failure = &failure{reason, fmt.Sprintf(format, args...)}
}
