package load

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
)

// OfMealy returns the subject of an automaton that a program has built, unless that
// is malformed. If pebbles is nil, it has no number of its own.
func OfMealy(name string, m *automaton.Mealy, pebbles *int, params map[string]string) (*Subject, error) {
	err := m.Validate()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return ofMachine(name, pebbles, params, func(int) (stored, error) { return stored{m, sameName, nil}, nil })
}

// readStored returns the subject of an exported automaton or a trace.
func readStored(name string, r io.Reader, params map[string]string) (*Subject, error) {
	file, err := automaton.Read(name, r)
	if err != nil {
		return nil, err
	}
	return ofMachine(name, file.Pebbles, params, func(pebbles int) (stored, error) {
		m, err := file.Mealy(pebbles, automaton.AllInputs)
		if err != nil {
			return stored{}, fmt.Errorf("%s: %w", name, err)
		}
		numbers := sync.OnceValue(func() []automaton.State { return file.Numbers(m) })
		return stored{m, func(s automaton.State) automaton.State { return numbers()[s] }, file.Paper(pebbles, automaton.AllInputs)}, nil
	})
}

// ofMachine returns the subject of an automaton that is written out, and depends on nothing but its pebbles.
func ofMachine(name string, pebbles *int, params map[string]string, machineFor func(pebbles int) (stored, error)) (*Subject, error) {
	if pebbles != nil && *pebbles > builtins.MaxPebbles {
		return nil, fmt.Errorf("%s: the automaton has %d pebbles, and may have at most %d", name, *pebbles, builtins.MaxPebbles)
	}
	// A check meets hundreds of classes, but they have few alphabets, and minimising is the costly part.
	type setting struct {
		pebbles  int
		alphabet automaton.InputSet
	}
	var machines cache[int, stored]
	var minimised cache[setting, *automaton.Mealy]
	var folded cache[setting, int]
	build := func(_ context.Context, class world.Class, settings Settings) (*Automaton, error) {
		count := given.Or(settings.Pebbles, given.Or(pebbles, class.FewestPebbles()))
		machine, err := machines.get(count, func() (stored, error) { return machineFor(count) })
		if err != nil {
			return nil, err
		}
		key := setting{count, class.Inputs(count)}
		minimal := func() *automaton.Mealy {
			m, _ := minimised.get(key, func() (*automaton.Mealy, error) { // which cannot fail
				// A file's guards may cover inputs that cannot occur, and those would tell equal states apart.
				within := machine.Within(key.alphabet)
				within.Pebbles = count
				return within.Minimal(), nil
			})
			return m
		}
		paperStates := func() int {
			n, _ := folded.get(key, func() (int, error) { return minimal().PaperStates(), nil })
			return n
		}
		return &Automaton{
			Name: name, Class: class, Pebbles: count, Strict: settings.Strict, Source: noSource{machine, count},
			built: machine, finite: true, minimal: minimal, culprit: func() string { return "" }, stateName: machine.name,
			paperStates: paperStates, written: machine.written,
		}, nil
	}
	content := func(w io.Writer) {
		count := given.Or(pebbles, builtins.MaxPebbles)
		machine, err := machines.get(count, func() (stored, error) { return machineFor(count) })
		if err == nil { // or else no check of it gets as far as a report
			fmt.Fprint(w, count, machine.Edges)
		}
	}
	return &Subject{Name: name, Files: []string{name}, build: build, content: content, params: namesOf(params)}, nil
}

// A cache computes the value of each key once. It is safe for concurrent use.
type cache[K comparable, V any] struct{ values sync.Map }

func (c *cache[K, V]) get(key K, compute func() (V, error)) (V, error) {
	once, _ := c.values.LoadOrStore(key, sync.OnceValues(compute))
	return once.(func() (V, error))()
}

// stored is the Machine of an automaton that is written out.
type stored struct {
	*automaton.Mealy
	name    func(automaton.State) automaton.State // the number that its author gave a state
	written *automaton.Paper                      // or nil, if it has no file
}

func (m stored) Explain(s automaton.State, in automaton.Input) builtins.Step {
	if !m.Step(s, in).Stops {
		return builtins.Step{}
	}
	message := fmt.Sprintf("the automaton stopped in state %d", m.name(s))
	// A state that moves on other inputs may lack this one by a slip.
	if len(m.Edges[s]) > 0 {
		message += fmt.Sprintf(" (it has no move for %s)", describe(in))
	}
	return builtins.Step{Stop: &builtins.Stop{Reason: builtins.Halted, Message: message}}
}

func describe(in automaton.Input) string {
	ports, pebble := "free ports "+in.Free().String(), "no pebble"
	if in.Free() == 0 {
		ports = "no free port"
	}
	if in.HasPebble() {
		pebble = "a pebble"
	}
	return ports + " and " + pebble
}

func (stored) Prints(automaton.State, automaton.Input) []string { return nil }
func (stored) Effort() int                                      { return 0 }
func (stored) Outgrows([]automaton.State) bool                  { return false }
func (stored) Capped([]automaton.State) bool                    { return false }
func (stored) Grown(*builtins.Stop) bool                        { return false }
func (stored) CountsDown([]automaton.State) bool                { return false }
func (stored) Culprit([]automaton.State) string                 { return "" }
func (stored) Asked(string) bool                                { return false }

// noSource is the SourceMap of an automaton that has no text.
type noSource struct {
	machine stored
	pebbles int
}

func (noSource) Files() []string                     { return nil }
func (noSource) Text(string) string                  { return "" }
func (noSource) Line(builtins.Place) string          { return "" }
func (noSource) BeginsStatement(builtins.Place) bool { return false }

func (s noSource) Stepper(context.Context) (Stepper, error) {
	return &stateStepper{machine: s.machine, carried: s.pebbles}, nil
}

func (s noSource) Resumable(context.Context, int) (Resumable, error) { return s.machine, nil }

func (m stored) Resume(_ context.Context, s automaton.State, carried int) (Stepper, error) {
	return &stateStepper{m, s, carried}, nil
}

// A stateStepper is a Stepper with no statements, and the state as its one variable.
type stateStepper struct {
	machine stored
	state   automaton.State
	carried int
}

func (s *stateStepper) Step(_ context.Context, w builtins.World) (moved bool, stop *builtins.Stop) {
	in := w.Sense()
	stop = Explain(s.machine, s.state, in, s.carried).Stop
	if stop != nil {
		return false, stop
	}
	t := s.machine.Step(s.state, in)
	switch t.Act {
	case automaton.Drop:
		w.SetPebble(true)
		s.carried--
	case automaton.Pick:
		w.SetPebble(false)
		s.carried++
	}
	if !w.Take(t.Port, 0, 0) {
		return false, &builtins.Stop{Reason: builtins.Interrupted, Message: "the move was refused"}
	}
	s.state = t.Next
	return true, nil
}

func (s *stateStepper) Scopes(int) []builtins.Scope {
	return []builtins.Scope{{Variables: []builtins.Variable{{Name: "state", Value: strconv.Itoa(int(s.machine.name(s.state)))}}}}
}

func (s *stateStepper) Carried() int                   { return s.carried }
func (*stateStepper) PauseWhen(func(string, int) bool) {}
func (*stateStepper) Stack() []builtins.Place          { return nil }
func (*stateStepper) Compass() grid.Frame              { return grid.Frame{} }
