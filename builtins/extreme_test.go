package builtins_test

// These tests give the library's functions, methods and operators extreme arguments.

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"go.starlark.net/starlark"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// extremes are expressions, by type. The variable size is how large the large ones are.
var extremes = [][]string{
	{"0", "-1", "3", "1 << 31", "1 << 62", "-(1 << 63)", "1 << 64", "int('7' * size)", "None", "True"},
	{"0.5", "1e308", "float('nan')", "-float('inf')"},
	{"'a b'", "''", "'a' * size", "' ' * size", "'é' * size + 'z'", "'\\x00' * size", "'{0}' * 50", "'%s'", "'9' * size", "'a\\n' * size"},
	{"b'ab'", "b'\\xff' * size", "('é' * size).codepoints()", "('a' * size).elems()", "(b'a' * size).elems()"},
	{"range(size)", "range(1 << 60)", "range(0, 9, 1 << 62)", "range(0, size << 32, 1 << 32)", "range(0)"},
	{"[1, 2]", "[]", "[(i * 7919) % size for i in range(size)]", "[0.5, 1] * size", "[range(1 << 60)]", "['a' * size] * 50", "[[0] * 100] * 100",
		"[(i << 32, i) for i in range(size // 10)]", "[int('7' * size)] * 50", "[('é' * size).codepoints()] * 50", "[wedge.h1, wedge] * 50"},
	{"(1, 2)", "('a',) * size", "(1 << 62, (1 << 62) - 1)", "(int('7' * 300), int('8' * 299 + '1'))"},
	{"{1: 2}", "{i: i for i in range(size)}", "{i << 32: i for i in range(size // 10)}", "{str(i): i for i in range(size)}", "emptied({i: i for i in range(size)})"},
	{"set([1])", "set(range(size))", "set([i / size for i in range(size // 10)])", "emptied(set(range(size)))", "set([(0,) * 500 + (i << 32,) for i in range(30)])"},
	{"wedge.h1", "wedge.h2", "direction(int('7' * 300), int('8' * 299 + '1'))"},
	{"wedge"},
	{"list", "str", "sorted", "lambda x: range(size)", "[].extend"},
}

var operators = []string{
	"a + b", "a - b", "a * b", "a // b", "a / b", "a % b", "a << b", "a >> b", "a | b", "a & b", "a ^ b", "a == b", "a < b", "a in b",
	"a[b]", "a[::b]", "a[b:c]", "-a", "~a", "(lambda *x: 0)(*a)", "(lambda **x: 0)(**a)", "[0 for x in a]", "{a: b}", "merged(a, b)", "extended(a, b)",
	"sorted(iterable = a, key = b)", "max(a, key = b)", "int(x = a)", "print(a, a, sep = b)", "direction(a)", "direction(a, b)",
}

const extremePrelude = `
def emptied(table):
    table.clear()
    return table
def merged(x, y):
    x |= y
def extended(x, y):
    x += y
`

var methodsOf = map[int][]string{
	2: starlark.String("").AttrNames(), 5: starlark.NewList(nil).AttrNames(), 7: new(starlark.Dict).AttrNames(), 8: new(starlark.Set).AttrNames(),
	9: {"cross", "dot", "simplest_to", "steps_to", "turned"}, 10: {"turned", "mirrored"},
}

// extremeCall returns statements that bind a, b and c, and an expression on them.
func extremeCall(r *rand.Rand, size int) (setup, call string) {
	one := func(of []string) string { return of[r.IntN(len(of))] }
	first := r.IntN(len(extremes))
	// Most operations want two of a type.
	second := []int{first, r.IntN(len(extremes))}[r.IntN(2)]
	names := []string{"a", "b", "c"}
	switch choice := r.IntN(3); {
	case choice == 0 && methodsOf[first] != nil:
		call = fmt.Sprintf("a.%s(%s)", one(methodsOf[first]), strings.Join(names[1:1+r.IntN(3)], ", "))
	case choice == 1:
		call = fmt.Sprintf("%s(%s)", one(starlark.Universe.Keys()), strings.Join(names[:1+r.IntN(3)/2+r.IntN(8)/7], ", "))
	default:
		call = one(operators)
	}
	setup = fmt.Sprintf("size = %d\n", size)
	for i, kind := range []int{first, second, []int{0, second}[r.IntN(2)]} {
		if slices.Contains(strings.FieldsFunc(call, func(c rune) bool { return c != '_' && (c < 'a' || c > 'z') }), names[i]) {
			setup += names[i] + " = " + one(extremes[kind]) + "\n"
		}
	}
	return setup, call
}

