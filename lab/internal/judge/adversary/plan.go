package adversary

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/budget"
)

// A Plan is the cases of one check, simplest shapes first, and within a shape the small cases first.
type Plan struct {
	Groups []*Group
	// Skipped counts the cases of the shapes that the script turned down.
	Skipped int
	// Small says which small cases the plan has all of. It is empty if there is room for only some.
	Small string
	Seed  int64
	// Whole counts all shards together, and Head those of its cases that were planned in one piece.
	Whole struct{ Cases, Skipped, Head int }
}

// Size counts the cases to run.
func (p *Plan) Size() int {
	total := 0
	for _, g := range p.Groups {
		total += len(g.Cases)
	}
	return total
}

// A Screen tells for each shape whether the script is meant for it.
type Screen func([]wedge.Shape) ([]bool, error)

// An allowance bounds a plan. Shapes count too, since each costs an automaton.
type allowance struct{ cases, shapes int }

func (a Adversary) allowance() allowance {
	switch {
	case a.OneCase() && (a.Cases == nil || a.Origin != nil || a.Start != nil):
		return allowance{1, 1}
	case a.Cases != nil:
		return allowance{*a.Cases, *a.Cases}
	case a.fixedDirections():
		// Near 180° or 360° every run is longer.
		cases := int(min(max(4000/budget.Flatness(a.Shape()), 80), 400))
		return allowance{cases, cases}
	case a.Bounded():
		cases := int(min(max(12_000/budget.Flatness(a.roomiest()), 80), 1200))
		return allowance{cases, cases / 12}
	case a.Touching:
		// Automata for such obstacles are large, and their walks long.
		return allowance{480, 36}
	case a.H1 != nil || a.H2 != nil || a.Ranged() || a.places():
		return allowance{3000, 240}
	}
	return allowance{15_000, 1100}
}

const (
	casesPerShape  = 6 // of a seeded shape
	screenedAtOnce = 64
	maxFruitless   = 200 // tries in a row to find something new
	// declinedPerShape bounds the search for seeded shapes that the script accepts.
	declinedPerShape = 8
	// skippedPerCase keeps a script that accepts little from raising the level without end.
	skippedPerCase = 2
)

type planner struct {
	dice
	Plan
	screen   Screen
	accepted map[string]bool // by Key, of all shapes screened
	limit    allowance
	cases    int
}

func (a Adversary) planWhole(screen Screen) (*Plan, error) {
	err := a.checkGiven()
	if err != nil {
		return nil, err
	}
	seed := given.Or(a.Seed, 1)
	p := &planner{
		dice: dice{a, rand.New(rand.NewPCG(uint64(seed), 0))}, Plan: Plan{Seed: seed},
		screen: screen, accepted: map[string]bool{}, limit: a.allowance(),
	}
	total := p.limit.cases
	if a.places() {
		p.limit = a.allowanceWithoutObstacles()
	}
	if err := p.addSmall(); err != nil {
		return nil, err
	}
	if !a.fixedDirections() {
		p.addPlaces(p.cases + (p.limit.cases-p.cases)/2)
		if err := p.addShapes(); err != nil {
			return nil, err
		}
	}
	if a.fixedDirections() || a.Cases != nil {
		p.addPlaces(p.limit.cases)
	}
	if p.cases+p.Skipped == 0 {
		return nil, a.whyNone()
	}
	if a.Radius == nil && a.Steps == nil {
		p.addLookaheads()
	}
	if a.places() {
		p.addPlacements(total)
	}
	p.number(0)
	return &p.Plan, nil
}

func (p *Plan) number(next int) {
	for _, g := range p.Groups {
		group := numberOf(g.Shape)
		for i := range g.Cases {
			c := &g.Cases[i]
			c.Number, c.Group, c.First = next, group, i == 0
			next++
		}
	}
}

// numberOf returns the Group of a shape's cases.
func numberOf(shape wedge.Shape) int {
	hash := fnv.New64a()
	fmt.Fprint(hash, Key(shape))
	return int(hash.Sum64())
}

// addLookaheads shares some work among the shapes, for the first case of each that has no end.
func (p *planner) addLookaheads() {
	rank := 0
	for _, g := range p.Groups {
		if i := slices.IndexFunc(g.Cases, func(c Case) bool { return c.World.Endless(c.Start) }); i >= 0 {
			g.Cases[i].Lookahead = budget.ForLookahead(p.cases, len(p.Groups), rank)
			rank++
		}
	}
}

// accepts screens those of the shapes that are new.
func (p *planner) accepts(shapes []wedge.Shape) error {
	shapes = slices.DeleteFunc(slices.Clone(shapes), func(s wedge.Shape) bool { _, known := p.accepted[Key(s)]; return known })
	answers, err := p.screen(shapes)
	for i, accepted := range answers {
		p.accepted[Key(shapes[i])] = accepted
	}
	return err
}

// addSmall takes the highest level that leaves a quarter of the allowance for seeded cases.
func (p *planner) addSmall() error {
	room := allowance{p.limit.cases - p.limit.cases/4, p.limit.shapes - p.limit.shapes/4}
	for i, l := range levels {
		if i > 0 && p.describe(l) == p.Small {
			continue // it differs only in what is given
		}
		next, whole, err := p.smallPlan(l, room)
		if err != nil {
			return err
		}
		if whole || i == 0 {
			p.Plan = next
		}
		if !whole {
			break
		}
		p.Small = p.describe(l)
	}
	p.cases = p.Size()
	return nil
}

