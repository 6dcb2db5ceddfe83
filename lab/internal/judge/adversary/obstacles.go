package adversary

// This file places obstacles where they hurt. It watches the script walk, and
// puts them in its way. Then it watches the new walk, so that later obstacles
// fall on the detours around earlier ones.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
)

const (
	// maxWatched bounds the steps of one walk that is watched, and maxWatches the walks of one case.
	maxWatched = 12_000
	maxWatches = 4
	// stepsPerArea is about what Expand Triangle takes for the square of a radius.
	stepsPerArea = 40
	// spotsPerState keeps the long straight runs of a walk from crowding out its rare states.
	spotsPerState = 6
	// triesPerObstacle bounds the search for a spot that touches no other obstacle.
	triesPerObstacle = 40
	// nearReach is how far from the start each single node is tried as an obstacle, where the cases allow.
	nearReach = 3
)

// A Placement says how to add obstacles to a case.
type Placement struct {
	// Offset, if it is not zero, leads from the start to the one node to block.
	Offset grid.Node
	// Otherwise Count obstacles are placed by the Seed.
	Count int
	Seed  uint64
	// Side bounds the figures, if the obstacles may touch.
	Side int64
	// maze, if it is not nil, makes the maze to shut the start in, and nothing else is placed.
	maze func() maze
}

// A hazard is a sort of place where an obstacle may break a script.
type hazard uint8

const (
	onWalk hazard = iota
	atTurn
	byPebble
	byWall // or by another obstacle
	hazards
)

// spots holds nodes of one hazard, by the state that the agent was in.
type spots struct {
	byState [][]grid.Node
	index   map[automaton.State]int
}

func (s *spots) add(state automaton.State, n grid.Node, r *rand.Rand) {
	i, known := s.index[state]
	if !known {
		i = len(s.byState)
		s.index[state], s.byState = i, append(s.byState, nil)
	}
	if len(s.byState[i]) < spotsPerState {
		s.byState[i] = append(s.byState[i], n)
		return
	}
	// The first half stays early in the walk, and the second moves on with it.
	s.byState[i][spotsPerState/2+r.IntN(spotsPerState/2)] = n
}

type placer struct {
	dice
	c      trial.Case
	spots  [hazards]spots
	placed []grid.Node
	taken  grid.Set // the placed nodes, and those that touch them
}

// Obstruct returns a case with the obstacles of its Placement. The walker
// function puts the script at the start of a case. Where there is no room, as in
// a thin wedge, there are fewer obstacles.
func (a Adversary) Obstruct(ctx context.Context, c Case, walker func(trial.Case) *walk.Walker) trial.Case {
	if c.IsMaze() {
		return a.shutIn(c.Case, c.Placement.maze())
	}
	p := &placer{dice: dice{a, rand.New(rand.NewPCG(c.Placement.Seed, 1))}, c: c.Case, taken: grid.Set{}}
	if offset := c.Placement.Offset; offset != (grid.Node{}) {
		p.add([]grid.Node{c.Start.Add(offset)})
		return a.around(a.withPlaced(c.Case, p.placed))
	}
	watches := min(c.Placement.Count, maxWatches)
	for i := range watches {
		w := walker(p.c)
		if p.IntN(4) == 0 {
			// Some faults need an obstacle far out. An explorer takes steps in proportion to the area.
			radius := min(c.Radius, widestRadius)
			w.Advance(ctx, p.Int64N(1+stepsPerArea*radius*radius))
		}
		// Lengths are spread evenly over their logarithm, as a walk's first phases hold most of its special cases.
		p.watch(w, int64(20*math.Pow(maxWatched/20, p.Float64())))
		for range (c.Placement.Count + i) / watches {
			for range triesPerObstacle {
				if a.Touching && p.addFigure(c.Placement.Side) || !a.Touching && p.add(p.obstacleAt(p.spot())) {
					break
				}
			}
		}
		p.c = a.withPlaced(c.Case, p.placed)
	}
	return a.around(p.c)
}

// withPlaced returns a case with the given obstacles and some more, which must be in range.
func (a Adversary) withPlaced(c trial.Case, placed []grid.Node) trial.Case {
	blocked, _ := a.Blocked.With(placed...)
	c.World = world.New(c.Wedge(), blocked)
	return c
}

func (p *placer) watch(w *walk.Walker, steps int64) {
	for i := range p.spots {
		p.spots[i] = spots{index: map[automaton.State]int{}}
	}
	var last automaton.Move
	for range steps {
		state, at, in := w.State(), w.Position(), w.Input()
		move, moved := w.Step()
		if !moved {
			return
		}
		p.spots[onWalk].add(state, w.Position(), p.Rand)
		if move.Port != last.Port {
			p.spots[atTurn].add(state, at, p.Rand)
		}
		if move.Act != automaton.Keep || in.HasPebble() {
			p.spots[byPebble].add(state, at, p.Rand)
		}
		if in.Free() != grid.AllPorts {
			p.spots[byWall].add(state, at, p.Rand)
		}
		last = move
	}
}

func (p *placer) near(n grid.Node, reach int64) grid.Node {
	return n.Add(grid.Node{X: p.signed(reach), Y: p.signed(reach)})
}

