package format

import (
	"io"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/paper"
	"wedgelab/engine/internal/text"
)

// readTrace reads moves in either case, with any spaces and comments between
// their letters. State i makes move i, whatever it senses.
func readTrace(source io.Reader) (*File, error) {
	s := text.NewScanner(source)
	// Moves are small, so a trace past the limit is refused before it has cost much.
	var moves []mealy.Move
	for act := mealy.Keep; ; s.Next() {
		if err := skipSpace(s); err != nil {
			return nil, err
		}
		switch port, letter := strings.IndexByte("NESWnesw", byte(s.Peek())), s.Peek(); {
		case letter == text.End && act == mealy.Keep:
			return &File{Automaton: replaying(moves)}, nil
		case len(moves) == MaxStates-1:
			return nil, s.Place().Errorf("the trace is past the limit of %d moves", MaxStates-1)
		case port >= 0:
			moves, act = append(moves, mealy.Move{Act: act, Port: grid.Port(port % 4)}), mealy.Keep
		case act == mealy.Keep && (letter == 'd' || letter == 'D'):
			act = mealy.Drop
		case act == mealy.Keep && (letter == 'p' || letter == 'P'):
			act = mealy.Pick
		default:
			return nil, s.Place().Errorf("got %s, but a move of a trace is N, E, S or W, after d if it drops or p if it picks", s.Describe())
		}
	}
}

func replaying(moves []mealy.Move) *paper.Automaton {
	p := &paper.Automaton{Rules: make([][]paper.Rule, len(moves)+1)}
	all := make([]paper.Rule, len(moves))
	for i, move := range moves {
		all[i] = unconditional.Rule
		all[i].Move, all[i].To, p.Rules[i] = move, mealy.State(i+1), all[i:i+1]
	}
	return p
}
