package adversary

import (
	"iter"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/trial"
)

// InMaze reports whether obstacles that the adversary is free to change shut the start of a case in.
func (a Adversary) InMaze(c trial.Case) bool {
	return (a.Mazes != nil || a.Touching) && a.Blocked.Len() == 0 && c.World.Class().Kind == wedge.Free && !c.World.Endless(c.Start)
}

// smallerMazes yields cases in mazes of fewer nodes, the boldest cuts first. Among the last is the maze less each single node.
func (a Adversary) smallerMazes(c trial.Case) iter.Seq[trial.Case] {
	return func(yield func(trial.Case) bool) {
		m := mazeFrom(c.Start, func(n grid.Node) bool { return !c.World.Blocked(n) })
		for rest := range m.cuts() {
			for _, start := range rest.starts() {
				if !yield(a.shutIn(c, mazeFrom(start, setOf(rest).Has))) {
					return
				}
			}
		}
	}
}

// starts lists the start if the nodes have it, and else the few that are nearest to where it was.
func (m maze) starts() []grid.Node {
	if slices.Contains(m, grid.Node{}) {
		return []grid.Node{{}}
	}
	return m[:min(len(m), 4)]
}

// cuts yields fewer nodes than a maze has, which may have fallen apart or have lost the start.
func (m maze) cuts() iter.Seq[maze] {
	return func(yield func(maze) bool) {
		box := m.bounds()
		for lines := max(box.Max.X-box.Min.X, box.Max.Y-box.Min.Y)/2 + 1; lines > 0; lines /= 2 {
			for _, across := range []grid.Node{{X: 1}, {Y: 1}} {
				for first := dot(box.Min, across); first <= dot(box.Max, across); first += lines {
					if !yield(m.closedUp(across, first, lines)) {
						return
					}
				}
			}
		}
		// The nodes are in order of their steps from the start, so a last part can go and leave the rest joined.
		for cut := (len(m) + 1) / 2; cut > 0; cut /= 2 {
			for end := len(m); end > 0; end -= cut {
				if !yield(slices.Concat(m[:max(end-cut, 0)], m[end:])) {
					return
				}
			}
		}
	}
}

func dot(a, b grid.Node) int64 { return a.X*b.X + a.Y*b.Y }

// closedUp takes out some rows or columns, and closes the gap towards the start. That shortens a corridor and keeps its bends.
func (m maze) closedUp(across grid.Node, first, lines int64) (rest maze) {
	for _, n := range m {
		switch at := dot(n, across); {
		case at >= first && at < first+lines:
		case at > first && first+lines > 0:
			rest = append(rest, n.Sub(across.Times(lines)))
		case at < first && first+lines <= 0:
			rest = append(rest, n.Add(across.Times(lines)))
		default:
			rest = append(rest, n)
		}
	}
	return rest
}
