package words

import (
	"fmt"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// Move says a move as in "drop, take S (the script's E)". The bracket is there
// if face has turned the compass, so that the script's line names another port.
func Move(move automaton.Move, compass grid.Frame) string {
	text := map[automaton.Act]string{automaton.Drop: "drop, ", automaton.Pick: "pick, "}[move.Act] + "take " + move.Port.String()
	if faced := compass.Port(move.Port); faced != move.Port {
		text += fmt.Sprintf(" (the script's %v)", faced)
	}
	return text
}
