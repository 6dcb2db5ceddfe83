package page

// This file is the data of a page. The types in assets/data.js mirror it.

import (
	"context"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/options"
)

type document struct {
	Setting string            `json:"setting"`
	Colours map[string]string `json:"colours"`
	Ramp    []string          `json:"ramp"`
	Wedge   terrain           `json:"wedge"`
	Panes   []pane            `json:"panes"`
	Bare    bool              `json:"bare"`
	Labels  bool              `json:"labels"`
	View    *[2]grid.Node     `json:"view"`
	During  *[2]int64         `json:"during"`
}

type terrain struct {
	Corner   grid.Node     `json:"corner"`
	Offset   [2]float64    `json:"offset"` // of the origin from the corner
	Headings [2][2]float64 `json:"headings"`
	Walls    int           `json:"walls"`
	Small    bool          `json:"small"`
	Full     bool          `json:"full"`
	Start    grid.Node     `json:"start"`
	Radius   int64         `json:"radius"`
	NoTarget bool          `json:"noTarget,omitempty"`
	Maze     bool          `json:"maze"`
	// Obstacles is what packObstacles writes.
	Obstacles []byte `json:"obstacles"`
}

type pane struct {
	Title   string   `json:"title"`
	Summary string   `json:"summary"`
	Notes   []string `json:"notes"`
	Charts  []chart  `json:"charts"`
	Walk    *walk    `json:"walk"`
}

type chart struct {
	Name    string    `json:"name"`
	Corner  grid.Node `json:"corner"`
	Cell    int64     `json:"cell"`
	Columns int       `json:"columns"`
	Rows    int       `json:"rows"`
	Marks   []byte    `json:"marks"` // compressed
}

type walk struct {
	moveLog
	Verdict    trial.Verdict   `json:"verdict"`
	Steps      int64           `json:"steps"`
	Pebbles    int             `json:"pebbles"`
	State      automaton.State `json:"state"`
	Missed     int64           `json:"missed"`
	SomeMissed []grid.Node     `json:"someMissed"`
	Repetition *repetition     `json:"repetition"`
	Blocked    grid.Ports      `json:"blocked"`
	Colouring  *colouring      `json:"colouring"`
}

// A colouring gives each move from the first on a class, which has a key and a colour.
type colouring struct {
	Keys    []string `json:"keys"` // empty for a class that no move has
	Colours []string `json:"colours"`
	Moves   []byte   `json:"moves"` // compressed
}

type repetition struct {
	Min     grid.Node `json:"min"`
	Max     grid.Node `json:"max"`
	Shift   grid.Node `json:"shift"`
	Witness grid.Node `json:"witness"`
}

func newDocument(ctx context.Context, scenes []*scene.Scene, framing options.Framing) (*document, error) {
	d := &document{Setting: scenes[0].Setting(), Colours: map[string]string{}, Wedge: terrainOf(scenes[0]), Bare: framing.Bare, Labels: framing.Labels}
	if view := framing.View; view != nil {
		d.View = &[2]grid.Node{view.Min, view.Max}
	}
	if steps := framing.During; steps != nil {
		d.During = &[2]int64{steps.From, steps.To}
	}
	for name, colour := range theme.Named() {
		d.Colours[name] = canvas.Hex(colour.Solid())
	}
	for _, colour := range theme.Ramp() {
		d.Ramp = append(d.Ramp, canvas.Hex(colour))
	}
	for _, s := range scenes {
		charts, err := layout.Charts(ctx, s, layout.Fine)
		if err != nil {
			return nil, err
		}
		p := pane{Title: s.Title, Notes: []string{}}
		p.Summary, _ = shorten(s.Summary, maxPrintBytes)
		for _, c := range charts {
			p.Charts = append(p.Charts, chartOf(c))
			if note := c.MissedNote(); note != "" {
				p.Notes = append(p.Notes, note)
			}
		}
		if s.Walk != nil {
			var notes []string
			p.Walk, notes = walkOf(ctx, s.Walk)
			p.Notes = append(p.Notes, notes...)
		}
		d.Panes = append(d.Panes, p)
	}
	return d, ctx.Err()
}

func terrainOf(s *scene.Scene) terrain {
	shape := s.World.Wedge().Shape()
	t := terrain{Corner: s.World.Wedge().Corner(), Walls: len(shape.Walls()), Small: shape.Small(), Full: shape.Full(), Start: s.Start, NoTarget: s.NoTarget || s.WholeMaze(), Maze: s.LikeAMaze(), Radius: s.Radius}
	t.Obstacles = packObstacles(world.ObstaclesOf(s.World))
	t.Offset[0], t.Offset[1] = s.World.Wedge().Origin().Offset()
	for i, d := range []exact.Direction{shape.H1, shape.H2} {
		t.Headings[i][0], t.Headings[i][1] = d.Unit()
	}
	return t
}

func chartOf(c *layout.Chart) chart {
	marks := make([]byte, len(c.Marks))
	for i, mark := range c.Marks {
		marks[i] = byte(mark)
	}
	return chart{c.Name, c.View.Min, c.CellSide(), c.Columns, c.Rows, compress(marks)}
}

func walkOf(ctx context.Context, from *scene.Walk) (w *walk, notes []string) {
	w = &walk{
		Verdict: from.Verdict, Steps: from.End.Step, Pebbles: from.Pebbles, State: from.Last().State,
		Missed: from.Missed, SomeMissed: append([]grid.Node{}, from.SomeMissed...), Blocked: from.Blocked,
	}
	if r := from.Repetition; r != nil {
		w.Repetition = &repetition{r.Box.Min, r.Box.Max, r.Shift, from.Witness}
	}
	w.moveLog, notes = record(ctx, from)
	if c := from.Colouring; c != nil {
		w.Colouring = &colouring{Keys: slices.Clone(c.Keys), Moves: compress(c.Moves)}
		for class := range c.Keys {
			w.Colouring.Colours = append(w.Colouring.Colours, canvas.Hex(theme.Classes()[class].Solid()))
			if !slices.Contains(c.Moves, uint8(class)) {
				w.Colouring.Keys[class] = ""
			}
		}
		if c.Note != "" {
			notes = append(notes, c.Note)
		}
	}
	return w, notes
}
