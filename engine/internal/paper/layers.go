package paper

import (
	"cmp"

	"wedgelab/engine/internal/mealy"
)

// maxNodes bounds the work and the memory of Fold, at about a second and 200 MB.
const maxNodes = 1 << 20

// nowhere is the target of an illegal move, after which nothing matters.
const nowhere mealy.State = -1

// A node is a state of the Mealy automaton in one layer.
type node struct {
	pair
	possible mealy.InputSet // no other input can occur in it
	edges    []mealy.Edge   // to nodes, on possible inputs
}

// layers returns the nodes that a walk may reach, the start first, or nil if they are too many.
func layers(m *mealy.Automaton) []node {
	if m.States() > maxNodes {
		return nil
	}
	alphabet := cmp.Or(m.Alphabet, mealy.AllInputs)
	nodes := make([]node, 1, m.States())
	nodes[0] = node{pair: pair{mealy.Start, int32(m.Pebbles)}, possible: alphabet &^ with(mealy.Pebble)}
	numbers := make(map[pair]mealy.State, m.States())
	numbers[nodes[0].pair] = 0
	// A node is looked at again whenever more inputs turn out to be possible in it.
	for queue := []mealy.State{0}; len(queue) > 0 && len(nodes) <= maxNodes; queue = queue[1:] {
		from := nodes[queue[0]]
		var edges []mealy.Edge
		for _, e := range m.Edges[from.state] {
			on, to := e.On&from.possible, from.after(e)
			if illegal := on &^ legal(e.Move, from.carried); illegal != 0 {
				edges, on = append(edges, mealy.Edge{On: illegal, Move: e.Move, To: nowhere}), on&^illegal
			}
			if on == 0 {
				continue
			}
			number, known := numbers[to]
			if !known {
				number = mealy.State(len(nodes))
				numbers[to], nodes = number, append(nodes, node{pair: to})
			}
			edges = append(edges, mealy.Edge{On: on, Move: e.Move, To: number})
			possible := alphabet & arriving(on, e.Move, int32(m.Pebbles)-to.carried)
			if possible&^nodes[number].possible != 0 {
				nodes[number].possible |= possible
				queue = append(queue, number)
			}
		}
		nodes[queue[0]].edges = edges
	}
	if len(nodes) > maxNodes {
		return nil
	}
	return nodes
}

// with returns the inputs in which a sense holds.
func with(sense mealy.Input) mealy.InputSet { return sense.Agreeing(sense) }

// legal returns the inputs on which the model allows a move.
func legal(move mealy.Move, carried int32) mealy.InputSet {
	inputs := with(mealy.Input(move.Port.Set()))
	switch {
	case move.Act == mealy.Pick:
		return inputs & with(mealy.Pebble)
	case move.Act == mealy.Drop && carried == 0:
		return 0
	case move.Act == mealy.Drop:
		return inputs &^ with(mealy.Pebble)
	}
	return inputs
}

// arriving returns what the agent may sense after making a move on one of some inputs, with so many pebbles then down.
func arriving(on mealy.InputSet, move mealy.Move, down int32) mealy.InputSet {
	// An edge is free at both ends or at neither, so the way back is free.
	inputs := with(mealy.Input(((move.Port + 2) % 4).Set()))
	// A pebble that was left on the last node is not on this one.
	if move.Act == mealy.Drop || move.Act == mealy.Keep && on&^with(mealy.Pebble) == 0 {
		down--
	}
	if down == 0 {
		inputs &^= with(mealy.Pebble)
	}
	return inputs
}
