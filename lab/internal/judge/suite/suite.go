// Package suite runs the tests of a file on the adversary's cases, and shrinks each first failure.
//
// A test sees the agent from outside, so it is no automaton: it is interpreted,
// move by move. The same request gives the same report, on any number of cores.
package suite

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/words"
)

// A Request says what to test. OnProgress may be nil.
type Request struct {
	Suite *builtins.Suite
	given.Family
	given.Agent
	// Only names the one test to run, or is empty.
	Only       string
	OnProgress func(test string, done, total int)
}

const (
	// drawnRadius is how much of the wedge a picture of a test shows. A test has no target.
	drawnRadius = 4
	// openCases is the default where a direction is open. It is less than a check's, since each case is interpreted.
	openCases = 3000
	// touchingCases is that among obstacles that touch, where walks are longer.
	touchingCases = 400
)

// Run runs the tests. If ctx ends, it returns both what was learnt so far and the error.
func Run(ctx context.Context, request Request) (*Report, error) {
	names, err := request.names()
	if err != nil {
		return nil, err
	}
	o := request.Family
	o.Radius = new(int64(drawnRadius))
	switch {
	case o.Cases != nil || o.Mazes != nil && *o.Mazes <= adversary.SmallSide:
	case o.Mazes != nil:
		o.Cases = new(budget.CasesIfUnproved)
	case o.Touching:
		o.Cases = new(touchingCases)
	case o.H1 == nil || o.H2 == nil:
		o.Cases = new(openCases)
	}
	r, asked := &Report{Tests: []Test{}}, map[string]bool{}
	for _, name := range names {
		t := &tester{Request: request, adversary: adversary.Adversary{Family: o}, name: name, asked: asked}
		test, err := t.test(ctx)
		if err != nil {
			return nil, err
		}
		if test == nil {
			continue
		}
		r.Tests = append(r.Tests, *test)
		if ctx.Err() != nil {
			break
		}
	}
	if len(r.Tests) == 0 {
		return nil, request.noTest()
	}
	for _, name := range slices.Sorted(maps.Keys(request.Params)) {
		if !asked[name] && ctx.Err() == nil {
			r.Warnings = append(r.Warnings, fmt.Sprintf("--set %s has no effect: no test asked for param(%[1]q)", name))
		}
	}
	r.conclude(ctx.Err() != nil)
	return r, ctx.Err()
}

func (r Request) names() ([]string, error) {
	names, only := r.Suite.Tests(), r.Only
	switch {
	case len(names) == 0:
		return nil, r.noTest()
	case only == "":
		return names, nil
	case slices.Contains(names, only):
		return []string{only}, nil
	case slices.Contains(names, "test_"+only):
		return []string{"test_" + only}, nil
	}
	return nil, fmt.Errorf("%s has no test %.60q%s", r.Suite.Name(), only, builtins.Suggest(only, names))
}

func (r Request) noTest() error {
	return fmt.Errorf("%s has no test: that is a function of its own such as def test_name(t), and wedgelab check is for a whole explorer", r.Suite.Name())
}

// A tester runs one test.
type tester struct {
	Request
	adversary adversary.Adversary
	name      string
	asked     map[string]bool

	// noTest is set once the name has turned out to be that of a value.
	noTest bool
	// limited is set once screening a shape has met a limit, which takes seconds.
	limited     bool
	whyDeclined *builtins.Stop
}

// test returns nil if the name is no test.
func (t *tester) test(ctx context.Context) (*Test, error) {
	test := &Test{Name: t.name}
	first, err := t.sweep(ctx, test)
	if err == nil && first != nil {
		first, err = t.shrink(ctx, first)
	}
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	switch tried := words.Count(test.Cases, "case"); {
	case t.noTest:
		return nil, nil
	case first != nil:
		test.Verdict, test.Message, test.Counterexample, test.Shown = Fail, first.Message(), t.counterexample(first), first
	case ctx.Err() != nil:
		test.Verdict, test.Message = Interrupted, "no failure in the first "+tried
	case test.Cases > 0:
		test.Verdict, test.Message = Pass, "no failure in "+tried
	case t.narrowed():
		test.Verdict, test.Message = Skipped, "it is for none of these cases"+t.whySkipped()
	default:
		test.Verdict, test.Message = Fail, "every case was skipped, which is no pass"+t.whySkipped()
	}
	return test, nil
}

// narrowed reports whether the flags rule some wedges or starts out, for which a test may be meant.
func (t *tester) narrowed() bool {
	o := t.Family
	return o.Kind != nil || o.H1 != nil || o.H2 != nil || o.Origin != nil || o.Start != nil || o.Size != "" || o.Mazes != nil
}

func (t *tester) whySkipped() string {
	if t.whyDeclined == nil {
		return ""
	}
	return fmt.Sprintf(" (%s)", located(t.whyDeclined, t.whyDeclined.Message))
}

func (r *Report) conclude(interrupted bool) {
	counts := map[Verdict]int{}
	for _, test := range r.Tests {
		counts[test.Verdict]++
	}
	parts := []string{fmt.Sprintf("%s of %s passed", words.Number(counts[Pass]), words.Count(len(r.Tests), "test"))}
	if counts[Fail] > 0 {
		parts = append(parts, words.Number(counts[Fail])+" failed")
	}
	if counts[Skipped] > 0 {
		parts = append(parts, words.Number(counts[Skipped])+" skipped")
	}
	r.Message = strings.Join(parts, ", ")
	switch {
	case counts[Fail] > 0:
		r.Verdict = Fail
	case interrupted:
		r.Verdict = Interrupted
	case counts[Pass] == 0:
		r.Verdict, r.Message = Fail, "every test was skipped, which is no pass"
	default:
		r.Verdict, r.Message = Pass, r.Message+", which is evidence and not a proof"
	}
}
