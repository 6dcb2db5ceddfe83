package automaton_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
)

// randomPaper returns an automaton with few distinct moves, so that many states are compatible. Some moves are illegal or missing.
func randomPaper(r *rand.Rand, alphabet automaton.InputSet, pebbles int) *automaton.Paper {
	p := &automaton.Paper{Pebbles: pebbles, Alphabet: alphabet, Rules: make([][]automaton.Rule, 1+r.IntN(7))}
	p.Start = automaton.State(r.IntN(p.States()))
	for s := range p.Rules {
		for carried := range pebbles + 1 {
			tested := automaton.Input(r.IntN(automaton.Inputs)) | automaton.Pebble
			for open := alphabet; open != 0; {
				in := open.First()
				move := automaton.Move{Act: automaton.Act(r.IntN(3)), Port: grid.Port(r.IntN(2) * 2)}
				for tries := r.IntN(30); tries > 0 && walk.Check(move, in, carried) != walk.Legal; tries-- {
					move = automaton.Move{Act: automaton.Act(r.IntN(3)), Port: grid.Port(r.IntN(4))}
				}
				on := open & in.Agreeing(tested|automaton.Input(move.Port.Set()))
				if open &^= on; r.IntN(40) > 0 {
					edge := automaton.Edge{On: on, Move: move, To: automaton.State(r.IntN(p.States()))}
					p.Rules[s] = append(p.Rules[s], automaton.Rule{Edge: edge, Carried: int32(carried)})
				}
			}
		}
	}
	return p
}

// outcome walks for at most 200 steps, and tells the moves and how they ended.
func outcome(m *automaton.Mealy, terrain grid.Terrain, start grid.Node) string {
	var moves []automaton.Move
	w := walk.New(m, walk.Config{Terrain: terrain, Start: start, OnMove: func(move automaton.Move) { moves = append(moves, move) }})
	for w.Status() == walk.Walking && w.Steps() < 200 {
		w.Step()
	}
	return fmt.Sprint(moves, w.Status(), w.Violation())
}

func TestThePapersAutomatonWalksAlikeInEveryForm(t *testing.T) {
	wedges := []string{"free N N", "walled N E 0,0", "walled NW S 1/2,1/2", "semi-walled N S 0,0", "walled N NE 0,0"}
	merged := 0
	for seed := range rounds(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		w, pebbles := world.Of(enginetest.Wedge(t, wedges[r.IntN(len(wedges))])), r.IntN(4)
		written := randomPaper(r, w.Class().Inputs(pebbles), pebbles)
		m, err := written.Mealy()
		if err != nil {
			t.Fatal(err)
		}
		p := m.Minimal().Paper()
		if p.States() > written.States() || p.States() != m.Minimal().PaperStates() {
			t.Fatalf("seed %d: %d states became %d, counted as %d", seed, written.States(), p.States(), m.Minimal().PaperStates())
		}
		if p.States() < written.States() {
			merged++
		}
		for _, data := range [][]byte{p.JSON(), p.DOT(), p.AALpy(), written.JSON()} {
			back := read(t, string(data), pebbles, m.Alphabet)
			for _, start := range []grid.Node{{X: 1, Y: 1}, {X: 1, Y: 2}, {X: 0, Y: 3}, {X: 2, Y: 5}} {
				if got, want := outcome(back, w, start), outcome(m, w, start); got != want {
					t.Fatalf("seed %d, from %v: %s\nwalks %s\nwant  %s", seed, start, data, got, want)
				}
			}
		}
	}
	if merged < int(rounds(20)) {
		t.Errorf("only %d automata lost a state, so merging is hardly tested", merged)
	}
}

func TestAScriptMakesTheMovesOfItsAutomaton(t *testing.T) {
	w := world.Of(enginetest.Wedge(t, "walled NW S 1/2,1/2"))
	for seed := range rounds(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		pebbles := r.IntN(3)
		p := randomPaper(r, w.Class().Inputs(pebbles), pebbles)
		m, err := p.Mealy()
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range [][]byte{p.Script("a\rfail()"), m.Script(""), m.Minimal().Paper().Script("")} {
			script, err := builtins.Compile(builtins.Source{Name: "written", Text: string(text)}, nil)
			if err != nil || len(script.Warnings()) > 0 {
				t.Fatalf("seed %d: %v in\n%s", seed, err, text)
			}
			table, err := script.TableFor(t.Context(), w.Class(), pebbles, 1000)
			if err != nil || !table.Close(builtins.Stubborn) {
				t.Fatalf("seed %d: not finite: %v", seed, err)
			}
			for _, start := range []grid.Node{{X: 1, Y: 1}, {X: 0, Y: 3}} {
				if config := (walk.Config{Terrain: w, Start: start}); traceOf(table, config) != traceOf(m, config) {
					t.Fatalf("seed %d: from %v it walks otherwise:\n%s", seed, start, text)
				}
			}
		}
	}
}

func TestPaperStates(t *testing.T) {
	graph := func(edges string) string { return "digraph { __start0 -> a; " + edges + " }" }
	for _, c := range []struct {
		why, file     string
		pebbles, want int
	}{
		{"the number carried is an input", graph(`a -> b [label="any/drop N"]; b -> b [label="any/E"]`), 1, 1},
		{"a stop is kept", graph(`a -> b [label="any/N"]`), 0, 2},
		{"the way back is free", graph(`a -> b [label="N/N"]; b -> b [label="N & S/N"]; b -> a [label="E & !S/E"]`), 0, 1},
		{"but another port need not be", graph(`a -> b [label="N/N"]; b -> b [label="N & W/N"]`), 0, 2},
		{
			"the only pebble was just left behind",
			graph(`a -> b [label="any/drop N"]; b -> c [label="!pebble/E"]; c -> c [label="!pebble/E"]; c -> c [label="pebble/W"]`), 1, 1,
		},
		{
			"but two moves later it may be here",
			graph(`a -> b [label="any/drop N"]; b -> c [label="any/E"]; c -> d [label="!pebble/E"]; d -> d [label="any/E"]`), 1, 3,
		},
	} {
		if got := read(t, c.file, c.pebbles, automaton.AllInputs).Minimal().PaperStates(); got != c.want {
			t.Errorf("%s: %d states, want %d", c.why, got, c.want)
		}
	}
}
