package picture_test

// These tests hold that the page shows what it should, where the user can see it.

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/picture/theme"
)

func drawComparison(t *testing.T, script, reference *trial.Run) string {
	t.Helper()
	return drawn(t, ".html", func(path string) error { return picture.Comparison(t.Context(), path, script, reference, whole) })
}

// expectInSight checks that an element lies in the window, and that nothing covers or cuts off its corners.
// Of a line of the script, which may be long, it looks only at the beginning.
func (p tab) expectInSight(selector string) {
	p.Helper()
	const inSight = `((e, { left, right, top, bottom } = e.getBoundingClientRect()) => bottom - top > 12 &&
		[left + 4, e.matches("li") ? left + 60 : right - 4].every((x) => [top + 4, bottom - 4].every((y) => e.contains(document.elementFromPoint(x, y)))))(document.querySelector(%q))`
	if !evaluate[bool](p, inSight, selector) {
		p.Errorf("%s is not in sight in a window of %s", selector, evaluate[string](p, "innerWidth + ' by ' + innerHeight"))
	}
}

// expectInView checks that some nodes are on a pane's grid, by pointing at two corners of that.
func (p tab) expectInView(pane string, nodes ...grid.Node) {
	p.Helper()
	box := evaluate[struct{ Left, Right, Top, Bottom float64 }](p, "document.querySelector(%q).getBoundingClientRect().toJSON()", pane+"canvas")
	southWest, _ := p.hoverIn(pane, box.Left+2, box.Bottom-2)
	northEast, _ := p.hoverIn(pane, box.Right-3, box.Top+2)
	for _, n := range nodes {
		if view := (grid.Rect{Min: southWest, Max: northEast}); !view.Contains(n) {
			p.Errorf("%v is out of the view %v", n, view)
		}
	}
}

// pixelsOf counts those of the first grid that are about some red, green and blue.
func (p tab) pixelsOf(colour theme.Colour, within int) int {
	p.Helper()
	p.painted()
	c := colour.Solid()
	return evaluate[int](p, `((canvas, want) => {
		const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
		let count = 0;
		for (let i = 0; i < pixels.length; i += 4) count += pixels[i + 3] > 200 && want.every((value, k) => Math.abs(pixels[i + k] - value) <= %d);
		return count;
	})(document.querySelector(".stage canvas"), [%d, %d, %d])`, within, c.R, c.G, c.B)
}

func testSmallWindows(b browser, t *testing.T) {
	const far = "--kind semi-walled --h1 1,2 --h2 -2,1 --start 30,-400 --radius 3"
	reference := run(t, "@reference", "--kind semi-walled --h1 1,2 --h2 -2,1 --radius 3")
	failing := run(t, strings.Repeat("# a remark\n", 40)+crasher, far+" --pebbles 1")
	for _, path := range []string{drawRun(t, ".html", reference), drawComparison(t, failing, run(t, "@reference", far+" --steps 2000"))} {
		for _, size := range [][2]int{{375, 667}, {844, 390}} {
			p := openAt(b, t, path, size[0], size[1])
			p.expectInSight(".source .current")
			for tabs := 0; !evaluate[bool](p, "document.activeElement.id === 'step'"); tabs++ {
				if p.press(keyTab); tabs > 20 {
					t.Fatal("Tab does not get to the step box")
				}
			}
			p.press("7" + keyEnter)
			p.expect(".step", "7")
			for _, selector := range []string{".stage canvas", ".source .current", ".next", "#step"} {
				p.expectInSight(selector)
			}
			var agent grid.Node
			must(fmt.Sscanf(p.text(".position"), "(%d,%d)", &agent.X, &agent.Y))
			p.expectInView(firstPane, agent)
			p.click("#keys summary")
			p.expectInSight("#keys dl")
		}
	}
}

func testWordsOfAMove(b browser, t *testing.T) {
	p := open(b, t, drawRun(t, ".html", run(t, "face(wedge.turned(3))\ntake(E)\ndrop()\ndrop()\n", "--radius 2")))
	p.expect(".next", "take S (the script's E)")
	inHand := p.pixelsOf(theme.Pebble, 0)
	p.press(keyEnd)
	p.expect(".position", "(0,-1)")
	if p.expect(".carried", "2"); p.pixelsOf(theme.Pebble, 0) < inHand+50 {
		t.Error("the pebble that was dropped just before the stop is not drawn")
	}
}

func testFailureOutsideTheRange(b browser, t *testing.T) {
	r := run(t, "@small-free-one-pebble", "--h1 N --h2 E --radius 16")
	p := open(b, t, framed(t, ".html", r, fmt.Sprintf("--during %d..", r.Certificate.First+5)))
	p.click("#failure")
	p.expectStep("", r, r.Certificate.First)
	if !strings.Contains(p.text("#notice"), "outside the steps of --during") {
		t.Errorf("the notice is %q", p.text("#notice"))
	}
}

func testKeysOfAControl(b browser, t *testing.T) {
	p := open(b, t, drawRun(t, ".html", run(t, strings.Repeat("take(N)\n", 90), "--radius 2")))
	speed := func() string { return evaluate[string](p, "document.querySelector('#speed').value") }
	for _, c := range []struct{ focus, keys, step string }{
		{"#step", "12" + keyEnter + keyRight, "13"}, {"#step", "40" + keyEscape + keyLeft, "12"},
		{"#step", keyBackspace + keyEnter, "12"}, {"#step", keyBackspace + keyTab, "12"},
		{"#forward", " ", "13"}, {"#first", " ", "0"}, {".source", strings.Repeat(keyDown, 3), "0"},
	} {
		before := speed()
		p.focus(c.focus)
		evaluate[bool](p, "document.activeElement.select?.(), true")
		p.press(c.keys)
		p.expect(".step", c.step)
		p.expect("#play", "Play")
		if box := evaluate[string](p, "document.querySelector('#step').value"); box != c.step || speed() != before {
			t.Errorf("%q on %s leaves %q in the box, and the speed %s for %s", c.keys, c.focus, box, speed(), before)
		}
	}
	p.waitFor("document.querySelector('.source').scrollTop > 0")
}

