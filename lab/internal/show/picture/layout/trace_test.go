package layout

import (
	"strings"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/scene"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// laidOut runs the reference on a wedge from North to h2, and lays the run out.
func laidOut(t *testing.T, kind wedge.Kind, h2 grid.Node, c trial.Case, maxCells int) (*trial.Run, []*Chart, []string) {
	t.Helper()
	shape := wedge.Shape{Kind: kind, H1: exact.Toward(grid.North.Shift()), H2: exact.Toward(h2)}
	w, err := wedge.New(shape, wedge.PointAt(grid.Node{}))
	c.World = world.Of(w)
	check(t, err)
	a, err := load.References(nil).Build(t.Context(), world.Class{Shape: shape}, load.SettingsOf(given.Agent{}, given.Case{}))
	check(t, err)
	r, err := c.Run(t.Context(), a, trial.Hooks{})
	check(t, err)
	s := scene.OfRun(r)
	charts, err := Charts(t.Context(), s, Resolution{maxCells, Fine.Nodes})
	check(t, err)
	notes, err := Trace(t.Context(), s, charts)
	check(t, err)
	return r, charts, notes
}

func TestChartsAgreeWithPlainStepping(t *testing.T) {
	steps := int64(60_000)
	for name, c := range map[string]struct {
		kind   wedge.Kind
		h2     grid.Node
		task   trial.Case
		cells  int
		charts int
	}{
		"every node":      {wedge.Free, grid.Node{Y: 1}, trial.Case{Radius: 9}, Fine.Cells, 1},
		"cells of nodes":  {wedge.Free, grid.Node{Y: 1}, trial.Case{Radius: 60, Steps: &steps}, 70, 1},
		"out and back":    {wedge.Walled, grid.Node{X: 9, Y: 1}, trial.Case{Start: grid.Node{Y: 3}, Radius: 12}, Fine.Cells, 1},
		"a distant start": {wedge.Walled, grid.Node{X: 1, Y: 1}, trial.Case{Start: grid.Node{X: 7, Y: 300}, Radius: 4, Steps: &steps}, Fine.Cells, 2},
	} {
		r, charts, _ := laidOut(t, c.kind, c.h2, c.task, c.cells)
		if len(charts) != c.charts {
			t.Errorf("%s: %d charts, want %d", name, len(charts), c.charts)
		}
		first, edges := map[grid.Node]int64{r.Case.Start: 0}, map[grid.Rect]int64{}
		for w := r.Replay(walk.Config{NoLeaps: true}); w.Steps() < r.Steps; {
			from := w.Position()
			w.Step()
			if _, known := first[w.Position()]; !known {
				first[w.Position()] = w.Steps()
			}
			if edge := grid.Around(from, 0).Include(w.Position()); edges[edge] == 0 {
				edges[edge] = w.Steps()
			}
		}
		for _, chart := range charts {
			compareCells(t, name, chart, r.Case.Target(), first)
			if chart.Detailed() {
				compareEdges(t, name, chart, edges)
			}
		}
	}
}

func compareCells(t *testing.T, name string, c *Chart, target world.Target, first map[grid.Node]int64) {
	for cell, got := range c.First {
		nodes, want, missed := c.Nodes(cell), int64(Never), false
		for x := nodes.Min.X; x <= nodes.Max.X; x++ {
			for y := nodes.Min.Y; y <= nodes.Max.Y; y++ {
				step, visited := first[grid.Node{X: x, Y: y}]
				if missed = missed || !visited && target.Contains(grid.Node{X: x, Y: y}); visited && (want == Never || step < want) {
					want = step
				}
			}
		}
		if got != want || c.Marks[cell].Has(Missed) != missed {
			t.Fatalf("%s: %v has first visit %d and mark %b, want %d and missed %t", name, nodes, got, c.Marks[cell], want, missed)
		}
	}
}

func compareEdges(t *testing.T, name string, c *Chart, edges map[grid.Rect]int64) {
	inView := 0
	for edge := range edges {
		if !edge.Intersect(c.View).Empty() {
			inView++
		}
	}
	if len(c.Edges) != inView {
		t.Errorf("%s: %d edges, want %d", name, len(c.Edges), inView)
	}
	for _, e := range c.Edges {
		if want := edges[grid.Around(e.To, 0).Include(e.To.Sub(e.Port.Shift()))]; e.Step != want {
			t.Fatalf("%s: %v was first walked at step %d", name, e, want)
		}
	}
}

func TestAVastWalkIsDatedInAFewSlices(t *testing.T) {
	r, charts, _ := laidOut(t, wedge.Walled, grid.Node{X: 1}, trial.Case{Radius: 100_000}, 40)
	c := charts[0]
	if len(c.Slices) != vastSlices-1 {
		t.Fatalf("there are %d slices before the last", len(c.Slices))
	}
	w, before := r.Replay(r.Case.Skipping(r.Nodes, walk.Config{})), int64(Never)
	for _, slice := range c.Slices[:4] {
		w.Advance(t.Context(), slice.Step)
		for cell, first := range c.First {
			if n := c.Middle(cell); first > maxGlimpsed && r.Nodes.Contains(n) && w.Misses(n) != (first > slice.Step) || slice.Step <= before {
				t.Fatalf("%v is dated %d, and missed at step %d: %t", n, first, slice.Step, w.Misses(n))
			}
		}
		before = slice.Step
	}
}

func TestWalkTooLongToFollow(t *testing.T) {
	if testing.Short() {
		t.Skip("it follows fifty million steps")
	}
	r, charts, notes := laidOut(t, wedge.Free, grid.Node{Y: 1}, trial.Case{Radius: 3000}, 100)
	if len(notes) == 0 || !strings.Contains(notes[len(notes)-1], "only the target is mapped") {
		t.Errorf("the notes are %q", notes)
	}
	// The last cell of the target on the diagonal is reached long after following has ended.
	c, corner := charts[0], grid.Node{X: 2900, Y: 2900}
	n, dated := c.Snap(corner), c.First[c.Cell(corner)]
	w := r.Replay(walk.Config{})
	w.Advance(t.Context(), dated-r.Steps/timeSlices)
	early := w.Misses(n)
	if w.Advance(t.Context(), dated); dated < maxFollowed || !early || w.Misses(n) {
		t.Errorf("%v is dated %d, which is not within a slice after its first visit", n, dated)
	}
}
