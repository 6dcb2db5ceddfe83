// Package proving puts an automaton to the prover, or a certificate to the
// verifier, and says what came of it.
//
// The prover knows only a table of transitions, in which every stop is a missing
// one. This package finds what a stop is in the script, since an assumption that
// declines a case, or a limit of wedgelab, is no failure.
package proving

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/outline"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
)

// A Request says what to prove of an automaton, whose class gives the kind and the directions.
type Request struct {
	// Case has the origin, the start and the obstacles. Its Steps bound the search for states that were not built.
	given.Case
	// Agent is what a counterexample must repeat.
	Agent given.Agent
	// Work multiplies what may be spent. 0 stands for 1.
	Work float64
	// Sparing is that of a prover.Request.
	Sparing bool
	// Size, if it is set, keeps a refutation over ranges to the "small" or to the "large" wedges.
	Size string
	// OnProgress hears how many classes of origins are proved.
	OnProgress func(proved, all int)
	// OnShare hears, over ranges, the share of the pairs that is proved and the part of the work that is spent.
	OnShare func(share, spent float64)
}

// A Proof is a report, with its grounds.
type Proof struct {
	Report
	Automaton *load.Automaton
	// Claim is the scope that was asked about.
	Claim verifier.Scope
	// Certificate has been verified. It is nil with Undecided.
	Certificate *certificate.Certificate
	// Case is the counterexample's, with a radius that holds the missed node if one can.
	Case *trial.Case
	// Declined is the assumption that turned down one of many cases, if that is why they are undecided.
	Declined error
	// Spent is the work of the search, in the units of verifier.Work.
	Spent int64
	// Ranges is set for a proof over ranges of directions, with what tells if its script has asked for a parameter.
	Ranges *[2]exact.Arc
	Asked  func(param string) bool

	walk *outline.Walk
	// build gives the automaton for one wedge of the Ranges.
	build func(wedge.Shape) (*load.Automaton, error)
}

// Prepare checks the case of a proof, and returns its automaton.
func Prepare(ctx context.Context, subject *load.Subject, c given.Case, agent given.Agent) (a *load.Automaton, err error) {
	if c.Origin != nil || c.Start != nil && c.Shape().Kind == wedge.Free {
		err = c.Check()
	} else if c.Start != nil && c.Blocked.Has(*c.Start) {
		err = fmt.Errorf("--start: %v is an obstacle", *c.Start)
	}
	if err != nil {
		return nil, err
	}
	return subject.Build(ctx, given.Family{Case: c}.ClassOf(c.Shape()), load.SettingsOf(agent, c))
}

