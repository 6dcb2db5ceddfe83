package adversary

// This file makes mazes into cases: every one of the smallest from every start, and then figures.

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/words"
)

const (
	// SmallSide is that of the largest square within which every maze is tried. The next has 54 million cases.
	SmallSide = 4
	// usualFigures is how many larger mazes are drawn, unless the cases are given.
	usualFigures = 400
)

// A maze is a connected set of nodes, which count from the start.
type maze []grid.Node

// A smallMaze has a bit for each node of a square of SmallSide, by rows, and the bit of the start.
type smallMaze struct {
	nodes uint16
	start uint8
}

func nodeOfBit(bit int) grid.Node {
	return grid.Node{X: int64(bit % SmallSide), Y: int64(bit / SmallSide)}
}

func (s smallMaze) maze() (m maze) {
	for rest := s.nodes; rest != 0; rest &= rest - 1 {
		m = append(m, nodeOfBit(bits.TrailingZeros16(rest)).Sub(nodeOfBit(int(s.start))))
	}
	return m
}

// smallMazes lists, for each side, the mazes that need a square of that side, with each start. Those of fewest nodes come first.
var smallMazes = sync.OnceValue(func() (bySide [SmallSide + 1][]smallMaze) {
	const firstRow, firstColumn, lastColumn = 0x000f, 0x1111, 0x8888
	for set := range 1 << (SmallSide * SmallSide) {
		nodes := uint16(set)
		reached := nodes & -nodes
		for range SmallSide * SmallSide {
			reached |= nodes & (reached<<SmallSide | reached>>SmallSide | reached&^lastColumn<<1 | reached&^firstColumn>>1)
		}
		// One that touches neither the first row nor the first column is another, shifted.
		if reached != nodes || nodes&firstRow == 0 || nodes&firstColumn == 0 {
			continue
		}
		side := smallMaze{nodes: nodes}.maze().radius() + 1
		for rest := nodes; rest != 0; rest &= rest - 1 {
			bySide[side] = append(bySide[side], smallMaze{nodes, uint8(bits.TrailingZeros16(rest))})
		}
	}
	for _, mazes := range bySide {
		slices.SortStableFunc(mazes, func(a, b smallMaze) int { return cmp.Compare(bits.OnesCount16(a.nodes), bits.OnesCount16(b.nodes)) })
	}
	return bySide
})

// everyMaze returns all mazes within the largest square, up to a side, for which so many cases have room.
func everyMaze(side, room int) (mazes []smallMaze, exhausts string) {
	for s, more := range smallMazes() {
		if s > side || len(mazes)+len(more) > room {
			break
		}
		if mazes = append(mazes, more...); s > 0 {
			exhausts = "every maze within " + words.Number(s) + " by " + words.Number(s) + " nodes, from every start"
		}
	}
	return mazes, exhausts
}

// radius is the distance of the farthest node from the start.
func (m maze) radius() (farthest int64) {
	for _, n := range m {
		farthest = max(farthest, n.Distance(grid.Node{}))
	}
	return farthest
}

func (m maze) bounds() (box grid.Rect) {
	for _, n := range m {
		box = box.Include(n)
	}
	return box
}

func setOf(nodes []grid.Node) grid.Set {
	set := grid.Set{}
	for _, n := range nodes {
		set.Add(n)
	}
	return set
}

// mazeFrom returns the free nodes that edges lead to from a start, nearest first. There must be finitely many.
func mazeFrom(start grid.Node, free func(grid.Node) bool) maze {
	m, seen := maze{{}}, setOf(maze{{}})
	for i := 0; i < len(m); i++ {
		for p := grid.North; p <= grid.West; p++ {
			if n := m[i].Add(p.Shift()); !seen.Has(n) && free(start.Add(n)) {
				seen.Add(n)
				m = append(m, n)
			}
		}
	}
	return m
}

