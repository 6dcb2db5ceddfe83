package automaton

import (
	"io"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/text"
)

// readTrace reads moves, with any spaces and comments between them. State i makes move i, whatever it senses.
func readTrace(source io.Reader) (*Stored, error) {
	s := text.NewScanner(source)
	// Moves are small, so a trace past the limit is refused before it has cost much.
	var moves []Move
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
	rules := make([]rule, len(moves))
	for i, move := range moves {
		rules[i] = rule{from: State(i), to: State(i + 1), on: AllInputs, carried: anyCarried, move: move}
	}
	return newStored(rules, len(moves)+1, Start)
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

func readMove(s *text.Scanner) (Move, error) {
	var move Move
	switch s.Peek() {
	case 'd':
		move.Act = Drop
	case 'p':
		move.Act = Pick
	}
	if move.Act != Keep {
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
