package session

import (
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

func TestBackUndoesAChangeWithinAValue(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	s, north := New(), exact.Toward(grid.North.Shift())
	_, err := s.Prepare(t.Context(), wedge.Shape{Kind: wedge.Free, H1: north, H2: north}, 0, nil)
	check(err)
	var marks []Mark
	for i, text := range []string{"sides = [1]", "sides.append(2)"} {
		in, err := s.CompileTyped(text, i+1)
		check(err)
		stop := s.Run(t.Context(), in, offGrid{})
		if stop != nil {
			t.Fatal(stop.Message)
		}
		mark, err := s.Now()
		check(err)
		marks = append(marks, mark)
	}
	s.Back(marks[0])
	value := s.agent.Machine.Lookup("sides").String()
	if marks[0].Equal(marks[1]) || value != "[1]" || len(s.Definitions()) != 1 {
		t.Errorf("sides is %s, by %v", value, s.Definitions())
	}
}
