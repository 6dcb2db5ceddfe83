package enumerate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"wedgelab/engine/automaton"
	"wedgelab/engine/prover"
)

// Shrinking runs in rounds. In each, every chain makes random changes to its own explorer, for a set amount of work.
var (
	chains          = 8
	roundWork int64 = 20_000_000
	// attemptWork is for filling the holes of one change.
	attemptWork int64 = 100_000
)

// MaxSeedStates bounds the states of an automaton to shrink.
const MaxSeedStates = 2000

// Shrinking is how far a search has got with making explorers smaller.
type Shrinking struct {
	Chains   []Rules `json:"chains,omitempty"`
	Round    int     `json:"round"`
	Idle     int     `json:"idle"`     // rounds since a state was last saved
	Patience int     `json:"patience"` // the most of those
	Done     bool    `json:"done"`
}

// shrink lowers s.Best until it has so few states, or stops falling.
func (s *search) shrink(ctx context.Context, fewest int) error {
	k := &s.Shrinking
	if s.Best != nil && k.Chains == nil {
		k.Chains, k.Patience = slices.Repeat([]Rules{s.Best}, chains), s.patience()
	}
	workers := make([]*worker, chains)
	for s.Best != nil && s.Best.States() > fewest && k.Idle < k.Patience {
		s.report()
		best := s.Best.States()
		next := slices.Clone(k.Chains)
		faults := make([]error, chains)
		var group sync.WaitGroup
		for i := range next {
			group.Go(func() {
				if workers[i] == nil || workers[i].states != best+1 {
					workers[i] = newWorker(s.problem, best+1)
				}
				next[i], faults[i] = workers[i].wander(ctx, next[i], best-1, rand.New(rand.NewPCG(uint64(k.Round), uint64(i))))
			})
		}
		group.Wait()
		if err := cmp.Or(faults...); err != nil {
			return err
		}
		slices.SortStableFunc(next, func(a, b Rules) int { return compareSizes(a, b, best-1) })
		k.Chains, k.Round, k.Idle = next, k.Round+1, k.Idle+1
		if next[0].States() < best {
			s.Best = next[0]
			k.Idle, k.Patience = 0, s.patience()
		}
		if next[0].States() == best && len(next[0]) < len(s.Best) {
			s.Best = next[0]
		}
		// The worst chain starts again from the best, and so does any that has fallen a state behind.
		for i := range next {
			if i == len(next)-1 || next[i].States() > s.Best.States()+1 {
				next[i] = next[0]
			}
		}
	}
	*k = Shrinking{Done: true}
	return nil
}

// patience is how many rounds may pass with no state saved. A larger automaton has more ways to change.
func (s *search) patience() int {
	return min(s.Best.States()*s.Best.States()/3+1, 40) * max(s.Effort, 1)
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

// wander changes an explorer for a round, and returns one with no more states beyond the goal.
func (w *worker) wander(ctx context.Context, current Rules, goal int, random *rand.Rand) (Rules, error) {
	var learned []site
	for spent := int64(0); spent < roundWork; {
		goal = max(min(goal, current.States()-1), 1)
		t := change(random, current, goal)
		t.work, t.depth, t.shuffle, t.learned = attemptWork, math.MaxInt, random, learned
		if random.IntN(16) == 0 {
			t.work *= 16
		}
		o := w.search(ctx, t)
		if o.err != nil {
			return nil, o.err
		}
		learned = slices.Clone(w.sites[len(w.places):])
		if o.found != nil {
			current = w.trim(o.found).tidy()
		}
		if err := cmp.Or(w.err, ctx.Err()); err != nil {
			return nil, err
		}
		spent += w.work + 100*int64(len(current))
	}
	return current, nil
}

// change returns the task of filling some holes in an explorer.
func change(random *rand.Rand, rules Rules, goal int) (t task) {
	named := rules.layers()
	t.given = slices.Clone(rules)
	for i := range t.most {
		t.most[i] = named[i]
		if named[i] < goal && random.IntN(3) == 0 {
			t.most[i]++
		}
	}
	chosen := rules[random.IntN(len(rules))]
	holes := random.IntN(4)
	if layer := chosen.Dropped; named[layer] > 1 && random.IntN(2) == 0 {
		t.given, t.most[layer] = without(t.given, layer, chosen.State, random.IntN(named[layer]-1), named[layer]-1), named[layer]-1
		// A state may move to another layer, at no loss.
		if other := random.IntN(len(named)); other != layer && named[other] == goal && named[layer] > goal {
			t.most[other] = goal + 1
		}
	} else {
		t.given, t.avoid = slices.DeleteFunc(t.given, func(r Rule) bool { return r == chosen }), &chosen
		holes++
	}
	for ; holes > 0 && len(t.given) > 0; holes-- {
		i := random.IntN(len(t.given))
		t.given = slices.Delete(t.given, i, i+1)
	}
	return t
}

// without deletes a state and the rules that lead to it. The last state of its layer takes its number, or the heir if it is the start.
func without(rules Rules, layer, state, heir, last int) Rules {
	rules = slices.DeleteFunc(rules, func(r Rule) bool {
		return r.Dropped == layer && r.State == state || r.droppedAfter() == layer && r.Next == state
	})
	rename := func(from, to int) {
		for i := range rules {
			r := &rules[i]
			if r.Dropped == layer && r.State == from {
				r.State = to
			}
			if r.droppedAfter() == layer && r.Next == from {
				r.Next = to
			}
		}
	}
	if layer == 0 && state == 0 {
		rename(heir+1, 0)
		state = heir + 1
	}
	rename(last, state)
	return rules
}

// trim drops the rules of an explorer that no trial uses, if it is still proved without them.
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
	if len(used) < len(rules) && w.ask(used, nil).verdict == prover.Explores {
		return used
	}
	return rules
}

// plant makes the smallest of the seeds that is proved to explore the best so far.
func (s *search) plant(ctx context.Context) error {
	for _, seed := range s.Seeds {
		rules, err := s.fold(seed)
		if err != nil {
			return err
		}
		if rules.States() > MaxSeedStates || s.Best != nil && s.Best.States() <= rules.States() {
			continue
		}
		result, err := prove(ctx, s.prover, s.product(rules, rules.States()), s.effort)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		if result.Verdict == prover.Explores {
			s.Best = rules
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
