package builtins

import (
	"fmt"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// maxDeeds bounds the statements that stand in for one that did not finish.
const maxDeeds = 1000

// A deed is a drop, a pick, or some moves through one port.
type deed struct {
	act   automaton.Act
	port  grid.Port
	moves int64
}

// A recorder is a World that can spell out what was done in it.
type recorder struct {
	World
	compass grid.Frame
	pebble  bool // lies here
	deeds   []deed
}

func (r *recorder) acted() bool { return len(r.deeds) > 0 }

func (r *recorder) add(d deed) {
	if last := len(r.deeds) - 1; d.moves > 0 && last >= 0 && r.deeds[last].moves > 0 && r.deeds[last].port == d.port {
		r.deeds[last].moves++
	} else if len(r.deeds) <= maxDeeds {
		r.deeds = append(r.deeds, d)
	}
}

func (r *recorder) Sense() automaton.Input {
	in := r.World.Sense()
	r.pebble = in.HasPebble()
	return in
}

func (r *recorder) SetPebble(here bool) {
	if here && !r.pebble {
		r.add(deed{act: automaton.Drop})
	} else if !here && r.pebble {
		r.add(deed{act: automaton.Pick})
	}
	r.World.SetPebble(here)
}

func (r *recorder) Take(port grid.Port, work int64, line int) bool {
	taken := r.World.Take(port, work, line)
	if taken {
		r.add(deed{port: port, moves: 1})
	}
	return taken
}

// text returns statements that do the same, or "" if that would take too many.
func (r *recorder) text() string {
	if len(r.deeds) > maxDeeds {
		return ""
	}
	lines := make([]string, len(r.deeds))
	for i, d := range r.deeds {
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
