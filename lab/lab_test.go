package lab_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab"
	"wedgelab/lab/options"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestBadRequestsAreRefused(t *testing.T) {
	oneEdge := func(e automaton.Edge) *automaton.Mealy { return &automaton.Mealy{Edges: [][]automaton.Edge{{e}}} }
	for want, request := range map[string]lab.Request{
		"needs exactly one": {},
		"exactly one of":    {Script: "@reference", Source: "take(N)"},
		"standard input":    {Script: "-"},
		"--pebbles -1":      {Script: "@reference", Options: options.Options{Pebbles: new(-1)}},
		"--radius -1":       {Script: "@reference", Options: options.Options{Radius: new(int64(-1))}},
		"<source>:1:":       {Source: "take("},
		"no state":          {Automaton: &automaton.Mealy{}},
		"to state 7":        {Automaton: oneEdge(automaton.Edge{On: automaton.AllInputs, To: 7})},
		"port 9":            {Automaton: oneEdge(automaton.Edge{On: automaton.AllInputs, Move: automaton.Move{Port: 9}})},
	} {
		_, errRun := lab.Run(t.Context(), request)
		_, errCheck := lab.Check(t.Context(), request)
		_, errExport := lab.Export(t.Context(), request)
		for _, err := range []error{errRun, errCheck, errExport} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestAResultIsWhatTheCommandPrints(t *testing.T) {
	ctx, dir := t.Context(), t.TempDir()
	o := options.Options{JSON: true, Kind: new(wedge.Walled), H1: new(must(exact.ParseDirection("NW"))), H2: new(must(exact.ParseDirection("NE"))), Cases: new(3)}
	certificate := filepath.Join(dir, "proof.json")
	proving := o
	proving.Certificate = certificate
	on := func(script string) lab.Request { return lab.Request{Script: script, Options: o} }
	type pair struct {
		returned any
		command  func(*lab.Lab) error
		want     error
	}
	pairs := []pair{
		{must(lab.Run(ctx, on("@reference"))), func(l *lab.Lab) error { return l.Run(ctx, "@reference") }, nil},
		{must(lab.Check(ctx, on("@reference"))), func(l *lab.Lab) error { return l.Check(ctx, "@reference") }, nil},
		{must(lab.CheckMany(ctx, []string{"a", "b"}, o)), func(l *lab.Lab) error { return l.CheckMany(ctx, []string{"a", "b"}) }, lab.ErrFinding},
		{must(lab.Test(ctx, on("@lemmas"))), func(l *lab.Lab) error { return l.Test(ctx, "@lemmas") }, nil},
		{must(lab.Prove(ctx, lab.Request{Script: "@reference", Options: proving})), func(l *lab.Lab) error { return l.Prove(ctx, "@reference") }, nil},
		{must(lab.Verify(ctx, bytes.NewReader(must(os.ReadFile(certificate))), o)), func(l *lab.Lab) error { return l.Verify(ctx, certificate) }, nil},
		{must(lab.Wedge(ctx, o)), func(l *lab.Lab) error { return l.Wedge(ctx) }, nil},
	}
	for _, p := range pairs {
		var printed bytes.Buffer
		err := p.command(&lab.Lab{Out: &printed, Err: io.Discard, Options: o})
		var got, want any
		if errors.Join(json.Unmarshal(printed.Bytes(), &got), json.Unmarshal(must(json.Marshal(p.returned)), &want)) != nil || !errors.Is(err, p.want) || !holds(got, want) {
			t.Errorf("the command gives %v and %s, and the function %v", err, &printed, want)
		}
	}
}

func TestTheTableHasThePapersNumbers(t *testing.T) {
	if testing.Short() {
		t.Skip("it checks and proves every reference")
	}
	table := must(lab.Table(t.Context()))
	var pebbles []int
	if text := string(must(json.Marshal(table))); strings.Count(text, `"proved_share":`) != len(table.Cells) || *table.Cells[0].ProvedShare <= 0 {
		t.Errorf("each cell needs its share of proved directions: %s", text)
	}
	for _, cell := range append(table.Cells, table.Slit) {
		pebbles = append(pebbles, cell.Pebbles)
		if cell.Proved == 0 || cell.LowerBound > 0 && (cell.TooFew.Verdict != "fails" || cell.TooFew.Pebbles != cell.LowerBound-1) {
			t.Errorf("%s %s: %d proved, and too few are %+v", cell.Size, cell.Kind, cell.Proved, cell.TooFew)
		}
	}
	if want := []int{0, 1, 2, 1, 2, 3, 2}; table.Verdict != lab.Pass || !slices.Equal(pebbles, want) {
		t.Errorf("%s with the pebbles %v, want %v", table.Verdict, pebbles, want)
	}
}

func TestAnExportRunsAsItsScriptDoes(t *testing.T) {
	script := lab.Request{Script: "@expand-triangle"}
	want := must(lab.Run(t.Context(), script))
	got := must(lab.Run(t.Context(), lab.Request{Automaton: must(lab.Export(t.Context(), script))}))
	got.Script = want.Script
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	_, err := lab.Export(t.Context(), lab.Request{Script: "@square-spiral"})
	if !errors.Is(err, lab.ErrFinding) {
		t.Errorf("a script that is not finite gives %v", err)
	}
}

func TestABuiltAutomatonIsHeldToTheModel(t *testing.T) {
	for act, steps := range map[automaton.Act]int64{automaton.Pick: 0, automaton.Drop: 2} {
		edge := automaton.Edge{On: automaton.AllInputs, Move: automaton.Move{Act: act, Port: grid.North}}
		result := must(lab.Run(t.Context(), lab.Request{Automaton: &automaton.Mealy{Pebbles: 2, Edges: [][]automaton.Edge{{edge}}}}))
		if result.Verdict != lab.Illegal || result.Steps != steps {
			t.Errorf("%v for ever: %s", act, result.Message)
		}
	}
}

func TestAnEndedContextIsTheError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := lab.Run(ctx, lab.Request{Script: "@reference"})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheManualsProgramIsTheExample(t *testing.T) {
	read := func(path string) string { return strings.ReplaceAll(string(must(os.ReadFile(path))), "\r", "") }
	example := strings.NewReplacer("package lab_test", "package main", "func Example()", "func main()").Replace(read("example_search_test.go"))
	comment := regexp.MustCompile(`\t// Output:\n((?:\t// .*\n)+)`).FindStringSubmatch(example)
	program, output := strings.Replace(example, comment[0], "", 1), strings.ReplaceAll(comment[1], "\t// ", "")
	for _, block := range []string{"```go\n" + program + "```", "```text\n" + output + "```"} {
		if !strings.Contains(read("../docs/go.md"), block) {
			t.Errorf("docs/go.md lacks\n%s", block)
		}
	}
}

// BenchmarkRunBuilt is the cost of one automaton to a program that tries many.
func BenchmarkRunBuilt(b *testing.B) {
	for b.Loop() {
		must(lab.Run(b.Context(), lab.Request{Automaton: prefer(grid.West, grid.North)}))
	}
}
