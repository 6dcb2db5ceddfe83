package scene

import (
	"context"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
)

// maxNumbered bounds the steps through which each pebble is followed.
const maxNumbered = 10_000_000

// A Numbering tells pebbles apart, which the model does not. A pebble that is dropped takes the
// least number that is not on the ground, so one that is carried a little way keeps its own.
type Numbering struct {
	agent Agent
	// ground has the node of each number from 1 on, or nil while that is carried.
	ground []*grid.Node
}

// Numbering returns that of the walk's beginning. As in the paper, a pebble under the agent is the first.
func (w *Walk) Numbering(ctx context.Context) *Numbering {
	n := &Numbering{agent: w.Replay(ctx)}
	if at := n.agent.Position(); slices.Contains(n.agent.Pebbles(), at) {
		n.ground = append(n.ground, &at)
	}
	n.update(n.agent.Pebbles())
	return n
}

// At goes on to a pose, and returns the number of each pebble on its ground.
func (n *Numbering) At(pose Pose) []int {
	for moved := pose.Step-n.agent.Steps() <= maxNumbered; moved && n.agent.Steps() < pose.Step; {
		var move automaton.Move
		if move, moved = n.agent.Step(); move.Act != automaton.Keep {
			n.update(n.agent.Pebbles())
		}
	}
	n.update(pose.Ground)
	numbers := make([]int, len(pose.Ground))
	for i, node := range pose.Ground {
		numbers[i] = 1 + n.find(node)
	}
	return numbers
}

func (n *Numbering) find(node grid.Node) int {
	return slices.IndexFunc(n.ground, func(at *grid.Node) bool { return at != nil && *at == node })
}

func (n *Numbering) update(ground []grid.Node) {
	for i, at := range n.ground {
		if at != nil && !slices.Contains(ground, *at) {
			n.ground[i] = nil
		}
	}
	for _, node := range ground {
		switch free := slices.Index(n.ground, nil); {
		case n.find(node) >= 0:
		case free >= 0:
			n.ground[free] = &node
		default:
			n.ground = append(n.ground, &node)
		}
	}
}
