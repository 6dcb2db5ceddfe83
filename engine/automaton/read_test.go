package automaton_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/walk"
	"wedgelab/engine/world"
)

func read(t testing.TB, content string, pebbles int, alphabet automaton.InputSet) *automaton.Mealy {
	t.Helper()
	stored, err := automaton.Read("file", strings.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	m, err := stored.Mealy(pebbles, alphabet)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// released returns a file that the first release wrote.
func released(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "release", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// rounds is how often a seeded test repeats.
func rounds(all uint64) uint64 {
	if testing.Short() {
		return all / 10
	}
	return all
}

// traceOf walks for at most 10,000 steps.
func traceOf(m automaton.Machine, config walk.Config) string {
	var trace strings.Builder
	config.OnMove = func(move automaton.Move) { trace.WriteString(move.String()) }
	for w := walk.New(m, config); w.Status() == walk.Walking && w.Steps() < 10_000; {
		w.Step()
	}
	return trace.String()
}

var releases = []struct {
	name, wedge string
	pebbles     int
	start       grid.Node
	radius      int64
}{
	{"expand-triangle", "free N N", 3, grid.Node{}, 2},
	{"large-walled", "walled NW S 1/2,1/2", 1, grid.Node{X: 3, Y: 2}, 4},
}

func TestReleasedFilesOpenWhole(t *testing.T) {
	for _, c := range releases {
		w := world.Of(enginetest.Wedge(t, c.wedge))
		alphabet := w.Class().Inputs(c.pebbles)
		want := strings.TrimSpace(released(t, c.name+".trace"))
		for _, ending := range []string{".json", ".dot", ".trace"} {
			m := read(t, released(t, c.name+ending), c.pebbles, alphabet)
			got := traceOf(m, walk.Config{Terrain: w, Start: c.start, Target: w.Target(c.start, c.radius)})
			if got != want {
				t.Errorf("%s%s walks %s, want %s", c.name, ending, got, want)
			}
			if ending != ".trace" && (string(m.JSON()) != released(t, c.name+".json") || string(m.DOT()) != released(t, c.name+".dot")) {
				t.Errorf("%s%s is written back as\n%s", c.name, ending, m.JSON())
			}
		}
	}
}

func TestTheReleasesAALpyFileOpensWhole(t *testing.T) {
	alphabet := world.Of(enginetest.Wedge(t, releases[1].wedge)).Class().Inputs(1)
	zipped, err := gzip.NewReader(strings.NewReader(released(t, "large-walled.aalpy.gz")))
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(zipped)
	if got := read(t, string(content), 1, alphabet).JSON(); err != nil || string(got) != released(t, "large-walled.json") {
		t.Errorf("it is written back as\n%s%v", got, err)
	}
}

func TestOnlyJSONNamesItsPebbles(t *testing.T) {
	for name, want := range map[string]*int{"large-walled.json": new(1), "large-walled.dot": nil, "large-walled.trace": nil} {
		stored, err := automaton.Read(name, strings.NewReader(released(t, name)))
		if err != nil || !reflect.DeepEqual(stored.Pebbles, want) {
			t.Errorf("%s: %+v, %v", name, stored, err)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	wide := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(s string) string {
			encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(s, "\n", "\r\n"))
			return encoded
		}
	}
	changes := map[string]func(string) string{
		"BOM":             func(s string) string { return "\ufeff" + s },
		"CRLF":            strings.NewReplacer("\n", "\r\n").Replace,
		"CR":              strings.NewReplacer("\n", "\r").Replace,
		"one line":        strings.NewReplacer("\n", "").Replace,
		"tabs":            strings.NewReplacer(" ", "\t", "\n", " \t\n\n").Replace,
		"no-break spaces": strings.NewReplacer(" ", "\u00a0").Replace,
		"blank first":     func(s string) string { return "\n\n  " + s },
		"Ctrl-Z":          func(s string) string { return s + "\x1a" },
		"UTF-16":          wide(unicode.LittleEndian, unicode.UseBOM),
		"bare UTF-16":     wide(unicode.BigEndian, unicode.IgnoreBOM),
	}
	for _, name := range []string{"large-walled.json", "large-walled.dot", "large-walled.trace"} {
		want := read(t, released(t, name), 1, automaton.AllInputs)
		for how, change := range changes {
			if !reflect.DeepEqual(read(t, change(released(t, name)), 1, automaton.AllInputs), want) {
				t.Errorf("%s with %s reads otherwise", name, how)
			}
		}
	}
}

func TestHandWrittenFiles(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{"# a square\nN E\nd\nS W", "NEdSW"},
		{"ne /* down */ dsw Dn", "NEdSWdN"},
		{"// mine\n" + `{"format": 1, "states": 2, "transitions": [{"fr\u006fm": 0, "comment": ["\"}", {"to": 0}], "take": "\u004e", "to": 1}]}`, "N"},
		{`digraph { edge [label="any/N"] __start0 -> a -> b; b -> c [label="any/" + "E"] c -> d [label=<<b>N</b> &amp; E/W>] }`, "NEW"},
		{`digraph { __start0 -> a; {a b} -> c [label="any\n/S"]; c -> b [label="carried=2/drop E"] }`, "SdES"},
		{`strict digraph { __start0 -> a; a -> b [label="?"]; a -> b [label="any/E"]; edge [label="any/W"]; a -> b -> c }`, "EW"},
		{`{"transitions": [{"to": 0, "take": "E", "from": 1, "act": null}, {"from": 2, "take": "N", "to": 1, "comment": "first"}],
		   "name": {"any": ["thing"]}, "start": 2, "states": 3.0, "format": 1}`, "NE"},
		{`{"format": 1, "states": 2, "transitions": [
		   {"from": 0, "if": {"carried": 2}, "act": "drop", "take": "E", "to": 0},
		   {"from": 0, "if": {"carried": 1}, "act": "drop", "take": "N", "to": 0},
		   {"from": 0, "if": {"carried": 0, "pebble": false}, "take": "S", "to": 0},
		   {"from": 0, "if": {"carried": 0, "pebble": true}, "act": "pick", "take": "W", "to": 1},
		   {"from": 1, "if": {"carried": 1}, "take": "W", "to": 1},
		   {"from": 1, "if": {"carried": 0}, "take": "E", "to": 1}]}`, "dEdNSpW" + strings.Repeat("W", 9996)},
		{`// by hand
		  strict DiGraph "my \"walk\"" { rankdir=LR; graph [pebbles=2, pos=-1.5] node [label="\N"]
		    subgraph cluster { end [label=<<b>end</b>>] } /* a * comment */
		    "the first" -> b:n -> c [color=red][label = "any / \` + "\n" + `dropE"]
		    c -> c [label="pebble/W"]; c -> end [label="!pebble&N/S"] end -> end [label="any/stop"]
		    __start0 -> "the first" }`, "dEdES"},
	} {
		got := traceOf(read(t, c.content, 2, automaton.AllInputs), walk.Config{Terrain: enginetest.Wedge(t, "free N N")})
		if got != c.want {
			t.Errorf("%s\nwalks %.40s, want %.40s", c.content, got, c.want)
		}
	}
}

func TestAValueMayLieAcrossTwoReads(t *testing.T) {
	const content = `{"format": 1, "states": 2, "transitions": [{"from": 0, "comment": "\\\"}\\", "take": "E", "to": 1}]}`
	m := new(automaton.Mealy)
	for padding := 64<<10 - len(content); padding < 64<<10; padding++ {
		err := m.UnmarshalJSON([]byte(`{"pebbles": 0,` + strings.Repeat(" ", padding) + content[1:]))
		if err != nil || m.Step(0, 15).Port != grid.East {
			t.Fatalf("after %d spaces: %v", padding, err)
		}
	}
}

func TestSniff(t *testing.T) {
	for want, contents := range map[automaton.Form][]string{
		automaton.NotStored: {
			"", "\n", "# N\n", "pass", "take(N)", "NEWS = 3", "SEEN: x", "N\ntake(E)", "def main():\n  pass", "digraph = 1", "graph(3)",
			`{"a": take(N)}`, `{"N": 1}["N"]`, "# digraph {\ntake(N)", `"""digraph x {"""`, "pass\n", "while True", "graphs", "strict = 1", "/* N",
		},
		automaton.JSON: {"{", "{}", `{"format": 1`, `{"format": 1,, }`, `{'format': 1}`, `{"verdict": null}`, "// mine\n{}", "/* a */ # b\n{"},
		automaton.DOT: {"digraph{", "digraph automaton", "/* x */ strict digraph \"a b\" {", "# 1\ngraph g {}",
			"digraph modèle {", `digraph"g"{`, "digraph // c\n{", "strict/**/digraph g /* c */ {", "digraph <g> {", "digraph -1 {"},
		automaton.Trace: {"N", "dN\n", "NNXS", "dn e\n", "DNE", "// a\nnn # (b)", "# (a)\nN E # (b)", strings.Repeat("N", 40) + "(", strings.Repeat("dN", 200_000)},
	} {
		for _, content := range contents {
			got, again, err := automaton.Sniff(strings.NewReader(content))
			if err != nil || got != want {
				t.Fatalf("%.40q is %v, want %v: %v", content, got, want, err)
			}
			whole, err := io.ReadAll(again)
			if err != nil || string(whole) != content {
				t.Errorf("%.40q comes again as %.40q: %v", content, whole, err)
			}
		}
	}
}

func TestMalformedFilesAreRefusedWithTheirPlace(t *testing.T) {
	list := func(transitions ...string) string {
		return "{\"format\": 1, \"states\": 2, \"transitions\": [\n" + strings.Join(transitions, ",\n") + "]}"
	}
	graph := func(statements string) string { return "digraph { __start0 -> a\n" + statements + "\n}" }
	for _, c := range [][2]string{
		{`{"format": 2, "machines": []}`, "1:12: format 2 is from a later wedgelab"},
		{`{"format": "1"}`, `1:12: "format" must be a whole number`},
		{`{"format": 1, "format": 1}`, `1:15: "format" is given twice`},
		{`{"format": 1, "states": 1e99}`, `1:25: "states" is 1e99, past the limit of 5000000`},
		{`{"format": 1, "states": 0}`, "1:25: an automaton needs at least one state"},
		{`{"format": 1, "pebbles": -1}`, `1:26: "pebbles" must be a whole number`},
		{`{"format": 1, "states": 1, "start": 1, "transitions": []}`, `1:37: "start" is state 1, which is out of range`},
		{`{"format": 1, "transitions": [{"from": 0, "take": "N", "to": 1}], "states": 1}`, `1:31: "to" is state 1`},
		{`{"verdict": "covered"}`, `1:1: this JSON is no exported automaton: it lacks "transitions"`},
		{`{"format": 1, "transitions": {}}`, `1:30: "transitions" must be a list`},
		{"{\"format\": 1,\r\n \"states\" 2}", "2:11: not valid JSON"},
		{list(`{"from": 0, "take": N}`), "2:21: not valid JSON"},
		{list(`{"from": 0, "From": 0}`), `2:13: a transition has no field "From"`},
		{list(`{"if": {"N": true, "N": false}}`), `2:20: "N" is given twice`},
		{"// mine\n{\"format\": 1, // yours\n}", "3:1: not valid JSON: got '}', want a key"},
		{list(`{"from": 0, "take": "N", "to": 0}`, ""), "3:1: not valid JSON: got ']', want a value"},
		{`{"format": 1 "states": 1}`, `1:14: not valid JSON: got '"', want ','`},
		{list() + " {}", "2:3: the automaton ends here, but the file goes on"},
		{list(`{"from": 0`)[:54], "2:11: the file ends before"},
		{list(`3`), "2:1: a transition must be an object"},
		{list(`{"from": 2, "take": "N", "to": 0}`), `2:1: "from" is state 2, which is out of range: the states are 0 to 1`},
		{list(`{"from": 0.5}`), `2:10: "from" must be a whole number`},
		{list(`{"from": 0, "to": 0}`), `2:1: this transition lacks "take"`},
		{list(`{"take": "NE"}`), `2:10: "take" must be`},
		{list(`{"act": "jump"}`), `2:9: "act" must be`},
		{list(`{"when": {}}`), `2:2: a transition has no field "when"`},
		{list(`{"if": {"X": true}}`), `2:9: "if" cannot test "X"`},
		{list(`{"if": {"N": 1}}`), `2:14: "N" must be true or false, not 1`},
		{
			list(`{"from": 0, "if": {"N": true}, "take": "N", "to": 0}`, `{"from": 1, "take": "N", "to": 0}`, `{"from": 0, "if": {"E": true, "carried": 1}, "take": "E", "to": 0}`),
			"4:1: this transition and the one on line 2 leave the same state, and both match the input N & E & S & W & !pebble",
		},
		{"graph { a -- b }", "1:1: an automaton must be a digraph"},
		{"digraph {\na -> b [label=\"any/N\"] }", "1:1: the graph names no start state"},
		{"digraph { __start0 -> a", "1:24: not valid DOT: got the end of the file"},
		{graph("") + "x", "3:2: the graph has ended"},
		{graph("__start0 -> b"), "2:1: this is a second edge"},
		{graph("a -> __start0"), "2:1: __start0 only marks the start"},
		{graph("a -> b"), "2:1: in the label \"\", a transition needs an input"},
		{graph(`a -> b [label="X/N"]`), `2:15: in the label "X/N", "X" is no sense`},
		{graph(`a -> b [label="N/Q"]`), "2:15: in the label \"N/Q\", the output must be"},
		{graph(`a -> b [label="N & !N/N"]`), "2:15: in the label \"N & !N/N\", the input contradicts itself"},
		{graph(`a -> b [label="N/N]`), "2:15: this quote is never closed"},
		{graph(`a -> b [label=N/N]`), "2:16: got '/', which begins no comment; in DOT, a label needs quotes"},
		{graph("a -> b [label=\"N/N\"]\na -> a [label=\"E/stop\"]"), "3:1: this transition and the one on line 2"},
		{graph(`a -> b [label="carried=x/N"]`), `2:15: in the label "carried=x/N", carried must be a whole number`},
		{graph(`a -> b [label="N" + N]`), "2:15: not valid DOT: + must stand between"},
		{graph("a -> node"), `2:6: not valid DOT: got "node"`},
		{graph("a-b"), `2:2: not valid DOT: got "-"`},
		{graph(strings.Repeat("{", 200)), "2:101: the subgraphs nest deeper than the limit"},
		{"strict " + graph("a -> b; a -> b [key=k]"), "2:21: a strict graph has one edge"},
		{graph("pebbles=many"), "2:9: pebbles must be a whole number"},
		{"NNE\nSé", "2:2: got 'é', but a move of a trace is"},
		{"NNd", "1:4: got the end of the file"},
		{"NddN", "1:3: got 'd'"},
	} {
		_, err := automaton.Read("file", strings.NewReader(c[0]))
		if err == nil || !strings.HasPrefix(err.Error(), "file:"+c[1]) {
			t.Errorf("%s\ngot  %v\nwant file:%s", c[0], err, c[1])
		}
	}
}

func TestACutOrDamagedFileNeverPanics(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"expand-triangle.json", "expand-triangle.dot"} {
		whole := strings.TrimSpace(released(t, name))
		for cut := 0; cut < len(whole); cut += 30 / int(rounds(10)) {
			_, err := automaton.Read(name, strings.NewReader(whole[:cut]))
			if err == nil {
				t.Fatalf("%s reads though it is cut at %d", name, cut)
			}
			damaged := []byte(whole)
			damaged[cut] = whole[r.IntN(len(whole))]
			stored, err := automaton.Read(name, bytes.NewReader(damaged))
			if err != nil {
				continue
			}
			m, err := stored.Mealy(3, automaton.AllInputs)
			if err != nil || m.Validate() != nil {
				t.Fatalf("%s\nreads as no automaton", damaged)
			}
		}
	}
}

// endless gives a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.text[e.at%len(e.text)]
		e.at++
	}
	return len(p), nil
}

func TestAnEndlessFileIsRefusedInLittleMemory(t *testing.T) {
	for _, c := range [][3]string{
		{`{"format": 1, "note": "`, "x", "longer than the limit"},
		{`{"format": 1, "note": `, "[", "longer than the limit"},
		{`{"format": 1, "transitions": [`, `{"from": 0, "take": "N", "to": 0},`, "both match"},
		{`digraph { a -> a [label="`, "x", "longer than the limit"},
		{`digraph { `, `a -> a [label="any/N"];`, "both match"},
		{"", "NE", "past the limit of 4999999 moves"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := automaton.Read("file", io.MultiReader(strings.NewReader(c[0]), &endless{text: c[1]}))
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c[2]) || after.TotalAlloc-before.TotalAlloc > 80<<20 {
			t.Errorf("%s%s…: %v, after %d MB", c[0], c[1], err, (after.TotalAlloc-before.TotalAlloc)>>20)
		}
	}
}

func TestEveryFormReadsBack(t *testing.T) {
	for seed := range rounds(30) {
		m := enginetest.RandomAutomaton(rand.New(rand.NewPCG(seed, 0)), 4, 2).Minimal()
		for _, data := range [][]byte{m.JSON(), m.DOT(), m.AALpy()} {
			if !reflect.DeepEqual(read(t, string(data), 2, m.Alphabet).Minimal(), m) {
				t.Fatalf("seed %d: another automaton came back from %s", seed, data)
			}
		}
	}
}

func BenchmarkRead200000States(b *testing.B) {
	const states = 200_000
	m := &automaton.Mealy{Alphabet: automaton.AllInputs, Edges: make([][]automaton.Edge, states)}
	for s := range automaton.State(states) {
		here := automaton.Pebble.Agreeing(automaton.Pebble)
		m.Edges[s] = []automaton.Edge{{On: here, To: s}, {On: ^here, To: (s + 1) % states}}
	}
	for _, content := range []string{string(m.JSON()), string(m.DOT()), strings.Repeat("N", states)} {
		form, _, _ := automaton.Sniff(strings.NewReader(content))
		b.Run(fmt.Sprint(form), func(b *testing.B) {
			b.SetBytes(int64(len(content)))
			for b.Loop() {
				read(b, content, 1, automaton.AllInputs)
			}
		})
	}
}
