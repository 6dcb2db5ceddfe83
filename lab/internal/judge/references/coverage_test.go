package references

import (
	"slices"
	"testing"

	"wedgelab/builtins"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/scripts"
)

func TestEverySimpleWedgeIsCovered(t *testing.T) {
	s := newSweep(t, load.References(nil))
	s.covers(shapesOf(vectors(2)), 9, 4, 4, 12, 30)
	for _, name := range scripts.References() {
		if s.tallies["@"+name] == nil {
			t.Errorf("@%s is the reference for no wedge", name)
		}
	}
}

func TestASampleOfTheRangeIsCovered(t *testing.T) {
	s := newSweep(t, load.References(nil))
	s.covers(s.sample(shapesOf(vectors(6)), 100), 12, 4, 12, 60)
	s.covers(s.sample(shapesOf(bearings()), 60), 12, 4, 12, 60)
	s.covers(s.rootShapes(t, 30), 12, 4, 60)
	s.covers(s.awkwardShapes(50), 8, 4, 20)
}

func TestFarStartsAndWideTargets(t *testing.T) {
	s := newSweep(t, load.References(nil))
	s.covers(s.sample(shapesOf(vectors(4)), 60), 10, 1000)
	s.covers(s.sample(shapesOf(bearings()), 30), 100, 10)
}

// Here the simplest stairs or rows would be a million steps long.
func TestABoundaryBesideAnAxisCostsFewStates(t *testing.T) {
	s := newSweep(t, load.References(nil))
	for _, shape := range []wedge.Shape{
		shapeOf(t, wedge.Walled, "1,1", "-1,1000000"),
		shapeOf(t, wedge.Walled, "1000000,-1", "1,1"),
		shapeOf(t, wedge.Walled, "1000000,-1", "-1,1000000"),
		shapeOf(t, wedge.Walled, "-1000001,-1000000", "1,2"),
		shapeOf(t, wedge.SemiWalled, "-1,1", "1000000,1"),
		shapeOf(t, wedge.SemiWalled, "1,1000000", "W"),
		shapeOf(t, wedge.Free, "-1000000,1", "1,1"),
		shapeOf(t, wedge.Free, "-1000000,1", "-1,1000000"),
	} {
		s.covers(slices.Repeat([]wedge.Shape{shape}, 10), 8, 2, 4, 30)
	}
	for name, y := range s.tallies {
		if y.mostStates > 500 {
			t.Errorf("%s needs %d states", name, y.mostStates)
		}
	}
}

// A run ends once its target is covered, so this walks on without one.
func TestTheAgentStopsInAFiniteComponent(t *testing.T) {
	shape := shapeOf(t, wedge.Walled, "1,5", "1,4")
	a, err := load.References(nil).Build(t.Context(), world.Class{Shape: shape}, defaults)
	if err != nil {
		t.Fatal(err)
	}
	table, err := a.Machine(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	adversary, larger := newAdversary(), 0
	for range 200 {
		c := adversary.place(t, shape, 100, 12)
		size := c.Target().Size()
		if size > 20 {
			continue // the infinite component
		} else if size > 1 {
			larger++
		}
		w := walk.New(table, walk.Config{Terrain: c.World, Start: c.Start})
		if w.Advance(t.Context(), 1000); w.Status() != walk.Stopped || table.Explain(w.State(), w.Input()).Stop.Reason != builtins.Halted {
			t.Errorf("%s: the script has not ended after %d steps", flagsOf(c), w.Steps())
		}
	}
	if larger == 0 {
		t.Error("no finite component of several nodes was tried")
	}
}

func needsFull(t *testing.T) {
	if !*full {
		t.Skip("needs -full")
	}
}

func TestFullRange(t *testing.T) {
	needsFull(t)
	s := newSweep(t, load.References(nil))
	for _, shapes := range [][]wedge.Shape{shapesOf(vectors(6)), shapesOf(bearings()), s.rootShapes(t, 1000), s.awkwardShapes(3000)} {
		s.covers(shapes, trial.DefaultRadius, 4, 12, 60)
		s.covers(s.sample(shapes, 500), trial.DefaultRadius, 1000)
	}
}

// A pebble that sinks slowly into the wedge shows only far out.
func TestRadius200(t *testing.T) {
	needsFull(t)
	s := newSweep(t, load.References(nil))
	s.covers(s.sample(shapesOf(vectors(6)), 1000), 200, 30)
	s.covers(s.sample(shapesOf(bearings()), 600), 200, 30)
	s.covers(s.rootShapes(t, 200), 200, 30)
	s.covers(s.awkwardShapes(200), 200, 30)
}
