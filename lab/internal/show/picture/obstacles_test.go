package picture_test

import (
	"bytes"
	"image"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/show/picture/theme"
)

// ring shuts (3,0) in, and takes four boxes to draw.
const ring = "--radius 5 --block 2,-1..0 --block 4,0 --block 3,1 --block 3,-1"

func TestEveryFormatDrawsObstacles(t *testing.T) {
	slow(t)
	r := run(t, looper, ring+" --block -4..-2,-4..-3")
	figure := readSVG(t, drawRun(t, ".svg", r))
	if boxes := len(figure.layer("obstacles").Children); boxes != 5 || !strings.Contains(figure.words(), "obstacle") {
		t.Errorf("%d boxes, with the words %s", boxes, figure.words())
	}
	for _, ending := range []string{".png", ".gif"} {
		pixels, _, err := image.Decode(bytes.NewReader(must(os.ReadFile(drawRun(t, ending, r)))))
		if err != nil || countPixels(pixels, theme.Obstacle.Solid()) < 11*400 {
			t.Errorf("%s shows no obstacles (%v)", ending, err)
		}
	}
	if strings.Contains(readSVG(t, drawWedge(t, ".svg", "--radius 5")).words(), "obstacle") {
		t.Error("a wedge without obstacles has them in its legend")
	}
}

func TestAnObstacleIsNoComponent(t *testing.T) {
	for flags, want := range map[string]bool{ring: true, "--radius 5 --block 2,0": false} {
		if got := strings.Contains(readSVG(t, drawWedge(t, ".svg", flags)).words(), "other components"); got != want {
			t.Errorf("%s: other components are shown: %v", flags, got)
		}
	}
}

func TestANoisyMapIsDrawnAsAnImage(t *testing.T) {
	r, cells := rand.New(rand.NewPCG(1, 1)), []byte{}
	for range 200 {
		for range 200 {
			cells = append(cells, "..#"[r.IntN(3)])
		}
		cells = append(cells, '\n')
	}
	t.Chdir(t.TempDir())
	err := os.WriteFile("noise.map", cells, 0o666)
	if err != nil {
		t.Fatal(err)
	}
	layer := readSVG(t, drawWedge(t, ".svg", "--map noise.map --start -1,-1 --radius 200")).layer("obstacles")
	if len(layer.Children) != 1 || len(layer.find("image")) != 1 {
		t.Errorf("the layer has %d shapes", len(layer.Children))
	}
}

func testObstaclesPage(b browser, t *testing.T) {
	r := run(t, looper, ring+" --block 4,-5..5")
	p := open(b, t, drawRun(t, ".html", r))
	if count := p.pixelsOf(theme.Obstacle, 0); count < 5*400 || !strings.Contains(p.text("#legend"), "obstacle") {
		t.Errorf("%d pixels of obstacles, and the legend %q", count, p.text("#legend"))
	}
	named := 0
	for share := 0.3; share < 0.9; share += 0.03 {
		n, facts := p.hover(p.pointIn(".stage", share))
		if (facts == "obstacle") != r.Case.World.Blocked(n) {
			t.Errorf("%v is %q", n, facts)
		}
		if facts == "obstacle" {
			named++
		}
	}
	if named == 0 {
		t.Error("the pointer met no obstacle")
	}
}

// comb returns the flags of a maze of 101 by 101 nodes: a corridor along the South, with a dead end North from every other node.
func comb(t *testing.T) string {
	t.Helper()
	wall, path := strings.Repeat("#", 101)+"\n", filepath.Join(t.TempDir(), "comb.txt")
	text := wall + strings.Repeat(strings.Repeat("#.", 50)+"#\n", 98) + "#" + strings.Repeat(".", 99) + "#\n" + wall
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return "--map " + path + " --start 1,1 --radius 100"
}

func TestALargeMazeIsDrawnAsCorridors(t *testing.T) {
	flags := comb(t)
	if words := readSVG(t, drawWedge(t, ".svg", flags)).words(); !strings.HasPrefix(words, "A maze the agent can reach 4,999 nodes") || strings.Contains(words, "target") {
		t.Errorf("the maze alone says %q", words)
	}
	svg := readSVG(t, framed(t, ".svg", run(t, "take(E, 50); take(N, 60)", flags), "--width 8.4cm"))
	if svg.layer("walk").segments() != 110 || len(svg.layer("missed-area").find("image")) != 1 || len(svg.layer("grid").Children)+len(svg.layer("missed").Children) > 0 {
		t.Errorf("the walk has %d edges, and the figure says %q", svg.layer("walk").segments(), svg.words())
	}
}

func testMazePage(b browser, t *testing.T) {
	r := run(t, "take(E, 50); take(N, 60)", comb(t))
	p := open(b, t, drawRun(t, ".html", r))
	p.expectInView(firstPane, grid.Node{}, grid.Node{X: 100, Y: 100})
	// The walls are pale from afar, and solid from near.
	afar := p.pixelsOf(theme.Obstacle, 0)
	if p.press("+++"); afar > 0 || p.pixelsOf(theme.Obstacle, 0) < 10_000 {
		t.Errorf("the walls have %d solid pixels from afar, and %d from near", afar, p.pixelsOf(theme.Obstacle, 0))
	}
}
