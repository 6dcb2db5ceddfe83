// Package picture draws a scene to a file, in the format that the
// file's ending names.
//
// However long the walk, a picture takes a few seconds and a few megabytes at
// most, and says what it leaves out. A file is written whole or not at all.
//
// Data flows one way: scene (what happened), layout (what fits in a picture),
// and then figure (on a canvas) or page (for a browser).
package picture

import (
	"context"
	"fmt"
	"io"
	"math"

	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/picture/figure"
	"wedgelab/lab/internal/show/picture/page"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/wholefile"
	"wedgelab/lab/options"
)

// Comparison draws the runs of a script and of its reference, which may be nil,
// on one case. Only a page has room for both: the other formats show the script's.
func Comparison(ctx context.Context, path string, script, reference *trial.Run, framing options.Framing) error {
	if ending(path) != pageEnding {
		return Write(ctx, path, scene.OfRun(script), framing)
	}
	var scenes []*scene.Scene
	var curves []scene.Curve
	for _, r := range []*trial.Run{script, reference} {
		if r == nil {
			continue
		}
		curve, err := scene.CurveOf(ctx, r)
		if err != nil {
			return err
		}
		scenes, curves = append(scenes, scene.OfRun(r)), append(curves, curve)
	}
	return writePage(ctx, path, scenes, curves, framing)
}

// Write draws a scene. One scene may be drawn to any number of files, one after another.
func Write(ctx context.Context, path string, s *scene.Scene, framing options.Framing) error {
	err := CheckName(path)
	if err != nil {
		return err
	}
	if ending(path) == pageEnding && s.Proof == nil {
		return writePage(ctx, path, []*scene.Scene{s}, nil, framing)
	}
	s, err = framed(ctx, s, framing)
	if err != nil {
		return err
	}
	return writeFigure(ctx, path, func(sheet figure.Sheet) (*figure.Drawing, error) { return figure.New(ctx, s, sheet) }, framing)
}

// framed returns the part of a scene that a figure is to show, in its colours.
func framed(ctx context.Context, s *scene.Scene, framing options.Framing) (*scene.Scene, error) {
	framing, err := roundsAsSteps(ctx, s, framing)
	if err == nil {
		s, err = coloured(ctx, s, framing.ColorBy, framing.During)
	}
	if err != nil {
		return nil, err
	}
	if steps := framing.During; steps != nil {
		if s, err = s.During(ctx, steps.From, steps.To); err != nil {
			return nil, fmt.Errorf("--during: %w", err)
		}
	}
	if rounds := framing.Rounds; rounds != nil {
		if s, err = s.InRounds(rounds.From, rounds.To); err != nil {
			return nil, fmt.Errorf("--rounds: %w", err)
		}
	}
	viewed := *s
	viewed.View = framing.View
	return &viewed, nil
}

// roundsAsSteps turns the rounds of a framing into steps, if the scene is of a walk.
func roundsAsSteps(ctx context.Context, s *scene.Scene, framing options.Framing) (options.Framing, error) {
	if framing.Rounds == nil || s.Walk == nil {
		return framing, nil
	}
	from, to, err := s.Walk.StepsOfRounds(ctx, framing.Rounds.From, framing.Rounds.To)
	if err != nil {
		return framing, fmt.Errorf("--rounds: %w", err)
	}
	framing.Rounds, framing.During = nil, &options.Interval{From: from, To: to}
	return framing, nil
}

func coloured(ctx context.Context, s *scene.Scene, by string, during *options.Interval) (*scene.Scene, error) {
	steps := options.Or(during, options.Interval{To: math.MaxInt64})
	s, err := s.Coloured(ctx, scene.Meaning(by), steps.From, steps.To)
	if err != nil {
		return nil, fmt.Errorf("--color-by: %w", err)
	}
	return s, nil
}

// WritePairs draws a square of pairs of directions. Of the framing, it heeds only Bare and Width.
func WritePairs(ctx context.Context, path string, pairs *scene.Pairs, framing options.Framing) error {
	err := CheckName(path)
	if err != nil {
		return err
	}
	return writeFigure(ctx, path, func(sheet figure.Sheet) (*figure.Drawing, error) { return figure.NewPairs(pairs, sheet), nil }, framing)
}

func writeFigure(ctx context.Context, path string, lay subject, framing options.Framing) error {
	return save(ctx, path, func(w io.Writer) error { return figureFormats[ending(path)](ctx, w, lay, framing) })
}

// writePage keeps the whole scenes, since the page frames them itself.
func writePage(ctx context.Context, path string, scenes []*scene.Scene, curves []scene.Curve, framing options.Framing) error {
	framing, err := roundsAsSteps(ctx, scenes[0], framing)
	if err != nil {
		return err
	}
	if framing.During != nil {
		err := scenes[0].CheckStep(framing.During.From)
		if err != nil {
			return fmt.Errorf("--during: %w", err)
		}
	}
	for i := range scenes {
		if scenes[i], err = coloured(ctx, scenes[i], framing.ColorBy, nil); err != nil {
			return err
		}
	}
	return save(ctx, path, func(w io.Writer) error { return page.Write(ctx, w, scenes, curves, framing) })
}

// save writes a file whole, unless ctx ends first.
func save(ctx context.Context, path string, write func(io.Writer) error) error {
	return wholefile.Write(path, func(w io.Writer) error { return write(interruptible{ctx, w}) })
}

// An interruptible writer stops the image encoders, which take no context.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}
