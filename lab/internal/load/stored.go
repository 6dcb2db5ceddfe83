package load

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/options"
)

// OfMealy returns the subject of an automaton that is written out, unless that
// is malformed. If pebbles is nil, it has no number of its own.
func OfMealy(name string, m *automaton.Mealy, pebbles *int, params map[string]string) (*Subject, error) {
	err := validate(m, options.Or(pebbles, 0))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	// A check meets hundreds of classes, but they have few alphabets, and minimising is the costly part.
	var mutex sync.Mutex
	minimals := map[automaton.InputSet]*automaton.Mealy{}
	minimalFor := func(alphabet automaton.InputSet) automaton.Mealy {
		mutex.Lock()
		defer mutex.Unlock()
		if minimals[alphabet] == nil {
			minimals[alphabet] = restricted(m, alphabet).Minimal()
		}
		return *minimals[alphabet]
	}
	build := func(_ context.Context, class world.Class, settings Settings) (*Automaton, error) {
		given := options.Or(settings.Pebbles, options.Or(pebbles, class.FewestPebbles()))
		minimal := sync.OnceValue(func() *automaton.Mealy {
			minimal := minimalFor(class.Inputs(given))
			minimal.Pebbles = given
			return &minimal
		})
		return &Automaton{
			Name: name, Class: class, Pebbles: given, Strict: settings.Strict, Source: noSource{stored{m}, given},
			built: stored{m}, finite: true, minimal: minimal, culprit: func() string { return "" }, stateName: sameName,
		}, nil
	}
	return &Subject{Name: name, build: build, params: namesOf(params)}, nil
}

// validate finds what makes m no automaton at all. A move that the model forbids is for a walk to find.
func validate(m *automaton.Mealy, pebbles int) error {
	if m.States() == 0 {
		return errors.New("it has no state")
	}
	if pebbles < 0 || pebbles > builtins.MaxPebbles {
		return fmt.Errorf("it has %d pebbles, and may have from 0 to %d", pebbles, builtins.MaxPebbles)
	}
	for s, edges := range m.Edges {
		var matched automaton.InputSet
		for _, e := range edges {
			switch {
			case e.To < 0 || int(e.To) >= m.States():
				return fmt.Errorf("state %d leads to state %d, and the last is %d", s, e.To, m.States()-1)
			case e.Act > automaton.Pick || e.Port > grid.West:
				return fmt.Errorf("state %d has an act or a port that does not exist", s)
			case e.On&matched != 0:
				return fmt.Errorf("state %d has two edges that match one input", s)
			}
			matched |= e.On
		}
	}
	return nil
}

// restricted drops the inputs that cannot occur. A file's guards may cover them, and they would tell equal states apart.
func restricted(m *automaton.Mealy, alphabet automaton.InputSet) *automaton.Mealy {
	kept := &automaton.Mealy{Alphabet: alphabet, Edges: make([][]automaton.Edge, m.States())}
	for s, edges := range m.Edges {
		for _, e := range edges {
			e.On &= alphabet
			if e.On != 0 {
				kept.Edges[s] = append(kept.Edges[s], e)
			}
		}
	}
	return kept
}

// stored is the Machine of an automaton that is written out.
type stored struct{ *automaton.Mealy }

func (m stored) Explain(s automaton.State, in automaton.Input) builtins.Step {
	if !m.Step(s, in).Stops {
		return builtins.Step{}
	}
	return builtins.Step{Stop: &builtins.Stop{Reason: builtins.Halted, Message: fmt.Sprintf("the automaton stopped in state %d", s)}}
}

func (stored) Prints(automaton.State, automaton.Input) []string { return nil }
func (stored) Effort() int                                      { return 0 }
func (stored) Outgrows([]automaton.State) bool                  { return false }
func (stored) Culprit([]automaton.State) string                 { return "" }
func (stored) Asked(string) bool                                { return false }

// noSource is the SourceMap of an automaton that has no text.
type noSource struct {
	machine Machine
	pebbles int
}

func (noSource) Files() []string                     { return nil }
func (noSource) Text(string) string                  { return "" }
func (noSource) Line(builtins.Place) string          { return "" }
func (noSource) BeginsStatement(builtins.Place) bool { return false }

func (s noSource) Stepper(context.Context) (Stepper, error) {
	return &stateStepper{machine: s.machine, carried: s.pebbles}, nil
}

// A stateStepper is a Stepper with no statements, and the state as its one variable.
type stateStepper struct {
	machine Machine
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
	return []builtins.Scope{{Variables: []builtins.Variable{{Name: "state", Value: strconv.Itoa(int(s.state))}}}}
}

func (s *stateStepper) Carried() int                   { return s.carried }
func (*stateStepper) PauseWhen(func(string, int) bool) {}
func (*stateStepper) Stack() []builtins.Place          { return nil }
func (*stateStepper) Compass() grid.Frame              { return grid.Frame{} }
