package repl

import (
	"os"
	"strings"
	"testing"

	"wedgelab/builtins"
)

func TestSavedScripts(t *testing.T) {
	writeFiles(t, map[string]string{"my lib/b.star": "K = 7\n", "runs.star": "def main(): take(N)\n"})
	const walls = "# Written at the wedgelab prompt, on the small walled wedge from NW to NE:\n" +
		"#   wedgelab run [...] --kind walled --h1 NW --h2 NE --origin 0,0 --start 0,0 --pebbles 1 --radius 20\n\n"
	for _, c := range []struct{ name, in, save, want string }{
		{
			"a walk, without what only looked or was undone",
			"take(N, 2)  # up\nport_free(W)\nprint(1)\ntake(W)\n:undo\nx = 1; drop()\ntak(S)\n", "",
			"take(N, 2)  # up\nx = 1\ndrop()\n",
		},
		{
			"the walk since the reset, with the latest definitions",
			"def f(): take(S)\n# Goes up.\ndef f(): take(N)\nfor i in range(2): f()\n:reset\nf()\n", "",
			"# Goes up.\ndef f(): take(N)\n\nf()\n",
		},
		{
			"a statement that failed",
			"take(N)\nfor n in [1, 2]: drop(); take(E); pick()\ntake(N, n)\n", "",
			"take(N)\n\n# This did not finish, so here is what it did:\n# for n in [1, 2]: drop(); take(E); pick()\ndrop()\ntake(E)\n\nn = 1\ntake(N, n)\n",
		},
		{
			"a procedure with just what it needs",
			"other = 1\nL = []\nalias = L\nalias.append(N)\nn = 0\nwhile n < 2: take(N); n += 1\ndef go(k): take(L[0], n * k)\n", "go(3)",
			"L = []\nalias = L\nalias.append(N)\nn = 2\n\ndef go(k): take(L[0], n * k)\n\ndef main():\n    go(3)\n",
		},
		{"main", "take(N)\ndef main(): take(N)\n", "", "def main(): take(N)\n"},
		{"a main that is only loaded", "load('runs.star', 'main')\n", "", "load(\"../runs.star\", \"main\")\n\nmain()\n"},
		{
			"a procedure that calls main", "def main(): take(N)\ndef twice(): main(); main()\n", "twice",
			"def main(): take(N)\n\ndef twice(): main(); main()\n\ntwice()\nmain = lambda: None  # or it would be called now\n",
		},
		{"the procedure tried last", "def f(): take(N)\nf()\n:states f\n", "", "def f(): take(N)\n\ndef main():\n    f()\n"},
		{"a load, from where the script lies", "load('my lib/b.star', k = 'K')\ntake(N, k)\n", "", "load(\"b.star\", k = \"K\")\ntake(N, k)\n"},
		{
			"a definition that is not complete", "def f(): g()\ntake(N)\n", "",
			"# This needs g, which is not defined:\n# def f(): g()\n\ntake(N)\n",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			const path = "my lib/saved.star"
			output, _ := pipe(t, cone, c.in+":save --force '"+path+"' "+c.save)
			src, err := builtins.Open(path)
			if err == nil {
				_, err = builtins.Compile(src, nil)
			}
			if line, found := mismatch(walls+c.want, src.Text); found || err != nil {
				t.Errorf("%v; the script differs at %q:\n%s\nafter:\n%s", err, line, src.Text, output)
			}
		})
	}
}

func TestSaveKeepsAnExistingFile(t *testing.T) {
	const precious = "K = 7\n"
	writeFiles(t, map[string]string{"mine.star": precious})
	for in, want := range map[string]string{
		"take(N)\n:save mine.star\ny\n":                     "--force overwrites it",
		"load('mine.star', 'K')\n:save mine.star --force\n": "loads itself",
	} {
		output, passed := pipe(t, "", in)
		if text, _ := os.ReadFile("mine.star"); passed || string(text) != precious || !strings.Contains(output, want) {
			t.Errorf("the file holds %q, after:\n%s", text, output)
		}
	}
}

func TestASavedExplorerGoesOn(t *testing.T) {
	t.Chdir(t.TempDir())
	output, passed := pipe(t, "--radius 1", "load('@expand-triangle', go = 'main')\ngo()\n:save go.star\n:run go.star --radius 20\n")
	if !passed || !strings.Contains(output, "in 18,090 steps") {
		t.Errorf("got:\n%s", output)
	}
}
