package picture_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
)

// framed draws a run as some flags ask.
func framed(t *testing.T, ending string, r *trial.Run, flags string) string {
	t.Helper()
	return drawn(t, ending, func(path string) error {
		return picture.Write(t.Context(), path, scene.OfRun(r), optionsOf(t, flags).Framing)
	})
}

// program runs a program of TeX Live or Poppler. Without it the test is skipped, unless it is required.
func program(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && os.Getenv("WEDGELAB_REQUIRE_LATEX") == "" {
		t.Skipf("figures for print are not tested: %v", err)
	}
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return string(out)
}

func TestLaTeXSetsTheFiguresInAColumn(t *testing.T) {
	slow(t)
	t.Parallel()
	const name = `50%_a&b#$x^~{\input}.star`
	odd := runSubject(t, must(load.Compile(builtins.Source{Name: name, Text: "take(N)\nfail('}% \\\\end{document} é 漢')"}, nil)), quadrant)
	dir, body := t.TempDir(), ""
	for _, path := range []string{
		framed(t, ".tex", odd, ""), framed(t, ".pdf", odd, ""),
		framed(t, ".tex", run(t, crasher, quadrant), "--bare --width 4cm"),
		framed(t, ".tex", run(t, drifter, "--radius 100"), "--width 17cm"),
		framed(t, ".tex", run(t, "@expand-triangle", "--radius 70"), ""),
		framed(t, ".tex", run(t, looper, "--kind walled --h1 N --h2 E --start 100000,100000 --radius 3"), ""),
		framed(t, ".tex", run(t, looper, "--radius 3"), "--during 2..9 --view 999999999,0,1000000005,4"),
	} {
		command := map[string]string{".tex": "input", ".pdf": "includegraphics"}[filepath.Ext(path)]
		body += fmt.Sprintf("\\noindent\\%s{%s}\\newpage\n", command, filepath.ToSlash(path))
	}
	paper := "\\documentclass[twocolumn]{article}\\usepackage{tikz}\\setlength\\textwidth{17.5cm}\\begin{document}\n" + body + "\\end{document}\n"
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper), 0o666); err != nil {
		t.Fatal(err)
	}
	log := program(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
	if strings.Contains(log, "Overfull") {
		t.Errorf("a figure does not fit its column:\n%s", log)
	}
	text := program(t, dir, "pdftotext", "paper.pdf", "-")
	for _, part := range []string{"50%", "a&b#$x", `{\input}.star`, `\end{document}`} {
		if strings.Count(text, part) < 2 {
			t.Errorf("%s is not text in both the TikZ and the PDF:\n%s", part, text)
		}
	}
}

func TestLaTeXSetsAFigureInAnyLanguage(t *testing.T) {
	slow(t)
	t.Parallel()
	r := runSubject(t, must(load.Compile(builtins.Source{Name: "a-b=c:d;e!.star", Text: "take(N)\nfail('why?')"}, nil)), "--radius 1 --h1 -1,2 --h2 E")
	figure, dir := framed(t, ".tex", r, ""), t.TempDir()
	languages, body := []string{"czech", "slovak", "turkish", "french", "ngerman"}, ""
	for _, language := range languages {
		// The signs must be the language's own again after the figure.
		body += fmt.Sprintf("\\selectlanguage{%s}\\edef\\before{\\the\\catcode45,\\the\\catcode61}\\input{%s}\n", language, filepath.ToSlash(figure)) +
			"\\edef\\after{\\the\\catcode45,\\the\\catcode61}\\ifx\\before\\after\\else\\undefined\\fi\\newpage\n"
	}
	if _, err := exec.Command("kpsewhich", "czech.ldf", "turkish.ldf", "french.ldf", "ngerman.ldf").Output(); err != nil && os.Getenv("WEDGELAB_REQUIRE_LATEX") == "" {
		t.Skip("babel lacks a language")
	}
	paper := "\\documentclass{article}\\usepackage[" + strings.Join(languages, ",") + "]{babel}\\usepackage{tikz}\\begin{document}\n" + body + "\\end{document}\n"
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper), 0o666); err != nil {
		t.Fatal(err)
	}
	program(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
	if text := program(t, dir, "pdftotext", "paper.pdf", "-"); strings.Count(text, "a-b=c:d;e!.star: error") != len(languages) {
		t.Errorf("the title is not the same in each language:\n%s", text)
	}
}

