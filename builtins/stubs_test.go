package builtins

import (
	"context"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A namesWorld is an Outside in which a test only prints.
type namesWorld struct {
	Outside
	lines []string
}

func (w *namesWorld) Sense() automaton.Input { return 0 }
func (w *namesWorld) SetPebble(bool)         {}
func (w *namesWorld) Print(line string)      { w.lines = append(w.lines, line) }

func TestStubsHaveEveryNameWithAType(t *testing.T) {
	s, err := CompileSuite(Source{Name: "dir", Text: "def test_dir(t):\n    for v in (wedge.h1, wedge, t): print(*dir(v))\n"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	north, w := exact.Toward(grid.North.Shift()), &namesWorld{}
	_, err = s.Run(context.Background(), "test_dir", wedge.Shape{H1: north, H2: north}, 0, w)
	classes := strings.Split(Stubs(), "\nclass ")[1:]
	if err != nil || len(w.lines) != len(classes) {
		t.Fatalf("%d classes, and %q (%v)", len(classes), w.lines, err)
	}
	expect := func(text, indent string, names []string) {
		for _, name := range names {
			if !regexp.MustCompile(`\n` + indent + `(` + name + `: \w|def ` + name + `\(.*\) -> \w).*\n +"""|\n` + name + `: \w.*\n"""`).MatchString(text) {
				t.Errorf("the stubs lack %s, its type or its text", name)
			}
		}
	}
	for i, class := range classes {
		expect(class, "    ", strings.Fields(w.lines[i]))
	}
	expect(Stubs(), "", new(agent.Agent).Predeclared().Keys())
}

func TestStubsArePython(t *testing.T) {
	python, err := exec.LookPath("python3")
	if err != nil && os.Getenv("WEDGELAB_REQUIRE_PYTHON") == "" {
		t.Skip("python3 is not installed")
	}
	parse := exec.Command(python, "-c", "import ast, sys; ast.parse(sys.stdin.buffer.read())")
	parse.Stdin = strings.NewReader(Stubs())
	output, err := parse.CombinedOutput()
	if err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
