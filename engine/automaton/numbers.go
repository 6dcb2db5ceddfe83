package automaton

// Numbers returns the file's number for each state that m can reach, where m is a result of s.Mealy.
// The states of a DOT file are numbered in the order that it first names them.
func (s *Stored) Numbers(m *Mealy) []State {
	type visit struct {
		state   State
		carried int32
	}
	numbers, reached := make([]State, m.States()), make([]bool, m.States())
	numbers[Start], reached[Start] = s.start, true
	// Both are stepped side by side. Where the file tests the number carried, each state of m has only one.
	for queue := []visit{{Start, int32(m.Pebbles)}}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, r := range s.rulesOf(numbers[from.state]) {
			if r.stops || r.on&m.Alphabet == 0 || r.carried != anyCarried && r.carried != from.carried {
				continue
			}
			next := m.Step(from.state, (r.on & m.Alphabet).First()).Next
			if reached[next] {
				continue
			}
			numbers[next], reached[next] = r.to, true
			carried := from.carried + [...]int32{Keep: 0, Drop: -1, Pick: 1}[r.move.Act]
			queue = append(queue, visit{next, min(max(carried, 0), int32(m.Pebbles))})
		}
	}
	return numbers
}
