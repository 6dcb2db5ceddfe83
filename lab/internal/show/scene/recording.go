package scene

import (
	"context"
	"fmt"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/words"
)

// OfRecording returns the scene of a recorded walk, which holds until that goes
// on. Source is the text that made the moves, and carried the pebbles in hand.
func OfRecording(r *recording.Recording, name, source string, carried int) *Scene {
	size := r.Target.Size()
	replay := func(ctx context.Context) Agent {
		if r.Past != nil {
			past, err := r.Past.Again(ctx, r.Target, walk.Config{StopWhen: tooLongToReplay})
			if err == nil { // or else ctx has ended, and nothing is drawn
				return &pastPlayback{past, ctx, r.Steps()}
			}
		}
		return &playback{r.Beginning(), ctx, r, name}
	}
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
			Replay: replay,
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
	move := p.of.Moves()[p.next()]
	p.Play(move)
	return move, true
}

// next returns the place of the next move among those that are recorded.
func (p *playback) next() int64 { return int64(len(p.of.Moves())) - (p.of.Steps() - p.Steps()) }

func (p *playback) Skip(to int64) bool {
	for p.Steps() < min(to, p.of.Steps()) && p.ctx.Err() == nil {
		p.Step()
	}
	return p.Steps() >= to
}

func (p *playback) Situation() uint64 {
	move := p.of.Moves()[p.next()]
	faced := p.of.Compass(p.next()).Port(move.Port)
	return uint64(p.of.Line(p.next()))<<6 | uint64(faced)<<4 | uint64(move.Act)<<2 | uint64(move.Port)
}

func (p *playback) Detail() Detail {
	detail := Detail{State: Stateless, Compass: p.of.Compass(p.next())}
	if line := p.of.Line(p.next()); line > 0 {
		detail.Stack = []builtins.Place{{File: p.file, Line: line}}
	}
	return detail
}

// A pastPlayback is the Agent of a recording that lacks its first moves. The engine makes all of them again.
type pastPlayback struct {
	*recording.Past
	ctx context.Context
	end int64
}

func (p *pastPlayback) Step() (automaton.Move, bool) {
	if p.Steps() == p.end {
		return automaton.Move{}, false
	}
	return p.Past.Step(p.ctx)
}

func (p *pastPlayback) Skip(to int64) bool {
	p.Advance(p.ctx, min(to, p.end))
	return p.Steps() >= to
}

func (p *pastPlayback) Situation() uint64 { return situationOf(p.Walker) }

func (p *pastPlayback) Detail() Detail { return Detail{State: Stateless} }
