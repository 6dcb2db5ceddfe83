package scene

import (
	"context"
	"fmt"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/recording"
	"wedgelab/lab/internal/words"
)

// OfRecording returns the scene of a recorded walk, which holds until that goes
// on. Source is the text that made the moves, and carried the pebbles in hand.
func OfRecording(r *recording.Recording, name, source string, carried int) *Scene {
	size := r.Target.Size()
	return &Scene{
		Title: name,
		Summary: fmt.Sprintf("at %v after %s, with %s of %s visited",
			r.Position(), words.Count(r.Steps(), "step"), words.Number(r.Visited()), words.Count(size, "target node")),
		World: r.Case.World, Start: r.Case.Start, Radius: r.Case.Radius, Target: r.Target,
		Walk: &Walk{
			Script: name, Pebbles: carried + len(r.Pebbles()), End: Pose{r.Steps(), r.Position(), r.Pebbles()},
			Visited: r.Visited(), Missed: size - r.Visited(), Misses: r.Misses, Visits: r.Visits, Extent: r.Extent(),
			Last:   func() Detail { return Detail{State: Stateless} },
			Source: func(string) string { return source },
			Replay: func(ctx context.Context) Agent { return &playback{r.Beginning(), ctx, r, name} },
		},
	}
}

// A playback is the Agent of a recording.
type playback struct {
	recording.Cursor
	ctx  context.Context
	of   *recording.Recording
	file string
}

func (p *playback) Step() (automaton.Move, bool) {
	if p.Steps() == p.of.Steps() {
		return automaton.Move{}, false
	}
	move := p.of.Moves()[p.Steps()]
	p.Play(move)
	return move, true
}

func (p *playback) Skip(to int64) bool {
	for p.Steps() < min(to, p.of.Steps()) && p.ctx.Err() == nil {
		p.Step()
	}
	return p.Steps() >= to
}

func (p *playback) Situation() uint64 {
	move := p.of.Moves()[p.Steps()]
	return uint64(p.of.Line(p.Steps()))<<4 | uint64(move.Act)<<2 | uint64(move.Port)
}

func (p *playback) Detail() Detail {
	detail := Detail{State: Stateless}
	if line := p.of.Line(p.Steps()); line > 0 {
		detail.Stack = []builtins.Place{{File: p.file, Line: line}}
	}
	return detail
}
