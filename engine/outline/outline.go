// Package outline reads a certificate for people: the moves along its paths,
// the region of a round, the part of it that visits each node, and a dump of
// the whole. Nothing here is trusted: it explains what package verifier accepts.
package outline

import (
	"context"
	"errors"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/verifier"
	oldtrace "wedgelab/engine/verifier/trace"
	"wedgelab/engine/wedge"
)

// A Walk is a rule of a certificate, with its moves spelt out.
type Walk struct {
	Rule *certificate.Rule
	// Wedge has the origin of the rule's case.
	Wedge *wedge.Wedge
	// Way is the path up to its endless loop, and all of it if it has none.
	Way []Item
	// Rounds is the endless loop, or nil.
	Rounds *Item
	// Onward says that the walk goes on after the way, in phases that grow geometrically.
	Onward bool
	// State and At are the configuration at the end of the way.
	State automaton.State
	At    []layout.Position

	trace  *trace.Trace
	tracer *trace.Tracer
}

// An Item is one of a path. Its positions count from the origin rounded down.
type Item struct {
	certificate.Item
	// From is where the agent is before it, and To after it, unless it never ends.
	From, To layout.Position
	Moves    []automaton.Move // of some steps
	Body     []Item           // of a loop; nil if that has no round
}

// Main returns the walk that tells most of a verified certificate: that of a failure, or else one that
// covers the wedge, from the start itself if there is such a one. It is nil if all starts lie in finite components.
func Main(ctx context.Context, c *certificate.Certificate) (w *Walk, err error) {
	defer linear.Catch(&err)
	scope, err := verifier.ScopeOf(c.Wedge)
	if err != nil {
		return nil, err
	}
	if c.Zones != nil {
		return nil, errors.New("a proof by zones names no path")
	}
	if c.Claim == certificate.Fails {
		return failing(ctx, c, scope.Settled())
	}
	// An origin on a node is the easiest to read of.
	i := max(slices.IndexFunc(c.Cases, func(k certificate.Case) bool { return k.Origin == "0,0" }), 0)
	if len(c.Cases) == 0 {
		return nil, errors.New("the certificate has no case")
	}
	tracer, err := tracerOf(ctx, c, scope, c.Cases[i].Origin, c.Cases[i].Rules)
	if err != nil {
		return nil, err
	}
	var best *certificate.Rule
	for j := range tracer.Rules {
		rule := &tracer.Rules[j]
		if rule.Ending == certificate.Covers && (best == nil || slices.Compare(difficulty(rule), difficulty(best)) < 0) {
			best = rule
		}
	}
	if best == nil {
		return nil, nil
	}
	return follow(tracer, best)
}

// difficulty orders rules: those with few parameters first, then those of a start, then those near the origin.
func difficulty(rule *certificate.Rule) []int64 {
	at := rule.At[0].At(&linear.Point{})
	return []int64{int64(rule.Params), min(int64(rule.State), 1), int64(len(rule.At)), at.Distance(grid.Node{})}
}

func failing(ctx context.Context, c *certificate.Certificate, scope verifier.Scope) (*Walk, error) {
	if scope.Origin == nil || scope.Start == nil {
		return nil, errors.New("the certificate names no origin or no start")
	}
	tracer, err := tracerOf(ctx, c, scope, scope.Origin.String(), nil)
	if err != nil {
		return nil, err
	}
	start := layout.Fixed(scope.Start.Sub(scope.Origin.Floor()))
	w, err := follow(tracer, &certificate.Rule{State: automaton.Start, At: []layout.Position{start}, Path: c.Path})
	if err != nil {
		return nil, err
	}
	w.Onward = c.Onward != nil
	return w, nil
}

func tracerOf(ctx context.Context, c *certificate.Certificate, scope verifier.Scope, origin string, rules []certificate.Rule) (*trace.Tracer, error) {
	written := scope.Written()
	written.Origin, written.Start = origin, certificate.All
	placed, err := verifier.ScopeOf(written)
	if err != nil {
		return nil, err
	}
	if placed.Origin == nil || c.Automaton == nil {
		return nil, errors.New("the case has no origin, or the certificate no automaton")
	}
	// Tracing costs less than verifying, so this is enough for all but a proof that took a raised effort.
	solver := linear.NewSolver(ctx, 2*verifier.WorkAmong(len(scope.Obstacles)))
	return &trace.Tracer{Solver: solver, Automaton: (*mealy.Automaton)(c.Automaton), Layout: layout.New(placed.Shape, *placed.Origin, scope.Obstacles), Rules: rules}, nil
}

