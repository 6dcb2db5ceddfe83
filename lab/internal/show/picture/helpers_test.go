package picture_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/options"
)

const (
	looper  = "take(N, 3)\ndrop()\nwhile True:\n    for port in [E, N, W, S]:\n        take(port, 2)\n"
	drifter = "while True:\n    take(E, 2)\n    take(N)\n"
	// crasher meets the wall of quadrant at its ninth step, in line 3.
	crasher = "def side(port, n):\n    print('side', port)\n    take(port, n)\n\nside(E, 3)\ndrop()\nside(N, 3)\nside(W, 9)\n"
	// skipper sweeps every other row of cone, for ever.
	skipper = "while True:\n    while port_free(E):\n        take(E)\n    take(N, 2)\n    while port_free(W):\n        take(W)\n"

	quadrant = "--kind walled --h1 N --h2 E --pebbles 1 --radius 4"
	cone     = "--kind walled --h1 1,3 --h2 3,1 --start 2,2"
	thin     = "--kind walled --h1 4,5 --h2 5,4 --origin 1/2,1/2"
)

var (
	endings = []string{".svg", ".pdf", ".tex", ".png", ".gif", ".html"}
	whole   options.Framing
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func optionsOf(tb testing.TB, flags string) *options.Options { return optionsFor(tb, "run", flags) }

func optionsFor(tb testing.TB, command, flags string) *options.Options {
	tb.Helper()
	o, set := new(options.Options), pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(set, command)
	if err := set.Parse(strings.Fields(flags)); err != nil {
		tb.Fatal(err)
	}
	return o
}

// run runs a built-in script, or else the given text.
func run(tb testing.TB, script, flags string) *trial.Run {
	tb.Helper()
	if strings.HasPrefix(script, "@") {
		return runSubject(tb, must(load.Open(script, nil, nil)), flags)
	}
	return runSubject(tb, must(load.Compile(builtins.Source{Name: "mine.star", Text: script}, nil)), flags)
}

func runSubject(tb testing.TB, subject *load.Subject, flags string) *trial.Run {
	tb.Helper()
	o := optionsOf(tb, flags)
	a, c, err := trial.Prepare(tb.Context(), subject, o.Case(), o.Agent())
	return must(c.Run(tb.Context(), must(a, err), trial.Hooks{}))
}

// drawn returns the path of the file that draw writes.
func drawn(tb testing.TB, ending string, draw func(path string) error) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "picture"+ending)
	if err := draw(path); err != nil {
		tb.Fatal(err)
	}
	return path
}

func drawRun(tb testing.TB, ending string, r *trial.Run) string {
	tb.Helper()
	return drawn(tb, ending, func(path string) error { return picture.Write(tb.Context(), path, scene.OfRun(r), whole) })
}

func drawWedge(tb testing.TB, ending, flags string) string {
	tb.Helper()
	c := must(trial.CaseOf(optionsOf(tb, flags).Case()))
	return drawn(tb, ending, func(path string) error {
		return picture.Write(tb.Context(), path, scene.OfWorld(c.World, c.Start, c.Radius), whole)
	})
}

func sizeOf(path string) int64 { return must(os.Stat(path)).Size() }

// slow skips a test under -short.
func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it is slow")
	}
}