func testLabels(b browser, t *testing.T) {
	p := open(b, t, drawRun(t, ".html", run(t, "@expand-triangle", "--radius 12")))
	x, y := p.pointIn(".stage", 0.9)
	before, _ := p.hover(x, y)
	p.press("++")
	p.painted()
	stale := p.text(".hover")
	if now, _ := p.hover(x, y); now == before || !strings.HasPrefix(stale, now.String()) {
		t.Errorf("after a zoom the label of %v is %q", now, stale)
	}

	if strings.Contains(t.Name(), "webkit") {
		// Its driver has no finger, so this is the event that follows a tap.
		p.run(`document.querySelector(".stage canvas").dispatchEvent(new PointerEvent("pointerleave", { pointerType: "touch" }))`)
	} else {
		p.point("mouse", moveTo(1, 1))
		p.point("touch", moveTo(x, y), down, up)
	}
	p.painted()
	if evaluate[bool](p, "document.querySelector('.hover').hidden") {
		t.Error("the label goes as the finger is lifted")
	}

	p.run(`const canvas = document.querySelector(".stage canvas"), c = canvas.getContext("2d"), write = c.fillText;
		Object.assign(canvas.dataset, { whole: 0, cut: 0 });
		c.fillText = (text, x, y) => {
			const { actualBoundingBoxLeft: left, actualBoundingBoxRight: right } = c.measureText(text);
			canvas.dataset[x - left < 0 || x + right > canvas.clientWidth ? "cut" : "whole"]++;
			write.call(c, text, x, y);
		};`)
	for range 12 {
		p.point("mouse", moveTo(x, y), down, moveTo(x-11, y), up)
		p.painted()
	}
	if counts := evaluate[struct{ Whole, Cut string }](p, "({ ...document.querySelector('.stage canvas').dataset })"); counts.Cut != "0" || counts.Whole == "0" {
		t.Errorf("%s labels of the axes were whole, and %s cut", counts.Whole, counts.Cut)
	}
}

func testWhatMattersIsInView(b browser, t *testing.T) {
	far := run(t, looper, "--kind walled --h1 N --h2 E --pebbles 1 --start 1000,2000 --radius 4")
	open(b, t, drawRun(t, ".html", far)).expectInView(firstPane, far.Case.Start)

	drifting := run(t, "@small-free-one-pebble", "--h1 N --h2 E --radius 16")
	p := open(b, t, drawRun(t, ".html", drifting))
	p.press("++++f")
	p.expectInView(firstPane, drifting.Certificate.Unvisited, p.expectStep("", drifting, drifting.Certificate.First).Position())

	reference := run(t, "@reference", "--radius 9")
	p = open(b, t, drawComparison(t, run(t, "take(N)", "--radius 9"), reference))
	p.press("++++++c" + keyEnd)
	p.expectInView(secondPane, reference.Position)
}

func testTail(b browser, t *testing.T) {
	p := open(b, t, drawRun(t, ".html", run(t, "for _ in range(80):\n    take(E, 13)\n    take(W, 13)\n", "--radius 14")))
	// The steps are held in chunks of 1,024, and the walk is as it was 26 steps before.
	const glowOnShade = 0xf6cf7e
	p.typeStep(1024 - 26)
	before := p.pixelsOf(glowOnShade, 12)
	p.typeStep(1024)
	if now := p.pixelsOf(glowOnShade, 12); before < 100 || now != before || !strings.Contains(p.text("#legend"), "latest 12 steps") {
		t.Errorf("the tail has %d pixels, and had %d; the legend is %q", now, before, p.text("#legend"))
	}
}

func testCrossOfThePlot(b browser, t *testing.T) {
	r := run(t, "@small-free-one-pebble", "--h1 N --h2 E --radius 13")
	p := open(b, t, drawComparison(t, r, nil))
	tickAt := func(label string) float64 {
		return evaluate[float64](p, "Number([...document.querySelectorAll('#costs text[text-anchor=middle]')].find((e) => e.textContent === %q).getAttribute('x'))", label)
	}
	cross := evaluate[float64](p, "(({ x, width }) => x + width / 2)(document.querySelector('#costs .failure').getBBox())")
	if radius := 20 * (cross - tickAt("0")) / (tickAt("20") - tickAt("0")); math.Abs(radius-13) > 0.1 {
		t.Errorf("the cross is at radius %.1f", radius)
	}
}

func testColoursAndNames(b browser, t *testing.T) {
	p := open(b, t, framed(t, ".html", run(t, "@expand-triangle", "--radius 3"), "--color-by procedure --labels"))
	p.run(`const canvas = document.querySelector(".stage canvas");
		canvas.getContext("2d").fillText = (text) => { canvas.dataset.written += " " + text; };`)
	p.press(keyEnd)
	for class, name := range []string{"main", "carry_pebble", "go_to_pebble"} {
		if !strings.Contains(p.text("#legend"), name) || p.pixelsOf(theme.Classes()[class+1], 0) < 50 {
			t.Errorf("%s has no colour, or is not in the legend %q", name, p.text("#legend"))
		}
	}
	if written := evaluate[string](p, "document.querySelector('.stage canvas').dataset.written"); !strings.Contains(written, "O start P₁ P₂ P₃") {
		t.Errorf("the grid says %q", written)
	}
}
