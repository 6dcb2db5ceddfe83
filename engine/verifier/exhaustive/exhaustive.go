// Package exhaustive checks a search's certificate: that no automaton of up to so
// many states explores a wedge. It shares no code with the search.
//
// States are counted as in the paper, where the number of pebbles carried is an
// input. An automaton that halts, or makes an illegal move, visits no more than
// one that goes on, so it is enough to refute those that have a legal value in
// every cell. The certificate is a tree of partial automata, and the check is an
// induction on it. Each subtree yields some of the transitions above it, such that
// every automaton which has those fails:
//
//   - At a leaf, they are the ones that a walk uses. The walk never needs another, and
//     misses a node: either it repeats for ever (walk.go), or package verifier says so.
//   - At a branch, they are those of all its subtrees, less the branch's own cell. There
//     must be a subtree for each legal value, where one state that nothing names yet
//     stands for all such, since they can be renamed (tree.go).
//   - A branch may end early, at a subtree that did not use its cell.
//
// At the root there are no transitions above, so every automaton fails. The tree comes in
// parts, and each leaf that one leaves open must be the root of another.
package exhaustive

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"
	"sync"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/treefile"
	"wedgelab/engine/verifier"
)

// The claims of a search's certificate.
const (
	None    = treefile.None
	Minimal = treefile.Minimal
)

// A Theorem says that no automaton of up to States states explores throughout a scope.
type Theorem struct {
	Claim   certificate.Claim
	Scope   verifier.Scope
	Pebbles int
	States  int
	// Explorer, with Minimal, says that an automaton with one state more does.
	Explorer *verifier.Theorem
	// Leaves counts the partial automata that were refuted.
	Leaves int64
}

// Sniff reports whether a certificate is a search's, and returns a reader of all of it.
func Sniff(r io.Reader) (whole io.Reader, is bool) { return treefile.Sniff(r) }

// A check is a certificate on its way through all cores.
type check struct {
	ctx      context.Context
	effort   int
	progress func(leaves int64)
	theorem  Theorem
	parts    chan numberedPart
	read     int
	workers  sync.WaitGroup

	mu      sync.Mutex
	open    map[string]int // how often each subtree was left open, less how often it was a part
	fault   error
	faultAt int
}

type numberedPart struct {
	number int
	line   []byte
}

// Verify returns the theorem that a certificate proves, or else names the step at fault, or the
// verifier.Limit that it met. Progress may be nil. Its calls do not overlap.
func Verify(ctx context.Context, r io.Reader, effort int, progress func(leaves int64)) (*Theorem, error) {
	c := &check{ctx: ctx, effort: effort, progress: progress, parts: make(chan numberedPart), open: map[string]int{}}
	err := treefile.Read(r, c.begin, c.next)
	close(c.parts)
	c.workers.Wait()
	if ctx.Err() != nil {
		return nil, verifier.Interrupted
	}
	if err = cmp.Or(c.fault, err); err != nil {
		return nil, err
	}
	left := slices.Sorted(maps.Keys(c.open))
	if i := slices.IndexFunc(left, func(given string) bool { return c.open[given] > 0 }); i >= 0 {
		return nil, fmt.Errorf("parts: a branch is missing: no part is given %.200s", left[i])
	}
	if len(left) > 0 {
		return nil, fmt.Errorf("parts: one too many is given %.200s", left[0])
	}
	return &c.theorem, nil
}

func (c *check) begin(head treefile.Head) error {
	scope, err := verifier.ScopeOf(head.Wedge)
	switch {
	case head.Format != treefile.Format:
		return fmt.Errorf("format: it is %d, and this version reads %d", head.Format, treefile.Format)
	case err != nil:
		return fmt.Errorf("wedge: %w", err)
	case len(scope.Obstacles) > 0:
		return errors.New("wedge: a search is for a wedge with no obstacles")
	case head.Pebbles < 0 || head.Pebbles > treefile.MaxPebbles:
		return fmt.Errorf("pebbles: they must number from 0 to %d", treefile.MaxPebbles)
	case head.States < 0 || head.States > treefile.MaxStates || head.States == 0 && head.Claim == None:
		return fmt.Errorf("states: they must number from 1 to %d", treefile.MaxStates)
	}
	c.theorem = Theorem{Claim: head.Claim, Scope: scope, Pebbles: head.Pebbles, States: head.States}
	if head.Claim == Minimal {
		if err = c.explorer(head.Explorer); err != nil {
			return fmt.Errorf("explorer: %w", err)
		}
	} else if head.Claim != None || head.Explorer != nil {
		return fmt.Errorf("claim: it must be %q, or %q with an explorer", None, Minimal)
	}
	// No automaton has no state, so that needs no tree.
	if head.States > 0 {
		c.open[key(nil)] = 1
	}
	claim := c.theorem
	for range runtime.GOMAXPROCS(0) {
		c.workers.Go(func() {
			t := newTree(c.ctx, claim, c.effort)
			for part := range c.parts {
				c.add(part.number, t, t.check(part.line))
			}
		})
	}
	return nil
}

func (c *check) next(line []byte) error {
	c.mu.Lock()
	fault := c.fault
	c.mu.Unlock()
	if err := cmp.Or(fault, c.ctx.Err()); err != nil {
		return err
	}
	c.parts <- numberedPart{c.read, line}
	c.read++
	return nil
}

// add takes the outcome of a part. Of several faults it keeps the first, so that timing does not choose.
func (c *check) add(number int, t *tree, fault error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if fault != nil {
		if c.fault == nil || number < c.faultAt {
			c.fault, c.faultAt = fmt.Errorf("part %d: %w", number, fault), number
		}
		return
	}
	count := func(given string, change int) {
		if c.open[given] += change; c.open[given] == 0 {
			delete(c.open, given)
		}
	}
	count(key(t.part.Given), -1)
	for _, given := range t.open {
		count(given, 1)
	}
	if c.theorem.Leaves += t.leaves; c.progress != nil {
		c.progress(c.theorem.Leaves)
	}
}

func key(given [][2]int) string { return fmt.Sprint(given) }

// explorer checks the other half of Minimal.
func (c *check) explorer(file []byte) error {
	claim := &c.theorem
	proof, err := certificate.Read(bytes.NewReader(file))
	if err != nil {
		return err
	}
	claim.Explorer, err = verifier.Verify(c.ctx, proof, c.effort)
	if err != nil {
		return err
	}
	m := claim.Explorer.Automaton
	if claim.Explorer.Claim != certificate.Explores || m.Pebbles != claim.Pebbles {
		return errors.New("it does not say that an automaton with these pebbles explores")
	}
	if states := widestLayer(m); states != claim.States+1 {
		return fmt.Errorf("it has %d states, where the claim needs %d", states, claim.States+1)
	}
	return claim.Explorer.Answers(m, claim.Scope)
}

// widestLayer counts the most states that m can be in with one number of pebbles dropped.
// An automaton that is told that number can use the same names again for each.
func widestLayer(m *automaton.Mealy) int {
	type pair struct {
		state   automaton.State
		dropped int
	}
	queue, seen, width := []pair{{}}, map[pair]bool{{}: true}, make([]int, m.Pebbles+1)
	for i := 0; i < len(queue); i++ {
		width[queue[i].dropped]++
		for _, e := range m.Edges[queue[i].state] {
			next := pair{e.To, queue[i].dropped + change(e.Act)}
			if next.dropped >= 0 && next.dropped <= m.Pebbles && !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return slices.Max(width)
}

// change is what an act does to the number of pebbles dropped.
func change(act automaton.Act) int { return [...]int{automaton.Drop: 1, automaton.Pick: -1}[act] }
