package trial

import (
	"context"
	"errors"
	"slices"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/load"
)

// missedShown is how many missed nodes a result lists.
const missedShown = 10

// Hooks watch a run.
type Hooks struct {
	OnPrint    func(line string)
	OnProgress func(*walk.Walker)
	// StopWhen is asked now and then. If it holds, the run has no result but ErrGaveUp.
	StopWhen func(*walk.Walker) bool
	// EndGrowth lets the run take a smaller step budget, if it is unbounded within that.
	EndGrowth bool
}

// ErrGaveUp is the error of a run that Hooks.StopWhen has ended.
var ErrGaveUp = errors.New("the run was given up")

// A Run is a result, and the walk that it came from.
type Run struct {
	Result
	Case      Case
	Nodes     world.Target // the target
	Automaton *load.Automaton
	// Walker is the walk as it ended, and Machine what it ran.
	Walker  *walk.Walker
	Machine load.Machine
	// Repetition is the part that repeats, if there is a Certificate.
	Repetition *walk.Repetition
	// EndState returns the StateName of the state that the walk ended in.
	EndState func() automaton.State
}

// Prepare returns the automaton and the case of one run.
func Prepare(ctx context.Context, subject *load.Subject, where given.Case, agent given.Agent) (*load.Automaton, Case, error) {
	c, err := CaseOf(where)
	if err != nil {
		return nil, c, err
	}
	a, err := subject.Build(ctx, c.World.Class(), load.SettingsOf(agent, where))
	return a, c, err
}

// Run walks an automaton on the case. If ctx ends, it returns both the run so
// far and the error. A script that turns the case down gives a load.Declined.
func (c Case) Run(ctx context.Context, a *load.Automaton, hooks Hooks) (*Run, error) {
	machine, err := a.Machine(ctx)
	if err != nil {
		return nil, err
	}
	target := c.Target()
	config := c.Skipping(target, walk.Config{OnProgress: hooks.OnProgress, StopWhen: hooks.StopWhen})
	if hooks.OnPrint != nil {
		config.OnSpeak = func(s automaton.State, in automaton.Input) { hooks.print(machine.Prints(s, in)) }
	}
	var walked automaton.Machine = machine
	watch := &growthWatch{Machine: machine, nextGuess: firstGuess}
	if hooks.EndGrowth && !a.Finite() {
		walked = watch
	}
	w := c.Walker(walked, a.Pebbles, config)
	watch.walker = w
	repetition := w.Run(ctx, c.Budget())
	if watch.grows {
		return c.runBriefly(ctx, a, hooks, w.Steps())
	}
	if repetition == nil && c.Steps == nil && a.Finite() && w.Status() == walk.Walking && !w.GaveUp() {
		c.reachFarStop(ctx, w, machine, a.Pebbles)
	}
	if w.GaveUp() {
		return nil, ErrGaveUp
	}
	r := &Run{
		Result: Result{
			Verdict: Incomplete, Steps: w.Steps(), Position: w.Position(), PebblesUsed: w.PebblesUsed(), Target: target.Size(), Visited: w.Visited(),
			Script: a.Name, Wedge: Describe(c.Wedge(), c.Start), Radius: c.Radius, Pebbles: a.Pebbles,
			ObstacleNodes: world.ObstaclesOf(c.World).Len(),
		},
		Case: c, Nodes: target, Automaton: a, Walker: w, Machine: machine,
		EndState: func() automaton.State { return a.StateName(w.State()) },
	}
	r.Missed = r.NearestMissed(missedShown)
	switch {
	case w.Status() == walk.Covered:
		r.Verdict = Covered
	// An interrupted script stops too, which says nothing of it.
	case (w.Status() == walk.Stopped || w.Status() == walk.Illegal) && ctx.Err() == nil:
		step := r.Explain(w)
		if step.Stop.Reason == builtins.Declined && !a.NoSkip {
			return nil, a.Decline(step.Stop)
		}
		// The walk has shown only the prints that came before a move.
		hooks.print(step.Prints)
		r.stopped(step.Stop)
	case repetition != nil:
		r.prove(ctx, repetition)
	}
	r.Ending, r.OutOfWork = r.Verdict, r.Verdict == Incomplete && repetition == nil && r.Steps < c.Budget().Steps
	r.judgeMemory(ctx)
	if r.Verdict == Covered && c.InMaze() {
		r.followToEnd(ctx)
	}
	r.Interrupted = ctx.Err() != nil
	r.Message = r.message()
	return r, ctx.Err()
}

