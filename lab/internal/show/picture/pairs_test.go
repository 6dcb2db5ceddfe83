package picture_test

import (
	"bytes"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"

	"wedgelab/engine/prover"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/picture/theme"
	"wedgelab/lab/internal/show/scene"
)

func arc(start, length float64) scene.Arc { return scene.Arc{Start: start, Length: length} }

// somePairs has a first range across North. A quarter of it is proved, and a sliver of it fails.
func somePairs() *scene.Pairs {
	return &scene.Pairs{
		Title: "mine.star: fails", Summary: "it never visits (3,4)", ProvedShare: 0.25,
		H1: scene.Range{Arc: arc(320, 60), From: "-40deg", To: "20deg"},
		H2: scene.Range{Arc: arc(90, 45), From: "E", To: "1,-sqrt(1)"},
		Pieces: []scene.Piece{
			{H1: arc(350, 30), H2: arc(90, 22.5), Verdict: prover.Explores},
			{H1: arc(-40, 30), H2: arc(120, 15), Verdict: prover.Fails},
			{H1: arc(5, 1e-12), H2: arc(90, 45), Verdict: prover.Fails},
			{H1: arc(330, 0), H2: arc(100, 0), Verdict: prover.Fails},
		},
	}
}

func drawPairs(t *testing.T, ending string, pairs *scene.Pairs, flags string) string {
	t.Helper()
	return drawn(t, ending, func(path string) error {
		return picture.WritePairs(t.Context(), path, pairs, optionsOf(t, flags).Framing)
	})
}

func TestTheSquareOfPairsSaysItsRangesAndItsShare(t *testing.T) {
	pairs := somePairs()
	svg := readSVG(t, drawPairs(t, ".svg", pairs, ""))
	for _, want := range []string{"-40deg", "1,-sqrt(1)", "−20°", "100°", "proved for 25% of the pairs", "undecided", "one pair that fails", "drawn wider"} {
		if !strings.Contains(svg.words(), want) {
			t.Errorf("no %q in %q", want, svg.words())
		}
	}
	for _, ending := range endings {
		if sizeOf(drawPairs(t, ending, pairs, "--width 5cm")) == 0 {
			t.Errorf("the %s is empty", ending)
		}
	}
	pairs.H1.Length, pairs.H1.To = 20, "-20deg"
	if words := readSVG(t, drawPairs(t, ".svg", pairs, "")).words(); !strings.Contains(words, "−30°") {
		t.Errorf("a range below zero has the bearings %q", words)
	}
	pairs.ProvedShare = 1 - 1e-12
	if words := readSVG(t, drawPairs(t, ".svg", pairs, "")).words(); !strings.Contains(words, "over 99.9%") {
		t.Errorf("a share just below all is told as %q", words)
	}
}

func TestTheSquareOfPairsShowsEachPieceAtItsSize(t *testing.T) {
	count := func(pairs *scene.Pairs, colour theme.Colour) float64 {
		return float64(countPixels(must(png.Decode(bytes.NewReader(must(os.ReadFile(drawPairs(t, ".png", pairs, "--bare --width 5cm")))))), colour.Solid()))
	}
	pairs, all := somePairs(), somePairs()
	all.Pieces = []scene.Piece{{H1: all.H1.Arc, H2: all.H2.Arc, Verdict: prover.Explores}}
	if share := count(pairs, theme.Blue) / count(all, theme.Blue); math.Abs(share-0.25) > 0.02 {
		t.Errorf("%.3f of the square is drawn as proved", share)
	}
	// A sliver shows among a few pieces, and among so many that they become an image.
	all.Pieces = append(all.Pieces, pairs.Pieces[2])
	for _, more := range []int{0, 3000} {
		for i := range more {
			all.Pieces = append(all.Pieces, scene.Piece{H1: arc(320+float64(i)/50, 0.02), H2: arc(90, 1), Verdict: prover.Explores})
		}
		if count(all, theme.Alarm) < 500 {
			t.Errorf("among %d pieces, the sliver that fails is lost", len(all.Pieces))
		}
	}
}
