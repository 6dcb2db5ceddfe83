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
	"fmt"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/picture/canvas"
	"wedgelab/lab/internal/picture/figure"
	"wedgelab/lab/internal/picture/story"
	"wedgelab/lab/internal/trial"
	"wedgelab/lab/internal/wholefile"
)

const (
	// pngScale makes a PNG about 300 dots an inch at the width of a page.
	pngScale = 3
	// mapCells bounds the cells across the map of a still figure.
	mapCells = 1400
)

// A Recording is a walk given move by move, such as the REPL's.
type Recording = story.Recording

type format func(ctx context.Context, w io.Writer, s *story.Story) error

func formatOf(path string) (format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return writeSVG, nil
	case ".png":
		return writePNG, nil
	}
	return nil, fmt.Errorf("cannot draw %s: a picture's name must end in .svg or .png", path)
}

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
func Comparison(ctx context.Context, path string, script, _ *trial.Result) error {
	return Run(ctx, path, script)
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
	return wholefile.Write(path, func(w io.Writer) error { return draw(ctx, w, s) })
}

func writeSVG(ctx context.Context, w io.Writer, s *story.Story) error {
	f, err := figure.New(ctx, s, mapCells)
	if err != nil {
		return err
	}
	svg := canvas.NewSVG(f.Size, s.Title)
	f.Draw(svg)
	_, err = w.Write(svg.End())
	return err
}

func writePNG(ctx context.Context, w io.Writer, s *story.Story) error {
	f, err := figure.New(ctx, s, mapCells)
	if err != nil {
		return err
	}
	raster := canvas.NewRaster(f.Size, pngScale)
	f.Draw(raster)
	return png.Encode(w, raster.Pixels)
}