// firstStep runs a script up to its first move, or until it has looked so often at its context.
func firstStep(t testing.TB, text string, looks int) builtins.Step {
	t.Helper()
	script, err := builtins.Compile(builtins.Source{Name: "test.star", Text: text}, nil)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	table, err := script.NewTable(&countdown{context.Background(), looks}, placed(t, wedge.Free, "10deg", "1,sqrt(2)").Shape(), 1, 100)
	if err != nil {
		t.Fatal(err)
	}
	return table.Explain(automaton.Start, automaton.Sense(grid.AllPorts, false))
}

func endsInOrder(t *testing.T, r *rand.Rand) {
	setup, call := extremeCall(r, 300)
	stop := firstStep(t, extremePrelude+setup+call+"\ntake(N)", 3).Stop
	if stop != nil && (len(stop.Stack) == 0 || stop.Stack[len(stop.Stack)-1].Line == 0) {
		t.Errorf("%s%s: %q has no place", setup, call, stop.Message)
	}
}

func TestExtremeArguments(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range rounds(4000) {
		endsInOrder(t, r)
	}
}

func FuzzExtremeArguments(f *testing.F) {
	f.Add(uint64(1), uint64(1))
	f.Fuzz(func(t *testing.T, a, b uint64) { endsInOrder(t, rand.New(rand.NewPCG(a, b))) })
}

func TestLibraryPanicIsAnErrorWithItsLine(t *testing.T) {
	for _, line := range []string{
		"print(range(0, 9, 1 << 62)[::4])", `"a b".rsplit(None, 1 << 60)`, `"a b".rsplit(None, 1 << 33)`, "sorted([range(1 << 60)], list)",
		"sorted(iterable = range(1 << 60))", "max([range(1 << 60)], key = tuple)", "sorted([[range(1 << 60)]], lambda x: min(x, key = list))",
		"sorted([range(1 << 60)], [].extend)", "range(-(1 << 62), 1 << 62)", `print(sep = "x" * 1000000, *range(100000))`,
		`str([("a" * 1000000).codepoints()] * 100000)`,
	} {
		stop := firstStep(t, "pass\n"+line+"\ntake(N)", 1<<20).Stop
		if stop == nil || !stop.Limit || stop.Stack[0].Line != 2 {
			t.Errorf("%s: got %+v", line, stop)
		}
	}
}

func TestWhatStopsEarlyIsNotTooLarge(t *testing.T) {
	for expression, want := range map[string]string{
		"zip(range(1 << 30), [N, E])": `[(0, "N"), (1, "E")]`, "zip([], range(1 << 60), range(1 << 60))": "[]",
		"any(range(1 << 40)), all(range(1 << 40))": "(True, False)", "set([0]).issuperset(range(1 << 40))": "False",
		`len(("a" * 9000).replace("a", "b" * 9000, 1))`: "17999", "[0 in x for x in [[0] * 5000000] * 99][98]": "True",
		"len(dict(a = [[0] * 100000] * 100000))": "1", "len(max([[[0] * 100000] * 100000], key = len))": "100000",
	} {
		step := firstStep(t, "print(("+expression+"))\ntake(N)", 1<<20)
		if step.Stop != nil || step.Prints[0] != want {
			t.Errorf("%s: got %v, %+v", expression, step.Prints, step.Stop)
		}
	}
}

