package picture_test

import (
	"encoding/xml"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
)

type svgElement struct {
	XMLName  xml.Name
	Class    string       `xml:"class,attr"`
	Path     string       `xml:"d,attr"`
	Dashes   string       `xml:"stroke-dasharray,attr"`
	Text     string       `xml:",chardata"`
	Children []svgElement `xml:",any"`
}

func readSVG(t *testing.T, path string) (root svgElement) {
	t.Helper()
	if err := xml.Unmarshal(must(os.ReadFile(path)), &root); err != nil {
		t.Fatal(err)
	}
	return root
}

// find returns the elements with a tag, below this one.
func (e svgElement) find(tag string) (found []svgElement) {
	for _, child := range e.Children {
		if child.XMLName.Local == tag {
			found = append(found, child)
		}
		found = append(found, child.find(tag)...)
	}
	return found
}

// layer merges the layers with a name.
func (e svgElement) layer(name string) (merged svgElement) {
	for _, child := range e.Children {
		if child.Class == name {
			merged.Children = append(merged.Children, child.Children...)
		}
	}
	return merged
}

func (e svgElement) words() string {
	var lines []string
	for _, text := range e.find("text") {
		lines = append(lines, text.Text)
	}
	return strings.Join(lines, " ")
}

func (e svgElement) segments() (count int) {
	for _, path := range e.find("path") {
		count += strings.Count(path.Path, "L")
	}
	return count
}

func TestSixCells(t *testing.T) {
	const small, large = " --h1 -1,2 --h2 2,1 --radius 4", " --h1 1,2 --h2 -2,1 --radius 4"
	for flags, want := range map[string]struct{ walls, free int }{
		"--kind walled" + small: {2, 0}, "--kind semi-walled" + small: {1, 1}, "--kind free" + small: {0, 2},
		"--kind walled" + large: {2, 0}, "--kind semi-walled" + large: {1, 1}, "--kind free" + large: {0, 2},
		"--kind walled --radius 4": {1, 0}, "--radius 4": {0, 0},
	} {
		r := run(t, "@reference", flags)
		svg := readSVG(t, drawRun(t, ".svg", r))
		walls, free := svg.layer("wall"), svg.layer("free-boundary")
		if walls.segments() != want.walls || free.segments() != want.free {
			t.Errorf("%s: %d strokes of walls and %d of free boundaries", flags, walls.segments(), free.segments())
		}
		if slices.ContainsFunc(walls.find("path"), func(e svgElement) bool { return e.Dashes != "" }) ||
			slices.ContainsFunc(free.find("path"), func(e svgElement) bool { return e.Dashes == "" }) {
			t.Errorf("%s: walls must be solid and free boundaries dashed", flags)
		}
		for _, name := range []string{"wedge", "grid", "target", "walk", "origin", "start", "legend"} {
			if len(svg.layer(name).Children) == 0 {
				t.Errorf("%s: no %s", flags, name)
			}
		}
		if len(svg.layer("missed").Children) > 0 || !strings.Contains(svg.layer("caption").words(), r.Outcome()) {
			t.Errorf("%s: not shown as covered: %s", flags, svg.words())
		}
	}
}

func TestFailuresAreDrawn(t *testing.T) {
	for _, c := range []struct{ script, flags, layer, key string }{
		{looper, "--radius 5", "repetition", "region of the loop"},
		{drifter, "--radius 5", "repetition", "band of the drift"},
		{crasher, quadrant, "stop", "illegal move"},
		{"take(E)", "--radius 2", "stop", "the script ends"},
		{"take(E)\nfail('no')", "--radius 2", "stop", "the script fails"},
	} {
		r := run(t, c.script, c.flags)
		svg := readSVG(t, drawRun(t, ".svg", r))
		if len(svg.layer(c.layer).Children) == 0 || !strings.Contains(svg.layer("legend").words(), c.key) {
			t.Errorf("%s: no %s in %s", r.Verdict, c.key, svg.words())
		}
		if crosses := int64(svg.layer("missed").segments() / 2); crosses != r.Target-r.Visited {
			t.Errorf("%s: %d crosses for %d missed nodes", r.Verdict, crosses, r.Target-r.Visited)
		}
		if pebbles := len(svg.layer("pebbles").find("circle")) / 2; pebbles != len(r.Walker.Pebbles()) {
			t.Errorf("%s: %d pebbles drawn", r.Verdict, pebbles)
		}
	}
}

