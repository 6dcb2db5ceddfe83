package layout

// This file follows a walk through some rectangles. An agent that is d nodes
// from all of them cannot be back within d steps, so those are skipped, by leaps
// where there are any. A journey of a billion steps costs a few dozen skips.

import (
	"context"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/show/scene"
)

const (
	// maxFollowed bounds the steps that are taken one by one: about a second.
	maxFollowed = 50_000_000
	// maxGlimpsed takes its place for a walk that visits more nodes than that, whose beginning is a speck in any picture.
	maxGlimpsed = maxFollowed / 16
	// shortestSkip is the fewest steps that a skip saves time on.
	shortestSkip = 16
	pollInterval = 1 << 12
)

// gap is the distance from n to the nearest node of r.
func gap(r grid.Rect, n grid.Node) int64 {
	return max(r.Min.X-n.X, n.X-r.Max.X, r.Min.Y-n.Y, n.Y-r.Max.Y, 0)
}

// follow calls see after every move up to step end that ends in or next to one
// of the views, and after some others. It reports false if it gave up before,
// which it does after about limit steps.
func follow(ctx context.Context, agent scene.Agent, end, limit int64, views []grid.Rect, see func(step int64, at grid.Node, move automaton.Move)) bool {
	step, at := agent.Steps(), agent.Position()
	for spent := int64(0); step < end; spent++ {
		if spent >= limit || spent%pollInterval == 0 && ctx.Err() != nil {
			return false
		}
		away := grid.Forever
		for _, view := range views {
			away = min(away, gap(view, at))
		}
		if away > shortestSkip {
			if !agent.Skip(min(step+away-2, end)) {
				return false
			}
			step, at, spent = agent.Steps(), agent.Position(), spent+shortestSkip
			continue
		}
		move, moved := agent.Step()
		if !moved {
			return false
		}
		step, at = step+1, at.Add(move.Port.Shift())
		see(step, at, move)
	}
	return true
}
