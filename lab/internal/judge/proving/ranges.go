package proving

// This file proves a script for every pair of directions in two ranges.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/prover"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// A Piece is a box of directions, with one automaton and one verdict.
type Piece struct {
	H1 string `json:"h1"`
	H2 string `json:"h2"`
	// Without names the ends that are left out: "h1 from", "h1 to", "h2 from" and "h2 to".
	Without []string       `json:"without,omitempty"`
	Verdict prover.Verdict `json:"verdict"`
	// States is 0 where no automaton was built.
	States int `json:"states"`
	// Message says why a piece is undecided.
	Message string `json:"message,omitempty"`

	Arcs [2]exact.Arc `json:"-"`
}

// A ranged is a request over ranges, in the making.
type ranged struct {
	subject *load.Subject
	Request
	// refuted is the proof that one wedge fails, once there is one.
	refuted *Proof
	asked   func(param string) bool
}

func (r *ranged) build(ctx context.Context, shape wedge.Shape) (*load.Automaton, error) {
	settings := load.SettingsOf(r.Agent, r.On(shape))
	settings.Refuse = false // one wedge beyond a limit leaves the others to be proved
	return r.subject.Build(ctx, world.Class{Shape: shape}, settings)
}

// toProver words the request for the prover. An arc of nil stands for all directions.
func (r *ranged) toProver(ctx context.Context, kind wedge.Kind, h1, h2 *exact.Arc) prover.RangeRequest {
	return prover.RangeRequest{
		Kind: kind, H1: h1, H2: h2, Origin: r.Origin, Start: r.Start, Effort: r.Work, OnProgress: r.OnShare,
		Build: func(shape wedge.Shape) (*automaton.Mealy, string, error) {
			a, err := r.build(ctx, shape)
			switch {
			case load.IsDeclined(err):
				return nil, turnedDown, nil
			case err != nil:
				return nil, "", err
			case !a.Finite():
				return nil, "the script is not proved to be a finite automaton here", nil
			}
			r.asked = a.Asked
			return a.Minimal(), "", nil
		},
		Refute: func(shape wedge.Shape) (bool, int64, error) {
			a, err := r.build(ctx, shape)
			if err != nil || r.Size != "" && r.Size != shape.Size() || (verifier.Scope{Shape: shape, Origin: r.Origin, Start: r.Start}).Check() != nil {
				return false, 0, unlessDeclined(err)
			}
			one := Request{Case: r.On(shape), Agent: r.Agent, Work: min(cmp.Or(r.Work, 1), 1) / 4}
			p, err := Prove(ctx, a, one)
			if err != nil {
				return false, 0, unlessDeclined(err)
			} else if p.Verdict == prover.Fails {
				r.refuted = p
			}
			return r.refuted != nil, p.Spent, nil
		},
	}
}

const turnedDown = "the script turns these wedges down"

// AllDeclined reports whether the script turns down every piece of some ranges.
func (o *OverRanges) AllDeclined() bool {
	return !slices.ContainsFunc(o.Pieces, func(p Piece) bool { return p.Message != turnedDown })
}

func unlessDeclined(err error) error {
	if load.IsDeclined(err) {
		return nil
	}
	return err
}

// ProveRanges decides whether a script explores every wedge whose directions are in the request's ranges.
// If ctx ends, it returns both a report and the error. The proof has an Automaton only if it is a refutation.
func ProveRanges(ctx context.Context, subject *load.Subject, request Request) (*Proof, error) {
	if request.Blocked.Len() > 0 {
		return nil, errors.New("a range of directions cannot be proved among obstacles; give one direction each for --h1 and --h2")
	}
	shape := request.Shape()
	h1, h2 := cmp.Or(request.H1Range, new(exact.Only(shape.H1))), cmp.Or(request.H2Range, new(exact.Only(shape.H2)))
	r := &ranged{subject: subject, Request: request}
	result, err := prover.ProveRanges(ctx, r.toProver(ctx, shape.Kind, h1, h2))
	if err != nil {
		return nil, err
	}
	scope := verifier.Scope{Shape: wedge.Shape{Kind: shape.Kind, H1: h1.From, H2: h2.From}, Origin: request.Origin, Start: request.Start}
	p := cmp.Or(r.refuted, &Proof{Claim: scope.Settled(), Certificate: result.Certificate, Report: Report{Verdict: result.Verdict, Scope: scopeOf(scope), Script: subject.Name}})
	p.Wedge, p.Ranges, p.Asked = Shape{Kind: shape.Kind.String(), H1: h1.String(), H2: h2.String()}, &[2]exact.Arc{*h1, *h2}, r.asked
	p.OverRanges, p.Spent, p.Interrupted = &OverRanges{result.Share, piecesOf(result.Pieces)}, result.Work, ctx.Err() != nil
	if r.refuted != nil {
		return p, ctx.Err()
	}
	p.Finite = true
	for _, piece := range result.Pieces {
		if p.Finite = p.Finite && piece.Automaton != nil; piece.Automaton != nil {
			p.Pebbles, p.States = max(p.Pebbles, piece.Automaton.Pebbles), max(p.States, piece.Automaton.States())
		}
	}
	if p.Verdict == prover.Explores {
		p.state(result.Theorem)
		p.Argument = argueByPieces(ctx, result.Theorem)
		p.build = func(shape wedge.Shape) (*load.Automaton, error) { return r.build(ctx, shape) }
		p.Message = "proved: it explores every wedge with its directions in the ranges, " + words.Scope(p.Claim.Origin, p.Claim.Start)
	} else {
		p.Message = fmt.Sprintf("%s of the pairs of directions are proved; for the rest, %s", Percent(result.Share), mainHindrance(p.Pieces))
	}
	return p, ctx.Err()
}