// reachFarStop takes a walk that has spent the default steps on to its stop, if a few leaps get there.
func (c Case) reachFarStop(ctx context.Context, w *walk.Walker, machine automaton.Machine, pebbles int) {
	if w.Work() > budget.FarStop {
		return
	}
	// What prints is never leapt, so the scout too must step through it.
	scout := c.Walker(machine, pebbles, walk.Config{
		OnSpeak: func(automaton.State, automaton.Input) {}, StopWhen: func(s *walk.Walker) bool { return s.Work() > budget.FarStop },
	})
	if scout.Advance(ctx, walk.MaxSteps); scout.Status() != walk.Walking {
		w.Advance(ctx, scout.Steps()+1)
	}
}

func (h Hooks) print(lines []string) {
	if h.OnPrint == nil {
		return
	}
	for _, line := range lines {
		h.OnPrint(line)
	}
}

func (r *Run) stopped(stop *builtins.Stop) {
	r.Stop, r.Stack = StopAt(stop, r.Case.World, r.Position), stop.Stack
	ground := r.Ground()
	r.Sensed = &Sensed{r.Walker.Input().Free().String(), slices.Contains(ground, r.Position), r.Pebbles - len(ground)}
	switch stop.Reason {
	case builtins.Halted:
		r.Verdict, r.NeverCalled = Halted, r.Automaton.NeverCalled
	case builtins.Illegal:
		r.Verdict = Illegal
	case builtins.Declined:
		r.Verdict = Declined
	case builtins.OutOfStates:
		r.Verdict = Unbounded
	default:
		r.Verdict = Error
	}
}

// Ground returns the nodes that hold a pebble at the end. Unlike the walker, it knows of a drop or a pick just before a stop.
func (r *Run) Ground() []grid.Node {
	ground := slices.Clone(r.Walker.Pebbles())
	switch {
	case r.Stop == nil:
	case r.Stop.Act == automaton.Drop:
		return append(ground, r.Position)
	case r.Stop.Act == automaton.Pick:
		return slices.DeleteFunc(ground, func(n grid.Node) bool { return n == r.Position })
	}
	return ground
}

// Explain tells what the run's machine does next, from where a walker of it stands.
func (r *Run) Explain(w *walk.Walker) builtins.Step {
	return load.Explain(r.Machine, w.State(), w.Input(), w.Carried())
}

// Asked reports whether the script has asked for a parameter that was set.
func (r *Run) Asked(param string) bool { return r.Automaton.Asked(param) || r.Machine.Asked(param) }

// NearestMissed returns up to limit unvisited nodes of the target, nearest the origin first.
func (r *Run) NearestMissed(limit int) []grid.Node {
	dx, dy := r.Case.Origin().Offset()
	return r.Walker.Missed(r.Case.Corner(), dx, dy, limit)
}

// Replay returns a walker that makes the same walk, by default with the same
// target. It shares the run's machine: use one at a time unless that is finite.
func (r *Run) Replay(config walk.Config) *walk.Walker {
	if config.Target == nil {
		config.Target = r.Nodes
	}
	return r.Case.Walker(r.Machine, r.Pebbles, config)
}

// As returns the run that an Equal automaton has on the same case.
func (r *Run) As(ctx context.Context, a *load.Automaton) (*Run, error) {
	machine, err := a.Machine(ctx)
	twin := *r
	twin.Script, twin.Pebbles, twin.Automaton, twin.Machine = a.Name, a.Pebbles, a, machine
	return &twin, err
}
