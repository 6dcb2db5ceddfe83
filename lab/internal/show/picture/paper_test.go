package picture_test

// These tests are of what a figure needs to go into a paper.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/options"
)

func TestAFigureInAColumnKeepsItsArrows(t *testing.T) {
	for _, radius := range []string{"2", "5", "10"} {
		walk := readSVG(t, framed(t, ".svg", run(t, "@expand-triangle", "--radius "+radius), "--width 8.4cm")).layer("walk")
		if arrows := len(walk.find("polygon")); arrows < 30 {
			t.Errorf("radius %s: %d arrows on %d edges", radius, arrows, walk.segments())
		}
	}
}

func TestColoursAndLabelsChangeEveryFormat(t *testing.T) {
	r := run(t, "@expand-triangle", "--radius 1")
	for _, ending := range endings {
		files := map[string]string{}
		for _, flags := range []string{"", "--color-by procedure", "--color-by round", "--labels"} {
			file := string(must(os.ReadFile(framed(t, ending, r, flags+" --bare --width 4cm --during 18..24"))))
			if same, found := files[file]; found {
				t.Errorf("the %s is the same with %q and with %q", ending, flags, same)
			}
			files[file] = flags
		}
	}
	svg := readSVG(t, framed(t, ".svg", run(t, "@expand-triangle", "--radius 4"), "--during 66..137 --labels --color-by procedure"))
	if names := svg.layer("labels").words(); !strings.HasPrefix(names, "O, start") || strings.Count(names, "P ") != 3 || strings.Count(names, "P' ") != 3 {
		t.Errorf("the labels are %q", names)
	}
	if legend := svg.layer("legend").words(); !strings.HasPrefix(legend, "carry_pebble main go_to_pebble") {
		t.Errorf("the legend is %q", legend)
	}
}

func proofOf(t *testing.T, flags string) *scene.Scene {
	t.Helper()
	o := optionsOf(t, flags)
	a := must(proving.Prepare(t.Context(), load.References(nil), o.Case(), o.Agent()))
	request := proving.Request{Case: o.Case()}
	p := must(proving.Prove(t.Context(), a, request))
	return scene.OfProof(p, must(p.Example(t.Context(), request)), 20)
}

func TestAProofsFigureClipsNeitherItsRoundNorItsLegend(t *testing.T) {
	slow(t)
	t.Parallel()
	for _, flags := range []string{"", cone, "--kind free --h1 -1,2 --h2 3,1", "--kind semi-walled --h1 1,2 --h2 -2,1 --origin 0,0 --start 0,0"} {
		s := proofOf(t, flags)
		for _, framing := range []string{"", "--rounds 2..3"} {
			svg := readSVG(t, drawn(t, ".svg", func(path string) error {
				return picture.Write(t.Context(), path, s, proofFraming(t, framing+" --width 8.4cm"))
			}))
			var left, top, right, bottom float64
			must(fmt.Sscanf(svg.layer("axes").find("path")[0].Path, "M%f %fL%f %f", &left, &top, &right, &top))
			must(fmt.Sscanf(strings.Split(svg.layer("axes").find("path")[0].Path, "L")[2], "%f %f", &right, &bottom))
			for _, point := range strings.FieldsFunc(svg.layer("round").find("path")[0].Path, func(r rune) bool { return r == 'M' || r == 'L' }) {
				var x, y float64
				if must(fmt.Sscan(point, &x, &y)); x < left || x > right || y < top || y > bottom {
					t.Fatalf("%s %s: the round leaves the frame at %s", flags, framing, point)
				}
			}
			if words := svg.words(); strings.Contains(words, "…") || !strings.Contains(words, "part 2") || framing != "" && !strings.Contains(words, "rounds t = 2 to 3") {
				t.Errorf("%s %s: it says %q", flags, framing, words)
			}
		}
	}
}

func TestAProofHasEachColouringInEveryFormat(t *testing.T) {
	s := proofOf(t, "")
	draw := func(ending, flags string) (string, error) {
		path := filepath.Join(t.TempDir(), "proof"+ending)
		return path, picture.Write(t.Context(), path, s, proofFraming(t, flags))
	}
	for flags, want := range map[string]string{
		"--color-by time": "way in rounds 0 to", "--color-by round --rounds 1..2": "visited before round 1 round 1 round 2 ", "--color-by procedure": "go_to_pebble",
	} {
		if legend := readSVG(t, must(draw(".svg", flags))).layer("legend").words(); !strings.Contains(legend, want) {
			t.Errorf("%s: the legend is %q", flags, legend)
		}
	}
	for _, ending := range endings {
		if string(must(os.ReadFile(must(draw(ending, "--width 3cm --bare --rounds 0"))))) == string(must(os.ReadFile(must(draw(ending, "--width 3cm --bare --rounds 1"))))) {
			t.Errorf("the %s is the same for two rounds", ending)
		}
	}
	if _, err := draw(".svg", "--rounds 0..1000000000"); err == nil || !strings.Contains(err.Error(), "--rounds: a picture draws rounds of up to 100,000 steps") {
		t.Errorf("too many rounds give %v", err)
	}
}

func proofFraming(t *testing.T, flags string) options.Framing {
	return optionsFor(t, "prove", flags).Framing
}

func TestAProofWithoutAPathIsDrawnByTheRoundsOfItsScript(t *testing.T) {
	r := run(t, "@expand-triangle", "--radius 3")
	example := &proving.Example{Case: r.Case}
	s := scene.OfProvedRun(&proving.Proof{Report: proving.Report{Script: r.Script, Verdict: "explores", Message: "proved"}}, r)
	draw := func(flags string) (string, error) {
		path := filepath.Join(t.TempDir(), "proof.svg")
		return path, picture.Write(t.Context(), path, s, proofFraming(t, flags))
	}
	if words := readSVG(t, must(draw(""))).words(); !scene.NeedsRun(example) || !strings.Contains(words, "explores proved. Drawn: the first") || !strings.Contains(words, "round 1 round 2") {
		t.Errorf("it says %q", words)
	}
	// The script makes 4 moves before its loop, and 38 and 62 in the first two turns.
	if words := readSVG(t, must(draw("--rounds 2"))).words(); !strings.Contains(words, "steps 42 to 104 of") || strings.Contains(words, "round 1") {
		t.Errorf("round 2 says %q", words)
	}
	if _, err := draw("--rounds 2..90"); err == nil || !strings.Contains(err.Error(), "--radius gives it more") {
		t.Errorf("rounds beyond the run give %v", err)
	}
}

func TestARefutationWithoutAPathMarksItsNode(t *testing.T) {
	p := &proving.Proof{Report: proving.Report{Verdict: "fails", Counterexample: &proving.Counterexample{NeverVisited: grid.Node{X: 2, Y: 3}}}}
	s := scene.OfProvedRun(p, run(t, skipper, cone+" --radius 4 --steps 50"))
	svg := readSVG(t, drawn(t, ".svg", func(path string) error { return picture.Write(t.Context(), path, s, whole) }))
	if len(svg.layer("witness").Children) == 0 {
		t.Errorf("no node is marked, and it says %q", svg.words())
	}
}
