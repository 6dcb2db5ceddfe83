package format

import (
	"io"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/paper"
	"wedgelab/engine/internal/text"
)

// readTrace reads moves, with any spaces and comments between them. State i makes move i, whatever it senses.
func readTrace(source io.Reader) (*File, error) {
	s := text.NewScanner(source)
	// Moves are small, so a trace past the limit is refused before it has cost much.
	var moves []mealy.Move
	for skipTraceSpace(s); s.Peek() != text.End; skipTraceSpace(s) {
		if len(moves) == MaxStates-1 {
			return nil, s.Place().Errorf("the trace is past the limit of %d moves", MaxStates-1)
		}
		move, err := readMove(s)
		if err != nil {
			return nil, err
		}
		moves = append(moves, move)
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	p := &paper.Automaton{Rules: make([][]paper.Rule, len(moves)+1)}
	all := make([]paper.Rule, len(moves))
	for i, move := range moves {
		all[i] = paper.Rule{Edge: mealy.Edge{On: mealy.AllInputs, Move: move, To: mealy.State(i + 1)}, Carried: paper.AnyCarried}
		p.Rules[i] = all[i : i+1]
	}
	return &File{Automaton: p}, nil
}

func skipTraceSpace(s *text.Scanner) {
	for {
		switch s.Peek() {
		case ' ', '\t', '\n':
			s.Next()
		case '#':
			s.SkipLine()
		default:
			return
		}
	}
}

func readMove(s *text.Scanner) (mealy.Move, error) {
	var move mealy.Move
	switch s.Peek() {
	case 'd':
		move.Act = mealy.Drop
	case 'p':
		move.Act = mealy.Pick
	}
	if move.Act != mealy.Keep {
		s.Next()
		skipTraceSpace(s) // a wrapped line may break within a move
	}
	port, ok := grid.ParsePort(string(rune(s.Peek())))
	if !ok {
		place := s.Place()
		return move, place.Errorf("got %s, but a move of a trace is N, E, S or W, after d if it drops or p if it picks", s.Describe())
	}
	s.Next()
	move.Port = port
	return move, nil
}
