package load

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
)

// Settings holds all that shapes an automaton, besides its subject and its class of worlds.
type Settings struct {
	Pebbles   *int // nil for the subject's own, or else the fewest that the wedge needs
	MaxStates int
	Patience  builtins.Patience
	Strict    bool
	NoSkip    bool
	// Defaults says which parts of the wedge were not given and what they were taken to be, or is empty.
	Defaults string
	// Refuse makes it an error that a wedge is beyond the limits of a built-in script that is needed there.
	Refuse bool
}

// SettingsOf returns the settings that the flags ask for. Whoever names a state
// budget wants all of it spent on the proof.
func SettingsOf(o given.Agent, c given.Case) Settings {
	s := Settings{Pebbles: o.Pebbles, MaxStates: builtins.DefaultMaxStates, Patience: builtins.Usual, Strict: o.Strict, NoSkip: o.NoSkip, Defaults: defaultsOf(c), Refuse: true}
	if o.MaxStates != nil {
		s.MaxStates, s.Patience = *o.MaxStates, builtins.Stubborn
	}
	return s
}

func defaultsOf(o given.Case) string {
	var taken []string
	if o.Kind == nil {
		taken = append(taken, fmt.Sprintf("the kind was taken to be %v, and --kind sets it", o.Shape().Kind))
	}
	switch {
	case o.H1 == nil && o.H2 == nil:
		taken = append(taken, "both boundaries were taken to be N, and --h1 and --h2 set them")
	case o.H1 == nil:
		taken = append(taken, "the first boundary was taken to be N, and --h1 sets it")
	case o.H2 == nil:
		taken = append(taken, "the second boundary was taken to be N, and --h2 sets it")
	}
	return strings.Join(taken, "; ")
}

// A Machine is an automaton as one walk uses it. Its states may be built on demand.
type Machine interface {
	automaton.Machine
	// Explain tells more of a transition than Step does. It is slow.
	Explain(automaton.State, automaton.Input) builtins.Step
	// Prints returns what a transition that has been taken prints.
	Prints(automaton.State, automaton.Input) []string
	// Effort is what building its states has cost so far, in states.
	Effort() int
	// Outgrows guesses whether a sequence of new states will never end.
	Outgrows([]automaton.State) bool
	// Capped guesses whether the script has named a bound on the lengths that grow in such a sequence.
	Capped([]automaton.State) bool
	// Grown reports whether a limit was met by degrees, and not by one line alone.
	Grown(*builtins.Stop) bool
	// CountsDown reports whether the last of some states is in a loop that ends, but not within the state budget.
	CountsDown([]automaton.State) bool
	// Culprit names what does most to tell some states apart, or returns "".
	Culprit([]automaton.State) string
	// Asked reports whether it has asked for a parameter that was set.
	Asked(param string) bool
}

// Explain tells what a machine does next, given the pebbles that the agent
// carries. A move that the model forbids is a stop.
func Explain(m Machine, s automaton.State, in automaton.Input, carried int) builtins.Step {
	step := m.Explain(s, in)
	if step.Stop != nil {
		return step
	}
	move := m.Step(s, in).Move
	violation := walk.Check(move, in, carried)
	if violation == walk.Legal {
		return step
	}
	if written, ok := m.(stored); ok {
		s = written.name(s)
	}
	step.Stop = &builtins.Stop{Reason: builtins.Illegal, Message: fmt.Sprintf("state %d makes the move %v, which is %v", s, move, violation), Stack: step.Stack}
	if violation == walk.BlockedPort {
		step.Stop.Blocked = move.Port.Set()
	}
	return step
}

// An Automaton is a subject in one class of worlds. It is safe for concurrent use.
type Automaton struct {
	Name    string
	Class   world.Class
	Pebbles int
	// Strict says that it fails unless it is proved finite.
	Strict bool
	// NoSkip says that a failed assumption stops it like any other fault, and is no Declined.
	NoSkip bool
	Source SourceMap
	// FirstStop is why a script makes no first move, if it stops for one reason at every start.
	FirstStop *builtins.Stop
	// NeverCalled says which functions of a script nothing calls, or is empty.
	NeverCalled string
	// Unclosed is the limit or the spent budget that ended the proof of finiteness, if one did.
	Unclosed *builtins.Stop

	defaults    string
	built       Machine // as far as the proof of finiteness got
	finite      bool
	legal       bool                                   // it is known to make no move that the model forbids
	fresh       func(context.Context) (Machine, error) // needed only if it is not finite
	minimal     func() *automaton.Mealy
	paperStates func() int
	written     *automaton.Paper // as its file lists it, if it has one
	culprit     func() string
	stateName   func(automaton.State) automaton.State
}

