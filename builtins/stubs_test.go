package builtins

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"wedgelab/builtins/internal/agent"
	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/scripts"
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

func TestEachStubHasATextOfItsOwn(t *testing.T) {
	seen := map[string]bool{}
	for _, text := range regexp.MustCompile(`""".*"""`).FindAllString(Stubs(), -1) {
		if seen[text] {
			t.Errorf("two names share %s", text)
		}
		seen[text] = true
	}
	for _, entry := range Manual() {
		if oneName := !strings.Contains(regexp.MustCompile(`\(.*?\)`).ReplaceAllString(entry.Usage, ""), ","); oneName && !seen[`"""`+entry.Doc+`"""`] {
			t.Errorf("the stubs and the manual differ on %s", entry.Usage)
		}
	}
}

func TestPyrightFindsNoErrorInTheBuiltInScripts(t *testing.T) {
	_, err := exec.LookPath("pyright")
	if os.Getenv("WEDGELAB_REQUIRE_PYRIGHT") == "" && (err != nil || testing.Short()) {
		t.Skip("it needs pyright, and some seconds")
	}
	files := map[string]string{"__builtins__.pyi": Stubs(), "pyrightconfig.json": `{"reportUndefinedVariable": "none"}`}
	for _, script := range scripts.All() {
		files[script.Name+".py"] = script.Text
	}
	pyright := exec.Command("pyright")
	pyright.Dir = t.TempDir()
	for name, text := range files {
		err = os.WriteFile(filepath.Join(pyright.Dir, name), []byte(text), 0o600)
		if err != nil {
			t.Fatal(err)
		}
	}
	output, err := pyright.CombinedOutput()
	if err != nil || !strings.Contains(string(output), "0 errors") {
		t.Errorf("%v\n%s", err, output)
	}
}
