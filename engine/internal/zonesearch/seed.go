package zonesearch

// This file makes real walks before the search begins. Each shows nodes that it has left for good, which no zone may keep as targets.

import (
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/zone"
)

// farAway is a target that no walk comes to, since it is no node.
var farAway = grid.Node{X: 1, Y: 1}

// A window has a number for each node within a radius of its centre.
type window struct {
	centre grid.Node // in units
	radius int64
	cells  []int
}

func newWindow(centre grid.Node, radius int64) *window {
	return &window{centre, radius, make([]int, (2*radius+1)*(2*radius+1))}
}

// cell returns nil for a node outside the window.
func (w *window) cell(n grid.Node) *int {
	if n.Distance(w.centre) > w.radius*unit {
		return nil
	}
	return &w.cells[((n.Y-w.centre.Y)/unit+w.radius)*(2*w.radius+1)+(n.X-w.centre.X)/unit+w.radius]
}

func (w *window) node(i int) grid.Node {
	side := 2*w.radius + 1
	return w.centre.Add(grid.Node{X: int64(i)%side - w.radius, Y: int64(i)/side - w.radius}.Times(unit))
}

// margin is added to each distance that a time is reckoned from, for what a walk does at any scale.
const margin = 4

// maxWalk bounds the steps of one walk.
const maxWalk = 1 << 21

// slack is how many times slower than the slowest seen so far a walk may be.
const slack = 4

// patience is how many steps a walk gets to reach a node, when all lies within a distance.
func (s *search) patience(distance int64) int64 {
	d := distance/unit + margin
	return slack * s.pace * d * d
}

const (
	// The walks that seed a search are at most so many, and after the first few cost at most so much.
	maxSeedWalks, seedWork = 32, 64_000
	// A location keeps at most maxSeeds points, and each stretch of a walk offers about so many for each state.
	maxSeeds, seedsPerState = 500, 8
)

// A sampler keeps a fair sample of the banned points that it is offered at each location.
type sampler struct {
	kept    map[zone.Location][]banned
	offered map[zone.Location]int
}

// seed makes walks from many starts. It learns their pace, and returns points to ban: those with a target that the walk has left for good.
func (s *search) seed() (map[zone.Location][]banned, error) {
	seeds := sampler{map[zone.Location][]banned{}, map[zone.Location]int{}}
	for run := 0; run < maxSeedWalks && len(s.starts) > 0 && (run < 8 || s.spent() < min(seedWork, s.problem.Work/8)); run++ {
		start, found := s.sample(s.first, s.starts[run%len(s.starts)].zone)
		start.at[zone.Target] = farAway
		near := s.spread(&start)/unit + []int64{3, 5, 8, 12}[run%4]
		if !found || near > 40 {
			continue
		}
		seen := newWindow(start.at[zone.Agent], near)
		f, latest, steps := s.survey(start, seen)
		if missed, found := s.missedIn(seen, start, steps); found && (s.problem.Wary || f == stops) {
			return nil, s.suspectOf(missed)
		}
		if f == goesOn && steps < maxWalk {
			s.seedFrom(start, min(steps/3, latest+s.automaton.States()), steps, seeds)
		}
		if err := s.spend(); err != nil {
			return nil, err
		}
	}
	return seeds.kept, nil
}

// survey walks until no new node of a window has come for a long time. It returns the step of the latest, and all its steps.
func (s *search) survey(p point, seen *window) (f fate, latest, now int) {
	away, before := s.spread(&p), p.State
	note := func(p *point) {
		now++
		if cell := seen.cell(p.at[zone.Agent]); cell != nil && *cell == 0 {
			d := max(away, p.at[zone.Agent].Distance(seen.centre))/unit + margin
			s.pace, latest, *cell = max(s.pace, int64(now)/(d*d)+1), now, now
		}
		if !slices.Contains(s.followers[before], p.State) {
			s.followers[before] = append(s.followers[before], p.State)
		}
		before, s.recurs[p.State] = p.State, s.recurs[p.State] || now > 2*latest+64*s.automaton.States()
	}
	for f == goesOn && now < maxWalk && (now < 3*latest+256*s.automaton.States() || int64(now) < s.patience(seen.radius*unit)/2) && s.spend() == nil {
		f = s.walk(&p, 256, note)
	}
	return f, latest, now
}

// mayBeTarget reports whether the target of a point is in the wedge.
func (s *search) mayBeTarget(p *point) bool {
	return slices.ContainsFunc(s.sides, func(side []zone.Atom) bool { return s.keepsAll(p, side) })
}

// missedIn returns a start with a target in the inner half of a window that a walk of so many steps has not come to.
func (s *search) missedIn(seen *window, start point, steps int) (nearest point, found bool) {
	distance := seen.radius*unit/2 + unit
	for i, visited := range seen.cells {
		p := start
		if p.at[zone.Target] = seen.node(i); visited == 0 && seen.node(i).Distance(seen.centre) < distance && s.mayBeTarget(&p) && !s.parted(p, steps) {
			nearest, found, distance = p, true, seen.node(i).Distance(seen.centre)
		}
	}
	return nearest, found
}

// parted reports whether a walk that does not visit its target finds, within some steps, that the walls keep it from that.
func (s *search) parted(p point, steps int) bool {
	if len(s.pinches) == 0 {
		return false
	}
	f := s.walk(&p, min(steps+1, 1<<12), nil)
	return f == succeeds
}

// seedFrom offers points of a walk up to a horizon, with targets that it has visited and does not visit again before its end.
func (s *search) seedFrom(start point, horizon, end int, seeds sampler) {
	last, box, now, p := map[grid.Node]int{}, grid.Around(start.at[zone.Agent], 0), 0, start
	s.walk(&p, end, func(p *point) {
		now++
		if at := p.at[zone.Agent]; now <= horizon {
			last[at], box = now, box.Include(at)
		} else if box.Contains(at) {
			delete(last, at)
		}
	})
	var left []grid.Node
	now, p = 0, start
	s.walk(&p, horizon, func(p *point) {
		now++
		// A short walk counts as much as a long one, and a node just left tells most.
		if n := len(left); n > 0 && s.random.IntN(max(now, horizon/8)) < seedsPerState*s.automaton.States() {
			for _, back := range []int{0, s.random.IntN(min(n, 8)), s.random.IntN(n)} {
				b := banned{*p, &cause{reason: misses}}
				b.at[zone.Target] = left[n-1-back]
				kept := seeds.kept[p.Location]
				if seeds.offered[p.Location]++; len(kept) < maxSeeds {
					seeds.kept[p.Location] = append(kept, b)
				} else if i := s.random.IntN(seeds.offered[p.Location]); i < len(kept) {
					kept[i] = b
				}
			}
		}
		if q := *p; last[p.at[zone.Agent]] == now {
			if q.at[zone.Target] = p.at[zone.Agent]; s.mayBeTarget(&q) {
				left = append(left, p.at[zone.Agent])
			}
		}
	})
}
