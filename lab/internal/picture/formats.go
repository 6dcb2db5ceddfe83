package picture

import (
	"context"
	"fmt"
	"image/gif"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"wedgelab/lab/internal/picture/canvas"
	"wedgelab/lab/internal/picture/figure"
	"wedgelab/lab/internal/picture/layout"
	"wedgelab/lab/internal/picture/page"
	"wedgelab/lab/internal/scene"
)

const (
	pageEnding = ".html"
	// pngScale makes a PNG about 300 dots an inch at the width of a page.
	pngScale = 3
)

type format func(ctx context.Context, w io.Writer, s *scene.Scene) error

func ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

func formatOf(path string) (format, error) {
	switch ending(path) {
	case ".svg":
		return writeSVG, nil
	case ".png":
		return writePNG, nil
	case ".gif":
		return writeGIF, nil
	case pageEnding:
		return writePage, nil
	}
	return nil, fmt.Errorf("cannot draw %s: a picture's name must end in .svg, .png, .gif or .html", path)
}

func writeSVG(ctx context.Context, w io.Writer, s *scene.Scene) error {
	f, err := figure.New(ctx, s, layout.FineCells)
	if err != nil {
		return err
	}
	svg := canvas.NewSVG(f.Size, s.Title)
	f.Draw(svg)
	_, err = w.Write(svg.End())
	return err
}

func writePNG(ctx context.Context, w io.Writer, s *scene.Scene) error {
	f, err := figure.New(ctx, s, layout.FineCells)
	if err != nil {
		return err
	}
	raster := canvas.NewRaster(f.Size, pngScale)
	f.Draw(raster)
	return png.Encode(w, raster.Pixels)
}

func writeGIF(ctx context.Context, w io.Writer, s *scene.Scene) error {
	animation, err := figure.Animate(ctx, s)
	if err != nil {
		return err
	}
	return gif.EncodeAll(w, animation)
}

func writePage(ctx context.Context, w io.Writer, s *scene.Scene) error {
	return page.Write(ctx, w, []*scene.Scene{s}, nil)
}
