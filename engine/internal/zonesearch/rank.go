package zonesearch

// This file rules out the cycles of the graph, each by a measure that is bounded
// from below, never rises, and falls somewhere: a lexicographic ranking function.

import (
	"slices"

	"wedgelab/engine/internal/zone"
)

// A subgraph is some nodes, with those edges between them that are not yet ruled out.
type subgraph struct {
	nodes []*node
	arcs  [][]arc // by the index of a node
}

type arc struct {
	edge
	head int
}

func graphOf(nodes []*node) subgraph {
	g := subgraph{nodes, make([][]arc, len(nodes))}
	for i, n := range nodes {
		n.index, n.ranks = i, nil
	}
	for i, n := range nodes {
		for _, e := range n.edges {
			g.arcs[i] = append(g.arcs[i], arc{e, e.to.index})
		}
	}
	return g
}

// components returns the strongly connected components, each after all that it leads to. It is Tarjan's algorithm.
func (g subgraph) components() (all []subgraph) {
	number, low, within := make([]int, len(g.nodes)), make([]int, len(g.nodes)), make([]int, len(g.nodes))
	var stack []int
	var count int
	var visit func(v int)
	visit = func(v int) {
		count++
		number[v], low[v] = count, count
		base := len(stack)
		stack = append(stack, v)
		for _, a := range g.arcs[v] {
			if number[a.head] == 0 {
				visit(a.head)
			}
			if number[a.head] > 0 {
				low[v] = min(low[v], low[a.head])
			}
		}
		if low[v] < number[v] {
			return
		}
		members, mark := stack[base:], -1-len(all)
		c := subgraph{arcs: make([][]arc, len(members))}
		for i, m := range members {
			number[m], within[m], c.nodes = mark, i, append(c.nodes, g.nodes[m])
		}
		for i, m := range members {
			for _, a := range g.arcs[m] {
				if number[a.head] == mark {
					c.arcs[i] = append(c.arcs[i], arc{a.edge, within[a.head]})
				}
			}
		}
		all, stack = append(all, c), stack[:base]
	}
	for v := range g.nodes {
		if number[v] == 0 {
			visit(v)
		}
	}
	return all
}

// rank gives the nodes of g their further ranks, and returns the components for which it finds none.
func (s *search) rank(g subgraph) (unranked []subgraph) {
	for _, c := range g.components() {
		part := len(s.parts)
		s.parts = append(s.parts, nil)
		if len(c.arcs[0]) == 0 {
			c.nodes[0].ranks = append(c.nodes[0].ranks, zone.Rank{Part: part})
			continue
		}
		if rest, ranked := s.rankBySome(c, part); ranked {
			unranked = append(unranked, s.rank(rest)...)
		} else {
			unranked = append(unranked, c)
		}
	}
	return unranked
}

// rankBySome ranks a component by a measure that rules out some of its edges, and returns the others.
func (s *search) rankBySome(c subgraph, part int) (rest subgraph, ranked bool) {
	// The measure that is bounded in the most nodes is likely to rule out the most.
	bounded := map[zone.Measure]int{}
	for _, r := range s.measures {
		for _, n := range c.nodes {
			if s.Bounded(r, n.place.at, n.zone) {
				bounded[r]++
			}
		}
	}
	for _, r := range slices.SortedStableFunc(slices.Values(s.measures), func(a, b zone.Measure) int { return bounded[b] - bounded[a] }) {
		if bounded[r] == 0 {
			break
		}
		offsets, level := s.falls(c, r)
		if offsets == nil {
			continue
		}
		// Where the measure stays level, the order of the components breaks the tie.
		tie := map[*node]int{}
		for i, inner := range level.components() {
			for _, n := range inner.nodes {
				tie[n] = i
			}
		}
		rest = subgraph{c.nodes, make([][]arc, len(c.nodes))}
		for v, n := range c.nodes {
			rest.arcs[v] = c.arcs[v]
			if s.Bounded(r, n.place.at, n.zone) {
				rest.arcs[v] = slices.DeleteFunc(slices.Clone(level.arcs[v]), func(a arc) bool { return tie[a.to] != tie[n] })
			}
			ranked = ranked || len(rest.arcs[v]) < len(c.arcs[v])
		}
		if ranked {
			s.parts[part] = &r
			for v, n := range c.nodes {
				n.ranks = append(n.ranks, zone.Rank{Part: part, Offset: offsets[v], Tie: tie[n]})
			}
			break
		}
	}
	return rest, ranked
}

// falls looks for offsets with which a measure rises on no edge and falls on some. It returns them, with the other edges.
func (s *search) falls(g subgraph, r zone.Measure) (offsets [][2]int64, rest subgraph) {
	change := func(a arc) zone.Bound { return s.Change(r, a.move.Port, a.to.place.at) }
	first := s.potentials(g, func(a arc) int64 { return change(a).A })
	second := first
	if first != nil && !s.Forms[r.Form].Exact() {
		second = s.potentials(g, func(a arc) int64 { return change(a).B })
	}
	if second == nil {
		return nil, rest
	}
	rest = subgraph{g.nodes, make([][]arc, len(g.nodes))}
	var fell bool
	for v, arcs := range g.arcs {
		offsets = append(offsets, [2]int64{first[v], second[v]})
		for _, a := range arcs {
			if by := change(a); first[a.head]+by.A == first[v] && second[a.head]+by.B == second[v] {
				rest.arcs[v] = append(rest.arcs[v], a)
			} else {
				fell = true
			}
		}
	}
	if !fell {
		return nil, rest
	}
	return offsets, rest
}

// potentials returns numbers that fall along each arc by at least its weight, or nil if a cycle weighs more than 0. It is Bellman and Ford's algorithm.
func (s *search) potentials(g subgraph, weight func(arc) int64) []int64 {
	values, parent := make([]int64, len(g.nodes)), slices.Repeat([]int{-1}, len(g.nodes))
	for changed := true; changed; {
		changed = false
		s.tests += int64(len(g.nodes))
		for v, arcs := range g.arcs {
			for _, a := range arcs {
				if value := values[v] - weight(a); value < values[a.head] {
					values[a.head], parent[a.head], changed = value, v, true
				}
			}
		}
		// Any cycle of last improvements weighs more than 0.
		seenFrom := make([]int, len(g.nodes))
		for first := range g.nodes {
			v := first
			for ; v >= 0 && seenFrom[v] == 0; v = parent[v] {
				seenFrom[v] = first + 1
			}
			if v >= 0 && seenFrom[v] == first+1 {
				return nil
			}
		}
	}
	return values
}
