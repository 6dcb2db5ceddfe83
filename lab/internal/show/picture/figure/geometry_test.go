package figure

import (
	"math"
	"testing"

	"wedgelab/lab/internal/show/picture/canvas"
)

// encloses reports whether a point lies in a convex polygon that runs as a box's corners do.
func encloses(polygon []canvas.Point, p canvas.Point) bool {
	for _, side := range canvas.Outline(polygon...) {
		if p.Sub(side.From).Dot(side.To.Sub(side.From).Left()) > 1e-9 {
			return false
		}
	}
	return len(polygon) > 0
}

func TestBandIsWhatItsBoxPassesOver(t *testing.T) {
	frame, box := square(canvas.Point{}, 20), canvas.Box{Min: canvas.Pt(-1, 0), Max: canvas.Pt(3, 2)}
	for _, shift := range []canvas.Point{{X: 1}, {Y: -1}, {X: 2, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -3}} {
		band := cut(frame.Corners(), sweep(box, shift.Unit())...)
		for x := -19.71; x < 20; x++ {
			for y := -19.83; y < 20; y++ {
				_, passes := rayIn(box, canvas.Pt(x, y), shift.Times(-1))
				if encloses(band, canvas.Pt(x, y)) != passes {
					t.Fatalf("shift %v: the band is wrong at (%g,%g)", shift, x, y)
				}
			}
		}
	}
}

func TestRayFromFarAway(t *testing.T) {
	frame, from := square(canvas.Point{}, 10), canvas.Pt(-1e12, 3)
	if s, ok := rayIn(frame, from, canvas.Pt(1, 0)); !ok || math.Abs(s.From.X+10)+math.Abs(s.To.X-10) > 1e-2 || s.To.Y != 3 {
		t.Errorf("got %v, %t", s, ok)
	}
	for _, heading := range []canvas.Point{{X: -1}, {Y: 1}, {X: 1, Y: 1e-6}} {
		if s, ok := rayIn(frame, from, heading); ok {
			t.Errorf("heading %v meets the frame in %v", heading, s)
		}
	}
}
