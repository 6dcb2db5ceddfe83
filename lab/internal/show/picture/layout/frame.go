package layout

// This file chooses what to show: the target, the place of a failure, and as
// much of the walk as leaves those legible. Places that are far apart get a
// view each.

import (
	"context"
	"math"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/show/scene"
)

const (
	// roomy is a side, in nodes, at which a view still shows every detail well.
	roomy = 64
	// leastSide keeps a tiny view from looking coarse.
	leastSide = 7
	// closeUpRadius is the radius of a view that is there for one spot.
	closeUpRadius = 10
	// rowsSampled bounds the rows that are looked at to find a wedge's extent.
	rowsSampled = 2048
)

type view struct {
	grid.Rect
	name string
}

func size(r grid.Rect) grid.Node { return r.Max.Sub(r.Min).Add(grid.Node{X: 1, Y: 1}) }

func side(r grid.Rect) int64 { return r.Max.Distance(r.Min) + 1 }

func chooseViews(ctx context.Context, s *scene.Scene) []view {
	if s.View != nil {
		return []view{{Rect: *s.View}}
	}
	if s.Walk != nil && s.Walk.Begin != nil && s.Walk.End.Step-s.Walk.Begin.Step <= maxFollowed {
		place := partPlace(ctx, s)
		return []view{{Rect: proportioned(place.Grown(1+side(place)/30), false)}}
	}
	views := places(s)
	if s.Proof != nil {
		views = includeRounds(s, views)
	}
	if s.Walk != nil && s.Walk.End.Step <= maxFollowed {
		includeWalk(ctx, s, views)
	}
	if s.Walk == nil && s.Proof == nil && side(views[0].Rect) > roomy {
		if place, breaks := breakingPoint(s.World.Wedge()); breaks {
			views = append(views, view{place, "close-up: where the wedge falls apart"})
		}
	}
	for i, v := range views {
		views[i].Rect = proportioned(v.Grown(1+side(v.Rect)/30), len(views) > 1)
	}
	return views
}

// partPlace holds a part of a walk, and the origin and the pebbles if they are near it.
func partPlace(ctx context.Context, s *scene.Scene) grid.Rect {
	place, agent := grid.Around(s.Walk.Begin.At, 0), s.Walk.Replay(ctx)
	for moved := true; moved && agent.Steps() < s.Walk.End.Step; {
		if agent.Steps()%pollInterval == 0 && ctx.Err() != nil {
			break
		}
		_, moved = agent.Step()
		place = place.Include(agent.Position())
	}
	near := place.Grown(max(side(place)/2, leastSide))
	for _, n := range append([]grid.Node{s.World.Wedge().Corner()}, s.Walk.End.Ground...) {
		if near.Contains(n) {
			place = place.Include(n)
		}
	}
	return place
}

// places returns what must be seen, with neighbours merged.
func places(s *scene.Scene) []view {
	views := []view{{originPlace(s.World.Wedge(), s.Radius), "at the origin"}}
	start := wedgeExtent(s.World.Wedge(), s.Start, s.Radius)
	if place, shutIn := enclosure(s); shutIn {
		views[0], start = view{place, "at the start"}, place
	}
	add := func(place grid.Rect, alone int64, name string) { views = addPlace(views, place, alone, name) }
	add(start, 0, "at the start")
	switch w := s.Walk; {
	case s.Proof != nil && s.Proof.NeverVisited != nil:
		add(grid.Around(*s.Proof.NeverVisited, 1), closeUpRadius, "at the node never visited")
	case w == nil:
	case w.Repetition != nil:
		r := w.Repetition
		add(r.Box.Union(r.Box.Add(r.Shift.Times(2))), closeUpRadius, "where the walk repeats")
	case w.Stopped || w.Verdict == "":
		add(grid.Around(w.End.At, 1), closeUpRadius, "where the walk ends")
	}
	return views
}

// addPlace merges a place into a view that is near it, or else gives it one of its own, with a margin.
func addPlace(views []view, place grid.Rect, margin int64, name string) []view {
	for i, v := range views {
		if both := v.Union(place); side(both) <= max(roomy, 3*side(v.Rect), 3*side(place)) {
			views[i].Rect = both
			return views
		}
	}
	return append(views, view{place.Grown(margin), name})
}

// originPlace holds the wedge within a radius of its origin, even where that has no node.
func originPlace(w *wedge.Wedge, radius int64) grid.Rect {
	place := wedgeExtent(w, w.Corner(), radius)
	for _, d := range []exact.Direction{w.Shape().H1, w.Shape().H2} {
		x, y := d.Unit()
		scale := float64(radius) / max(math.Abs(x), math.Abs(y))
		place = place.Include(w.Corner().Add(grid.Node{X: int64(math.Round(x * scale)), Y: int64(math.Round(y * scale))}))
	}
	return place
}

// wedgeExtent roughly bounds a node and the wedge's nodes within a radius of it.
func wedgeExtent(w *wedge.Wedge, centre grid.Node, radius int64) grid.Rect {
	extent, square := grid.Around(centre, 0), grid.Around(centre, radius)
	var spans []wedge.Span
	for y := square.Min.Y; y <= square.Max.Y; y += 1 + 2*radius/rowsSampled {
		spans = w.Row(spans[:0], y, wedge.Span{First: square.Min.X, Last: square.Max.X})
		for _, span := range spans {
			extent = extent.Include(grid.Node{X: span.First, Y: y}).Include(grid.Node{X: span.Last, Y: y})
		}
	}
	return extent
}

// breakingPoint returns the place where a wedge's infinite component begins, if other components are near it.
func breakingPoint(w *wedge.Wedge) (place grid.Rect, breaks bool) {
	foot, err := w.DefaultStart()
	if err != nil {
		return place, false
	}
	place = wedgeExtent(w, foot, closeUpRadius)
	return place, w.Component(foot, place) != place
}

// includeWalk widens each view to the whole walk if that is near, or else by a little.
func includeWalk(ctx context.Context, s *scene.Scene, views []view) {
	limits, walked := make([]grid.Rect, len(views)), make([]grid.Rect, len(views))
	for i, v := range views {
		slack := 2 * side(v.Rect)
		if s.Walk.Missed > 0 {
			slack /= 3
		}
		limits[i], walked[i] = v.Grown(max(slack, roomy/3)), v.Rect
	}
	follow(ctx, s.Walk.Replay(ctx), s.Walk.End.Step, maxFollowed, limits, func(_ int64, at grid.Node, _ automaton.Move) {
		for i := range limits {
			if !walked[i].Contains(at) && gap(limits[i], at) <= 1 {
				walked[i] = walked[i].Include(at)
			}
		}
	})
	for i, v := range views {
		if walked[i].Intersect(limits[i]) != walked[i] {
			walked[i] = walked[i].Intersect(v.Grown(2 + side(v.Rect)/4))
		}
		views[i].Rect = walked[i]
	}
}

// proportioned pads a view to a shape that sits well on a page.
func proportioned(r grid.Rect, square bool) grid.Rect {
	have := size(r)
	want := grid.Node{X: max(have.X, have.Y*4/5, leastSide), Y: max(have.Y, have.X/2, leastSide)}
	if square {
		want.X = max(want.X, want.Y)
		want.Y = want.X
	}
	r.Min = r.Min.Sub(grid.Node{X: (want.X - have.X) / 2, Y: (want.Y - have.Y) / 2})
	return grid.Rect{Min: r.Min, Max: r.Min.Add(want).Sub(grid.Node{X: 1, Y: 1})}
}
