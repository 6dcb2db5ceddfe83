// Package adversary chooses the cases of a check: every part of a wedge and a
// start that the user left open. It judges nothing, and all its choices follow
// from the options, the seed and, where it places obstacles, the script's walk.
package adversary

import (
	"errors"
	"fmt"
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
)

// usualRadius is enough to show the slips of the paper's pseudocode.
const usualRadius = 24

// An Adversary varies what its options leave open.
type Adversary struct {
	given.Family
	// Only narrows the shapes further. It may be nil.
	Only func(wedge.Shape) bool
}

// A Case is one run to make.
type Case struct {
	trial.Case
	// Number is the place of the case in the whole plan, which a share of it keeps.
	Number int
	// Group is a hash of its shape.
	Group int
	// First says that it is the first case of that group.
	First  bool
	Seeded bool // or else it is one of the small cases
	// Lookahead is the work to spend on following the walk beyond its target.
	Lookahead int64
	// Placement, if it is not nil, asks for obstacles that Obstruct has yet to add.
	Placement *Placement
}

// A Group is the cases of one shape, which share an automaton.
type Group struct {
	Shape wedge.Shape
	Cases []Case
}

// Key is the same for equal shapes only.
func Key(s wedge.Shape) string {
	return fmt.Sprint(s.Kind, " ", s.H1.Canonical(), " ", s.H2.Canonical())
}

func (a Adversary) kinds() []wedge.Kind {
	if a.Kind != nil {
		return []wedge.Kind{*a.Kind}
	}
	return []wedge.Kind{wedge.Walled, wedge.SemiWalled, wedge.Free}
}

func (a Adversary) fixedDirections() bool { return a.H1 != nil && a.H2 != nil }

// OneCase reports whether the options leave only one walk to make.
func (a Adversary) OneCase() bool {
	return a.onePlace() && !a.places() && a.Mazes == nil
}

// onePlace reports whether the options leave only one wedge and start that matter.
func (a Adversary) onePlace() bool {
	return a.Kind != nil && a.fixedDirections() && (*a.Kind == wedge.Free && !a.roams() || a.Origin != nil && a.Start != nil)
}

// roams reports whether the wedge is to be moved about among given obstacles. Without them, all places are alike.
func (a Adversary) roams() bool { return a.Blocked.Len() > 0 && a.Origin == nil && a.Start == nil }

// checkGiven finds a start that no case can have.
func (a Adversary) checkGiven() error {
	free := a.Kind != nil && *a.Kind == wedge.Free
	switch {
	case free && !a.roams():
		_, _, err := a.World()
		return err
	case a.Start != nil && a.Blocked.Has(*a.Start):
		_, _, err := given.Case{Start: a.Start, Blocked: a.Blocked}.World()
		return err
	}
	return nil
}

func (a Adversary) allows(s wedge.Shape) bool {
	return (a.Size == "" || a.Size == s.Size()) && (a.Only == nil || a.Only(s)) && a.inRanges(s)
}

// shapes pairs up the directions, simplest first, as far as the options allow.
func (a Adversary) shapes(directions []exact.Direction) []wedge.Shape {
	first, second := a.arcs()
	var shapes []wedge.Shape
	for _, h1 := range among(directions, first) {
		for _, h2 := range among(directions, second) {
			for _, kind := range a.kinds() {
				if s := (wedge.Shape{Kind: kind, H1: h1, H2: h2}); a.allows(s) {
					shapes = append(shapes, s)
				}
			}
		}
	}
	slices.SortStableFunc(shapes, compareIntricacy)
	return shapes
}

// place makes a case, moved so that it has the start that the user gave. It
// fails if that leaves the start outside, or the origin where it cannot be.
func (a Adversary) place(w *wedge.Wedge, start grid.Node, radius int64) (trial.Case, bool) {
	if a.Start != nil && start != *a.Start {
		if a.Origin == nil {
			var err error
			w, err = wedge.New(w.Shape(), shifted(w.Origin(), a.Start.Sub(start)))
			if err != nil {
				return trial.Case{}, false
			}
		}
		start = *a.Start
	}
	c := trial.Case{World: world.New(w, a.Blocked), Start: start, Radius: given.Or(a.Radius, radius), Steps: a.Steps}
	fits := w.Contains(start) && !a.Blocked.Has(start) && (w.Shape().Kind != wedge.Free || start == w.Corner())
	fits = fits && wedge.PointAt(start).InRange()
	if fits && a.Radius == nil {
		c = c.WholeMaze()
	}
	return c, fits
}

func shifted(p wedge.Point, by grid.Node) wedge.Point {
	sum := wedge.PointAt(by)
	return wedge.Point{X: sum.X.Add(sum.X, p.X), Y: sum.Y.Add(sum.Y, p.Y)}
}

func (g *Group) has(c trial.Case) bool {
	return slices.ContainsFunc(g.Cases[:min(len(g.Cases), maxCompared)], func(other Case) bool { return same(other.Case, c) })
}

// maxCompared bounds the search for a twin. In so large a group, a few twins do no harm.
const maxCompared = 512

func same(a, b trial.Case) bool {
	if a.Start != b.Start || a.Radius != b.Radius {
		return false
	}
	p, q := a.Origin(), b.Origin()
	return p.X.Cmp(q.X) == 0 && p.Y.Cmp(q.Y) == 0
}

// whyNone explains options that no case fits.
func (a Adversary) whyNone() error {
	if s := a.Shape(); a.fixedDirections() && a.Size != "" && a.Size != s.Size() {
		return fmt.Errorf("--size %s: the wedge from %v to %v is %s", a.Size, s.H1, s.H2, s.Size())
	}
	if a.Kind = &a.kinds()[0]; a.Ranged() {
		return errors.New("no wedge with its directions in these ranges fits the other flags")
	}
	if _, _, err := a.World(); err != nil {
		return err
	}
	return errors.New("no wedge fits these flags")
}
