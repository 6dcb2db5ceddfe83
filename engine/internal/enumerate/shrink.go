package enumerate

import (
	"cmp"
	"context"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
)

// Shrinking runs in rounds. In each, every chain makes random changes to its own explorer, for a set amount of work.
const (
	chains = 8
	// attemptWork is for filling the holes of a small change.
	attemptWork = 20_000
)

var roundWork int64 = 20_000_000

// MaxSeedStates bounds the states of an automaton to shrink.
const MaxSeedStates = 2000

// Shrinking is how far a search has got with making explorers smaller.
type Shrinking struct {
	Chains   []Chain `json:"chains,omitempty"`
	Round    int     `json:"round"`
	Idle     int     `json:"idle"`     // rounds since a state was last saved
	Patience int     `json:"patience"` // the most of those
	// Effort is twice what the proof of the seed took.
	Effort float64 `json:"effort,omitempty"`
	Done   bool    `json:"done"`
}

// A Chain is an explorer that changes on its own, with the rounds since it last got smaller.
type Chain struct {
	Rules   Rules `json:"rules"`
	Idle    int   `json:"idle"`
	Sheared bool  `json:"sheared,omitempty"`
}

// shrink lowers s.Best until it has so few states, or stops falling.
func (s *search) shrink(ctx context.Context, fewest int) error {
	k := &s.Shrinking
	if s.Best != nil && k.Chains == nil {
		k.Chains, k.Patience = slices.Repeat([]Chain{{Rules: s.Best}}, chains), s.patience()
	}
	workers := make([]*worker, chains)
	for s.Best != nil && s.Best.States() > fewest && k.Idle < k.Patience {
		s.report()
		goal, next, faults := s.Best.States()-1, slices.Clone(k.Chains), make([]error, chains)
		var group sync.WaitGroup
		// A proof may take much memory, so no more chains run than there are cores.
		cores := make(chan struct{}, runtime.GOMAXPROCS(0))
		for i := range next {
			cores <- struct{}{}
			group.Go(func() {
				defer func() { <-cores }()
				defer guard(&faults[i])
				if workers[i] == nil {
					// Walks from the apex are the shortest.
					workers[i] = newWorker(s.ledBy(1), 1)
					workers[i].seedEffort = k.Effort
				}
				faults[i] = workers[i].wander(ctx, &next[i], s.Best, rand.New(rand.NewPCG(uint64(k.Round), uint64(i))))
			})
		}
		group.Wait()
		if err := cmp.Or(faults...); err != nil {
			return err
		}
		slices.SortStableFunc(next, func(a, b Chain) int { return compareSizes(a.Rules, b.Rules, goal) })
		k.Chains, k.Round, k.Idle = next, k.Round+1, k.Idle+1
		if compareSizes(next[0].Rules, s.Best, goal) < 0 {
			s.Best = next[0].Rules
		}
		if s.Best.States() <= goal {
			k.Idle, k.Patience = 0, s.patience()
			// The worse half follow the leader, and the others keep their own ways.
			for i := chains / 2; i < chains; i++ {
				next[i] = next[0]
			}
		}
	}
	*k = Shrinking{Done: true}
	return nil
}

// patience is how many rounds may pass with no state saved. A larger automaton has more ways to change.
func (s *search) patience() int {
	return min(s.Best.States()*s.Best.States()/2+1, 60) * max(s.Effort, 1)
}

// excess counts the states of all layers beyond a goal.
func (rules Rules) excess(goal int) (n int) {
	for _, named := range rules.layers() {
		n += max(named-goal, 0)
	}
	return n
}

func compareSizes(a, b Rules, goal int) int {
	return cmp.Or(a.States()-b.States(), a.excess(goal)-b.excess(goal), a.excess(0)-b.excess(0), len(a)-len(b))
}

