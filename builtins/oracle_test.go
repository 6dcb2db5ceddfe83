package builtins_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"go.starlark.net/starlark"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/scripts"
)

const oraclePebbles = 3

// plainLog lists the moves, the prints and the ending of a script on the plain interpreter.
func plainLog(src builtins.Source, w *wedge.Wedge, start grid.Node, steps int64) []string {
	var log []string
	a := &plainAgent{wedge: w, at: start, carried: oraclePebbles, left: steps, log: func(entry string) { log = append(log, entry) }}
	err := a.run(src)
	failure, failed := errors.AsType[*starlark.EvalError](err)
	switch {
	case err == nil:
		return append(log, "halt")
	case errors.Is(err, errEnough):
		return log
	case !failed:
		return append(log, err.Error())
	}
	stack := slices.DeleteFunc(failure.CallStack, func(f starlark.CallFrame) bool { return f.Pos.Filename() == "<builtin>" })
	if errors.Is(err, errIllegal) {
		failure.Msg = "illegal"
	}
	if strings.HasPrefix(failure.Msg, "function ") {
		stack.Pop() // the library blames wrong arguments on the callee, and we on the call
	}
	return append(log, fmt.Sprintf("line %d: %s", stack.At(0).Pos.Line, failure.Msg))
}

// forgetful makes a table restore a snapshot for each new transition, and not just go on.
type forgetful struct{ *builtins.Table }

func (f forgetful) Step(s automaton.State, in automaton.Input) automaton.Transition {
	if s%3 != 0 {
		f.Explain(s/2, in)
	}
	return f.Table.Step(s, in)
}

func tableLog(table *builtins.Table, w *wedge.Wedge, start grid.Node, steps int64) []string {
	var log []string
	say := func(lines []string) {
		for _, line := range lines {
			log = append(log, "print "+line)
		}
	}
	walker := walk.New(forgetful{table}, walk.Config{
		Terrain: w, Start: start,
		OnMove:  func(m automaton.Move) { log = append(log, m.String()) },
		OnSpeak: func(s automaton.State, in automaton.Input) { say(table.Prints(s, in)) },
	})
	if walker.Advance(context.Background(), steps); walker.Status() == walk.Walking {
		return log
	}
	last := table.Explain(walker.State(), walker.Input())
	say(last.Prints)
	stop := *last.Stop
	if stop.Reason == builtins.Halted {
		return append(log, "halt")
	} else if stop.Reason == builtins.Illegal {
		stop.Message = "illegal"
	} else if len(stop.Stack) == 0 {
		return append(log, stop.Message)
	}
	return append(log, fmt.Sprintf("line %d: %s", stop.Stack[len(stop.Stack)-1].Line, stop.Message))
}

// A countdown is a context that ends after some looks at it, alike on every computer.
type countdown struct {
	context.Context
	looks int
}

func (c *countdown) Err() error {
	if c.looks--; c.looks < 0 {
		return context.Canceled
	}
	return nil
}

// agree holds one table to the plain interpreter from several starts, before and after an attempt to close it.
// It returns the longest log.
func agree(t *testing.T, src builtins.Source, w *wedge.Wedge, steps int64, starts ...grid.Node) (longest []string) {
	t.Helper()
	script, err := builtins.Compile(src, nil)
	if err != nil {
		t.Fatalf("%v\n%s", err, src.Text)
	}
	for _, closeFirst := range []bool{false, true} {
		ctx := &countdown{context.Background(), math.MaxInt}
		table, err := script.NewTable(ctx, w.Shape(), oraclePebbles, 1000+int(steps)*len(starts))
		if err != nil {
			t.Fatal(err)
		}
		if closeFirst {
			if ctx.looks = 1; !table.Close(builtins.Hasty) {
				break
			}
			ctx.looks = math.MaxInt
		}
		for _, start := range starts {
			want, got := plainLog(src, w, start, steps), tableLog(table, w, start, steps)
			if !slices.Equal(got, want) {
				i := 0
				for i < min(len(got), len(want)) && got[i] == want[i] {
					i++
				}
				t.Fatalf("from %v, closed %t, entry %d:\ntable %q\nplain %q\n%s", start, closeFirst, i, got[i:min(i+3, len(got))], want[i:min(i+3, len(want))], src.Text)
			}
			if len(want) > len(longest) {
				longest = want
			}
		}
	}
	return longest
}

