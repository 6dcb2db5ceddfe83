// Package trace keeps the released names of the symbolic walk.
//
// Deprecated: These are the insides of package verifier, and live in engine/internal/trace.
package trace

import (
	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/verifier/layout"
)

type (
	// Run has moved.
	Run = trace.Run
	// Trace has moved.
	Trace = trace.Trace
)

// The functions.
var (
	Coords   = trace.Coords
	HasSteps = trace.HasSteps
	Params   = trace.Params
)

// An Agent is one configuration.
type Agent trace.Agent

// AgentAt returns the configuration that positions have for some values of their variables.
func AgentAt(state automaton.State, at []layout.Position, values *linear.Point) Agent {
	return Agent(trace.AgentAt(state, at, values))
}

// Clone returns a copy that steps on its own.
func (a Agent) Clone() Agent { return Agent(trace.Agent(a).Clone()) }

// Equal reports whether two configurations are the same.
func (a Agent) Equal(b Agent) bool { return trace.Agent(a).Equal(trace.Agent(b)) }

// Input returns what the agent senses.
func (a *Agent) Input(l *layout.Layout) automaton.Input { return (*trace.Agent)(a).Input(l.Layout) }

// Step makes one move, or reports false.
func (a *Agent) Step(m *automaton.Mealy, l *layout.Layout) (automaton.Move, bool) {
	return (*trace.Agent)(a).Step((*mealy.Automaton)(m), l.Layout)
}

// A Tracer follows paths in one world.
type Tracer struct {
	Solver    *linear.Solver
	Automaton *automaton.Mealy
	Layout    *layout.Layout
	Rules     []certificate.Rule
	Departs   func(bounds []linear.Form) bool
}

// CheckStart reports why a rule's first configurations make no sense, if they do not.
func (tr *Tracer) CheckStart(rule *certificate.Rule) error {
	return rule.CheckStart((*mealy.Automaton)(tr.Automaton))
}

// Follow traces a rule, given a point of its domain.
func (tr *Tracer) Follow(rule *certificate.Rule, sample linear.Point) (*Trace, error) {
	inner := trace.Tracer{Solver: tr.Solver, Automaton: (*mealy.Automaton)(tr.Automaton), Layout: tr.Layout.Layout, Rules: tr.Rules, Departs: tr.Departs}
	return inner.Follow(rule, sample)
}