// Each script runs a few thousand instructions, so it looks at its context often only if the library's work is priced.
func TestCrowdedKeysArePriced(t *testing.T) {
	const crowded, spread = "[i << 32 for i in range(2000)]", "[i for i in range(2000)]"
	for _, use := range []string{
		"set(keys)", "{k: 0 for k in keys}", "dict(zip(keys, keys))", "{}.update([(k, 0) for k in keys])", "set().union(keys)",
		"s = set()\nfor k in keys: s.add(k)", "set([k / 1e13 if k >> 32 else k for k in keys])", "set([(k, 0) for k in keys])",
	} {
		for keys, priced := range map[string]bool{crowded: true, spread: false} {
			stop := firstStep(t, "keys = "+keys+"\n"+use+"\ntake(N)", 20).Stop
			if (stop != nil) != priced || priced && stop.Reason != builtins.Interrupted {
				t.Errorf("%s of %s: got %+v", use, keys, stop)
			}
		}
	}
	stop := firstStep(t, "d = {i: i for i in range(5000)}\nfor _ in range(1000): d.clear()\ntake(N)", 20).Stop
	if stop == nil {
		t.Error("clearing a dict that was large costs nothing")
	}
}

// The library answers each of these wrongly, and with no error.
func TestLimitsOfTheLibraryGiveNoWrongAnswer(t *testing.T) {
	const deep, limit = "def key(): return ((((((((((((1,),),),),),),),),),),),)\n", ""
	for expression, want := range map[string]string{
		"1 << 35 in range(1 << 40)": "True", "1 << 35 not in range(1, 1 << 40, 2)": "True", "1 << 40 in range(1 << 40)": "False",
		"-(1 << 35) in range(0, -(1 << 40), -4)": "True", "1 << 35 in range(0, -(1 << 40), -4)": "False", "1 << 70 in range(9)": "False",
		"1e10 in range(10000000000, 10000000001)": "True", "[] in {1: 2}": "False", "len({key(): 1})": "1",
		"list(range(0, 1 << 62, 1 << 61)[::-1])": "[2305843009213693952, 0]", "enumerate([N], (1 << 63) - 1)[0][0] > 0": "True",
		"list(range(0, (1 << 63) - 1, 1 << 62)[:])": limit, "enumerate([N, E], (1 << 63) - 1)": limit,
		"key() in {key(): 1}": limit, "{key(): 1} == {key(): 1}": limit, "[set([key()])] != [set([key()])]": limit,
	} {
		step := firstStep(t, deep+"print("+expression+")\ntake(N)", 1<<20)
		if want == limit && (step.Stop == nil || !step.Stop.Limit) || want != limit && (step.Stop != nil || step.Prints[0] != want) {
			t.Errorf("%s: got %v, %+v", expression, step.Prints, step.Stop)
		}
	}
}

// A snapshot names a large value in a few bytes, so its size alone would let these fill gigabytes.
func TestValuesThatAddUpSpendTheStateBudget(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills the state budget twice")
	}
	for item, mostStates := range map[string]int{"[None] * 9000000": 3, "[[] for _ in range(300000)]": 6} {
		script, err := builtins.Compile(builtins.Source{Name: "test.star", Text: "kept = []\nwhile True:\n    kept.append(" + item + ")\n    take(N)"}, nil)
		if err != nil {
			t.Fatal(err)
		}
		table, err := script.NewTable(t.Context(), placed(t, wedge.Free, "N", "N").Shape(), 0, builtins.DefaultMaxStates)
		if err != nil {
			t.Fatal(err)
		}
		if table.Close(builtins.Stubborn) || table.Unclosed().Reason != builtins.OutOfStates || table.Size() > mostStates {
			t.Errorf("%s: %d states, and %+v", item, table.Size(), table.Unclosed())
		}
	}
}

func TestLongSpinIsNoLimit(t *testing.T) {
	stop := firstStep(t, "while True:\n    for i in range(300): x = i", 1<<20).Stop
	if stop.Limit || !strings.Contains(stop.Message, "repeats for ever") {
		t.Errorf("got %+v", stop)
	}
}

// A dearCall is what a call really takes.
type dearCall struct {
	text        string
	time, bytes float64 // for each unit of the meter
}

