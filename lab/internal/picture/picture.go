// Package picture draws a wedge or a walk to a file, in the format that the
// file's ending names.
//
// However long the walk, a picture takes a few seconds and a few megabytes at
// most, and says what it leaves out. A file is written whole or not at all.
//
// Data flows one way: story (what happened), survey (what fits in a picture),
// and then figure (on a canvas) or page (for a browser).
package picture

import (
	"context"
	"io"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/picture/page"
	"wedgelab/lab/internal/picture/story"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/internal/wholefile"
)

// A Recording is a walk given move by move, such as the REPL's.
type Recording = story.Recording

// CheckName reports a path whose ending names no format.
func CheckName(path string) error {
	_, err := formatOf(path)
	return err
}

// Wedge draws a wedge, with the target of a start and a radius.
func Wedge(ctx context.Context, path string, w *wedge.Wedge, start grid.Node, radius int64) error {
	return write(ctx, path, story.OfWedge(w, start, radius))
}

// Run draws a run. Nothing else may use the result meanwhile.
func Run(ctx context.Context, path string, r *trial.Result) error {
	return write(ctx, path, story.OfRun(r))
}

// Comparison draws the runs of a script and of its reference, which may be nil,
// on one case. Only a page has room for both: the other formats show the script's.
func Comparison(ctx context.Context, path string, script, reference *trial.Result) error {
	if ending(path) != pageEnding {
		return Run(ctx, path, script)
	}
	var stories []*story.Story
	var curves []story.Curve
	for _, r := range []*trial.Result{script, reference} {
		if r == nil {
			continue
		}
		curve, err := story.CurveOf(ctx, r)
		if err != nil {
			return err
		}
		stories, curves = append(stories, story.OfRun(r)), append(curves, curve)
	}
	return save(ctx, path, func(w io.Writer) error { return page.Write(ctx, w, stories, curves) })
}

// Live draws recorded moves.
func Live(ctx context.Context, path string, r Recording) error {
	s, err := story.OfRecording(ctx, r)
	if err != nil {
		return err
	}
	return write(ctx, path, s)
}

func write(ctx context.Context, path string, s *story.Story) error {
	draw, err := formatOf(path)
	if err != nil {
		return err
	}
	return save(ctx, path, func(w io.Writer) error { return draw(ctx, w, s) })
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
