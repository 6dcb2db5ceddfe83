package scene

import (
	"context"
	"fmt"
	"slices"

	"wedgelab/engine/grid"
	"wedgelab/engine/outline"
	"wedgelab/lab/internal/judge/proving"
)

const (
	// maxProofRadius keeps single nodes in sight, since the parts of a round may alternate from one to the next.
	maxProofRadius = 60
	// maxTrack bounds the steps of the one round that is drawn as a line.
	maxTrack = 4000
	// labelWidth is the letters of moves that fit a legend in a column of a paper.
	labelWidth = 24
)

// A Proof is a whole endless walk, told by the part of it that first visits each node.
type Proof struct {
	// Parts names them. The first is the way in, and the others make up a round.
	Parts        []string
	NeverVisited *grid.Node
	// Cover looks at a box of nodes.
	Cover func(ctx context.Context, box grid.Rect) (*Cover, error)
}

// A Cover is what a proved walk does in a box.
type Cover struct {
	// Part has an index of Proof.Parts for each node that is ever visited.
	Part map[grid.Node]int
	// Track is the nodes of one round that passes through the box, or nil.
	Track []grid.Node
}

// OfProof returns the scene of one case of a proof.
func OfProof(p *proving.Proof, example *proving.Example, radius int64) *Scene {
	c := example.Case
	s := OfWorld(c.World, c.Start, min(radius, maxProofRadius))
	s.Title, s.Summary = fmt.Sprintf("%s: %s", p.Script, p.Verdict), p.Message
	s.Proof = &Proof{Parts: []string{"way in"}, NeverVisited: example.NeverVisited}
	w := example.Walk
	if w == nil {
		s.Proof.Parts[0] = "visited"
		s.Proof.Cover = func(_ context.Context, box grid.Rect) (*Cover, error) { return coverOfComponent(s, box), nil }
		return s
	}
	if w.Rounds == nil && !w.Onward {
		s.Proof.Parts[0] = "visited"
	}
	names := outline.Parameters(0).Round()
	for i, part := range w.Parts() {
		s.Proof.Parts = append(s.Proof.Parts, fmt.Sprintf("part %d: %s", i+1, shortened(names.Moves(part, labelWidth))))
	}
	s.Proof.Cover = func(ctx context.Context, box grid.Rect) (*Cover, error) { return coverOf(ctx, w, box) }
	return s
}

// coverOfComponent is for a finite component that is proved to be explored.
func coverOfComponent(s *Scene, box grid.Rect) *Cover {
	cover := &Cover{Part: map[grid.Node]int{}}
	reachable := s.World.Component(s.Start, box.Include(s.Start).Intersect(grid.Around(s.Start, 4*maxProofRadius)))
	for y := box.Min.Y; y <= box.Max.Y; y++ {
		for x := box.Min.X; x <= box.Max.X; x++ {
			if n := (grid.Node{X: x, Y: y}); n.Distance(s.Start) <= 4*maxProofRadius && reachable(n) {
				cover.Part[n] = 0
			}
		}
	}
	return cover
}

func coverOf(ctx context.Context, w *outline.Walk, box grid.Rect) (*Cover, error) {
	visits, err := w.Visits(ctx, box)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot draw the proof: %w", err)
	}
	cover := &Cover{Part: map[grid.Node]int{}}
	var rounds []int64
	for n, visit := range visits {
		cover.Part[n] = 0
		if visit.Round >= 0 {
			cover.Part[n], rounds = 1+visit.Part, append(rounds, visit.Round)
		}
	}
	if len(rounds) > 0 {
		// A round that comes early among those of the box is likely to lie wholly in it.
		slices.Sort(rounds)
		cover.Track = w.Track(rounds[len(rounds)/5], maxTrack)
	}
	return cover, nil
}

func shortened(moves string) string {
	if letters := []rune(moves); len(letters) > labelWidth+4 {
		return string(letters[:labelWidth]) + "…"
	}
	return moves
}