func TestThinWedgeShowsItsComponentsApart(t *testing.T) {
	// (1,1) to (4,4) are components of their own. Each is a ring, made of two discs.
	for _, radius := range []string{"8", "400"} {
		others := readSVG(t, drawWedge(t, ".svg", thin+" --radius "+radius)).layer("other-components")
		if rings := len(others.find("circle")) / 2; rings != 4 || others.segments() != 0 {
			t.Errorf("radius %s: %d nodes and %d edges in other components", radius, rings, others.segments())
		}
	}
	if whole := readSVG(t, drawWedge(t, ".svg", "--kind walled --h1 N --h2 E --radius 400")); strings.Contains(whole.words(), "apart") {
		t.Errorf("a quadrant is shown to fall apart: %s", whole.words())
	}
}

func TestFiguresSayWhatTheyLeaveOut(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		script, flags string
		isMap         bool
		notes         string
	}{
		{"@expand-triangle", "--radius 5", false, ""},
		{"@expand-triangle", "--radius 60", true, "The map shows the first visit of each node, not every step."},
		{skipper, cone + " --radius 6 --steps 1000", false, "The walk leaves the frame for"},
		{drifter, "--radius 20000", false, "The walk is drawn between cells of 256 × 256 nodes. The missed area is sampled"},
		{"take(E, 5000)", "--radius 3", false, "The walk leaves the frame for"},
	} {
		svg := readSVG(t, drawRun(t, ".svg", run(t, c.script, c.flags)))
		if notes := svg.layer("notes").words(); !strings.HasPrefix(notes, c.notes) || c.notes == "" && notes != "" {
			t.Errorf("%s: the notes are %q, want %q", c.flags, notes, c.notes)
		}
		if walk := svg.layer("walk"); (len(walk.find("image")) > 0) != c.isMap || (walk.segments() == 0) != c.isMap {
			t.Errorf("%s: the walk has %d segments and %d images", c.flags, walk.segments(), len(walk.find("image")))
		}
	}
}

// Every shape must stay near the sheet, since a viewer loses a coordinate of a trillion.
func TestOddWedges(t *testing.T) {
	slow(t)
	t.Parallel()
	wild := regexp.MustCompile(` (d|points|c?[xy])="[^"]*(NaN|Inf|\d{5})`)
	for _, kind := range []string{"walled", "semi-walled"} {
		for _, place := range []string{
			"--h1 N --h2 S", "--h1 E --h2 E --origin 1/2,1/2", "--h1 1,1000000 --h2 N", "--h1 1000,1001 --h2 1001,1000 --origin 1/3,0",
			"--h1 -1,sqrt(2) --h2 17deg --origin -999999999999.5,999999999999.25", "--h1 N --h2 E --start 0,1000000000000",
			"--h1 NE --h2 SW --start 999999999999,999999999998",
		} {
			for _, radius := range []string{"0", "90"} {
				flags := "--kind " + kind + " --radius " + radius + " " + place
				for _, path := range []string{drawWedge(t, ".svg", flags), drawRun(t, ".svg", run(t, drifter, flags+" --steps 5000"))} {
					if found := wild.Find(must(os.ReadFile(path))); found != nil || len(readSVG(t, path).layer("start").Children) == 0 {
						t.Errorf("%s: no start, or the coordinate %q", flags, found)
					}
				}
			}
		}
	}
}

const hostile = `</text></title></script><!-- "'&]]><script>window.hacked=1</script><img src=x onerror="window.hacked=1">{{code}}`

func TestTextStaysTextInSVG(t *testing.T) {
	source := builtins.Source{Name: hostile + "\x00\xff\n\uffff", Text: `fail("<b>\x01&")`}
	svg := readSVG(t, drawRun(t, ".svg", runSubject(t, must(load.Compile(source, nil)), "")))
	if title := svg.find("title"); len(title) != 1 || !strings.HasPrefix(title[0].Text, hostile+`\x00`) {
		t.Errorf("the title is %v", title)
	}
	if len(svg.find("script"))+len(svg.find("img"))+len(svg.find("b")) > 0 {
		t.Error("text became markup")
	}
}

func TestRecording(t *testing.T) {
	walked := recording.New(must(trial.CaseOf(optionsOf(t, "--radius 1").Case())))
	walked.SetPebble(true)
	for _, port := range []grid.Port{grid.East, grid.West, grid.East, grid.North} {
		walked.Add(port, 0)
	}
	walked.SetPebble(true)
	s := scene.OfRecording(walked, "at the prompt", "", 1)
	svg := readSVG(t, drawn(t, ".svg", func(path string) error { return picture.Write(t.Context(), path, s, whole) }))
	for _, want := range []string{"at the prompt", "at (1,1) after 4 steps, with 3 of 9 target nodes visited", "not yet visited (6 nodes)"} {
		if !strings.Contains(svg.words(), want) {
			t.Errorf("no %q in %q", want, svg.words())
		}
	}
	if edges, pebbles := svg.layer("walk").segments(), len(svg.layer("pebbles").find("circle"))/2; edges != 2 || pebbles != 2 {
		t.Errorf("%d edges and %d pebbles, want 2 of each", edges, pebbles)
	}
}
