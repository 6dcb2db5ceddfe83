package picture_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const (
	firstPane  = ".pane:first-child "
	secondPane = ".pane:nth-child(2) "
)

func TestPage(t *testing.T) {
	t.Parallel()
	inBrowsers(t, map[string]func(browser, *testing.T){
		"controls": testControls, "camera": testCamera, "failure": testFailure, "stall": testStall, "long run": testLongRun,
		"comparison": testComparison, "hostile text": testHostileText, "wedge": testWedgePage, "recording": testRecordingPage,
		"obstacles": testObstaclesPage, "small windows": testSmallWindows, "words of a move": testWordsOfAMove,
		"failure outside the range": testFailureOutsideTheRange, "keys of a control": testKeysOfAControl, "labels": testLabels,
		"colours and names": testColoursAndNames, "maze": testMazePage, "in view": testWhatMattersIsInView, "tail": testTail, "cross of the plot": testCrossOfThePlot,
	})
}

// expectStep compares what a pane shows with the engine's walk after some steps, and returns that walk.
func (p tab) expectStep(pane string, r *trial.Run, step int64) *walk.Walker {
	p.Helper()
	w := r.Replay(walk.Config{})
	w.Advance(p.Context(), step)
	p.expect(pane+".step", words.Number(step))
	p.expect(pane+".position", w.Position().String())
	p.expect(pane+".carried", strconv.Itoa(w.Carried()))
	return w
}

func (p tab) shownStep() int64 {
	p.Helper()
	return must(strconv.ParseInt(strings.ReplaceAll(p.text(".step"), ",", ""), 10, 64))
}

func (p tab) typeStep(step int64) {
	p.Helper()
	p.focus("#step")
	evaluate[bool](p, "document.activeElement.select(), true")
	p.press(fmt.Sprint(step, keyEnter))
}

func (p tab) litLine() int {
	p.Helper()
	return evaluate[int](p, "[...document.querySelector('.source').children].findIndex((line) => line.matches('.current')) + 1")
}

// hover points at the grid, and returns the node there and what the page says of it.
func (p tab) hover(x, y float64) (n grid.Node, facts string) {
	p.Helper()
	return p.hoverIn(firstPane, x, y)
}

func (p tab) hoverIn(pane string, x, y float64) (n grid.Node, facts string) {
	p.Helper()
	p.point("mouse", moveTo(x+1, y), moveTo(x, y))
	p.painted()
	name, facts, _ := strings.Cut(p.text(pane+".hover"), " ")
	must(fmt.Sscanf(name, "(%d,%d)", &n.X, &n.Y))
	return n, facts
}

func testControls(b browser, t *testing.T) {
	r := run(t, "@reference", "--kind semi-walled --h1 1,2 --h2 -2,1 --start 3,-4 --radius 8")
	p := open(b, t, drawRun(t, ".html", r))
	p.expectStep("", r, 0)
	for _, c := range []struct {
		click, keys string
		step        int64
	}{
		{click: "#back", step: 0}, {click: "#forward", step: 1}, {click: "#forward", step: 2}, {click: "#back", step: 1},
		{click: "#last", step: r.Steps}, {click: "#forward", step: r.Steps}, {keys: keyLeft, step: r.Steps - 1},
		{click: "#first", step: 0}, {keys: strings.Repeat(keyRight, 3), step: 3}, {keys: keyEnd, step: r.Steps}, {keys: keyHome, step: 0},
	} {
		if c.click != "" {
			p.click(c.click)
		}
		p.press(c.keys)
		p.expectStep("", r, c.step)
	}

	// The state is that of the exported automaton, and the lit line that of the next move.
	exported := walk.New(r.Automaton.Minimal(), walk.Config{Terrain: r.Case.World, Start: r.Case.Start})
	for _, step := range []int64{7, 1023, 1024, 2049} {
		p.typeStep(step)
		w, line := p.expectStep("", r, step), 0
		for _, place := range r.Machine.Explain(w.State(), w.Input()).Stack {
			if place.File == r.Script {
				line = place.Line
			}
		}
		if p.litLine() != line {
			t.Errorf("step %d: line %d is lit, want %d", step, p.litLine(), line)
		}
		exported.Advance(t.Context(), step)
		p.expect(".state", fmt.Sprint("s", exported.State()))
	}

	p.clickAt(p.pointIn("#slider", 0.25))
	if step := p.shownStep(); step < r.Steps/5 || step > r.Steps/3 {
		t.Errorf("a quarter of the slider is step %d of %d", step, r.Steps)
	}
	p.expectStep("", r, p.shownStep())

	// At one step a second the walk outlasts the test, so it is still playing when it is paused.
	p.press(keyEscape + keyHome + strings.Repeat(keyDown, 14) + keyUp)
	p.click("#play")
	p.expect("#play", "Pause")
	p.waitFor("document.querySelector('.step').textContent !== '0'")
	p.press(" ")
	p.expect("#play", "Play")
	paused := p.shownStep()
	p.painted()
	p.expectStep("", r, paused)
	p.press(strings.Repeat(keyUp, 14) + " ")
	p.waitFor("document.querySelector('#play').textContent === 'Play'")
	p.expectStep("", r, r.Steps)
}

