package automaton

import (
	"wedgelab/engine/internal/format"
	"wedgelab/engine/internal/paper"
)

// AnyCarried is the Carried of a Rule that applies whatever the agent carries.
const AnyCarried = paper.AnyCarried

// A Rule is an Edge that applies while the agent has Carried pebbles.
type Rule = paper.Rule

// A Paper is an automaton as the paper defines it: it is told how many pebbles it carries.
// At most one rule of a state matches an input and a number, and if none does, the agent stops.
type Paper struct {
	Pebbles  int
	Alphabet InputSet // the inputs that can occur
	Start    State
	Rules    [][]Rule // by state
}

func (p *Paper) plain() *paper.Automaton { return (*paper.Automaton)(p) }

// Paper returns an automaton that makes the same walks as m, with as few states as a bounded search
// finds. It may test the number carried, and may differ from m on inputs that no walk can meet.
// If m is minimal, the result has no more states than any Paper whose Mealy it is, up to a million states.
func (m *Mealy) Paper() *Paper { return (*Paper)(paper.Fold(m.plain())) }

// PaperStates is m.Paper().States(), at less cost.
func (m *Mealy) PaperStates() int { return paper.States(m.plain()) }

// States counts the states.
func (p *Paper) States() int { return len(p.Rules) }

// Mealy returns the automaton that keeps the number carried in its state, unless that is past MaxStates or MaxTransitions.
func (p *Paper) Mealy() (*Mealy, error) {
	m, _, err := p.plain().Unfold()
	return (*Mealy)(m), err
}

// JSON is like that of a Mealy. A transition may also test "carried".
func (p *Paper) JSON() []byte { return format.WriteJSON(p.plain()) }

// MarshalJSON writes the export format.
func (p *Paper) MarshalJSON() ([]byte, error) { return p.JSON(), nil }

// DOT is like that of a Mealy. A label may also test carried=1.
func (p *Paper) DOT() []byte { return format.WriteDOT(p.plain()) }

// AALpy is like that of a Mealy. If p tests the number carried, every input names it.
func (p *Paper) AALpy() []byte { return format.WriteAALpy(p.plain()) }

// Script returns a Starlark script with a function for each state. The lines of about open it, as a comment.
func (p *Paper) Script(about string) []byte { return format.WriteScript(p.plain(), about) }
