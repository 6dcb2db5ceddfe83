package textmap

import (
	"bytes"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/options"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func caseOf(flags string) (trial.Case, *options.Options) {
	o, set := new(options.Options), pflag.NewFlagSet("", pflag.PanicOnError)
	o.Declare(set, "run")
	_ = set.Parse(strings.Fields(flags)) // it panics
	return must(trial.CaseOf(o.Case())), o
}

func ofWedge(flags string) *scene.Scene {
	c, _ := caseOf(flags)
	return scene.OfWorld(c.World, c.Start, c.Radius)
}

func ofRun(t *testing.T, flags, script string) *scene.Scene {
	c, o := caseOf(flags)
	subject := must(load.Compile(builtins.Source{Name: "test", Text: script}, nil))
	a := must(subject.Build(t.Context(), o.Class(), load.SettingsOf(o.Agent(), o.Case())))
	return scene.OfRun(must(c.Run(t.Context(), a, trial.Hooks{})))
}

func drawn(shown *scene.Scene, color string) string {
	var out bytes.Buffer
	Draw(console.New(&out, io.Discard, color), shown)
	return out.String()
}

func TestMaps(t *testing.T) {
	for name, c := range map[string]struct {
		shown *scene.Scene
		want  string
	}{
		"a wall and a free boundary": {ofWedge("--kind semi-walled --h1 -1,2 --h2 1,1 --radius 3"), `
  4 |._. . . . . .   @ agent
  3   |. . . . . :   . wedge node
  2   |._. . . :     : free boundary
  1     |. . :       |_ wall
  0     |@ :
 -1      :
 -2
         0
`},
		"a slit": {ofWedge("--kind walled --h1 E --h2 E --radius 1"), `
  4  . . . . . . . . .   @ agent
  3  . . . . . . . . .   . wedge node
  2  . . . . . . . . .   _ wall
  1  . . . ._._._._._._
  0  . . . . @ . . . .
 -1  . . . . . . . . .
 -2  . . . . . . . . .
 -3  . . . . . . . . .
 -4  . . . . . . . . .
             0
`},
		"an illegal move": {ofRun(t, "--kind walled --h1 NW --h2 NE --radius 3 --pebbles 1", "take(N, 2); drop(); take(E, 9)"), `
  4 |._. . . . . . ._.|  @ agent
  3   |._. . . . ._.|    O pebble
  2     |._. O +_@|      + visited
  1       |._+_.|        . wedge node
  0         |+|          |_ wall
 -1
 -2
             0
`},
		"a drift": {ofRun(t, "--kind free --h1 N --h2 E --radius 2", "while True: take(W)"), `
  4              : . . . . .   @ agent
  3              : . . . . .   X never visited
  2              : x x x . .   x missed
  1              : X x x . .   + visited
  0      @ ' ' ' ' + x x . .   . wedge node
 -1                : : : : :   ' visited outside
 -2                            : free boundary
        -5         0
`},
	} {
		if got := "\n" + drawn(c.shown, "never"); got != c.want {
			t.Errorf("%s:%s", name, got)
		}
	}
}

func TestAFailureFarAwayIsInView(t *testing.T) {
	got := drawn(ofRun(t, "--kind walled --h1 NW --h2 NE --radius 500", "take(N, 300); take(E, 900)"), "never")
	if !regexp.MustCompile(`(?m)^300 .*\+.@\|`).MatchString(got) {
		t.Errorf("the agent is not shown at the wall:\n%s", got)
	}
}

func TestColourAddsNothingButColour(t *testing.T) {
	shown := ofRun(t, "--kind semi-walled --h1 -1,2 --h2 1,1 --radius 3", "take(N); drop(); take(E, 3)")
	plain, coloured := drawn(shown, "never"), drawn(shown, "always")
	if stripped := regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, ""); stripped != plain || coloured == plain {
		t.Errorf("plain:\n%s\ncoloured:\n%s", plain, coloured)
	}
}

func TestMaplessGetsNoMap(t *testing.T) {
	var out bytes.Buffer
	if Draw(console.New(Mapless{&out}, io.Discard, ""), ofWedge("")); out.Len() > 0 {
		t.Errorf("got:\n%s", &out)
	}
}

func TestAMapFitsItsWindowAndShowsItsFocus(t *testing.T) {
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	defer func() { _, _ = screen.Close(), terminal.Close() }()
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		columns, rows, far := 24+random.IntN(150), 8+random.IntN(60), int64(1)<<random.IntN(40)
		if err := pty.Setsize(screen, &pty.Winsize{Cols: uint16(columns), Rows: uint16(rows)}); err != nil {
			t.Fatal(err)
		}
		shown := ofWedge("--kind semi-walled --h1 -1,2 --h2 1,1")
		at := grid.Node{X: random.Int64N(2*far) - far, Y: random.Int64N(2*far) - far}
		nowhere := func(grid.Node) bool { return false }
		shown.Walk = &scene.Walk{End: scene.Pose{At: at}, Visits: nowhere, Misses: nowhere}
		go func() {
			Draw(console.New(terminal, io.Discard, "never"), shown)
			_, _ = terminal.WriteString("$")
		}()
		var got []byte
		for chunk := make([]byte, 1<<12); !bytes.HasSuffix(got, []byte("$")); {
			got = append(got, chunk[:must(screen.Read(chunk))]...)
		}
		lines := strings.Split(string(got), "\r\n")
		tooWide := false
		for _, line := range lines {
			tooWide = tooWide || len(line) >= columns
		}
		if tooWide || len(lines) > rows || bytes.Count(got, []byte("@")) != 2 || bytes.Contains(got, []byte("off the map")) {
			t.Fatalf("the agent at %v, in a window of %d by %d:\n%s", at, columns, rows, got)
		}
	}
}
