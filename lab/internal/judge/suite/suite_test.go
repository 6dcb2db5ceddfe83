package suite

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/lab/options"
)

func request(t testing.TB, src builtins.Source, flags ...string) Request {
	t.Helper()
	o, set := new(options.Options), pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(set, "test")
	err := set.Parse(flags)
	if err != nil {
		t.Fatal(err)
	}
	s, err := builtins.CompileSuite(src, o.Params)
	if err != nil {
		t.Fatal(err)
	}
	return Request{Suite: s, Family: o.Family(), Agent: o.Agent(), Only: o.Test}
}

func tested(t testing.TB, text string, flags ...string) *Report {
	t.Helper()
	r, err := Run(context.Background(), request(t, builtins.Source{Name: "t.star", Text: text}, flags...))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

var quarter = strings.Fields("--kind walled --h1 NW --h2 NE --cases 60")

func TestTheViewFromOutside(t *testing.T) {
	const text = `
log = []
def test_view(t):
    log.append((t.position, t.start, t.origin, t.corner, t.steps, t.pebbles))
    face(wedge.turned(1))
    drop()
    log.append(t.pebbles)
    take(N, 2)
    drop()
    log.append((t.position, t.start, t.steps, t.pebbles))
    pick()
    log.append((t.pebbles, t.visited(0, 3), t.visited((1, 3)), t.visited(x = 2, y = 3)))
    log.append((t.in_wedge(1, 0), t.in_wedge(1, 1), t.in_wedge(1, 5), t.in_wedge(9, 0)))
    print(sep = "\n", *log)
`
	r := tested(t, text, strings.Fields("--kind walled --h1 NW --h2 NE --origin 1/2,-1 --start 1,3 --pebbles 2 --block 1,5")...)
	const want = `((1, 3), (1, 3), (0.5, -1), (0, -1), 0, [])
[(1, 3)]
((-1, 3), (1, 3), 2, [(-1, 3), (1, 3)])
([(1, 3)], True, True, False)
(True, True, False, False)`
	if r.Verdict != Pass || r.Tests[0].Shown.Prints[0] != want {
		t.Errorf("%s, and it prints\n%s", r.Tests[0].Message, r.Tests[0].Shown.Prints)
	}
}

func TestOnlyATestHasTheView(t *testing.T) {
	_, err := builtins.CompileSuite(builtins.Source{Name: "t.star", Text: "def cheat(): return t.position\ndef test_it(t): cheat()\n"}, nil)
	if err == nil || !strings.Contains(err.Error(), "undefined: t") {
		t.Errorf("a procedure that names t gives %v", err)
	}
}

func TestATestThatCannotFailIsRefused(t *testing.T) {
	const dropped, twice = "t.star:2:5: the value of this comparison is dropped", "test_a is defined on line"
	for text, want := range map[string]string{
		"def test_a(t):\n    t.position == (9, 9)":                                                dropped,
		"def test_a(t):\n    t.steps > 3, 'too few'":                                              dropped,
		"def test_a(t):\n    not t.pebbles":                                                       dropped,
		"def test_a(t):\n    t.steps and t.start not in t.pebbles":                                "t.star:2:17: the value",
		"def at(t, n):\n    t.position == n\ndef test_a(t): at(t, (9, 9))":                        dropped,
		"def test_a(t): fail()\ndef test_a(t): pass":                                              twice + " 1",
		"test_a = lambda t: False\nif wedge.small:\n    def test_a(t): pass":                      twice + " 1",
		"def test_a(t):\n    t.steps == 0 or fail()":                                              "",
		"def test_a(t): pass\ndef twice(f): return f\ntest_a = twice(test_a)":                     "",
		"if wedge.small:\n    def test_a(t): pass\nelse:\n    def test_a(t): return t.steps == 0": "",
	} {
		_, err := builtins.CompileSuite(builtins.Source{Name: "t.star", Text: text}, nil)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v, want %q", text, err, want)
		}
	}
}

func TestADroppedAnswerIsWarnedOf(t *testing.T) {
	s := request(t, builtins.Source{Name: "t.star", Text: "def test_a(t):\n    t.visited(1, 1)\n    pebble_here()"}).Suite
	if got := s.Warnings(); len(got) != 2 || !strings.HasPrefix(got[0], "t.star:2:5: the answer of visited is dropped") {
		t.Errorf("got %q", got)
	}
}

func TestAParameterThatIsSetActsAsItsDefault(t *testing.T) {
	const value = `[1, {"a": [2]}]`
	text := "def test_a(t):\n    l, other = [param('l', " + value + ") for _ in range(2)]\n" +
		"    l.append(3)\n    l[1]['a'].clear()\n    return l == [1, {'a': []}, 3] and other == " + value
	for _, flags := range [][]string{nil, {"--set", "l=" + value}} {
		if r := tested(t, text, append(flags, quarter...)...); r.Verdict != Pass {
			t.Errorf("with %q: %s", flags, r.Tests[0].Message)
		}
	}
}