// smallPlan returns the cases of a level, or as many as there is room for.
func (p *planner) smallPlan(l level, room allowance) (plan Plan, whole bool, err error) {
	plan.Seed = p.Seed
	maxSkipped := skippedPerCase * room.cases
	for shapes := range slices.Chunk(p.shapes(directionsWithin(l.component)), screenedAtOnce) {
		if err := p.accepts(shapes); err != nil {
			return plan, false, err
		}
		for _, shape := range shapes {
			cases := p.smallCases(shape, l, usualRadius)
			if !p.accepted[Key(shape)] || len(cases) == 0 {
				plan.Skipped += len(cases)
				if plan.Skipped > maxSkipped && l != levels[0] {
					return plan, false, nil
				}
				continue
			}
			room.cases, room.shapes = room.cases-len(cases), room.shapes-1
			if room.cases < 0 || room.shapes < 0 {
				return plan, false, nil
			}
			g := &Group{Shape: shape}
			for _, c := range cases {
				g.Cases = append(g.Cases, Case{Case: c})
			}
			plan.Groups = append(plan.Groups, g)
		}
	}
	return plan, true, nil
}

// addPlaces gives the shapes that the plan has seeded origins and starts, in turn, up to a total of cases.
func (p *planner) addPlaces(total int) {
	groups := slices.DeleteFunc(slices.Clone(p.Groups), func(g *Group) bool { return g.Shape.Kind == wedge.Free && !p.roams() })
	if len(groups) == 0 && p.Cases != nil {
		groups = slices.Clone(p.Groups)
	}
	p.Shuffle(len(groups), func(i, j int) { groups[i], groups[j] = groups[j], groups[i] })
	// However few the cases, the first of them start as far out as any.
	farthestFirst := min(4*len(groups), 16, max(total/40, 2))
	for i, fruitless := 0, 0; len(groups) > 0 && p.cases < total && fruitless < maxFruitless; i++ {
		distance := p.distance()
		if i < farthestFirst {
			distance = farthestStart
		}
		fruitless++
		if p.addCase(groups[i%len(groups)], distance) {
			p.cases, fruitless = p.cases+1, 0
		}
	}
}

// addShapes spends what is left on seeded shapes.
func (p *planner) addShapes() error {
	first, tries := len(p.Groups), declinedPerShape*min(p.limit.shapes-len(p.Groups), p.limit.cases-p.cases)
	hasRoom := func() bool { return p.cases < p.limit.cases && len(p.Groups) < p.limit.shapes }
	for ; tries > 0 && hasRoom(); tries -= screenedAtOnce {
		shapes := p.newShapes()
		if err := p.accepts(shapes); err != nil || len(shapes) == 0 {
			return err
		}
		for _, shape := range shapes {
			g := &Group{Shape: shape}
			if hasRoom() {
				p.fillGroup(g, p.limit.cases-p.cases)
			}
			if !p.accepted[Key(shape)] {
				p.Skipped += len(g.Cases)
			} else if len(g.Cases) > 0 {
				p.Groups, p.cases = append(p.Groups, g), p.cases+len(g.Cases)
			}
		}
	}
	slices.SortStableFunc(p.Groups[first:], func(a, b *Group) int { return compareIntricacy(a.Shape, b.Shape) })
	return nil
}

// fillGroup gives a seeded shape its cases, as far as there is room.
func (p *planner) fillGroup(g *Group, room int) {
	wanted := min(casesPerShape, room)
	switch {
	case p.fixedDirections():
		wanted = min(blockCases, room)
	case g.Shape.Kind == wedge.Free && !p.roams() || p.Origin != nil && p.Start != nil:
		wanted = 1
	}
	for i := 0; i < 2*wanted && len(g.Cases) < wanted; i++ {
		p.addCase(g, p.distance())
	}
}

// newShapes draws shapes that have not been screened.
func (p *planner) newShapes() []wedge.Shape {
	var shapes []wedge.Shape
	drawn := map[string]bool{}
	for fruitless := 0; len(shapes) < screenedAtOnce && fruitless < maxFruitless; fruitless++ {
		shape, allowed := p.shape()
		if _, known := p.accepted[Key(shape)]; allowed && !known && !drawn[Key(shape)] {
			shapes, drawn[Key(shape)], fruitless = append(shapes, shape), true, 0
		}
	}
	return shapes
}

// share returns one shard of the plan. Neighbouring cases stay together where
// there are many, so that few shards build the same automaton.
func (p *Plan) share(shard given.Shard) *Plan {
	const longestRun, runsPerShard = 16, 8
	run := min(max(p.Size()/(runsPerShard*shard.Of), 1), longestRun)
	share := &Plan{Skipped: (p.Skipped + shard.Of - shard.Index) / shard.Of, Small: p.Small, Seed: p.Seed}
	index := 0
	for _, g := range p.Groups {
		mine := &Group{Shape: g.Shape}
		for _, c := range g.Cases {
			if index/run%shard.Of == shard.Index-1 {
				mine.Cases = append(mine.Cases, c)
			}
			index++
		}
		if len(mine.Cases) > 0 {
			share.Groups = append(share.Groups, mine)
		}
	}
	return share
}