var oracleStarts = []grid.Node{{X: 0, Y: 9}, {X: 1, Y: 2}, {X: -3, Y: 7}}

func languageChunks(t testing.TB) []string {
	text, err := os.ReadFile("testdata/language.star")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n---\n")
}

func TestLanguageAgreesWithPlainInterpreter(t *testing.T) {
	for _, chunk := range languageChunks(t) {
		title, _, _ := strings.Cut(chunk, "\n")
		t.Run(strings.TrimPrefix(title, "# "), func(t *testing.T) {
			log := agree(t, builtins.Source{Name: "test.star", Text: chunk}, placed(t, wedge.Walled, "-1,1", "1,1"), 300, oracleStarts...)
			if ending := log[len(log)-1]; strings.HasPrefix(ending, "line") != strings.HasPrefix(title, "# error") {
				t.Errorf("the program ends with %q", ending)
			}
		})
	}
}

// rounds is how often a seeded test repeats.
func rounds(all int) int {
	if testing.Short() {
		return all / 20
	}
	return all
}

func TestGeneratedProgramsAgreeWithPlainInterpreter(t *testing.T) {
	w, entries := placed(t, wedge.Walled, "-2,1", "1,1"), 0
	programs := rounds(120)
	for seed := range uint64(programs) {
		entries += len(agree(t, builtins.Source{Name: "test.star", Text: generate(rand.New(rand.NewPCG(seed, 0)))}, w, 150, oracleStarts...))
	}
	if entries < 50*programs {
		t.Errorf("the programs do too little: %d moves and prints in all", entries)
	}
}

func FuzzChecker(f *testing.F) {
	f.Add(uint64(1), uint64(1))
	f.Fuzz(func(t *testing.T, a, b uint64) {
		src := builtins.Source{Name: "test.star", Text: generate(rand.New(rand.NewPCG(a, b)))}
		agree(t, src, placed(t, wedge.Walled, "-2,1", "1,1"), 150, oracleStarts...)
	})
}

// FuzzAnyText holds that no text makes the compiler or the checker panic.
func FuzzAnyText(f *testing.F) {
	for _, chunk := range languageChunks(f) {
		f.Add(chunk)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "load") {
			t.Skip("it could name any file")
		}
		script, err := builtins.Compile(builtins.Source{Name: "test.star", Text: text}, nil)
		if err != nil {
			return
		}
		table, err := script.NewTable(&countdown{context.Background(), 3}, placed(t, wedge.Walled, "N", "E").Shape(), 1, 200)
		if err != nil {
			t.Fatal(err)
		}
		if closed := table.Close(builtins.Hasty); closed && table.Mealy().Minimal().States() > table.Size() {
			t.Error("minimising has added states")
		}
		table.Culprit(table.Built())
	})
}

func TestReferencesAgreeWithPlainInterpreter(t *testing.T) {
	wedges := []*wedge.Wedge{}
	for _, kind := range []wedge.Kind{wedge.Walled, wedge.SemiWalled, wedge.Free} {
		wedges = append(wedges, placed(t, kind, "-1,2", "1,1"), placed(t, kind, "-3,-1", "2,3"), placed(t, kind, "3,1", "1,2"))
	}
	for _, name := range scripts.References() {
		src, _ := builtins.Open("@" + name)
		fitting := slices.DeleteFunc(slices.Clone(wedges), func(w *wedge.Wedge) bool {
			return !newTable(t, src.Text, w).Close(builtins.Usual) || newTable(t, src.Text, w).Step(automaton.Start, 15).Stops
		})
		if len(fitting) == 0 {
			t.Errorf("@%s fits none of the wedges", name)
		}
		for _, w := range fitting {
			agree(t, src, w, 5000, grid.Node{})
		}
	}
}

func newTable(t testing.TB, text string, w *wedge.Wedge) *builtins.Table {
	t.Helper()
	script, err := builtins.Compile(builtins.Source{Name: "test.star", Text: text}, nil)
	if err != nil {
		t.Fatal(err)
	}
	table, err := script.NewTable(context.Background(), w.Shape(), oraclePebbles, builtins.DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	return table
}