// shutIn returns a case whose start lies in a maze, and whose target is all of that. The rest of a box around it is blocked.
func (a Adversary) shutIn(c trial.Case, m maze) trial.Case {
	walls := slices.DeleteFunc(nodesOf(m.bounds().Grown(1)), setOf(m).Has)
	c.Radius = given.Or(a.Radius, m.radius())
	if a.Start == nil && a.Origin == nil {
		// As on a map, the box has its corner at (0,0).
		c.Start = m.bounds().Grown(1).Min.Times(-1)
		w, _ := wedge.New(c.Shape(), wedge.PointAt(c.Start)) // a node is an origin for any shape
		c.World = world.Of(w)
	}
	return a.withPlaced(c, obstacle(walls).moved(c.Start))
}

// maze draws one within a square. Of a few starts it takes the one that reaches the most.
func (d dice) maze(draw drawing, side int64) (best maze) {
	f := d.figure(draw, side, pick(d, side, side, 1+d.Int64N(side)))
	free := f.nodes(false)
	if len(free) == 0 {
		return maze{{}}
	}
	for range 3 {
		m := mazeFrom(pick(d, free...), func(n grid.Node) bool { return f.box.Contains(n) && !f.blocked.Has(n) })
		if len(m) > len(best) {
			best = m
		}
	}
	return best
}

// growing returns the size of the ith of some figures. The sizes rise, and are spread evenly over their logarithm.
func growing(least, most int64, i, count int) int64 {
	return int64(math.Round(float64(least) * math.Pow(float64(most)/float64(least), float64(i+1)/float64(count))))
}

// planMazes returns one share of a plan whose cases are all mazes.
func (a Adversary) planMazes(screen Screen, shard given.Shard) (*Plan, error) {
	w, start, err := a.Place()
	if err != nil {
		return nil, err
	}
	side, room := *a.Mazes, math.MaxInt
	if a.Cases != nil {
		room = *a.Cases - *a.Cases/4
	}
	small, exhausts := everyMaze(side, room)
	figures := given.Or(a.Cases, len(small)+usualFigures) - len(small)
	if all, _ := everyMaze(side, math.MaxInt); side <= SmallSide && len(small) == len(all) {
		figures = 0
	}
	p := &Plan{Small: exhausts, Seed: given.Or(a.Seed, 1)}
	accepted, err := screen([]wedge.Shape{w.Shape()})
	if err != nil {
		return nil, err
	}
	if !accepted[0] {
		p.Skipped = len(small) + figures
		share := p.share(shard)
		share.Whole.Skipped = p.Skipped
		return share, nil
	}
	p.addMazes(trial.Case{World: world.Of(w), Start: start, Steps: a.Steps}, len(small)+figures, shard, func(i int) func() maze {
		if i < len(small) {
			return small[i].maze
		}
		return func() maze {
			d, i := dice{a, rand.New(rand.NewPCG(uint64(p.Seed), uint64(i)))}, i-len(small)
			// Each drawing has its turn at each size.
			turns := (figures + len(drawings) - 1) / len(drawings)
			return d.maze(drawings[i%len(drawings)], growing(int64(min(side, SmallSide)), int64(side), i/len(drawings), turns))
		}
	})
	for _, g := range p.Groups {
		for i := range g.Cases {
			g.Cases[i].Seeded = g.Cases[i].Number >= len(small)
		}
	}
	return p, nil
}

// addMazes puts a shard's share of some mazes at the end of the plan. Each is made only when its turn comes.
func (p *Plan) addMazes(in trial.Case, count int, shard given.Shard, nth func(int) func() maze) {
	g := &Group{Shape: in.Wedge().Shape()}
	for i, group := shard.Index-1, numberOf(g.Shape); i < count; i += shard.Of {
		g.Cases = append(g.Cases, Case{Case: in, Number: p.Whole.Cases + i, Group: group, First: i == 0, Placement: &Placement{maze: nth(i)}})
	}
	if p.Whole.Cases += count; len(g.Cases) > 0 {
		p.Groups = append(p.Groups, g)
	}
}

// IsMaze reports whether a case is one of those that are only a maze around the start.
func (c Case) IsMaze() bool { return c.Placement != nil && c.Placement.maze != nil }

// Room returns a case like c in a square room of a side, with the start in its corner.
func (a Adversary) Room(c trial.Case, side int64) trial.Case {
	return a.shutIn(c, nodesOf(grid.Rect{Max: grid.Node{X: side - 1, Y: side - 1}}))
}