// Prove decides whether an automaton explores. If ctx ends, it returns both a report and the
// error. A script that turns down the only case of the request gives a load.Declined.
func Prove(ctx context.Context, a *load.Automaton, request Request) (*Proof, error) {
	request.Work = cmp.Or(request.Work, 1)
	scope := verifier.Scope{Shape: a.Class.Shape, Origin: request.Origin, Start: request.Start, Obstacles: request.Blocked.Nodes()}
	p := &Proof{Automaton: a, Claim: scope.Settled(), Report: Report{
		Verdict: prover.Undecided, Scope: scopeOf(scope), Script: a.Name, Wedge: shapeOf(scope), Pebbles: a.Pebbles, Finite: a.Finite(),
	}}
	d := &decider{Proof: p, request: request}
	var err error
	if len(scope.Obstacles) > 0 && p.Claim.Origin == nil {
		err = d.decideAmongObstacles(ctx, scope)
	} else {
		err = d.decide(ctx, scope)
	}
	if ctx.Err() != nil {
		p.Interrupted = true
		if p.Verdict == prover.Undecided {
			d.undecided(string(prover.Interrupted))
		}
		return p, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// A decider is a proof in the making.
type decider struct {
	*Proof
	request Request
}

// decideAmongObstacles tries one origin, since obstacles lie differently to each and leave no finite set of classes.
func (d *decider) decideAmongObstacles(ctx context.Context, scope verifier.Scope) error {
	why := "among obstacles a proof is for one origin, so give --origin"
	if scope.Shape.Kind == wedge.Free {
		why += " or --start: a free wedge has its origin at the start"
	}
	c, placed := d.someCase(scope)
	if !placed {
		d.undecided(why)
		return nil
	}
	scope.Origin, scope.Start = new(c.Wedge().Origin()), &c.Start
	err := d.decide(ctx, scope)
	if d.Verdict == prover.Explores {
		d.Verdict, d.Certificate, d.Argument = prover.Undecided, nil, nil
		d.undecided(why)
	}
	return err
}

// someCase returns a case of a scope: the one that run would take, if that is in it.
func (d *decider) someCase(scope verifier.Scope) (trial.Case, bool) {
	o := given.Case{Origin: scope.Origin, Start: scope.Start, Blocked: d.request.Blocked}.On(scope.Shape)
	c, err := trial.CaseOf(o)
	if err != nil && o.Origin == nil && o.Start != nil {
		o.Origin = new(wedge.PointAt(*o.Start))
		c, err = trial.CaseOf(o)
	}
	return c, err == nil
}

func (d *decider) decide(ctx context.Context, scope verifier.Scope) error {
	a := d.Automaton
	if !a.Finite() {
		return d.decideOnReachedStates(ctx, scope)
	}
	d.PaperStates = a.PaperStates()
	result, err := d.search(ctx, a.Minimal(), scope)
	if err != nil || result.Verdict != prover.Fails {
		return err
	}
	machine, err := a.Machine(ctx)
	if err != nil {
		return err
	}
	stop, known := d.stopByReplay(ctx, machine, machine)
	if !known {
		stop = d.stopByState(machine, a.Minimal())
	}
	return d.conclude(ctx, machine, result, stop)
}

// search runs the prover. It gives any verdict but Fails, which is left to conclude.
func (d *decider) search(ctx context.Context, m *automaton.Mealy, scope verifier.Scope) (prover.Result, error) {
	result, err := prover.Prove(ctx, prover.Request{Automaton: m, Scope: scope, Effort: d.request.Work, Sparing: d.request.Sparing, OnProgress: d.request.OnProgress})
	if err != nil {
		return result, err
	}
	d.States, d.Spent = m.States(), d.Spent+result.Work
	if result.Verdict == prover.Undecided {
		if result.Short != nil {
			d.state(result.Short)
		}
		d.undecided(hindrance(result, d.request.Work))
		return result, nil
	}
	if d.walk = nil; result.Certificate.Zones != nil && result.Verdict == prover.Explores {
		d.accept(result, argueByZones(result.Theorem))
		return result, nil
	} else if result.Certificate.Zones == nil {
		d.walk, err = outline.Main(ctx, result.Theorem.Grounds)
	}
	if result.Verdict == prover.Fails {
		// Without the walk, it is not known whether the script stops by its own fault.
		if err != nil {
			result.Verdict = prover.Undecided
			d.undecided("a failure was found, but not its cause in the script: " + err.Error())
		}
		return result, d.place(result.Counterexample)
	}
	d.accept(result, argue(result.Theorem.Grounds, result.Theorem, d.walk, nil))
	return result, nil
}

func (d *decider) place(example *prover.Counterexample) error {
	w, err := wedge.New(d.Claim.Shape, example.Origin)
	if err != nil {
		return err
	}
	radius := min(example.NeverVisited.Distance(w.Corner()), example.NeverVisited.Distance(example.Start))
	if radius <= trial.DefaultRadius || radius > wedge.MaxRadius {
		radius = trial.DefaultRadius
	}
	d.Case = &trial.Case{World: world.New(w, d.request.Blocked), Start: example.Start, Radius: radius}
	return nil
}

// conclude gives the verdict on a walk that misses a node. The stop is nil if the walk never ends.
func (d *decider) conclude(ctx context.Context, machine load.Machine, result prover.Result, stop *builtins.Stop) error {
	switch {
	case stop != nil && stop.Reason == builtins.Declined && !d.Automaton.NoSkip:
		declined := d.Automaton.Decline(stop)
		if d.Claim.Origin != nil && d.Claim.Start != nil {
			return declined
		}
		d.Declined = declined
		d.undecided(fmt.Sprintf("the script turns down the origin %v with the start %v (%v: %s), so it makes no claim for every one; give --origin and --start",
			result.Counterexample.Origin, result.Counterexample.Start, stop.Stack[len(stop.Stack)-1], stop.Message))
	case stop != nil && isLimit(stop):
		d.undecided("the walk meets a limit of wedgelab, and the script itself might go on: " + stopText(stop))
	default:
		if stop != nil {
			agent, _ := d.walk.End()
			stop = trial.StopAt(stop, d.Case.World, agent.Node.Add(d.Case.Wedge().Corner()))
		}
		d.Counterexample = &Counterexample{Args: d.args(), NeverVisited: result.Counterexample.NeverVisited, Ending: endingOf(d.walk, stop)}
		if stop != nil {
			d.Counterexample.Stack = stop.Stack
		} else {
			loop := d.endlessLoop(ctx, machine, result.Certificate)
			d.Counterexample.Stack, d.Counterexample.LoopLines = slices.Concat(loop.calls, loop.lines), len(loop.lines)
		}
		d.accept(result, argue(result.Theorem.Grounds, result.Theorem, d.walk, stop))
	}
	return nil
}

func isLimit(stop *builtins.Stop) bool {
	return stop.Limit || stop.Reason == builtins.TooLarge || stop.Reason == builtins.OutOfStates || stop.Reason == builtins.Interrupted
}

func (d *decider) accept(result prover.Result, argument *Argument) {
	d.Verdict, d.Certificate, d.Argument = result.Verdict, result.Certificate, argument
	d.state(result.Theorem)
	d.Message = summary(result.Theorem, argument)
	if !d.Finite {
		d.Message += "; the automaton is the part of the script that these walks reach, and the whole is not proved finite"
	}
}

func (r *Report) state(t *verifier.Theorem) {
	if r.Theorem, r.Statement = t.String(), t.Statement(); t.Automaton != nil {
		r.Hash = t.Hash()
	}
}

func (d *decider) undecided(why string) {
	d.Message = why
	if d.Theorem != "" {
		d.Message += ". Short of that, this is proved: " + d.Statement
	}
}

// hindrance advises more work only where there is more to be had, and work is what the search ran out of.
func hindrance(result prover.Result, effort float64) string {
	h := result.Hindrance
	spent := h == prover.OutOfWork || h == prover.NoPhase || h == prover.NoPattern && float64(result.Work) >= effort*verifier.Work
	if spent && effort < verifier.MaxEffort {
		return string(h) + " (--effort raises the work)"
	}
	return string(h)
}

// args returns the flags under which run and prove meet the counterexample.
func (d *decider) args() []string {
	args := d.Case.Args()
	if d.Case.Radius != trial.DefaultRadius {
		args = append(args, "--radius", strconv.FormatInt(d.Case.Radius, 10))
	}
	return append(args, d.request.Agent.Args()...)
}

// ErrNoWalk says that there is no proved walk to draw.
var ErrNoWalk = errors.New("no single walk was proved")

// An Example is one proved walk from a start, to be drawn.
type Example struct {
	Case trial.Case
	// Walk is nil in a finite component that is explored, and with a proof by zones.
	Walk         *outline.Walk
	NeverVisited *grid.Node
}

// Example returns the walk of the counterexample, or else that of one case of the claim, which it proves on its own.
func (p *Proof) Example(ctx context.Context, request Request) (*Example, error) {
	if p.Verdict == prover.Undecided {
		return nil, ErrNoWalk
	}
	if p.Verdict == prover.Fails {
		return &Example{*p.Case, p.walk, &p.Counterexample.NeverVisited}, nil
	}
	c, placed := (&decider{p, request}).someCase(p.Claim)
	if !placed {
		return nil, ErrNoWalk
	}
	walk := p.walk
	if p.Certificate.Zones != nil {
		return &Example{Case: c}, nil
	}
	if p.Claim.Origin == nil || p.Claim.Start == nil {
		one := p.Claim
		one.Origin, one.Start = new(c.Wedge().Origin()), &c.Start
		result, err := prover.Prove(ctx, prover.Request{Automaton: p.Certificate.Automaton, Scope: one, Effort: cmp.Or(request.Work, 1)})
		if err != nil || result.Verdict != prover.Explores {
			return nil, cmp.Or(err, ctx.Err(), ErrNoWalk)
		}
		if result.Certificate.Zones != nil {
			return &Example{Case: c}, nil
		}
		walk, err = outline.Main(ctx, result.Theorem.Grounds)
		if err != nil {
			return nil, err
		}
	}
	if !c.World.Endless(c.Start) {
		return &Example{Case: c}, nil
	}
	if walk == nil || walk.Rule.Params > 0 {
		return nil, ErrNoWalk
	}
	return &Example{Case: c, Walk: walk}, nil
}