func TestEachFailureIsShrunkAndReproduces(t *testing.T) {
	for _, c := range []struct {
		body, flags string
		reason      Reason
		start, says string
	}{
		{`if t.start[1] >= 17: fail("too", "high")`, "", Failed, "0,17", "t.star:2: too high, at (0,17) after 0 steps"},
		{`if t.start[1] > 2: take(W, 4)`, "", Illegal, "0,3", "meets a wall"},
		{`return t.start[1] < 4`, "", Failed, "0,4", "t.star:1: test_it returned False, at (0,4)"},
		{`drop()`, "", Illegal, "0,0", "--pebbles changes"},
		{`1 // (t.start[1] - 1)`, "", Error, "0,1", "division by zero"},
		{`t.visited(0.5, 1)`, "", Error, "0,0", "two integers"},
		{`t.in_wedge(1 << 62, 1)`, "", Error, "0,0", "beyond the limit"},
		{`while t.steps == 0: pass`, "", Error, "0,0", "repeats for ever"},
		{`take(N, t.start[1])`, "--steps 5", Incomplete, "0,6", "after 5 steps"},
		{`while True: take(N)`, "", Incomplete, "0,0", "--steps raises it"},
		{`assume(port_free(S), "no way down")`, "--no-skip", Declined, "0,0", "no way down"},
		{`if param("n") > 1: fail()`, "--set n=2", Failed, "0,0", "fail() is called"},
	} {
		if testing.Short() && c.reason == Incomplete && c.flags == "" {
			continue // it spends the whole step budget
		}
		text := "def test_it(t):\n    " + c.body + "\n"
		example := tested(t, text, append(strings.Fields(c.flags), quarter...)...).Tests[0].Counterexample
		if example == nil || example.Reason != c.reason || example.Args[9] != c.start || !strings.Contains(example.Message, c.says) {
			t.Errorf("%s: the counterexample is %+v", c.body, example)
			continue
		}
		again := tested(t, text, example.Args...).Tests[0]
		if again.Cases != 1 || fmt.Sprint(again.Counterexample) != fmt.Sprint(example) {
			t.Errorf("%s: its args give %+v", c.body, again.Counterexample)
		}
	}
}

func TestWhichFunctionsAreTests(t *testing.T) {
	const text = `
load("@lemmas", "test_visit")
test_data = [1, 2]
def helper(t): fail("no test")
def main(): fail("not called")
def test_b(t):
    test_data.append(3)
    if len(test_data) != 3: fail("a global has outlived its case")
def test_a(): pass
test_made = lambda t: fail("made")
def test_other(t): assume(wedge.kind == "free", "for free wedges")
def test_some(t): assume(port_free(S), "for starts above a node")
`
	r := tested(t, text, quarter...)
	var got []string
	for _, test := range r.Tests {
		got = append(got, test.Name+" "+string(test.Verdict))
	}
	if want := "test_b pass, test_a fail, test_made fail, test_other skipped, test_some pass"; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
	if some := r.Tests[4]; some.Cases == 0 || some.Skipped == 0 || !strings.Contains(r.Tests[1].Message, "takes one parameter") {
		t.Errorf("the report is %+v", r)
	}
}

func TestSkippingEverythingIsNoPass(t *testing.T) {
	const never = "def test_never(t): assume(False, 'no')\n"
	if r := tested(t, never, quarter...); r.Verdict != Fail {
		t.Errorf("a file whose only test is skipped gives %s", r.Verdict)
	}
	if r := tested(t, never+"def test_other(t): pass\n", "--cases", "5"); r.Verdict != Fail || r.Tests[0].Verdict != Fail {
		t.Errorf("a test that is for no wedge at all gives %+v", r)
	}
}

func TestSameReportOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var reports []string
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		text, _ := json.Marshal(tested(t, "def test_it(t):\n    assume(port_free(E))\n    if t.start[0] < -20: take(E, 5000); fail()\n", "--cases", "200"))
		reports = append(reports, string(text))
	}
	if reports[0] != reports[1] || !strings.Contains(reports[0], "counterexample") {
		t.Errorf("on one core:\n%s\non five:\n%s", reports[0], reports[1])
	}
}

func TestInterruptKeepsWhatWasLearnt(t *testing.T) {
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	r := request(t, builtins.Source{Name: "t.star", Text: "def test_a(t): pass\ndef test_b(t): take(N)\ndef test_c(t): fail()\n"}, quarter...)
	r.OnProgress = func(test string, done, _ int) {
		if test == "test_b" && done == 3 {
			interrupt()
		}
	}
	report, err := Run(ctx, r)
	if !errors.Is(err, context.Canceled) || report.Verdict != Interrupted || len(report.Tests) != 2 || report.Tests[1].Verdict != Interrupted {
		t.Errorf("got %+v, %v", report, err)
	}
}
