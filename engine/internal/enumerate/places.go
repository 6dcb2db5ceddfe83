package enumerate

import (
	"context"
	"math"
	"math/big"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// A problem is what every worker of a search shares. It is immutable.
type problem struct {
	prover   *prover.Prover // for the scope
	scope    verifier.Scope // the claim, with no start if a shift of the origin makes up for it
	pebbles  int
	alphabet automaton.InputSet
	// dearness multiplies the usual cost of a proof, in estimates.
	dearness int64
	effort   float64
	// symmetries map the scope to itself. The identity is left out.
	symmetries []grid.Frame
	// places are walked in this order. The first few are probes, whose walks are kept and resumed.
	places []*place
	probes int
	// leads are the places that may be best to walk first: open ground, and the apex at each origin.
	leads []int
}

// A place is an origin and a start, with the nodes that a walk from there is expected to visit soon.
type place struct {
	wedge   *wedge.Wedge
	start   grid.Node
	centre  grid.Node // of its window
	endless bool      // the start is in an infinite component
	near    []spot
	written certificate.Wedge
	prover  *prover.Prover
}

// The most origins and probes. More refute a table sooner, but each costs time at every branch.
const (
	mostOrigins = 4
	mostProbes  = 4
)

func newProblem(r Request) (*problem, error) {
	shape := r.Scope.Shape
	p := &problem{scope: r.Scope, pebbles: r.Pebbles, effort: float64(max(r.Effort, 1)), alphabet: world.Class{Shape: shape}.Inputs(r.Pebbles)}
	if shape.Kind == wedge.Free {
		p.scope.Origin, p.scope.Start = new(wedge.PointAt(grid.Node{})), &grid.Node{}
	} else if p.scope.Origin == nil {
		p.scope.Start = nil
	}
	p.dearness = 1
	for _, wall := range shape.Walls() {
		// Beside an irrational wall no walk repeats, so far more tables come to the prover, and each takes longer.
		if _, rational := layout.Integers(wall); !rational {
			p.dearness = 25
		}
	}
	var err error
	if p.prover, err = prover.New(p.scope); err != nil {
		return nil, err
	}
	if !r.NoSymmetry {
		p.symmetries = symmetriesOf(p.scope)
	}
	var byOrigin [][]*place
	for _, origin := range originsOf(p.scope) {
		w, err := wedge.New(shape, origin)
		if err != nil {
			return nil, err
		}
		starts, err := startsOf(w, p.scope.Start)
		if err != nil {
			return nil, err
		}
		var places []*place
		for _, start := range starts {
			at, err := newPlace(w, start)
			if err != nil {
				return nil, err
			}
			places = append(places, at)
		}
		byOrigin = append(byOrigin, places)
	}
	// Each start comes with one origin before any comes with a second.
	for round := range byOrigin {
		for i := range byOrigin[0] {
			if places := byOrigin[(i+round)%len(byOrigin)]; i < len(places) {
				if i == 1 || len(p.places) == 0 {
					p.leads = append(p.leads, len(p.places))
				}
				p.places = append(p.places, places[i])
			}
		}
	}
	p.probes = min(len(p.places), mostProbes)
	return p, nil
}

// ledBy returns the problem with one of its places first. The tree is mostly that of the first walk, so this sets its size.
func (p *problem) ledBy(lead int) *problem {
	led := *p
	led.places = slices.Clone(p.places)
	lead = min(max(lead, 0), len(p.places)-1)
	led.places[0], led.places[lead] = p.places[lead], p.places[0]
	return &led
}

func symmetriesOf(scope verifier.Scope) (frames []grid.Frame) {
	s := scope.Shape
	// A lone wall has an inner side, so it is not its own mirror image.
	if s.Kind != wedge.Free && (scope.Origin != nil || len(s.Walls()) == 1) {
		return nil
	}
	for _, f := range grid.Frames() {
		if f != (grid.Frame{}) && (s.Full() || f.Mirror && exact.Equal(s.H1.In(f), s.H2)) {
			frames = append(frames, f)
		}
	}
	return frames
}

// originsOf returns a few origins whose walls differ.
func originsOf(scope verifier.Scope) []wedge.Point {
	if scope.Origin != nil {
		return []wedge.Point{*scope.Origin}
	}
	origins, err := func() (origins []wedge.Point, err error) {
		defer linear.Catch(&err)
		origins, _ = layout.Origins(linear.NewSolver(context.Background(), 1<<20), scope.Shape)
		return origins, nil
	}()
	if err != nil || len(origins) == 0 {
		origins = nil
		for _, sixths := range []grid.Node{{}, {X: 3, Y: 3}, {X: 3}, {X: 2, Y: 4}} {
			origins = append(origins, wedge.Point{X: big.NewRat(sixths.X, 6), Y: big.NewRat(sixths.Y, 6)})
		}
	}
	return origins[:min(len(origins), mostOrigins)]
}

// bearings are the starts to try: a share of the angle from H1, and a distance from the apex.
// Open ground comes first, since few cells decide a walk there.
var bearings = [][2]float64{
	{0.5, 12}, {0, 0}, {0, 9}, {1, 9}, {0.5, 13}, {0.25, 8}, {0.75, 7}, {0.5, 3},
	{0, 10}, {1, 10}, {0, 1}, {1, 1}, {0.5, 1.5}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {0.5, 5}, {0.1, 14}, {0.9, 15}, {0.35, 17}, {0.65, 18},
}

func startsOf(w *wedge.Wedge, given *grid.Node) ([]grid.Node, error) {
	if given != nil {
		return []grid.Node{*given}, nil
	}
	apex, err := w.DefaultStart()
	if err != nil {
		return nil, err
	}
	x, y := w.Shape().H1.Unit()
	first, angle := math.Atan2(x, y), w.Shape().Degrees()*math.Pi/180
	// In a narrow wedge, open ground is farther out.
	stretch := min(max(1, 1.2/angle), 3)
	var starts []grid.Node
	for i, b := range bearings {
		// From far behind a lone wall, most walks never meet it, and so they are refuted by few cells.
		if shape := w.Shape(); i == mostProbes-1 && !shape.Small() && len(shape.Walls()) == 1 {
			b = [2]float64{math.Pi / angle, 50}
		}
		east, north := math.Sincos(first + b[0]*angle)
		start, found := w.Nearest(apex.Add(grid.Node{X: int64(math.Round(east * b[1] * stretch)), Y: int64(math.Round(north * b[1] * stretch))}))
		if found && !slices.Contains(starts, start) {
			starts = append(starts, start)
		}
	}
	return starts, nil
}

func newPlace(w *wedge.Wedge, start grid.Node) (_ *place, err error) {
	p := &place{wedge: w, start: start, centre: w.Corner(), endless: w.Endless(start)}
	if start.Distance(p.centre) > side/4 {
		p.centre = start
	}
	if p.endless {
		p.expect(p.centre, 40)
		p.expect(start, 12)
	}
	scope := verifier.Scope{Shape: w.Shape(), Origin: new(w.Origin()), Start: &start}
	p.written = scope.Written()
	if p.prover, err = prover.New(scope); err != nil {
		return nil, err
	}
	p.prover.AnyCounterexample = true
	return p, nil
}

// expect adds the nodes of the smallest square around n that has so many.
func (p *place) expect(n grid.Node, count int) {
	for radius := int64(0); count > 0 && radius < side/8; radius++ {
		for y := -radius; y <= radius; y++ {
			for x := -radius; x <= radius; x++ {
				m := n.Add(grid.Node{X: x, Y: y})
				if m.Distance(n) == radius && p.wedge.Contains(m) && p.wedge.Endless(m) {
					p.near = append(p.near, spotOf(m.Sub(p.centre)))
					count--
				}
			}
		}
	}
}