// wander changes a chain for a round. One that is stuck first starts again, from a shear of itself or of the best.
func (w *worker) wander(ctx context.Context, c *Chain, best Rules, random *rand.Rand) error {
	goal := best.States() - 1
	stuck := 3
	if c.Sheared && c.Rules.States() == best.States() {
		stuck = 8 // it has come down by a new way, so it is worth more time
	}
	if c.Idle++; c.Idle > stuck {
		if c.Rules.States() > best.States()+1 {
			c.Rules = best
		}
		along := grid.Port(random.IntN(2))
		slanted := w.sheared(c.Rules, along, along+1+2*grid.Port(random.IntN(2)))
		w.widen(slanted.States())
		if o := w.search(ctx, task{given: slanted, most: slanted.layers(), shuffle: random, work: roundWork / 16, depth: len(slanted) + 8}); o.found != nil {
			c.Rules, c.Idle, c.Sheared = o.found.tidy(), 0, true
		}
	}
	// A proof costs as much as hundreds of changes. So one that saves nothing is taken on trust, until the round ends.
	var learned []site
	current, slow := c.Rules, w.slowPlaces(ctx, c.Rules)
	saves := func(rules Rules) bool { return rules.excess(goal) < c.Rules.excess(goal) }
	for spent := int64(0); spent < roundWork && w.err == nil && ctx.Err() == nil; spent += w.work + 100*int64(len(current)) {
		goal = max(min(goal, c.Rules.States()-1), 1)
		w.widen(max(current.States(), goal))
		t := makeHoles(random, current, goal)
		t.learned, t.slow, t.matters = learned, slow, saves
		o := w.search(ctx, t)
		learned = slices.Clone(w.sites[len(w.places):])
		if o.found == nil {
			continue
		}
		if current = w.trim(o.found).tidy(); o.Proved > 0 {
			c.Rules, c.Idle = o.found.tidy(), 0
		}
		if saves(current) {
			if w.explores(current) {
				c.Rules, c.Idle = current, 0
			}
			current = c.Rules
		}
	}
	if w.err == nil && !slices.Equal(current, c.Rules) && w.explores(current) {
		c.Rules = current
	}
	return cmp.Or(w.err, ctx.Err())
}

// slowPlaces returns those whose trial an explorer does not pass in time.
func (w *worker) slowPlaces(ctx context.Context, rules Rules) (slow []*place) {
	if w.err != nil {
		return nil
	}
	w.widen(rules.States())
	w.load(ctx, task{given: rules})
	for i := range w.sites {
		if w.trial(&w.sites[i]).ending == long {
			slow = append(slow, w.sites[i].place)
		}
	}
	return slow
}

func (w *worker) explores(rules Rules) bool { return w.ask(rules, nil).verdict == prover.Explores }

// trim drops the rules that no trial uses.
func (w *worker) trim(rules Rules) Rules {
	for _, r := range rules {
		w.set(r, 0)
	}
	var used Rules
	// A reason has 64 bits, so the rules are asked about 64 at a time.
	for batch := range slices.Chunk(rules, 64) {
		for i, r := range batch {
			w.set(r, 1<<i)
		}
		var all reason
		for i := range w.sites {
			all |= w.trial(&w.sites[i]).used
		}
		for i, r := range batch {
			w.set(r, 0)
			if all&(1<<i) != 0 {
				used = append(used, r)
			}
		}
	}
	for _, r := range rules {
		w.table[w.cellOf(r)] = entry{}
	}
	return used
}

// plant makes the smallest of the seeds that is proved to explore the best so far.
func (s *search) plant(ctx context.Context, mostStates int) error {
	for _, seed := range s.Seeds {
		rules, err := s.fold(seed)
		if err != nil {
			return err
		}
		if rules.States() > min(mostStates, MaxSeedStates) || s.Best != nil && s.Best.States() <= rules.States() {
			continue
		}
		result, err := prove(ctx, s.prover, s.product(rules, rules.States()), s.effort)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		if result.Verdict == prover.Explores {
			s.Best, s.Shrinking.Effort = rules, min(2*float64(result.Work)/verifier.Work/s.effort, 1)
		}
	}
	return nil
}

// fold returns the rules of an automaton, with the states merged that plainly can be.
func (p *problem) fold(m *automaton.Mealy) (Rules, error) {
	folded, err := m.Minimal().Paper().Mealy()
	if err != nil {
		return nil, err
	}
	return p.rulesOf(folded), nil
}
