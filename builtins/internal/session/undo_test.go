package session

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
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

func TestALargeSessionGoesBackToEveryMark(t *testing.T) {
	s, north := New(), exact.Toward(grid.North.Shift())
	if _, err := s.Prepare(t.Context(), wedge.Shape{Kind: wedge.Free, H1: north, H2: north}, 0, nil); err != nil {
		t.Fatal(err)
	}
	texts := []string{"l = [0]", ""}
	for i := range smallSnapshot {
		texts[1] += fmt.Sprintf("v%d = %[1]d\n", i)
	}
	kinds := []string{"x%d = [l]", "def f%d(a = l): return a", "l.append(%d)", "y%d = l.extend([1])", "z%d = (l.append(2), 1 // 0)", "l = [%d]", "l[0] + %d"}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 150 {
		texts = append(texts, fmt.Sprintf(kinds[random.IntN(len(kinds))], i))
	}
	state := func() string { return fmt.Sprint(s.agent.Machine.Globals()) }
	var marks []Mark
	var states []string
	replayed := 0
	for i, text := range texts {
		in, err := s.CompileTyped(text, i+1)
		if err != nil {
			t.Fatal(err)
		}
		s.Run(t.Context(), in, offGrid{})
		mark, err := s.Now()
		if err != nil || i > 0 && mark.Equal(marks[i-1]) != strings.HasPrefix(text, "l[0] +") {
			t.Fatalf("after %s, it is wrong about whether anything has changed: %v", text, err)
		}
		marks, states, replayed = append(marks, mark), append(states, state()), replayed+len(mark.saved.since)
	}
	for i, mark := range slices.Backward(marks) {
		if s.Back(mark); state() != states[i] {
			t.Fatalf("back after %s, the variables differ", texts[i])
		}
	}
	if replayed == 0 {
		t.Error("every mark took a snapshot")
	}
}
