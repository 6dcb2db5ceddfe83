package trial

import (
	"context"
	"slices"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/wedge"
	"wedgelab/lab/options"
)

// Settings holds all that shapes an automaton, besides its script and its wedge.
type Settings struct {
	Pebbles   *int // nil for the fewest that the wedge needs
	MaxStates int
	Patience  builtins.Patience
	Strict    bool
}

// SettingsOf returns the settings that the flags ask for. Whoever names a state
// budget wants all of it spent on the proof.
func SettingsOf(o *options.Options) Settings {
	s := Settings{Pebbles: o.Pebbles, MaxStates: builtins.DefaultMaxStates, Patience: builtins.Usual, Strict: o.Strict}
	if o.MaxStates != nil {
		s.MaxStates, s.Patience = *o.MaxStates, builtins.Stubborn
	}
	return s
}

// An Automaton is a script on one shape of wedge. It is safe for concurrent use.
type Automaton struct {
	Script  *builtins.Script
	Shape   wedge.Shape
	Pebbles int

	settings Settings
	table    *builtins.Table // as far as the proof got
	minimal  func() *automaton.Mealy
	culprit  func() string
}

func build(ctx context.Context, script *builtins.Script, shape wedge.Shape, settings Settings) (*Automaton, error) {
	a := &Automaton{Script: script, Shape: shape, Pebbles: options.Or(settings.Pebbles, shape.FewestPebbles()), settings: settings}
	var err error
	if a.table, err = a.newTable(ctx); err != nil {
		return nil, err
	}
	if a.table.Close(settings.Patience); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	a.minimal = sync.OnceValue(func() *automaton.Mealy { return a.table.Mealy().Minimal() })
	a.culprit = sync.OnceValue(func() string { return a.table.Culprit(a.table.Built()) })
	if stop := a.FirstStop(); stop != nil && stop.Reason == builtins.Declined {
		return nil, a.declined(stop)
	}
	return a, nil
}

// FirstStop returns why the script makes no first move, if it stops for one reason at every start.
func (a *Automaton) FirstStop() *builtins.Stop {
	if a.table.Size() > 1 {
		return nil
	}
	var first *builtins.Stop
	for _, free := range slices.Backward(a.Shape.PortSets()) {
		stop := a.table.Explain(automaton.Start, automaton.Sense(free, false)).Stop
		if stop == nil || first != nil && stop.Reason != first.Reason {
			return nil
		} else if first == nil {
			first = stop
		}
	}
	return first
}

func (a *Automaton) declined(stop *builtins.Stop) error {
	return &Declined{a.Script.Name(), stop.Message, stop.Stack[len(stop.Stack)-1]}
}

func (a *Automaton) newTable(ctx context.Context) (*builtins.Table, error) {
	return a.Script.NewTable(ctx, a.Shape, a.Pebbles, a.settings.MaxStates)
}

// Table returns a table for one walk to use: the shared one if it is closed, or else a new one.
func (a *Automaton) Table(ctx context.Context) (*builtins.Table, error) {
	if a.Finite() {
		return a.table, nil
	}
	return a.newTable(ctx)
}

// Finite reports whether the whole automaton was built.
func (a *Automaton) Finite() bool { return a.table.Closed() }

// Minimal returns a finite automaton, minimised.
func (a *Automaton) Minimal() *automaton.Mealy { return a.minimal() }

// Equal reports whether both automata are finite and answer all inputs alike,
// which proves that they make the same walk from every start.
func (a *Automaton) Equal(b *Automaton) bool {
	return a.Finite() && b.Finite() && slices.EqualFunc(a.Minimal().Edges, b.Minimal().Edges, slices.Equal)
}

// Effort is what building the automaton has cost, in states.
func (a *Automaton) Effort() int { return a.table.Effort() }

// Asked reports whether the script has asked for a parameter that was set.
func (a *Automaton) Asked(param string) bool { return a.table.Asked(param) }

// Unproved says why an automaton is not proved finite.
func (a *Automaton) Unproved() string {
	why := "the script is not proved finite"
	if culprit := a.culprit(); culprit != "" {
		why += ": over all inputs, " + culprit
	}
	return why + "; cap it, or raise --max-states if it has a bound"
}