func testCamera(b browser, t *testing.T) {
	r := run(t, "@expand-triangle", "--radius 6")
	firstVisits := map[grid.Node]int64{r.Case.Start: 0}
	for w := r.Replay(walk.Config{}); w.Status() == walk.Walking; {
		w.Step()
		if _, visited := firstVisits[w.Position()]; !visited {
			firstVisits[w.Position()] = w.Steps()
		}
	}
	p := open(b, t, drawRun(t, ".html", r))
	nodeAt := func(share float64) grid.Node {
		n, facts := p.hover(p.pointIn(".stage", share))
		want := "not visited"
		if step, visited := firstVisits[n]; visited {
			want = "first visited at step " + words.Number(step)
		}
		if !strings.HasPrefix(facts, want) {
			t.Errorf("%v is %q, want %q", n, facts, want)
		}
		return n
	}
	width := func() int64 { return nodeAt(0.8).X - nodeAt(0.3).X }
	fitted, home := width(), nodeAt(0.4)
	if p.click("#zoom-in"); width() >= fitted {
		t.Error("zooming in shows no fewer nodes")
	}
	if p.press("--"); width() <= fitted {
		t.Error("zooming out shows no more nodes")
	}
	x, y := p.pointIn(".stage", 0.4)
	p.press("0")
	p.point("mouse", moveTo(x, y), down, moveTo(x+70, y-40), moveTo(x+150, y-90), up)
	if dragged, _ := p.hover(x+150, y-90); dragged != home {
		t.Errorf("dragging %v brought %v under the pointer", home, dragged)
	}
	p.click("#views button")
	if p.press("d"); nodeAt(0.4).X <= home.X {
		t.Error("D does not pan East")
	}

	pixels := func() string {
		p.painted()
		return evaluate[string](p, "document.querySelector('.stage canvas').toDataURL()")
	}
	atFirst := pixels()
	if p.press(keyEnd); pixels() == atFirst {
		t.Error("the grid looks the same at the first step and the last")
	}
}

func testFailure(b browser, t *testing.T) {
	r := run(t, crasher, quadrant)
	p := open(b, t, drawRun(t, ".html", r))
	p.expect(".prints", "")
	p.click("#failure")
	p.expectStep("", r, r.Steps)
	p.expect(".source.stopped .current", "    take(port, n)")
	p.expect(".source .caller", "side(W, 9)")
	p.expect(".next", "illegal")
	p.expect(".prints", "side E\nside N\nside W")
	p.typeStep(3)
	p.expect(".next", "drop, take N")
	p.expect(".prints", "side E")
}

func testStall(b browser, t *testing.T) {
	r := run(t, skipper, cone+" --radius 6")
	p := open(b, t, drawRun(t, ".html", r))
	p.press("f")
	w := r.Replay(walk.Config{})
	for w.Visited() < r.Visited {
		w.Step()
	}
	p.expectStep("", r, w.Steps())
}

