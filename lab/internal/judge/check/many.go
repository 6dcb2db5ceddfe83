package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/parallel"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// A Summary is the checks of several scripts with the same flags.
type Summary struct {
	Verdict Verdict  `json:"verdict"`
	Message string   `json:"message"`
	Scripts []Script `json:"scripts"`
	// PassedOver lists the files of the folders that were not taken for scripts.
	PassedOver []string `json:"passed_over,omitempty"`
}

// A Script is one row of a summary: the report that the script would have alone, or else the verdict Error.
type Script struct {
	Name string `json:"script"`
	Report
}

// RunMany makes a check of each named script, as request asks for one. Its error is one that all
// scripts would have had. If ctx ends, it returns both the rows so far and the error.
func RunMany(ctx context.Context, request Request, names []string) (*Summary, error) {
	err := request.checkFlags()
	if err != nil {
		return nil, err
	}
	// The cores are shared out by script. Much of a check is one long walk, and of
	// cases that run side by side all but one are wasted on a script that runs away.
	request.workers = max(runtime.GOMAXPROCS(0)/len(names), 1)
	request.Effort = cmp.Or(request.Effort, min(float64(budget.ScriptsProvedInFull)/float64(len(names)), 1))
	onProgress := request.OnProgress
	request.OnProgress, request.OnProof = nil, nil
	s := &Summary{}
	// The sweep itself is never interrupted, since a script that was not reached has a row too.
	_ = parallel.InOrder(context.WithoutCancel(ctx), parallel.Limits{Ahead: len(names)}, slices.Values(names), func(_ context.Context, name string) (Script, error) {
		return Script{name, reportOn(ctx, request, name)}, nil
	}, func(row Script) error {
		s.Scripts = append(s.Scripts, row)
		onProgress.Tell(len(s.Scripts), len(names))
		return nil
	})
	s.conclude()
	return s, ctx.Err()
}

// checkFlags finds what is wrong with a request whatever its script.
func (r Request) checkFlags() error {
	r.Cases = new(1)
	_, err := r.Plan(func(shapes []wedge.Shape) ([]bool, error) { return slices.Repeat([]bool{true}, len(shapes)), nil })
	return err
}

func reportOn(ctx context.Context, request Request, name string) Report {
	checked, err := parallel.Guard(func() (_ *Check, err error) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if request.Script, err = load.Open(name, nil, request.Params); err != nil {
			return nil, err
		}
		return Run(ctx, request)
	})
	switch {
	case checked != nil:
		checked.Warnings = slices.Concat(request.Script.Warnings, checked.Warnings)
		return checked.Report
	case errors.Is(err, context.Canceled):
		return Report{Verdict: Interrupted, Interrupted: true, Message: "its check had not begun"}
	}
	return Report{Verdict: Error, Message: err.Error()}
}

func (s *Summary) conclude() {
	counts := map[Verdict]int{}
	for _, row := range s.Scripts {
		counts[row.Verdict]++
	}
	s.Verdict = Pass
	s.Message = fmt.Sprintf("%s of %s passed", words.Number(counts[Pass]), words.Count(len(s.Scripts), "script"))
	var others []string
	// The first of these that any script has decides.
	for _, sort := range []struct {
		verdict, overall Verdict
		text             string
	}{{Fail, Fail, "failed"}, {Error, Fail, "could not be checked"}, {Interrupted, Interrupted, "interrupted"}, {Undecided, Undecided, "undecided"}} {
		if counts[sort.verdict] == 0 {
			continue
		}
		if len(others) == 0 {
			s.Verdict = sort.overall
		}
		others = append(others, words.Number(counts[sort.verdict])+" "+sort.text)
	}
	if len(others) > 0 {
		s.Message += "; " + strings.Join(others, ", ")
	}
}

// A SummaryPart is the summary of one shard, and where it was read.
type SummaryPart struct {
	Place string
	*Summary
}

// MergeSummaries is Merge for each row of the shards of a check of several scripts.
func MergeSummaries(ctx context.Context, parts []SummaryPart) (*Summary, error) {
	first := parts[0]
	for _, p := range parts {
		if !slices.EqualFunc(p.Scripts, first.Scripts, func(a, b Script) bool { return a.Name == b.Name }) {
			return nil, fmt.Errorf("%s is from another check than %s: it has other scripts", p.Place, first.Place)
		}
	}
	merged, sharded := &Summary{PassedOver: first.PassedOver}, false
	for i, row := range first.Scripts {
		var rows []Part
		alike := true
		for _, p := range parts {
			rows = append(rows, Part{fmt.Sprintf("%s (%s)", p.Place, row.Name), &p.Scripts[i].Report})
			alike = alike && p.Scripts[i].Verdict == Error && p.Scripts[i].Message == row.Message
		}
		// A script that no shard could check has that same row on one machine.
		if !alike {
			report, err := Merge(ctx, rows)
			if err != nil {
				return nil, err
			}
			row.Report, sharded = *report, true
		}
		merged.Scripts = append(merged.Scripts, row)
	}
	if !sharded {
		return nil, fmt.Errorf("%s: no script could be checked, so there is nothing to merge", first.Place)
	}
	merged.conclude()
	return merged, nil
}
