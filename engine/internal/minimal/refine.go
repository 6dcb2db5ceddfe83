package minimal

// This file is Hopcroft's partition refinement, with all inputs handled at
// once: a splitter gives each state the set of inputs that lead into it, and
// states with different sets part. Every piece but the largest becomes a
// splitter in turn, so each edge is looked at O(log n) times.

import (
	"cmp"
	"slices"

	"wedgelab/engine/internal/mealy"
)

// A block is a range of partition.order.
type block struct {
	first, end int
	pending    bool // waits to be used as a splitter
}

type partition struct {
	order   []mealy.State // the states, block by block
	place   []int         // of each state in order
	blockOf []int
	blocks  []block
	pending []int
}

type arrival struct {
	from mealy.State
	on   mealy.InputSet
}

// refine groups the states of m that no sequence of inputs tells apart.
func refine(m *mealy.Automaton) *partition {
	p := byOutputs(m)
	arrivals, firstArrival := invert(m)
	leadsIn := make([]mealy.InputSet, m.States())
	var touched []mealy.State
	for len(p.pending) > 0 {
		splitter := &p.blocks[p.pending[len(p.pending)-1]]
		p.pending, splitter.pending = p.pending[:len(p.pending)-1], false
		for _, s := range p.order[splitter.first:splitter.end] {
			for _, a := range arrivals[firstArrival[s]:firstArrival[s+1]] {
				if leadsIn[a.from] == 0 {
					touched = append(touched, a.from)
				}
				leadsIn[a.from] |= a.on
			}
		}
		// Only states with an edge into the splitter are looked at, which is what keeps the bound.
		slices.SortFunc(touched, func(a, b mealy.State) int {
			return cmp.Or(p.blockOf[a]-p.blockOf[b], cmp.Compare(leadsIn[a], leadsIn[b]))
		})
		for rest := touched; len(rest) > 0; {
			n := leadingRun(rest, p.blockOf)
			p.split(rest[:n], leadsIn)
			rest = rest[n:]
		}
		for _, s := range touched {
			leadsIn[s] = 0
		}
		touched = touched[:0]
	}
	return p
}

// leadingRun counts the states at the front that share the first one's key.
func leadingRun[K comparable](states []mealy.State, key []K) int {
	n := 1
	for n < len(states) && key[states[n]] == key[states[0]] {
		n++
	}
	return n
}

// split parts one block, given those of its states that have a key, sorted by it.
func (p *partition) split(touched []mealy.State, key []mealy.InputSet) {
	old, firstNew := p.blockOf[touched[0]], len(p.blocks)
	for len(touched) > 0 {
		piece := touched[:leadingRun(touched, key)]
		touched = touched[len(piece):]
		// The last piece keeps the old block, if nothing else is left in it.
		if len(piece) == p.size(old) {
			break
		}
		first := p.blocks[old].first
		for i, s := range piece {
			// A piece is swapped to the front, at a cost of its own size and not of the block's.
			displaced := p.order[first+i]
			p.order[p.place[s]], p.place[displaced] = displaced, p.place[s]
			p.order[first+i], p.place[s], p.blockOf[s] = s, first+i, len(p.blocks)
		}
		p.blocks[old].first += len(piece)
		p.blocks = append(p.blocks, block{first: first, end: first + len(piece)})
	}
	// Where the whole block has served as a splitter, all pieces but one imply the last: spare the largest.
	spared := old
	for b := firstNew; b < len(p.blocks) && !p.blocks[old].pending; b++ {
		if p.size(b) > p.size(spared) {
			spared = b
		}
	}
	for b := firstNew; b < len(p.blocks); b++ {
		if b == spared {
			p.schedule(old)
		} else {
			p.schedule(b)
		}
	}
}

func (p *partition) size(b int) int { return p.blocks[b].end - p.blocks[b].first }

func (p *partition) schedule(b int) {
	p.blocks[b].pending = true
	p.pending = append(p.pending, b)
}

// byOutputs groups the states that make the same move on each input.
func byOutputs(m *mealy.Automaton) *partition {
	n := m.States()
	p := &partition{order: make([]mealy.State, n), place: make([]int, n), blockOf: make([]int, n)}
	p.blocks = make([]block, 0, n) // a stored automaton is mostly minimal already, and ends with this many
	index := map[[3][4]mealy.InputSet]int{}
	var sizes []int
	for s, edges := range m.Edges {
		var outputs [3][4]mealy.InputSet
		for _, e := range edges {
			outputs[e.Act][e.Port] |= e.On
		}
		b, known := index[outputs]
		if !known {
			b, index[outputs], sizes = len(sizes), len(sizes), append(sizes, 0)
		}
		p.blockOf[s] = b
		sizes[b]++
	}
	first := 0
	for b, size := range sizes {
		p.blocks = append(p.blocks, block{first: first, end: first})
		p.schedule(b)
		first += size
	}
	for s, b := range p.blockOf {
		p.place[s], p.order[p.blocks[b].end] = p.blocks[b].end, mealy.State(s)
		p.blocks[b].end++
	}
	return p
}

// invert lists the edges by their target: those into s are arrivals[first[s]:first[s+1]].
func invert(m *mealy.Automaton) (arrivals []arrival, first []int) {
	first = make([]int, m.States()+1)
	for _, edges := range m.Edges {
		for _, e := range edges {
			first[e.To]++
		}
	}
	for s := range m.States() {
		first[s+1] += first[s]
	}
	arrivals = make([]arrival, first[m.States()])
	for s, edges := range m.Edges {
		for _, e := range edges {
			// Filling each range from its end leaves first at its beginning.
			first[e.To]--
			arrivals[first[e.To]] = arrival{mealy.State(s), e.On}
		}
	}
	return arrivals, first
}