// follow outlines a rule. The tracer goes first, so the rest meets only a path that the automaton takes.
func follow(tracer *trace.Tracer, rule *certificate.Rule) (w *Walk, err error) {
	defer linear.Catch(&err)
	traced, err := tracer.Rule(rule)
	if err != nil {
		return nil, err
	}
	placed, err := wedge.New(tracer.Layout.Shape, tracer.Layout.Origin)
	if err != nil {
		return nil, err
	}
	sample, _ := tracer.Solver.Find(rule.Domain)
	s := speller{tracer, rule.State, slices.Clone(rule.At), rule.Params, rule.Domain, sample}
	items, err := s.path(rule.Path)
	if err != nil {
		return nil, err
	}
	w = &Walk{Rule: rule, Wedge: placed, Way: items, State: s.state, At: s.at, trace: traced, tracer: tracer}
	if last := len(items) - 1; traced.Forever {
		w.Way, w.Rounds = items[:last], &items[last]
	}
	return w, nil
}

// A speller finds the moves of a path, by stepping at one value of the variables.
type speller struct {
	tracer *trace.Tracer
	state  automaton.State
	at     []layout.Position

	vars   int
	bounds []linear.Form
	sample linear.Point
}

func (s *speller) path(path certificate.Path) ([]Item, error) {
	items := make([]Item, len(path))
	for i, written := range path {
		item := Item{Item: written, From: s.at[0]}
		var err error
		switch {
		case written.Loop != nil:
			item.Body, err = s.loop(written.Loop)
		case written.Call != nil:
			err = s.call(written)
		default:
			item.Moves = s.steps(written.Steps)
		}
		if err != nil {
			return nil, err
		}
		item.To = s.at[0]
		items[i] = item
	}
	return items, nil
}

func (s *speller) steps(count int64) []automaton.Move {
	agent := trace.AgentAt(s.state, s.at, &s.sample)
	moves := make([]automaton.Move, count)
	for i := range moves {
		moves[i], _ = agent.Step(s.tracer.Automaton, s.tracer.Layout)
		switch moves[i].Act {
		case automaton.Drop:
			s.at = append(s.at, s.at[0])
		case automaton.Pick:
			pebble := 1 + slices.Index(s.at[1:], s.at[0])
			s.at = slices.Delete(s.at, pebble, pebble+1)
		}
		s.at[0] = s.at[0].Add(moves[i].Port.Shift())
	}
	s.state = agent.State
	return moves
}

func (s *speller) loop(loop *certificate.Loop) (body []Item, err error) {
	round, inner := linear.Var(s.vars+1), *s
	inner.vars++
	inner.at, inner.bounds = trace.Shifted(s.at, loop.Shift, round), append(slices.Clip(s.bounds), round)
	if loop.Count != nil {
		inner.bounds = append(inner.bounds, round.Plus(-1, *loop.Count).Not())
		s.at = trace.Shifted(s.at, loop.Shift, *loop.Count)
	}
	var entered bool
	inner.sample, entered = s.tracer.Solver.Find(inner.bounds)
	if !entered {
		return nil, nil
	}
	return inner.path(loop.Body)
}

// call leaves it to the tracer, since the moves depend on the subroutine.
func (s *speller) call(item certificate.Item) error {
	after, err := s.tracer.Follow(&certificate.Rule{State: s.state, Params: s.vars, At: s.at, Domain: s.bounds, Path: certificate.Path{item}}, s.sample)
	if err == nil {
		s.state, s.at = after.State, after.At
	}
	return err
}

// End returns the configuration in which a walk without parameters or rounds ends, and what the agent senses there.
func (w *Walk) End() (oldtrace.Agent, automaton.Input) {
	agent := trace.AgentAt(w.State, w.At, &linear.Point{})
	return oldtrace.Agent(agent), agent.Input(w.tracer.Layout)
}

// Grows reports whether the rounds of a walk differ in length.
func (w *Walk) Grows() bool {
	return w.Onward || w.Rounds != nil && grows(w.Rounds.Body, w.Rule.Params+1)
}

// grows reports whether the count of a loop among some items depends on variable v.
func grows(items []Item, v int) bool {
	return slices.ContainsFunc(items, func(item Item) bool {
		return item.Call != nil || item.Body != nil && (item.Loop.Count[v] != 0 || grows(item.Body, v))
	})
}

// MaxParts bounds the parts of a round: it is as many colours as can be told apart.
const MaxParts = 8

// Parts cuts a round into a few runs of items. Each ends with a loop that grows, but for what follows the last such loop.
func (w *Walk) Parts() [][]Item {
	if w.Rounds == nil {
		return nil
	}
	body := w.Rounds.Body
	var ends []int
	for i := range body {
		if grows(body[i:i+1], w.Rule.Params+1) {
			ends = append(ends, i+1)
		}
	}
	if len(ends) == 0 {
		return [][]Item{body}
	}
	ends[len(ends)-1] = len(body)
	parts, from := make([][]Item, min(len(ends), MaxParts)), 0
	for i := range parts {
		to := ends[(i+1)*len(ends)/len(parts)-1]
		parts[i], from = body[from:to], to
	}
	return parts
}

// RoundBegins returns the positions of the agent and the pebbles as round t begins.
func (w *Walk) RoundBegins() []layout.Position {
	return trace.Shifted(w.At, w.Rounds.Loop.Shift, linear.Var(w.Rule.Params+1))
}