// The agent walks a billion steps to a wall, and into it.
func testLongRun(b browser, t *testing.T) {
	r := run(t, "while True:\n    take(W)\n", quadrant+" --start 1000000000,2 --steps 2000000000")
	p := open(b, t, drawRun(t, ".html", r))
	if notes := p.text(".notes"); !strings.Contains(notes, "holds less than the whole run of 1,000,000,000 steps") {
		t.Errorf("the notes are %q", notes)
	}
	p.press("f")
	p.expectStep("", r, r.Steps)
	p.click("#back")
	p.expectStep("", r, r.Steps-1)
	p.typeStep(r.Steps / 2)
	before := p.shownStep()
	p.expectStep("", r, before)
	p.click("#forward")
	if p.expectStep("", r, p.shownStep()); before >= r.Steps/2 || p.shownStep() <= r.Steps/2 {
		t.Errorf("the gap is from %d to %d", before, p.shownStep())
	}
}

func testComparison(b browser, t *testing.T) {
	script, reference := run(t, looper, "--radius 3"), run(t, "@reference", "--radius 3")
	path := drawComparison(t, script, reference)
	for _, width := range []int{950, 1400} {
		if evaluate[bool](openAt(b, t, path, width, 900), "document.querySelector('#panes').offsetHeight > document.querySelector('main').offsetHeight") {
			t.Errorf("at a width of %d, the panes outgrow the window", width)
		}
	}
	p := open(b, t, path)
	p.click("#failure")
	p.expectStep(firstPane, script, script.Certificate.First)
	p.expectStep(secondPane, reference, script.Certificate.First)
	p.click("#last")
	p.expectStep(firstPane, script, script.Steps)
	p.expectStep(secondPane, reference, reference.Steps)
	if plot := p.text("#costs svg"); !strings.Contains(plot, "mine.star: fails at radius 1") || !strings.Contains(plot, reference.Script) {
		t.Errorf("the plot says %q", plot)
	}
	for _, radius := range []int{1, 3, 20} {
		p.expect(fmt.Sprintf("#costs tbody tr:nth-child(%d) td:last-child", radius+1), words.Number(run(t, "@reference", fmt.Sprint("--radius ", radius)).Steps))
	}
}

func testHostileText(b browser, t *testing.T) {
	line := fmt.Sprintf("print(%q)", hostile)
	r := runSubject(t, must(load.Compile(builtins.Source{Name: hostile, Text: line + "\ntake(N)\n"}, nil)), "")
	p := open(b, t, drawComparison(t, r, nil))
	p.click("#last")
	p.expect("head title", hostile+": halted")
	p.expect(".title", hostile+": halted")
	p.expect(".source li", line)
	p.expect(".prints", hostile)
	p.expect("#costs th:last-child", hostile)
	if evaluate[bool](p, "'hacked' in window || document.images.length > 0 || document.scripts.length !== 2") {
		t.Error("text became markup")
	}
}

func testWedgePage(b browser, t *testing.T) {
	p := open(b, t, drawWedge(t, ".html", thin+" --start 2,2 --radius 4"))
	if n, facts := p.hover(p.pointIn(".stage", 0.5)); n != (grid.Node{X: 3, Y: 3}) || facts != "in another component; free ports: none" {
		t.Errorf("the middle is %v, %s", n, facts)
	}
}

func testRecordingPage(b browser, t *testing.T) {
	walked := recording.New(must(trial.CaseOf(optionsOf(t, "--radius 2").Case())))
	walked.Add(grid.East, 1)
	walked.SetPebble(true)
	walked.Add(grid.North, 3)
	walked.SetPebble(true)
	s := scene.OfRecording(walked, "typed", "take(E)\ndrop()\ntake(N)\ndrop()\n", 0)
	p := open(b, t, drawn(t, ".html", func(path string) error { return picture.Write(t.Context(), path, s, whole) }))
	p.click("#forward")
	p.expect(".position", "(1,0)")
	p.expect(".current", "take(N)")
	p.click("#forward")
	p.expect(".position", "(1,1)")
	p.expect(".carried", "0")
}
