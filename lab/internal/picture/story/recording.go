package story

import (
	"context"
	"fmt"
	"slices"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/textmap"
	"wedgelab/lab/internal/words"
)

// A Recording is a walk given move by move, such as the REPL's.
type Recording struct {
	Name    string // the picture's title, and the name of Source
	Wedge   *wedge.Wedge
	Start   grid.Node
	Radius  int64
	Pebbles int // carried at the start
	Moves   []automaton.Move

	// Ground, unless nil, is where the pebbles lie now. No move tells of a drop or a pick after the last one.
	Ground []grid.Node
	// Source is the text that made the moves, if any. Lines[i] is the line of it, from 1, that made Moves[i].
	Source string
	Lines  []int32
}

// OfRecording returns the story of recorded moves.
func OfRecording(ctx context.Context, r Recording) (*Story, error) {
	s := OfWedge(r.Wedge, r.Start, r.Radius)
	replay := func(ctx context.Context) *playback {
		p := &playback{ctx: ctx, recording: &r, target: s.Target, at: r.Start, track: textmap.Track{}}
		p.visit()
		return p
	}
	end := replay(ctx)
	if !end.Skip(int64(len(r.Moves))) {
		return nil, ctx.Err()
	}
	s.Title = r.Name
	s.Summary = fmt.Sprintf("at %v after %s, with %s of %s visited",
		end.at, words.Count(end.steps, "step"), words.Number(end.visited), words.Count(s.Target.Size(), "target node"))
	s.Walk = &Walk{
		Script: r.Name, Pebbles: r.Pebbles, End: PoseOf(end), State: Stateless,
		Visited: end.visited, Missed: s.Target.Size() - end.visited, Misses: end.Misses,
		Source: func(string) string { return r.Source },
		Replay: func(ctx context.Context) Agent { return replay(ctx) },
	}
	if r.Ground != nil {
		s.Walk.End.Ground = r.Ground
	}
	return s, nil
}

// A playback is the Agent of a recording.
type playback struct {
	ctx       context.Context
	recording *Recording
	target    *wedge.Target

	steps   int64
	at      grid.Node
	ground  []grid.Node
	track   textmap.Track // the visited nodes of the target
	visited int64
}

func (p *playback) Steps() int64         { return p.steps }
func (p *playback) Position() grid.Node  { return p.at }
func (p *playback) Pebbles() []grid.Node { return p.ground }
func (p *playback) Visited() int64       { return p.visited }

func (p *playback) Misses(n grid.Node) bool { return p.target.Contains(n) && !p.track.Has(n) }

func (p *playback) visit() {
	if p.Misses(p.at) {
		p.track.Add(p.at)
		p.visited++
	}
}

func (p *playback) Step() (automaton.Move, bool) {
	if p.steps == int64(len(p.recording.Moves)) {
		return automaton.Move{}, false
	}
	move := p.recording.Moves[p.steps]
	switch move.Act {
	case automaton.Drop:
		p.ground = append(p.ground, p.at)
	case automaton.Pick:
		p.ground = slices.DeleteFunc(p.ground, func(n grid.Node) bool { return n == p.at })
	}
	p.at, p.steps = p.at.Add(move.Port.Shift()), p.steps+1
	p.visit()
	return move, true
}

func (p *playback) Skip(to int64) bool {
	for p.steps < to && p.ctx.Err() == nil {
		if _, moved := p.Step(); !moved {
			break
		}
	}
	return p.steps >= to
}

// line returns the line of the next move, or 0.
func (p *playback) line() int {
	if p.steps < int64(len(p.recording.Lines)) {
		return int(p.recording.Lines[p.steps])
	}
	return 0
}

func (p *playback) Situation() uint64 {
	move := p.recording.Moves[p.steps]
	return uint64(p.line())<<4 | uint64(move.Act)<<2 | uint64(move.Port)
}

func (p *playback) Cue() Cue {
	cue := Cue{State: Stateless}
	if line := p.line(); line > 0 {
		cue.Stack = []builtins.Place{{File: p.recording.Name, Line: line}}
	}
	return cue
}
