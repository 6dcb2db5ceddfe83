package load

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
)

// OfScript returns the subject of a script that was compiled with the given parameters.
func OfScript(script *builtins.Script, params map[string]string) *Subject {
	// A check meets a thousand classes, on many of which a script is the same automaton.
	var folded cache[string, int]
	build := func(ctx context.Context, class world.Class, settings Settings) (*Automaton, error) {
		return buildScript(ctx, script, class, settings, &folded)
	}
	content := func(w io.Writer) {
		for _, file := range script.Files() {
			fmt.Fprintf(w, "%q", script.Text(file))
		}
	}
	return &Subject{Name: script.Name(), Warnings: script.Warnings(), Files: script.Files(), build: build, content: content, params: namesOf(params)}
}

func buildScript(ctx context.Context, script *builtins.Script, class world.Class, settings Settings, folded *cache[string, int]) (*Automaton, error) {
	pebbles := given.Or(settings.Pebbles, class.FewestPebbles())
	table, err := script.TableFor(ctx, class, pebbles, settings.MaxStates)
	if err != nil {
		return nil, err
	}
	finite := table.Close(settings.Patience)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	a := &Automaton{
		Name: script.Name(), Class: class, Pebbles: pebbles, Strict: settings.Strict, NoSkip: settings.NoSkip,
		Source: scriptMap{script, class, pebbles}, FirstStop: firstStop(table, class), Unclosed: table.Unclosed(),
		NeverCalled: script.NeverCalled(), defaults: settings.Defaults, built: table, finite: finite, legal: true,
		fresh: func(ctx context.Context) (Machine, error) {
			return script.TableFor(ctx, class, pebbles, settings.MaxStates)
		},
		minimal:   sync.OnceValue(func() *automaton.Mealy { return table.Mealy().Minimal() }),
		culprit:   sync.OnceValue(func() string { return table.Culprit(table.Built()) }),
		stateName: sameName,
	}
	if finite {
		a.paperStates = sync.OnceValue(func() int {
			m := a.Minimal()
			n, _ := folded.get(fmt.Sprint(m.Alphabet, m.Hash(m.Alphabet)), func() (int, error) { return m.PaperStates(), nil })
			return n
		})
		names := sync.OnceValue(func() map[automaton.State]automaton.State { return exportedNames(table, a.Minimal()) })
		a.stateName = func(s automaton.State) automaton.State { return names()[s] }
	}
	if a.FirstStop != nil && a.FirstStop.Reason == builtins.Declined && !a.NoSkip {
		return nil, a.Decline(a.FirstStop)
	}
	if settings.Refuse && tooFine(a.FirstStop) {
		return nil, fmt.Errorf("this wedge is beyond a limit of the built-in scripts, which count their steps in 64 bits: "+
			"a boundary lies too near an axis or the line of the other (%v: %s)", a.FirstStop.Stack[len(a.FirstStop.Stack)-1], a.FirstStop.Message)
	}
	return a, nil
}

// tooFine reports whether a built-in script has met a limit in working out its constants from the wedge.
func tooFine(stop *builtins.Stop) bool {
	return stop != nil && stop.TooFine && strings.HasPrefix(stop.Stack[len(stop.Stack)-1].File, "@")
}

func firstStop(table *builtins.Table, class world.Class) *builtins.Stop {
	if table.Size() > 1 {
		return nil
	}
	var first *builtins.Stop
	// The stop that is reported is the one with most ports free, where no wall can be its cause.
	for _, free := range slices.Backward(class.PortSets()) {
		stop := table.Explain(automaton.Start, automaton.Sense(free, false)).Stop
		if stop == nil || first != nil && stop.Reason != first.Reason {
			return nil
		}
		if first == nil {
			first = stop
		}
		// A limit takes seconds to reach, which is not spent again on each set of ports.
		if stop.Limit {
			break
		}
	}
	return first
}

func sameName(s automaton.State) automaton.State { return s }

// exportedNames finds the state of the minimal automaton that each state of a closed table is, by stepping both.
func exportedNames(table *builtins.Table, minimal *automaton.Mealy) map[automaton.State]automaton.State {
	names := map[automaton.State]automaton.State{automaton.Start: automaton.Start}
	for queue := []automaton.State{automaton.Start}; len(queue) > 0; queue = queue[1:] {
		for _, edge := range minimal.Edges[names[queue[0]]] {
			for inputs := edge.On; inputs != 0; inputs &= inputs - 1 {
				t := table.Step(queue[0], inputs.First())
				if _, named := names[t.Next]; !named && !t.Stops {
					names[t.Next], queue = edge.To, append(queue, t.Next)
				}
			}
		}
	}
	return names
}

// A scriptMap is the SourceMap of a script.
type scriptMap struct {
	*builtins.Script
	class   world.Class
	pebbles int
}

func (m scriptMap) Stepper(ctx context.Context) (Stepper, error) {
	return m.NewStepper(ctx, m.class.Shape, m.pebbles)
}

func (m scriptMap) Resumable(ctx context.Context, maxStates int) (Resumable, error) {
	table, err := m.TableFor(ctx, m.class, m.pebbles, maxStates)
	return resumableTable{table}, err
}

type resumableTable struct{ *builtins.Table }

func (t resumableTable) Resume(ctx context.Context, s automaton.State, _ int) (Stepper, error) {
	return t.Stepper(ctx, s)
}
