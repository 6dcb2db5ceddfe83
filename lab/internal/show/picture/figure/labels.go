package figure

// This file names the origin, the start and the pebbles. The walls have their names in every figure.

import (
	"context"
	"slices"
	"strconv"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
)

// A label is a name, with a subscript or none, for a node.
type label struct {
	node        grid.Node
	name, index string
}

func pebbleLabels(name string, ground []grid.Node, numbers []int) []label {
	labels := make([]label, len(ground))
	for i, n := range ground {
		labels[i] = label{n, name, strconv.Itoa(numbers[i])}
	}
	return labels
}

// pebbleNames writes P for a pebble at the beginning of a part of a walk, and P' at its end, as the paper does.
func pebbleNames(ctx context.Context, s *scene.Scene) (labels []label) {
	if s.Proof != nil && len(s.Proof.Rounds) > 0 {
		for i, n := range s.Proof.Rounds[0].Pebbles {
			labels = append(labels, label{n, "P", strconv.Itoa(i + 1)})
		}
	}
	if s.Walk == nil {
		return labels
	}
	numbering, last := s.Walk.Numbering(ctx), "P"
	if begin := s.Beginning(); len(begin.Ground) > 0 {
		labels, last = pebbleLabels("P", begin.Ground, numbering.At(begin)), "P'"
	}
	return append(labels, pebbleLabels(last, s.Walk.End.Ground, numbering.At(s.Walk.End))...)
}

// agentOf returns the nodes at which the agent is drawn.
func agentOf(s *scene.Scene) []grid.Node {
	if s.Walk == nil {
		return nil
	}
	return []grid.Node{s.Beginning().At, s.Walk.End.At}
}

// labels puts each name on the side of its point where it covers least: no other name, no sign, and not the frame.
func (p *panel) labels(pebbles []label, others ...grid.Node) sketch {
	type placed struct {
		label
		at canvas.Point
	}
	all := []placed{{label{name: "O"}, p.origin()}, {label{name: "start"}, p.at(p.scene.Start)}}
	if all[0].at == all[1].at {
		all = []placed{{label{name: "O, start"}, p.origin()}}
	}
	for _, l := range pebbles {
		all = append(all, placed{l, p.at(l.node)})
	}
	all = slices.DeleteFunc(all, func(l placed) bool { return !p.frame.Contains(l.at) })
	room := 1.3*p.glyphSize() + 1
	var taken, boxes []canvas.Box
	for _, at := range p.visible(others...) {
		taken = append(taken, square(at, room))
	}
	for _, l := range all {
		taken = append(taken, square(l.at, room))
	}
	for _, l := range all {
		half := canvas.Pt((bodyFont().Width(l.name)+indexFont().Width(l.index))/2+1.5, 8)
		box := p.freestBeside(l.at, half, room, taken)
		taken, boxes = append(taken, box), append(boxes, box)
	}
	return ifAny(all, func(c canvas.Canvas) {
		for i, l := range all {
			c.Fill(theme.Paper.Solid(), boxes[i].Corners()...)
			drawIndexed(c, centre(boxes[i]), l.name, l.index)
		}
	})
}

// freestBeside returns a box with a given half size, at some distance from a point.
func (p *panel) freestBeside(at, half canvas.Point, distance float64, taken []canvas.Box) (best canvas.Box) {
	least := -1.0
	// Outward from the middle of the panel comes first, since the walk is mostly inward.
	x, y := 1.0, 1.0
	if at.X < centre(p.frame).X {
		x = -1
	}
	if at.Y < centre(p.frame).Y {
		y = -1
	}
	for _, side := range [][2]float64{{0, y}, {x, 0}, {x, y}, {-x, 0}, {0, -y}, {-x, y}, {x, -y}, {-x, -y}} {
		middle := at.Add(canvas.Pt(side[0]*(half.X+distance), side[1]*(half.Y+distance)))
		box := canvas.Box{Min: middle.Sub(half), Max: middle.Add(half)}
		covered := 4 * (overlap(box, box) - overlap(box, p.frame))
		for _, other := range taken {
			covered += overlap(box, other)
		}
		if least < 0 || covered < least-0.01 {
			best, least = box, covered
		}
	}
	return best
}

// overlap returns the area that two boxes share.
func overlap(a, b canvas.Box) float64 {
	return max(min(a.Max.X, b.Max.X)-max(a.Min.X, b.Min.X), 0) * max(min(a.Max.Y, b.Max.Y)-max(a.Min.Y, b.Min.Y), 0)
}
