package picture

import (
	"context"
	"fmt"
	"html"
	"image/gif"
	"image/png"
	"io"
	"math"
	"path/filepath"
	"strings"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/figure"
	"wedgelab/lab/internal/show/picture/layout"
	"wedgelab/lab/options"
)

const (
	pageEnding = ".html"
	// pngScale makes a PNG about 300 dots an inch at the width of a page.
	pngScale = 3

	// columnWidth is 8.4 cm in points, which fits a column of the usual two-column styles.
	columnWidth = 238
	// printScale is the points to a unit that make a figure's small type 8 points.
	printScale = 2.0 / 3
	// In a narrower sheet the legend, or else the axes, have no room, so the type shrinks instead.
	narrowestSheet, narrowestBareSheet = 300, 170
	// widestAnimation is 20 cm. Each frame costs its pixels, and no slide has more.
	widestAnimation = 850
	// pdfCells keeps a map, whose cells are shapes, quick to show.
	pdfCells = 512
	// texCells keeps the most ragged map within the fixed memory of pdfTeX.
	texCells = 128
)

// A subject lays itself out on a sheet.
type subject func(figure.Sheet) (*figure.Drawing, error)

// A format writes a subject to a file.
type format func(ctx context.Context, w io.Writer, lay subject, framing options.Framing) error

var figureFormats = map[string]format{".svg": writeSVG, ".pdf": writePDF, ".tex": writeTikZ, ".png": writePNG, ".gif": writeGIF, pageEnding: writeStill}

func ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

// CheckName reports a path whose ending names no format.
func CheckName(path string) error {
	if figureFormats[ending(path)] == nil {
		return fmt.Errorf("cannot draw %s: a picture's name must end in .pdf, .tex, .svg, .png, .gif or .html", path)
	}
	return nil
}

func sheetFor(framing options.Framing, cells int) figure.Sheet {
	sheet, narrowest := figure.Sheet{Cells: cells, Bare: framing.Bare, Labels: framing.Labels}, float64(narrowestSheet)
	if framing.Bare {
		narrowest = narrowestBareSheet
	}
	if framing.Width != nil {
		sheet.Width = max(2*math.Round(*framing.Width/printScale/2), narrowest)
	}
	return sheet
}

// forPrint lays a figure out for a column, and returns the points to each of its units.
func forPrint(lay subject, framing options.Framing, cells int) (f *figure.Drawing, scale float64, err error) {
	width := options.Or(framing.Width, columnWidth)
	framing.Width = &width
	sheet := sheetFor(framing, cells)
	f, err = lay(sheet)
	return f, width / sheet.Width, err
}

func writePDF(_ context.Context, w io.Writer, lay subject, framing options.Framing) error {
	f, scale, err := forPrint(lay, framing, pdfCells)
	if err != nil {
		return err
	}
	pdf := canvas.NewPDF(f.Size, scale, f.Title)
	f.Draw(pdf)
	return pdf.End(w)
}

func writeTikZ(_ context.Context, w io.Writer, lay subject, framing options.Framing) error {
	f, scale, err := forPrint(lay, framing, texCells)
	if err != nil {
		return err
	}
	tikz := canvas.NewTikZ(f.Size, scale)
	f.Draw(tikz)
	_, err = w.Write(tikz.End())
	return err
}

func writeSVG(_ context.Context, w io.Writer, lay subject, framing options.Framing) error {
	f, err := lay(sheetFor(framing, layout.Fine.Cells))
	if err != nil {
		return err
	}
	svg := canvas.NewSVG(f.Size, f.Title)
	f.Draw(svg)
	_, err = w.Write(svg.End())
	return err
}

func writePNG(_ context.Context, w io.Writer, lay subject, framing options.Framing) error {
	f, err := lay(sheetFor(framing, layout.Fine.Cells))
	if err != nil {
		return err
	}
	raster := canvas.NewRaster(f.Size, pngScale)
	f.Draw(raster)
	return png.Encode(w, raster.Pixels)
}

func writeGIF(ctx context.Context, w io.Writer, lay subject, framing options.Framing) error {
	sheet := sheetFor(framing, figure.FrameCells)
	sheet.Width, sheet.Film = min(sheet.Width, widestAnimation), true
	f, err := lay(sheet)
	if err != nil {
		return err
	}
	animation, err := figure.Animate(ctx, f)
	if err != nil {
		return err
	}
	return gif.EncodeAll(w, animation)
}

// writeStill writes a figure as a page, for what has no walk to replay up to a last step.
func writeStill(ctx context.Context, w io.Writer, lay subject, framing options.Framing) error {
	const head = `<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>%s</title><style>svg { max-width: 100%%; height: auto }</style>
`
	return writeSVG(ctx, w, func(sheet figure.Sheet) (*figure.Drawing, error) {
		f, err := lay(sheet)
		if err == nil {
			_, err = fmt.Fprintf(w, head, html.EscapeString(strings.ToValidUTF8(f.Title, "\uFFFD")))
		}
		return f, err
	}, framing)
}
