package trial

import (
	"context"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// TestVerdicts runs the scripts of testdata/verdicts.star. Each begins with three comments: a title,
// the flags of its run, and a pattern for its verdict, its memory and its message.
func TestVerdicts(t *testing.T) {
	text, err := os.ReadFile("testdata/verdicts.star")
	if err != nil {
		t.Fatal(err)
	}
	for chunk := range strings.SplitSeq(strings.ReplaceAll(string(text), "\r", ""), "\n---\n") {
		lines := strings.SplitN(chunk, "\n", 4)
		title, flags, want := lines[0][2:], lines[1][1:], regexp.MustCompile("^"+lines[2][2:])
		t.Run(title, func(t *testing.T) {
			if testing.Short() && (strings.Contains(title, "count") || strings.Contains(title, "shares itself")) {
				t.Skip("it runs to a limit, which takes seconds")
			}
			t.Parallel()
			r := runText(t, lines[3], flags)
			if got := string(r.Verdict) + " " + string(r.Memory) + " " + words.Count(r.States, "state") + ": " + r.Message; !want.MatchString(got) {
				t.Errorf("got %s\nwant %s", got, want)
			}
			if (r.Verdict == Loops || r.Verdict == Drifts) && r.Certificate == nil {
				t.Errorf("%s without a certificate", r.Verdict)
			}
		})
	}
}

func runText(t testing.TB, text, flags string) *Run {
	o, set := new(options.Options), pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(set, "run")
	must(t, set.Parse(strings.Fields(flags)))
	subject, err := load.Compile(builtins.Source{Name: "a.star", Text: text}, o.Params)
	must(t, err)
	c, err := CaseOf(o.Case())
	must(t, err)
	a, err := subject.Build(context.Background(), c.World.Class(), load.SettingsOf(o.Agent(), o.Case()))
	must(t, err)
	r, err := c.Run(context.Background(), a, Hooks{})
	must(t, err)
	return r
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestASpentBudgetIsCalledByItsName(t *testing.T) {
	first := runText(t, "n = 1\nwhile True:\n  take(N, n); take(E); n += 1\n", "--steps 10")
	costly := first.Case
	costly.Steps, costly.Work = new(int64(1e12)), 1000
	second, err := costly.Run(t.Context(), first.Automaton, Hooks{})
	must(t, err)
	if !strings.HasPrefix(first.Outcome(), "the step budget ended") || !strings.HasPrefix(second.Outcome(), "the budget of work ended") {
		t.Errorf("out of steps: %s\nout of work: %s", first.Outcome(), second.Outcome())
	}
}
