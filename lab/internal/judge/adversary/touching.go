package adversary

// This file places obstacles that may touch, hold holes and shut the start in. Each is a figure.

import (
	"iter"
	"math"
	"slices"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
)

const (
	// usualFigure is the side of the largest figure, unless it is given.
	usualFigure = 12
	// A target reaches margin nodes past the obstacles, and has at least a radius of leastRadius.
	margin, leastRadius = 3, 8
)

// LargestObstacle is the side of the square within which each placed obstacle lies.
func (a Adversary) LargestObstacle() int {
	if a.Touching {
		return given.Or(a.ObstacleSize, usualFigure)
	}
	return given.Or(a.ObstacleSize, 1)
}

// addFigure lays a figure of up to a side over a spot. An explorer of any obstacles may need steps like the fourth
// power of their distance. So a figure lies near the start or the origin, and only a speck lies farther along the walk.
func (p *placer) addFigure(side int64) bool {
	spot, reach := pick(p.dice, p.spot(), p.spot(), p.c.Start), nearReach+side/2
	if len(p.placed) > 0 && p.IntN(2) == 0 {
		spot, reach, side = p.spot(), usualRadius, min(side, 1+p.Int64N(2))
	}
	if fromCentres(p.c, spot) > reach {
		return false
	}
	f := p.figure(pick(p.dice, drawings...), pick(p.dice, side, 1+p.Int64N(side)), pick(p.dice, side, 1+p.Int64N(side)))
	nodes := obstacle(f.nodes(true)).moved(spot.Sub(pick(p.dice, nodesOf(f.box)...)))
	nodes = slices.DeleteFunc(nodes, func(n grid.Node) bool { return !p.mayBlock(p.c, n) })
	p.placed = append(p.placed, nodes...)
	return len(nodes) > 0
}

// fromCentres returns the least radius whose target has a node.
func fromCentres(c trial.Case, n grid.Node) int64 {
	return min(n.Distance(c.Start), n.Distance(world.Corner(c.World)))
}

// around gives a case among touching obstacles the radius that holds those that were placed, unless one is given.
func (a Adversary) around(c trial.Case) trial.Case {
	if !a.Touching {
		return c
	}
	radius := int64(leastRadius)
	for _, n := range a.placedIn(c) {
		radius = max(radius, fromCentres(c, n)+margin)
	}
	c.Radius = given.Or(a.Radius, radius)
	return c
}

// fewerNodes yields the obstacles without some of their nodes, the boldest cuts first. Among the last is each single node.
func fewerNodes(nodes []grid.Node) iter.Seq[[]obstacle] {
	return func(yield func([]obstacle) bool) {
		for cut := len(nodes); cut > 0; cut /= 2 {
			for from := 0; from < len(nodes); from += cut {
				if !yield(obstaclesOf(slices.Concat(nodes[:from], nodes[min(from+cut, len(nodes)):]))) {
					return
				}
			}
		}
	}
}

// planTouching returns one share of the usual cases with figures placed in them, and of the smallest mazes.
// Those mazes that take no time come before the figures, and the many others after them.
func (a Adversary) planTouching(screen Screen, shard given.Shard) (*Plan, error) {
	in, free, err := a.freeCase(screen)
	if err != nil {
		return nil, err
	} else if !free {
		return a.planWedges(screen, shard)
	}
	// The obstacle around a maze is a node wider on each side.
	side, room := a.LargestObstacle()-2, given.Or(a.Cases, math.MaxInt)/2
	mazes, exhausts := everyMaze(side, room)
	early, _ := everyMaze(min(side, SmallSide-1), room)
	if a.Cases != nil {
		a.Cases = new(*a.Cases - len(mazes))
	}
	p, err := a.planWedges(screen, shard)
	if err != nil {
		return nil, err
	}
	figures, count := p.Groups, p.Whole.Cases
	p.Groups, p.Whole.Cases, p.Small = nil, 0, strings.Trim(p.Small+"; "+exhausts, "; ")
	p.addMazes(in, len(early), shard, func(i int) func() maze { return mazes[i].maze })
	for _, g := range figures {
		for i := range g.Cases {
			g.Cases[i].Number += len(early)
		}
	}
	p.Groups, p.Whole.Cases = append(p.Groups, figures...), p.Whole.Cases+count
	p.addMazes(in, len(mazes)-len(early), shard, func(i int) func() maze { return mazes[len(early)+i].maze })
	return p, nil
}

// freeCase returns the usual case, if that is in a free wedge with no obstacle, and both the flags and the script allow it.
func (a Adversary) freeCase(screen Screen) (c trial.Case, free bool, err error) {
	w, start, misplaced := a.Place()
	if misplaced != nil || a.Blocked.Len() > 0 || w.Shape().Kind != wedge.Free || !a.allows(w.Shape()) {
		return c, false, nil //nolint:nilerr // the plan of wedges says what is wrong with the flags
	}
	accepted, err := screen([]wedge.Shape{w.Shape()})
	return trial.Case{World: world.Of(w), Start: start, Steps: a.Steps}, err == nil && accepted[0], err
}
