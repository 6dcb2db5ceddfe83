package recording

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/options"
)

func onTheGrid(t *testing.T, o options.Options) *Recording {
	t.Helper()
	c, err := trial.CaseOf(o.Case())
	if err != nil {
		t.Fatal(err)
	}
	return New(c)
}

func TestAMoveHasTheNetAct(t *testing.T) {
	r := onTheGrid(t, options.Options{})
	for _, step := range []struct {
		pebble []bool
		port   grid.Port
	}{{[]bool{true}, grid.North}, {[]bool{true, false}, grid.South}, {[]bool{false, true, false}, grid.East}} {
		for _, here := range step.pebble {
			r.SetPebble(here)
		}
		r.Add(step.port, 0)
	}
	if got := fmt.Sprint(r.Moves(), r.Position(), r.Pebbles(), r.Visited()); got != "[dN S pE] (1,0) [] 3" {
		t.Error(got)
	}
}

func TestRewindRestoresEverything(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 2)), onTheGrid(t, options.Options{Radius: new(int64(2))})
	wander := func() {
		for range random.IntN(8) {
			r.Add(grid.Port(random.IntN(4)), 1+random.IntN(9))
			r.SetPebble(random.IntN(2) == 0)
		}
	}
	describe := func() string {
		ground := grid.Set{}
		for _, n := range r.Pebbles() {
			ground.Add(n)
		}
		return fmt.Sprint(r.Moves(), r.pendingAct(), r.lines, r.Position(), ground, r.Visited(), r.Extent())
	}
	for range 50 {
		wander()
		moment, want := r.Now(), describe()
		wander()
		r.Rewind(moment)
		if got := describe(); got != want {
			t.Fatalf("got %s\nwant %s", got, want)
		}
	}
}

func TestARecorderEnds(t *testing.T) {
	for want, c := range map[End]struct {
		options     options.Options
		work, steps int64
	}{
		Covered:    {options.Options{Radius: new(int64(1))}, 0, 8},
		OutOfSteps: {options.Options{Steps: new(int64(5))}, 0, 5},
		OutOfWork:  {options.Options{}, 1 << 40, 1},
	} {
		recorder := onTheGrid(t, c.options).Recorder(nil)
		for _, letter := range "NESSWWNNNNNN" {
			port, _ := grid.ParsePort(string(letter))
			recorder.Take(port, c.work, 0)
		}
		if recorder.End() != want || recorder.Steps() != c.steps {
			t.Errorf("end %d after %d steps, want end %d after %d", recorder.End(), recorder.Steps(), want, c.steps)
		}
	}
}
