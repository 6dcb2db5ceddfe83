package session

import (
	"fmt"
	"strings"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// maxActions bounds the statements that stand in for one that did not finish.
const maxActions = 1000

// An action is a drop, a pick, or some moves through one port.
type action struct {
	act   automaton.Act
	port  grid.Port
	moves int64
}

// A recorder is a World that can spell out what was done in it.
type recorder struct {
	agent.World
	compass grid.Frame
	pebble  bool // lies here
	actions []action
}

func (r *recorder) acted() bool { return len(r.actions) > 0 }

func (r *recorder) add(d action) {
	if last := len(r.actions) - 1; d.moves > 0 && last >= 0 && r.actions[last].moves > 0 && r.actions[last].port == d.port {
		r.actions[last].moves++
	} else if len(r.actions) <= maxActions {
		r.actions = append(r.actions, d)
	}
}

func (r *recorder) Sense() automaton.Input {
	in := r.World.Sense()
	r.pebble = in.HasPebble()
	return in
}

func (r *recorder) SetPebble(here bool) {
	if here && !r.pebble {
		r.add(action{act: automaton.Drop})
	} else if !here && r.pebble {
		r.add(action{act: automaton.Pick})
	}
	r.World.SetPebble(here)
}

func (r *recorder) Face(compass grid.Frame) { agent.Face(r.World, compass) }

func (r *recorder) Take(port grid.Port, work int64, line int) bool {
	taken := r.World.Take(port, work, line)
	if taken {
		r.add(action{port: port, moves: 1})
	}
	return taken
}

// text returns statements that do the same, or "" if that would take too many.
func (r *recorder) text() string {
	if len(r.actions) > maxActions {
		return ""
	}
	lines := make([]string, len(r.actions))
	for i, d := range r.actions {
		switch port := r.compass.Port(d.port); d.moves {
		case 0:
			lines[i] = d.act.String() + "()"
		case 1:
			lines[i] = fmt.Sprintf("take(%v)", port)
		default:
			lines[i] = fmt.Sprintf("take(%v, %d)", port, d.moves)
		}
	}
	return strings.Join(lines, "\n")
}