func TestADecomposedAccentIsDrawnWithItsLetter(t *testing.T) {
	for _, ending := range []string{".pdf", ".png", ".tex", ".svg"} {
		draw := func(name string) string {
			r := runSubject(t, must(load.Compile(builtins.Source{Name: name, Text: "take(N)"}, nil)), "--radius 0")
			return string(must(os.ReadFile(framed(t, ending, r, "--width 5cm"))))
		}
		if draw("mode\u0300le.star") != draw("mod\u00e8le.star") {
			t.Errorf("the %s tells the two spellings of an accent apart", ending)
		}
	}
}

func TestABareFigureHasOnlyItsPanel(t *testing.T) {
	r := run(t, crasher, quadrant)
	svg := readSVG(t, framed(t, ".svg", r, "--bare"))
	if len(svg.layer("walk").Children) == 0 || len(svg.layer("target").Children) > 0 || strings.Trim(svg.words(), "−0123456789 H") != "" {
		t.Errorf("it says %q", svg.words())
	}
	for _, ending := range []string{".svg", ".tex"} {
		if text := string(must(os.ReadFile(framed(t, ending, r, "--bare")))); strings.Contains(text, "mine") {
			t.Errorf("the %s names its script", ending)
		}
	}
}

func TestViewAndDuring(t *testing.T) {
	r := run(t, crasher, quadrant)
	for flags, want := range map[string]struct {
		edges           int
		has, lacks, say string
	}{
		"":                 {9, "illegal-move", "beginning", "illegal move, to W"},
		"--during 0..2":    {2, "agent", "pebbles", "steps 0 to 2 of 9"},
		"--during 2..6":    {4, "pebbles", "stop", "agent at step 2"},
		"--during 7..":     {2, "illegal-move", "repetition", "steps 7 to 9 of 9"},
		"--during 4..4":    {0, "agent", "missed", "steps 4 to 4"},
		"--view 2,2,40,40": {4, "walk", "start", "leaves the frame"},
	} {
		svg := readSVG(t, framed(t, ".svg", r, flags))
		edges := 0
		for _, path := range svg.layer("walk").find("path") {
			if !strings.HasSuffix(path.Path, "Z") { // which is an arrowhead
				edges += strings.Count(path.Path, "L")
			}
		}
		if edges != want.edges || len(svg.layer(want.has).Children) == 0 || len(svg.layer(want.lacks).Children) > 0 || !strings.Contains(svg.words(), want.say) {
			t.Errorf("%s: %d edges, and it says %s", flags, edges, svg.words())
		}
	}
	for _, ending := range endings {
		err := picture.Write(t.Context(), filepath.Join(t.TempDir(), "a"+ending), scene.OfRun(r), optionsOf(t, "--during 10..20").Framing)
		if err == nil || !strings.Contains(err.Error(), "ends at step 9") {
			t.Errorf("%s: steps that the walk lacks give %v", ending, err)
		}
		if sizeOf(framed(t, ending, r, "--during 2..5 --view 0,0,0,90 --bare")) == 0 {
			t.Errorf("%s is empty", ending)
		}
	}
}

func TestOnlyWallsKeepTheAgentToTheDrawnNodes(t *testing.T) {
	for kind, confined := range map[string]bool{"walled": true, "semi-walled": false, "free": false} {
		legend := readSVG(t, drawWedge(t, ".svg", "--h1 N --h2 E --radius 3 --kind "+kind)).layer("legend").words()
		if strings.Contains(legend, "can reach") != confined {
			t.Errorf("%s: %s", kind, legend)
		}
	}
}

func TestABoundaryLeavesTheWalkOnItInSight(t *testing.T) {
	for _, kind := range []string{"free", "walled"} {
		svg := readSVG(t, drawRun(t, ".svg", run(t, "take(N, 3)", "--h1 N --h2 E --radius 3 --kind "+kind)))
		xOf := func(e svgElement) (x float64) {
			must(fmt.Sscanf(e.find("path")[0].Path, "M%f", &x))
			return x
		}
		boundary := svg.layer(map[string]string{"free": "free-boundary", "walled": "wall"}[kind])
		// The walk is 4.2 wide, and a boundary 1.7 or more.
		if gap := xOf(svg.layer("walk")) - xOf(boundary); gap < (4.2+1.7)/2 {
			t.Errorf("%s: the boundary is %v West of the walk", kind, gap)
		}
	}
}
