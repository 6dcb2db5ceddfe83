package paper

import (
	"math/rand/v2"
	"slices"

	"wedgelab/engine/internal/mealy"
)

// The search is bounded by the pairs of nodes that it compares, so that its result is the same on every computer.
const (
	firstWork = 4_000_000 // for the first order of merging: tens of milliseconds
	laterWork = 100_000   // for all other orders
	maxOrders = 32
)

// A partition groups nodes into classes, by union-find. The root of a class holds the inputs and edges of all its members.
type partition struct {
	nodes  []node
	parent []mealy.State
	undo   []union
	work   int
}

// A union records what joining child to root changed.
type union struct {
	child, root mealy.State
	before      node
}

// merged returns the best partition found: the one whose largest layer has the fewest classes.
func merged(nodes []node) *partition {
	order, sizes := make([]mealy.State, len(nodes)), make([]int, nodes[0].carried+1)
	for i, n := range nodes {
		order[i] = mealy.State(i)
		sizes[n.carried]++
	}
	// A merge in one layer can rule out one in another, so the largest layers choose first.
	slices.SortStableFunc(order, func(a, b mealy.State) int { return sizes[nodes[b].carried] - sizes[nodes[a].carried] })
	best := greedy(nodes, order, firstWork)
	random := rand.New(rand.NewPCG(1, 1))
	for tries, work := 1, best.work; tries < maxOrders && work < laterWork; tries++ {
		random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		other := greedy(nodes, order, laterWork)
		if work += other.work; other.width() < best.width() {
			best = other
		}
	}
	return best
}

// greedy merges each node, in order, with the first earlier one of its layer that is compatible.
func greedy(nodes []node, order []mealy.State, work int) *partition {
	p := &partition{nodes: slices.Clone(nodes), parent: make([]mealy.State, len(nodes))}
	for i := range p.parent {
		p.parent[i] = mealy.State(i)
	}
	kept := map[int32][]mealy.State{}
	for _, n := range order {
		if p.work >= work {
			break
		}
		layer := nodes[n].carried
		if !slices.ContainsFunc(kept[layer], func(earlier mealy.State) bool { return p.work < work && p.merge(earlier, n) }) {
			kept[layer] = append(kept[layer], n)
		}
	}
	return p
}

func (p *partition) find(n mealy.State) mealy.State {
	for p.parent[n] != n {
		p.work++
		n = p.parent[n]
	}
	return n
}

// merge joins two classes, and then the classes that one input leads them to, and so on.
// If any two of those disagree, it undoes all that and reports false.
func (p *partition) merge(a, b mealy.State) bool {
	p.undo = p.undo[:0]
	pending := append(make([][2]mealy.State, 0, 16), [2]mealy.State{a, b})
	for ; len(pending) > 0; pending = pending[1:] {
		p.work++
		root, child := p.find(pending[0][0]), p.find(pending[0][1])
		if root == child {
			continue
		}
		// The earlier node stays the root, which keeps the start at the root of its class.
		root, child = min(root, child), max(root, child)
		x, y := &p.nodes[root], &p.nodes[child]
		if x.possible&y.possible&(x.moving()^y.moving()) != 0 {
			return p.rollBack() // one stops where the other moves
		}
		for _, e := range x.edges {
			for _, f := range y.edges {
				switch {
				case e.On&f.On == 0:
				case e.Move != f.Move:
					return p.rollBack()
				case e.To != f.To: // one move on one input in one layer: neither is illegal, or both would be
					pending = append(pending, [2]mealy.State{e.To, f.To})
				}
			}
		}
		p.undo = append(p.undo, union{child, root, *x})
		for _, f := range y.edges {
			if f.On &^= x.possible; f.On != 0 {
				x.edges = append(slices.Clip(x.edges), f)
			}
		}
		x.possible, p.parent[child] = x.possible|y.possible, root
	}
	return true
}

func (p *partition) rollBack() bool {
	for _, u := range slices.Backward(p.undo) {
		p.parent[u.child], p.nodes[u.root] = u.child, u.before
	}
	return false
}

// moving returns the inputs on which a node does not stop.
func (n *node) moving() (inputs mealy.InputSet) {
	for _, e := range n.edges {
		inputs |= e.On
	}
	return inputs
}

// width counts the classes of the largest layer.
func (p *partition) width() int {
	sizes := make([]int, p.nodes[0].carried+1) // the start carries all
	for n, parent := range p.parent {
		if int(parent) == n {
			sizes[p.nodes[n].carried]++
		}
	}
	return slices.Max(sizes)
}