// BenchmarkDearestCalls repeats random calls, and reports the most time that any
// takes for its price, as a multiple of a plain loop's. Run it with -benchtime 20000x.
func BenchmarkDearestCalls(b *testing.B) {
	r := rand.New(rand.NewPCG(2, 0))
	plain := priceOf(b, "a = 1\n", "a + a")
	var calls []dearCall
	for b.Loop() {
		setup, call := extremeCall(r, 10000)
		measured := priceOf(b, setup, call)
		// Another process may have taken the core.
		for retries := 0; retries < 2 && measured.time > 3*plain.time; retries++ {
			measured.time = min(measured.time, priceOf(b, setup, call).time)
		}
		calls = append(calls, measured)
	}
	slices.SortFunc(calls, func(x, y dearCall) int { return int(1000 * (y.time - x.time)) })
	b.ReportMetric(calls[0].time/plain.time, "times-plain")
	b.ReportMetric(plain.time, "plain-ns/unit")
	for _, c := range calls[:min(len(calls), 5)] {
		b.Logf("%5.0f ns and %3.0f bytes a unit: %s", c.time, c.bytes, c.text)
	}
}

// priceOf measures an expression in a loop, after a move that parts it from its setup.
func priceOf(b *testing.B, setup, call string) dearCall {
	const unitsPerState = 400
	measured := dearCall{text: strings.ReplaceAll(setup, "\n", "; ") + call}
	script, err := builtins.Compile(builtins.Source{Name: "test.star", Text: extremePrelude + setup + "take(N)\nfor i in range(1 << 30): x = i and (" + call + ")"}, nil)
	if err != nil {
		b.Fatal(err)
	}
	ctx, in := &countdown{context.Background(), 1000}, automaton.Sense(grid.AllPorts, false)
	table, err := script.NewTable(ctx, placed(b, wedge.Free, "10deg", "1,sqrt(2)").Shape(), 1, 100)
	if err != nil {
		b.Fatal(err)
	}
	first := table.Step(automaton.Start, in)
	if first.Stops {
		return measured
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	ctx.looks = 2
	effort, began := table.Effort(), time.Now()
	table.Step(first.Next, in)
	took := time.Since(began)
	runtime.ReadMemStats(&after)
	// A call that fails at once is no loop, but must still be quick.
	units := float64(max((table.Effort()-effort)*unitsPerState, 100_000))
	measured.time, measured.bytes = float64(took)/units, float64(after.TotalAlloc-before.TotalAlloc)/units
	return measured
}

func TestRunawayIsRunOnce(t *testing.T) {
	const text = "take(N)\nif port_free(E) and wedge.small:\n    for i in range(500000): pass\n    x = [0] * 20000000\ntake(N)"
	script, err := builtins.Compile(builtins.Source{Name: "test.star", Text: text}, nil)
	if err != nil {
		t.Fatal(err)
	}
	// It reports whether the second step meets the limit, and whether the script was run for that.
	second := func(h2 string, free grid.Ports) (limit, ran bool) {
		const looks = 1000
		ctx := &countdown{context.Background(), looks}
		table, err := script.NewTable(ctx, placed(t, wedge.Free, "N", h2).Shape(), 1, 100)
		if err != nil {
			t.Fatal(err)
		}
		in := automaton.Sense(free, false)
		next := table.Step(automaton.Start, in).Next
		return table.Step(next, in).Stops && table.Explain(next, in).Stop.Limit, ctx.looks < looks
	}
	for i, c := range []struct {
		h2         string
		free       grid.Ports
		limit, ran bool
	}{{"E", grid.AllPorts, true, true}, {"E", grid.AllPorts, true, false}, {"E", grid.North.Set(), false, false}, {"W", grid.AllPorts, false, false}} {
		limit, ran := second(c.h2, c.free)
		if limit != c.limit || ran != c.ran {
			t.Errorf("table %d: the limit is met: %t; the script ran: %t", i, limit, ran)
		}
	}
}

func TestManyUnknownNamesAreAnError(t *testing.T) {
	var text strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&text, "a%d = unknown%[1]d\n", i)
	}
	_, err := builtins.Compile(builtins.Source{Name: "test.star", Text: text.String()}, nil)
	if err == nil || !strings.Contains(err.Error(), "test.star:1:6: undefined: unknown0") {
		t.Error(err)
	}
}