// Machine returns a machine for one walk to use. One that is still being built
// is never shared, so that no result depends on what ran before.
func (a *Automaton) Machine(ctx context.Context) (Machine, error) {
	if a.finite {
		return a.built, nil
	}
	return a.fresh(ctx)
}

// Idle warns of a script that ends before any move, and has functions that nothing calls.
func (a *Automaton) Idle() []string {
	if a.FirstStop == nil || a.FirstStop.Reason != builtins.Halted || a.NeverCalled == "" {
		return nil
	}
	return []string{a.Name + " ends before any move; " + a.NeverCalled}
}

// Finite reports whether the whole automaton was built.
func (a *Automaton) Finite() bool { return a.finite }

// Minimal returns a finite automaton, minimised. The caller must not change it.
func (a *Automaton) Minimal() *automaton.Mealy { return a.minimal() }

// PaperStates counts the states of Paper.
func (a *Automaton) PaperStates() int {
	if a.written != nil {
		return min(a.paperStates(), a.written.States())
	}
	return a.paperStates()
}

// Paper returns a finite automaton as one that may test the number carried, with as few states as can be found.
func (a *Automaton) Paper() *automaton.Paper {
	// Folding gives up on a huge automaton, and its file may then do better.
	if a.PaperStates() < a.paperStates() {
		return a.written
	}
	return a.minimal().Paper()
}

// Mealy returns the minimal automaton, or the reason that there is none. One
// that was written by hand may hold moves that the model forbids.
func (a *Automaton) Mealy() (*automaton.Mealy, error) {
	stop := a.FirstStop
	if stop != nil && (stop.Reason == builtins.Failed || stop.Reason == builtins.TooLarge) && len(stop.Stack) > 0 {
		return nil, fmt.Errorf("%v: %s", stop.Stack[len(stop.Stack)-1], stop.Message)
	}
	if !a.finite {
		return nil, errors.New(a.Unproved())
	}
	return a.minimal(), nil
}

// StateName returns the number that a state of its Machine has for a user: the one in its file or its export.
func (a *Automaton) StateName(s automaton.State) automaton.State { return a.stateName(s) }

// Equal reports whether both automata are proved to make the same walk from every start.
func (a *Automaton) Equal(b *Automaton) bool {
	// The same transitions make another walk if one side runs out of pebbles.
	if a.Pebbles < b.Pebbles && !a.legal || b.Pebbles < a.Pebbles && !b.legal {
		return false
	}
	return a.finite && b.finite && slices.EqualFunc(a.Minimal().Edges, b.Minimal().Edges, slices.Equal)
}

// Effort is what building the automaton has cost, in states.
func (a *Automaton) Effort() int { return a.built.Effort() }

// Asked reports whether the script has asked for a parameter that was set.
func (a *Automaton) Asked(param string) bool { return a.built.Asked(param) }

// Culprit names what kept the automaton from being proved finite, or returns "".
func (a *Automaton) Culprit() string { return a.culprit() }

// Unproved says why the automaton is not proved finite.
func (a *Automaton) Unproved() string {
	why, stop := "the script is not proved finite", a.Unclosed
	if stop != nil && stop.Limit && len(stop.Stack) > 0 {
		return fmt.Sprintf("%s: on some inputs it meets a limit of wedgelab, at %v: %s", why, stop.Stack[len(stop.Stack)-1], stop.Message)
	}
	if stop != nil {
		why += " within the state budget"
	}
	if a.Culprit() != "" {
		why += ": over all inputs, " + a.Culprit()
	}
	return why + "; cap it, or raise --max-states if it has a bound"
}

// Decline returns the error that a stop for a failed assumption is.
func (a *Automaton) Decline(stop *builtins.Stop) error {
	return &Declined{a.Name, stop.Message, stop.Stack[len(stop.Stack)-1], a.defaults}
}
