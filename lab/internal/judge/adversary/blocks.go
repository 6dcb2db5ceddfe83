package adversary

import (
	"math/rand/v2"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/budget"
)

// Planning costs as much as running, since each shape is screened. So only the head of
// a large plan is made in one piece. The rest is blocks of known sizes, each with a seed
// of its own, and a shard makes just the blocks that it runs.

const (
	// headCases is the most cases that are planned in one piece.
	headCases = 20_000
	// blockCases is the size of a block of seeded cases.
	blockCases = 48
)

// A block is so many cases: the small ones of a shape, if it has one, and seeded ones for the room that is left.
type block struct {
	size  int
	shape *wedge.Shape
}

// Plan chooses the cases. The whole allowance goes to shapes that pass the screen.
func (a Adversary) Plan(screen Screen) (*Plan, error) {
	return a.PlanShard(screen, given.Shard{Index: 1, Of: 1})
}

// PlanShard returns one share of the plan, at a cost that does not grow with the other shares.
func (a Adversary) PlanShard(screen Screen, shard given.Shard) (*Plan, error) {
	switch {
	case a.Mazes != nil:
		return a.planMazes(screen, shard)
	case a.Touching:
		return a.planTouching(screen, shard)
	}
	return a.planWedges(screen, shard)
}

func (a Adversary) planWedges(screen Screen, shard given.Shard) (*Plan, error) {
	rest := given.Or(a.Cases, 0) - headCases
	if rest > 0 {
		a.Cases = new(headCases)
	}
	head, err := a.planWhole(screen)
	if err != nil {
		return nil, err
	}
	share := head.share(shard)
	share.Whole.Cases, share.Whole.Skipped, share.Whole.Head = head.Size(), head.Skipped, head.Size()
	// A head that is not full has all the cases that could be found.
	if rest <= 0 || head.Size() < headCases {
		return share, nil
	}
	deep, blocks := a.blocks(rest)
	if blocks[0].shape != nil {
		share.Small = a.describe(deep)
	}
	accepted := map[string]bool{}
	for i, b := range blocks {
		if i%shard.Of == shard.Index-1 {
			p := &planner{dice: dice{a, rand.New(rand.NewPCG(uint64(head.Seed), uint64(i)+2))}, screen: screen, accepted: accepted}
			if err := p.addBlock(b, deep, head); err != nil {
				return nil, err
			}
			p.number(share.Whole.Cases)
			share.Groups = append(share.Groups, p.Groups...)
		}
		share.Whole.Cases += b.size
	}
	return share, nil
}

// blocks divides some cases, and returns the highest level whose small cases are sure to leave a quarter of them.
func (a Adversary) blocks(cases int) (deep level, blocks []block) {
	used := 0
	// With both directions given, or with obstacles to place, the head has gone as deep as is wanted.
	for i := len(levels) - 1; i >= 0 && blocks == nil && !a.fixedDirections() && !a.places(); i-- {
		deep, used = levels[i], 0
		for _, shape := range a.shapes(directionsWithin(deep.component)) {
			blocks = append(blocks, block{a.mostSmallCases(shape, deep), &shape})
			used += blocks[len(blocks)-1].size
		}
		if used > cases-cases/4 || used < headCases {
			blocks, used = nil, 0
		}
	}
	for ; used < cases; used += blockCases {
		blocks = append(blocks, block{size: min(blockCases, cases-used)})
	}
	return deep, blocks
}

// mostSmallCases bounds the length of smallCases.
func (a Adversary) mostSmallCases(shape wedge.Shape, l level) int {
	origins, starts := int(l.denominator*l.denominator), int((2*l.reach+1)*(2*l.reach+1)+1)
	switch {
	case shape.Kind == wedge.Free || a.Origin != nil && a.Start != nil:
		return 1
	case a.Origin != nil:
		return starts
	}
	return origins * starts
}

func (p *planner) addBlock(b block, deep level, head *Plan) error {
	for fruitless := 0; p.cases < b.size; fruitless++ {
		shape, allowed := p.shape()
		if p.fixedDirections() {
			shape, allowed = pick(p.dice, head.Groups...).Shape, true
		}
		small := b.shape != nil && p.cases+fruitless == 0
		if small {
			shape, allowed = *b.shape, true
		}
		if err := p.accepts([]wedge.Shape{shape}); err != nil {
			return err
		}
		g := &Group{Shape: shape}
		switch {
		case fruitless > maxFruitless: // the block must have its size, so it repeats a case
			from := pick(p.dice, head.Groups...)
			g = &Group{from.Shape, []Case{pick(p.dice, from.Cases...)}}
		case !allowed || !p.accepted[Key(shape)]:
		case small:
			for _, c := range p.smallCases(shape, deep, usualRadius) {
				g.Cases = append(g.Cases, Case{Case: c})
			}
		default:
			p.fillGroup(g, b.size-p.cases)
		}
		if len(g.Cases) > 0 {
			p.Groups, p.cases, fruitless = append(p.Groups, g), p.cases+len(g.Cases), 0
		}
	}
	for _, g := range p.Groups {
		if c := &g.Cases[0]; p.Radius == nil && p.Steps == nil && !p.fixedDirections() && c.World.Endless(c.Start) {
			c.Lookahead = budget.ForLookahead(headCases, headCases/casesPerShape, 1)
		}
		for i := 0; i < len(g.Cases) && p.places(); i++ {
			g.Cases[i].Placement = p.placement(int64(p.LargestObstacle()))
		}
	}
	return nil
}
