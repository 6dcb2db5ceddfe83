package suite

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/scripts"
)

const lemmaCases = "40"

// shortLemma is the one that a short run tries.
const shortLemma = "test_go_to_origin"

func TestLemmas(t *testing.T) {
	src, err := builtins.Open("@lemmas")
	if err != nil {
		t.Fatal(err)
	}
	lemmas := request(t, src, "--cases", lemmaCases)
	if testing.Short() {
		lemmas.Only = shortLemma
	}
	r, err := Run(context.Background(), lemmas)
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range r.Tests {
		if test.Verdict != Pass {
			t.Errorf("%s: %s; %+v", test.Name, test.Message, test.Counterexample)
		}
	}
}

// slips holds for each lemma a change to a procedure, which its test must notice.
var slips = map[string]slip{
	"test_explore_horizontal":              {"acute-walled", "open_south or port_free(S)", "port_free(S)"},
	"test_explore_south":                   {"acute-walled", "while explore_row():", "if explore_row():"},
	"test_cutting_line":                    {"lines", "line_between(h2, -h1)", "(1, 1)"},
	"test_visit":                           {"visit", "(S, -y), (E, x)", "(E, x), (S, -y - 1)"},
	"test_explore_box":                     {"boxes", "take(S)\n        horizontal_trip(x)", "take(S)"},
	"test_explore_down":                    {"obtuse-small-walled", "while step_east", "if step_east"},
	"test_explore_bottom_triangles":        {"obtuse-small-walled", "3 * x + 1", "0"},
	"test_explore_up":                      {"boxes", "sweep_rows(y, x, rows)", "sweep_rows(y, 0, rows)"},
	"test_go_to_origin":                    {"small-semi-walled-adjacent", "    take(N)\n    if", "    take(N, 2)\n    if"},
	"test_slide_up_to_origin":              {"small-semi-walled-opposite", "follow_wall(S, E)\n    take(W)", "follow_wall(S, E)"},
	"test_semi_walled_phases":              {"small-semi-walled-opposite", "    pick()\n    stairs_up(x, y, stairs)", "    pick()"},
	"test_raise_pebble":                    {"small-free-adjacent", "take(outward, x)", "take(outward, x // 2)"},
	"test_free_phases":                     {"small-free-opposite", "    pick()\n    stairs_down(x, y, stairs)", "    pick()"},
	"test_slide_down_to_origin":            {"walls", "        take(E)\n    take(W)\n", "        take(E)\n"},
	"test_box_chain_to_pebble":             {"walls", "trip(E, reach)", "pass"},
	"test_modified_small_free_exploration": {"large-semi-walled", "    if not at_wall():\n        take(N)\n", ""},
	"test_slide_down_to_wall_end":          {"large-semi-walled", "    follow_wall(E, S)\n", ""},
	"test_large_semi_walled_phases":        {"large-semi-walled", "push_pebble(E, east)", "pass"},
}

var builtInLoad = regexp.MustCompile(`load\("@([\w-]+)"`)

// A slip is a change to the text of a built-in script.
type slip struct{ script, right, wrong string }

// in returns a built-in script that has the slip in what it loads.
func (s slip) in(t *testing.T, name string) builtins.Source {
	dir := t.TempDir()
	for _, script := range scripts.All() {
		text := builtInLoad.ReplaceAllString(script.Text, `load("$1.star"`)
		if script.Name == s.script {
			text = strings.Replace(text, s.right, s.wrong, 1)
		}
		err := os.WriteFile(filepath.Join(dir, script.Name+".star"), []byte(text), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
	src, err := builtins.Open(filepath.Join(dir, name+".star"))
	if err != nil {
		t.Fatal(err)
	}
	return src
}

func TestEachLemmaNoticesASlip(t *testing.T) {
	lemmas, _ := scripts.Find("lemmas")
	for _, name := range request(t, builtins.Source{Name: "@lemmas", Text: lemmas.Text}).Suite.Tests() {
		if testing.Short() && name != shortLemma {
			continue
		}
		slip := slips[name]
		src := slip.in(t, "lemmas")
		r, err := Run(context.Background(), request(t, src, "--cases", lemmaCases, "--only", name))
		if err != nil || r.Tests[0].Counterexample == nil {
			t.Errorf("%s does not notice the slip %+v (%v)", name, slip, err)
		}
	}
}