func (p *placer) spot() grid.Node {
	switch h := hazard(p.IntN(int(hazards) + 2)); {
	case h < hazards && len(p.spots[h].byState) > 0:
		n := pick(p.dice, pick(p.dice, p.spots[h].byState...)...)
		if h == onWalk || p.IntN(3) == 0 {
			return n
		}
		return p.near(n, 1)
	case h == hazards && len(p.placed) > 0:
		// One node lies between the two, which is the narrowest way that is allowed.
		return p.near(pick(p.dice, p.placed...), 2)
	}
	// A walk from far out is not watched as far as the origin. Many obstacles need more room.
	room := 2 + int64(math.Sqrt(float64(4*len(p.placed))))
	return p.near(pick(p.dice, p.c.Start, p.c.Corner()), 1+p.Int64N(room+nearReach))
}

// obstacleAt grows a connected shape from a node, within a square of the allowed size.
func (p *placer) obstacleAt(n grid.Node) []grid.Node {
	size := int64(p.LargestObstacle())
	corner := n.Sub(grid.Node{X: p.Int64N(size), Y: p.Int64N(size)})
	box := grid.Rect{Min: corner, Max: corner.Add(grid.Node{X: size - 1, Y: size - 1})}
	nodes, has := []grid.Node{n}, grid.Set{}
	has.Add(n)
	for wanted := 1 + p.IntN(int(size*size)); len(nodes) < wanted; {
		// Growing from the newest node makes bars and hooks, and from any node makes lumps.
		from := pick(p.dice, nodes[len(nodes)-1], pick(p.dice, nodes...))
		next := from.Add(grid.Port(p.IntN(4)).Shift())
		if box.Contains(next) && !has.Has(next) {
			has.Add(next)
			nodes = append(nodes, next)
		}
	}
	return nodes
}

// add places an obstacle, unless it may not lie there, or lies wholly behind a wall.
func (p *placer) add(nodes []grid.Node) bool {
	w := p.c.Wedge()
	refused := func(n grid.Node) bool { return p.taken.Has(n) || !p.mayBlock(p.c, n) }
	if slices.ContainsFunc(nodes, refused) || w.Shape().Kind == wedge.Walled && !slices.ContainsFunc(nodes, w.Contains) {
		return false
	}
	for _, n := range nodes {
		for _, step := range touching {
			p.taken.Add(n.Add(step))
		}
	}
	p.placed = append(p.placed, nodes...)
	return true
}

// touching leads from a node to itself and to the eight around it.
var touching = nodesWithin(1)

// mayBlock reports that a node is in range, is not the start, and touches no obstacle that was given unless it may.
func (a Adversary) mayBlock(c trial.Case, n grid.Node) bool {
	return n != c.Start && n.Distance(grid.Node{}) <= wedge.MaxCoordinate && (a.Touching || !a.Blocked.Meets(grid.Around(n, 1)))
}

// places reports whether the adversary is to add obstacles.
func (a Adversary) places() bool { return given.Or(a.Obstacles, 0) > 0 }

// allowanceWithoutObstacles is the share of the cases that addPlacements begins with.
func (a Adversary) allowanceWithoutObstacles() allowance {
	const casesPerBare, shapesPerBare = 5, 6
	if a.onePlace() {
		return allowance{1, 1}
	}
	// An automaton for all sets of free ports costs far more than one for a wedge's.
	all := a.allowance()
	return allowance{max(all.cases/casesPerBare, 1), max(all.shapes/shapesPerBare, min(all.cases/casesPerBare, 4), 1)}
}

// placement gives a third of the cases all the obstacles that are allowed.
func (d dice) placement(side int64) *Placement {
	count := pick(d, *d.Obstacles, 1+d.IntN(*d.Obstacles), 1+d.IntN(min(*d.Obstacles, 3)))
	return &Placement{Count: count, Seed: d.Uint64(), Side: side}
}

// addPlacements repeats the cases of the plan, in turn and with obstacles, up to a total of cases.
func (p *planner) addPlacements(total int) {
	type slot struct {
		group *Group
		Case
	}
	var slots []slot
	for _, g := range p.Groups {
		for _, c := range g.Cases {
			slots = append(slots, slot{g, c})
		}
	}
	var offsets []grid.Node
	if near := nodesWithin(nearReach)[1:]; 4*len(near)*len(slots) <= total {
		offsets = near
	}
	figures := total - p.cases - len(offsets)*len(slots)
	for i := 0; len(slots) > 0 && p.cases < total; i++ {
		s, round := slots[i%len(slots)], i/len(slots)
		largest := int64(p.LargestObstacle())
		s.Placement = p.placement(growing(min(largest, 2), largest, max(i-len(offsets)*len(slots), 0), max(figures, 1)))
		if round < len(offsets) {
			s.Placement = &Placement{Offset: offsets[round]}
		} else if p.Radius == nil && !p.Touching && p.IntN(6) == 0 {
			s.Radius = max(s.Radius, usualRadius+p.Int64N(widestRadius-usualRadius+1))
		}
		// One walk among obstacles is followed far out, as one without them is.
		if round != len(offsets) {
			s.Lookahead = 0
		} else if p.Touching {
			s.Lookahead /= 8 // at the fourth power, the rest would add little
		}
		s.group.Cases = append(s.group.Cases, s.Case)
		p.cases++
	}
}
