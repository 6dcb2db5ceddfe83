package picture_test

import (
	"bytes"
	"image"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"wedgelab/lab/internal/show/picture/theme"
)

// ring shuts (3,0) in, and takes four boxes to draw.
const ring = "--radius 5 --block 2,-1..0 --block 4,0 --block 3,1 --block 3,-1"

func TestEveryFormatDrawsObstacles(t *testing.T) {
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
