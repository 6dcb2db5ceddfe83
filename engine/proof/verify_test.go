package proof_test

import (
	"context"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/proof"
	"wedgelab/engine/world"
)

// reciting makes some moves once and others for ever, as long as they are legal. Each is spelt as in a trace.
type reciting struct{ once, again []string }

func (m reciting) Step(s automaton.State, in automaton.Input) automaton.Transition {
	moves := append(m.once[:len(m.once):len(m.once)], m.again...)
	move, t := moves[s], automaton.Transition{Next: s + 1}
	if int(t.Next) == len(moves) {
		t.Next = automaton.State(len(m.once))
	}
	t.Port, _ = grid.ParsePort(move[len(move)-1:])
	t.Act = map[byte]automaton.Act{'d': automaton.Drop, 'p': automaton.Pick}[move[0]]
	t.Stops = !in.Free().Has(t.Port) || t.Act == automaton.Drop && in.HasPebble() || t.Act == automaton.Pick && !in.HasPebble()
	return t
}

func TestCertificates(t *testing.T) {
	node := func(x, y int64) grid.Node { return grid.Node{X: x, Y: y} }
	for _, c := range []struct {
		name, wedge, once, again string
		start                    grid.Node
		first, period            int64
		shift, unvisited         grid.Node
		refusal                  string
	}{
		{"a loop", "free N N", "N", "E W", node(0, 0), 1, 2, node(0, 0), node(1, 0), ""},
		{"in the open", "free N N", "", "N E", node(0, 0), 0, 2, node(1, 1), node(1, 0), ""},
		{"with a pebble carried", "free N N", "dE W", "pN dE W", node(0, 0), 2, 3, node(0, 1), node(2, 0), ""},
		{"with a pebble left behind", "free N N", "dN", "N", node(0, 0), 1, 1, node(0, 1), node(1, 0), ""},
		{"along a wall", "walled 1,2 E", "", "E N N", node(2, 2), 0, 3, node(1, 2), node(9, 0), ""},
		{"away from a wall", "semi-walled N S", "", "E", node(2, 5), 0, 1, node(1, 0), node(0, 0), ""},
		{"slowly away from an irrational wall", "walled 1,sqrt(2) E", "", strings.Repeat("E N E N N ", 12) + strings.Repeat("E N ", 5), node(9, 3), 0, 70, node(29, 41), node(0, 0), ""},
		{"with pebbles that change their order", "free N N", "dE dE W W", "pN dS N", node(0, 0), 4, 3, node(0, 1), node(5, 0), ""},

		{"toward a far wall", "walled N E", "", "W", node(20000, 5), 0, 1, node(-1, 0), node(0, 0), "not every time"},
		{"toward the end of a wall", "semi-walled N S", "", "S", node(0, 20000), 0, 1, node(0, -1), node(5, 0), "not every time"},
		{"almost along a wall", "walled 1,sqrt(2) E", "", "E E N N N", node(90, 1), 0, 5, node(2, 3), node(0, 0), "not every time"},
		{"toward a pebble", "free N N", "dE E E E", "W", node(0, 0), 4, 1, node(-1, 0), node(0, 1), "not every time"},
		{"dropping ever more", "free N N", "", "dN", node(0, 0), 0, 1, node(0, 1), node(1, 0), "pebble"},
		{"a node visited before", "free N N", "E W", "N", node(0, 0), 2, 1, node(0, 1), node(1, 0), "visited at step 1"},
		{"a node visited later", "free N N", "", "N", node(0, 0), 0, 1, node(0, 1), node(0, 1e9), "visits"},
		{"a node outside the wedge", "free N E", "", "N", node(0, 0), 0, 1, node(0, 1), node(-1, 0), "node of the wedge"},
		{"the wrong shift", "free N N", "", "N", node(0, 0), 0, 1, node(1, 0), node(-1, 0), "first state"},
		{"the wrong period", "free N N", "", "N N E", node(0, 0), 0, 1, node(0, 1), node(-1, 0), "first state"},
		{"a walk that stops", "walled N E", "", "W", node(1, 1), 0, 2, node(-2, 0), node(5, 5), "stops"},
	} {
		certificate := proof.Certificate{First: c.first, Period: c.period, Shift: c.shift, Unvisited: c.unvisited}
		m := reciting{strings.Fields(c.once), strings.Fields(c.again)}
		err := certificate.Check(context.Background(), m, 9, world.Of(enginetest.Wedge(t, c.wedge)), c.start)
		if (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.refusal)
		}
	}
}

func TestIllegalWalksProveNothing(t *testing.T) {
	for _, move := range []automaton.Move{
		{Port: grid.West},
		{Act: automaton.Pick, Port: grid.North},
		{Act: automaton.Drop, Port: grid.North},
	} {
		m := &automaton.Mealy{Edges: [][]automaton.Edge{{{On: ^automaton.InputSet(0), Move: move}}}}
		c := proof.Certificate{Period: 1, Shift: move.Port.Shift(), Unvisited: grid.Node{X: 3, Y: 3}}
		err := c.Check(context.Background(), m, 0, world.Of(enginetest.Wedge(t, "walled N E")), grid.Node{})
		if err == nil || !strings.Contains(err.Error(), "illegal move at step 0") {
			t.Errorf("%v: got %v", move, err)
		}
	}
}

func TestDriftsAmongObstacles(t *testing.T) {
	ring := []grid.Node{{X: 4, Y: 0}, {X: 6, Y: 0}, {X: 5, Y: 1}, {X: 5, Y: -1}}
	for _, c := range []struct {
		name      string
		obstacles []grid.Node
		refusal   string
	}{
		{"one behind", []grid.Node{{X: 0, Y: 2}}, ""},
		{"one two columns away", []grid.Node{{X: 2, Y: -1e9}}, ""},
		{"one far ahead", []grid.Node{{X: 0, Y: -1e9}}, "not every time"},
		{"one beside the way", []grid.Node{{X: -1, Y: -77}}, "not every time"},
		{"one on the node", []grid.Node{{X: 5, Y: 0}}, "can reach"},
		{"a ring around the node", ring, "can reach"},
	} {
		obstacles, err := world.NewObstacles(c.obstacles...)
		if err != nil {
			t.Fatal(err)
		}
		certificate := proof.Certificate{Period: 2, Shift: grid.Node{Y: -2}, Unvisited: grid.Node{X: 5}}
		w := world.New(enginetest.Wedge(t, "free N N"), obstacles)
		err = certificate.Check(context.Background(), reciting{again: []string{"S", "S"}}, 0, w, grid.Node{})
		if (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.refusal)
		}
	}
}
