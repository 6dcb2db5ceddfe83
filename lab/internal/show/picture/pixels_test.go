package picture_test

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"os"
	"testing"

	"wedgelab/lab/internal/show/picture/theme"
)

func countPixels(picture image.Image, colour color.NRGBA) (count int) {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if color.NRGBAModel.Convert(picture.At(x, y)) == colour {
				count++
			}
		}
	}
	return count
}

func TestPNGShadesTheWedgeAlone(t *testing.T) {
	slow(t)
	shaded := func(flags string) float64 {
		picture := must(png.Decode(bytes.NewReader(must(os.ReadFile(drawWedge(t, ".png", flags+" --radius 300"))))))
		return float64(countPixels(picture, theme.Shade.Solid()))
	}
	if share := shaded("--h1 N --h2 W") / shaded(""); share < 0.73 || share > 0.77 {
		t.Errorf("a wedge of 270° has %.2f of the whole grid's shade", share)
	}
}

func TestGIFShowsEachStep(t *testing.T) {
	slow(t)
	r := run(t, crasher, quadrant)
	animation := must(gif.DecodeAll(bytes.NewReader(must(os.ReadFile(drawRun(t, ".gif", r))))))
	if int64(len(animation.Image)) != r.Steps+1 {
		t.Fatalf("%d frames for %d steps", len(animation.Image), r.Steps)
	}
	screen := image.NewRGBA(animation.Image[0].Rect)
	pebbleInLegend := 0
	for step, frame := range animation.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
		pebble := countPixels(screen, theme.Pebble.Solid())
		if step == 0 {
			pebbleInLegend = pebble
		}
		if dropped := step >= 4; (pebble > pebbleInLegend) != dropped {
			t.Errorf("step %d: %d pixels of pebble, and %d of them in the legend", step, pebble, pebbleInLegend)
		}
	}
	if corner := screen.RGBAAt(screen.Rect.Max.X-1, screen.Rect.Max.Y-1); !screen.Opaque() || corner != color.RGBA(theme.Paper.Solid()) {
		t.Errorf("the animation has holes, or a rim of %v", corner)
	}
}
