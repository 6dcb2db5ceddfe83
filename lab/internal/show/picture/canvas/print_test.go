package canvas

import (
	"bytes"
	"image"
	"image/color"
	"math/rand/v2"
	"testing"
)

func TestTextStaysTextInTeX(t *testing.T) {
	for text, want := range map[string]string{
		`50%_a&b #1 $x$`:  `50\%\_a\&b \#1 \$x\$`,
		`}\input{x}^^5c~`: `\}\textbackslash{}input\{x\}\textasciicircum{}\textasciicircum{}5c\textasciitilde{}`,
		"--steps\n":       `-{}-steps\textbackslash{}n`,
		"e\u0301ñ π 45°":  `\'{e}\~{n} \ensuremath{\pi} 45\ensuremath{^\circ}`,
		"ж\xff":           `\ifdefined\Umathchar ж\else[U+0436]\fi{}[U+FFFD]`,
	} {
		if got := EscapeTeX(text); got != want {
			t.Errorf("%q is written %s", text, got)
		}
	}
}

func TestAPDFTakesAnyTextAndIsTheSameEachTime(t *testing.T) {
	const text = "(a\\) 😀 漢 \xf0"
	var files [2]bytes.Buffer
	for i := range files {
		pdf := NewPDF(Pt(100, 50), 0.5, text)
		pdf.Text(Font{Size: 12}, Pt(0, 20), text)
		pdf.Text(Font{Size: 12, Bold: true}, Pt(0, 40), text)
		if err := pdf.End(&files[i]); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(files[0].Bytes(), files[1].Bytes()) || !bytes.Contains(files[0].Bytes(), []byte("/MediaBox [0 0 50.00 25.00]")) {
		t.Error("the files differ, or are not cropped")
	}
}

func TestSeriesCoverTheSameEdges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	headings := []Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {1, -1}}
	// An edge is known by twice its midpoint and its slope.
	name := func(from, step Point) [3]string {
		middle := from.Times(2).Add(step)
		return [3]string{number(middle.X + 100), number(middle.Y + 100), number(step.X*step.Y + 1)}
	}
	for range 200 {
		var segments []Segment
		want, got := map[[3]string]bool{}, map[[3]string]bool{}
		for range random.IntN(300) {
			from, step := Pt(float64(random.IntN(12)), float64(random.IntN(4))), headings[random.IntN(len(headings))]
			segments, want[name(from, step)] = append(segments, Seg(from, from.Add(step))), true
		}
		for _, s := range seriesOf(segments) {
			step := s.heading.Times(1 / max(s.heading.X, s.heading.Y))
			for i := range s.count {
				for done := 0.0; done < s.length()-tolerance; done += step.Length() {
					got[name(s.first.From.Add(s.heading.Times(float64(i)*s.period+done)), step)] = true
				}
			}
		}
		for edge := range want {
			if !got[edge] || len(got) != len(want) {
				t.Fatalf("of %d edges, %d are drawn; %v: %v", len(want), len(got), edge, got[edge])
			}
		}
	}
}

func TestAFieldOfDotsIsALineForEachRow(t *testing.T) {
	var centres []Point
	for i := range 100 * 100 {
		centres = append(centres, Pt(float64(i%100), float64(i/100)).Times(3.1))
	}
	tikz := NewTikZ(Pt(310, 310), 1)
	tikz.Dots(color.NRGBA{A: 255}, 1, centres...)
	if rows := bytes.Count(tikz.End(), []byte("on 0.0000pt off 3.1000pt")); rows != 100 {
		t.Errorf("there are %d rows", rows)
	}
}

func TestPatchesShowTheirImage(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	colours := []color.NRGBA{{}, {R: 9, A: 255}, {R: 9, A: 255}, {G: 9, A: 255}}
	want := image.NewNRGBA(image.Rect(0, 0, 30, 20))
	for i := range 30 * 20 {
		want.SetNRGBA(i%30, i/30, colours[random.IntN(len(colours))])
	}
	got := image.NewNRGBA(want.Rect)
	patches := patchesOf(Box{Max: Pt(30, 20)}, want)
	for _, patch := range patches {
		for _, box := range patch.boxes {
			for i := range 30 * 20 {
				if box.Contains(Pt(float64(i%30)+0.5, float64(i/30)+0.5)) {
					got.SetNRGBA(i%30, i/30, patch.colour)
				}
			}
		}
	}
	if !bytes.Equal(got.Pix, want.Pix) {
		t.Error("the patches show another image")
	}
}
