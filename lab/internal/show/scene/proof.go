package scene

// This file tells an endless walk by a few of its rounds.

import (
	"context"
	"errors"
	"fmt"

	"wedgelab/engine/grid"
	"wedgelab/engine/outline"
	"wedgelab/engine/verifier/linear"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

const (
	// maxProofRadius keeps single nodes in sight, since the parts of a round may alternate from one to the next.
	maxProofRadius = 60
	// maxTracks bounds the steps of the rounds that are drawn as lines.
	maxTracks = 100_000
	// latestRound bounds the round that is drawn unasked.
	latestRound = 8
)

// A Proof is a whole endless walk, told by some of its rounds and by when it first visits each node.
type Proof struct {
	// Parts names the way in, and then the parts of a round.
	Parts        []string
	NeverVisited *grid.Node
	// Rounds are those to draw, in order.
	Rounds []Round
	// Asked says that the user chose them. The later ones are then left out.
	Asked bool
	// Colours is empty for the parts of a round.
	Colours Meaning
	// Note says what is left out, if anything is.
	Note string
	// Cover is CoverOf one box, with the Track of the round.
	//
	// Deprecated: use CoverOf and Rounds.
	Cover func(ctx context.Context, box grid.Rect) (*Cover, error)

	walk      *outline.Walk // nil in a finite component that is explored
	on        trial.Case
	automaton *load.Automaton
}

// A Round is one turn of the endless loop.
type Round struct {
	Number int64
	Track  []grid.Node
	// Pebbles are those on the ground as it begins.
	Pebbles []grid.Node
}

// OfProof returns the scene of one case of a proof.
func OfProof(p *proving.Proof, example *proving.Example, radius int64) *Scene {
	c := example.Case
	s := OfWorld(c.World, c.Start, min(radius, maxProofRadius))
	s.Title, s.Summary, s.NoTarget = fmt.Sprintf("%s: %s", p.Script, p.Verdict), p.Message, true
	s.Proof = &Proof{NeverVisited: example.NeverVisited, walk: example.Walk, on: c, automaton: p.Automaton}
	s.Proof.Parts, s.Proof.Cover = s.Proof.partNames(), s.Proof.coverOfOne
	if !s.Proof.hasRounds() {
		return s
	}
	// The latest round within the radius shows most. If even the first goes beyond it, the view grows.
	squares := s.Squares()
	for t := range int64(latestRound + 1) {
		round := s.Proof.round(t, maxTracks)
		if bounds := BoundsOf(round); round.Track == nil || t > 0 && bounds.Intersect(squares[0].Union(squares[1])) != bounds {
			break
		}
		s.Proof.Rounds = []Round{round}
	}
	if s.Proof.Rounds == nil {
		s.Proof.Note = "A round is too long to draw."
	}
	return s
}

// Key says what the colours mean, if there is more than one.
func (p *Proof) Key() string {
	if !p.hasRounds() && p.Colours != ByProcedure {
		return ""
	}
	what := map[Meaning]string{"": "part of round t", ByTime: "round", ByRound: "round", ByProcedure: "procedure"}[p.Colours]
	return "Each node has the colour of the " + what + " that first visits it."
}

// NeedsRun reports whether an example has no path to draw, although its walk is not simply all of a finite component.
func NeedsRun(example *proving.Example) bool {
	return example.Walk == nil && (example.NeverVisited != nil || example.Case.World.Endless(example.Case.Start))
}

// OfProvedRun returns the scene of a proof by a run of one of its cases, in the rounds of the script's main loop.
func OfProvedRun(p *proving.Proof, r *trial.Run) *Scene {
	s := OfRun(r)
	s.Title, s.Colours, s.NoTarget = fmt.Sprintf("%s: %s", p.Script, p.Verdict), ByRound, r.Verdict == trial.Covered
	if p.Counterexample != nil && s.Walk.Repetition == nil {
		s.Walk.NeverVisited = &p.Counterexample.NeverVisited
	}
	s.Summary = fmt.Sprintf("%s. Drawn: the first %s of one walk", p.Message, words.Count(r.Steps, "step"))
	return s
}

func (p *Proof) hasRounds() bool { return p.walk != nil && p.walk.Rounds != nil }

// round has no track if that takes more steps than limit.
func (p *Proof) round(t int64, limit int) Round {
	round := Round{Number: t, Track: p.walk.Track(t, limit)}
	for _, at := range p.walk.RoundBegins()[1:] {
		if round.Track != nil {
			round.Pebbles = append(round.Pebbles, at.At(&linear.Point{1: t}).Add(p.walk.Wedge.Corner()))
		}
	}
	return round
}

// BoundsOf bounds the tracks of some rounds, of which there is one at least.
func BoundsOf(rounds ...Round) (bounds grid.Rect) {
	for i, round := range rounds {
		if i == 0 && len(round.Track) > 0 {
			bounds = grid.Around(round.Track[0], 0)
		}
		for _, n := range round.Track {
			bounds = bounds.Include(n)
		}
	}
	return bounds
}

// InRounds returns the scene of the rounds of a proof from one to another.
func (s *Scene) InRounds(from, to int64) (*Scene, error) {
	if s.Proof == nil || !s.Proof.hasRounds() {
		return nil, errors.New("this walk does not settle into rounds")
	}
	part, proof, room := *s, *s.Proof, maxTracks
	proof.Rounds, proof.Asked, proof.Note = nil, true, ""
	for t := from; t <= to; t++ {
		round := proof.round(t, room)
		if round.Track == nil {
			return nil, fmt.Errorf("a picture draws rounds of up to %s steps in all, and round %s goes beyond that", words.Number(maxTracks), words.Number(t))
		}
		proof.Rounds, room = append(proof.Rounds, round), room-len(round.Track)
	}
	part.Proof = &proof
	return &part, nil
}

func (p *Proof) coverOfOne(ctx context.Context, box grid.Rect) (*Cover, error) {
	cover, err := p.CoverOf(ctx, box)
	if err == nil && len(p.Rounds) > 0 {
		cover.Track = p.Rounds[0].Track
	}
	return cover, err
}

// CoverOf looks at some boxes of nodes.
func (p *Proof) CoverOf(ctx context.Context, boxes ...grid.Rect) (*Cover, error) {
	visits := map[grid.Node]outline.Visit{}
	for _, box := range boxes {
		err := p.addVisits(ctx, visits, box)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			return nil, fmt.Errorf("cannot draw the proof: %w", err)
		}
	}
	switch {
	case p.Colours == ByProcedure:
		return p.byProcedure(ctx, visits)
	case !p.hasRounds():
		return coverOf(visits, []string{p.wayIn()}, func(outline.Visit) int { return 0 }), nil
	case p.Colours == "":
		return p.byPart(visits), nil
	}
	return p.byRounds(visits), nil
}