// Percent spells a share, and never rounds it up.
func Percent(share float64) string {
	return fmt.Sprintf("%g%%", math.Floor(share*1000+1e-6)/10)
}

// mainHindrance is what stands in the way of the most pairs.
func mainHindrance(pieces []Piece) string {
	why, areas := string(prover.OutOfWork), map[string]float64{}
	for _, p := range pieces {
		if p.Verdict == prover.Undecided {
			if areas[p.Message] += (p.Arcs[0].Degrees() + 1e-9) * (p.Arcs[1].Degrees() + 1e-9); areas[p.Message] > areas[why] {
				why = p.Message
			}
		}
	}
	if why == string(prover.OutOfWork) {
		why += " (--effort raises the work)"
	}
	return why
}

// piecesOf joins the boxes that lie side by side and have one automaton and one verdict, so that the cuts that remain are the script's.
func piecesOf(boxes []prover.Piece) (pieces []Piece) {
	type joined struct {
		arcs [2]exact.Arc
		prover.Piece
		hash string
	}
	hashes, all := map[*automaton.Mealy]string{}, []*joined{}
	for _, b := range boxes {
		if m := b.Automaton; m != nil && hashes[m] == "" {
			hashes[m] = m.Hash(m.Alphabet)
		}
		all = append(all, &joined{[2]exact.Arc{b.H1, b.H2}, b, hashes[b.Automaton]})
	}
	// Two boxes join if one ends, along an axis, where the other begins, and they agree in all else.
	seam := func(b *joined, axis int, end exact.Direction, open bool) string {
		across := b.arcs[1-axis]
		return fmt.Sprintln(b.Verdict, b.Why, b.hash, across.From.Canonical(), across.To.Canonical(), across.OpenFrom, across.OpenTo, end.Canonical(), open)
	}
	for axis, idle := 0, 0; idle < 2; axis, idle = 1-axis, idle+1 {
		beginning, gone := map[string]*joined{}, map[*joined]bool{}
		for _, b := range all {
			beginning[seam(b, axis, b.arcs[axis].From, !b.arcs[axis].OpenFrom)] = b
		}
		for _, b := range all {
			for arc := &b.arcs[axis]; !gone[b]; {
				next := beginning[seam(b, axis, arc.To, arc.OpenTo)]
				if next == nil || next == b || gone[next] {
					break
				}
				arc.To, arc.OpenTo, gone[next], idle = next.arcs[axis].To, next.arcs[axis].OpenTo, true, 0
			}
		}
		all = slices.DeleteFunc(all, func(b *joined) bool { return gone[b] })
	}
	for _, b := range all {
		p := Piece{H1: b.arcs[0].String(), H2: b.arcs[1].String(), Verdict: b.Verdict, Arcs: b.arcs}
		for i, open := range []bool{b.arcs[0].OpenFrom, b.arcs[0].OpenTo, b.arcs[1].OpenFrom, b.arcs[1].OpenTo} {
			if open {
				p.Without = append(p.Without, []string{"h1 from", "h1 to", "h2 from", "h2 to"}[i])
			}
		}
		if b.Automaton != nil {
			p.States = b.Automaton.States()
		}
		if p.Verdict == prover.Undecided {
			p.Message = b.Why
		}
		pieces = append(pieces, p)
	}
	return pieces
}

// A Share is the part of the pairs of directions, in one cell of the paper's table, for which a script is proved to explore.
type Share struct {
	Kind        string  `json:"kind"`
	Size        string  `json:"size,omitempty"`
	ProvedShare float64 `json:"proved_share"`
}

// ShareOf proves a script on as many wedges of a kind and a size as the request's work allows. A direction that
// the request leaves open is any at all, and there must be one. It looks for no refutation, and returns the effort that it has spent.
func ShareOf(ctx context.Context, subject *load.Subject, request Request, kind wedge.Kind, size string) (share Share, effort float64, err error) {
	arc := func(one *exact.Direction, many *exact.Arc) *exact.Arc {
		if one != nil {
			return new(exact.Only(*one))
		}
		return many
	}
	asked := (&ranged{subject: subject, Request: request}).toProver(ctx, kind, arc(request.H1, request.H1Range), arc(request.H2, request.H2Range))
	asked.Size, asked.Refute = size, nil
	result, err := prover.ProveRanges(ctx, asked)
	return Share{kind.String(), size, result.Share}, result.Effort, cmp.Or(err, ctx.Err())
}

// rangesAgainst says why a theorem on ranges is not about a script, if it is not.
func rangesAgainst(ctx context.Context, t *verifier.Theorem, subject *load.Subject, settings load.Settings) (why, err error) {
	settings.Defaults, settings.Refuse = "", false
	return prover.Matches(ctx, t, func(shape wedge.Shape, pebbles int) (*automaton.Mealy, error) {
		settings.Pebbles = &pebbles
		a, err := subject.Build(ctx, world.Class{Shape: shape}, settings)
		if err != nil || !a.Finite() {
			return nil, unlessDeclined(err)
		}
		return a.Minimal(), nil
	})
}
