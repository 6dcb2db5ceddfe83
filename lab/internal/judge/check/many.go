package check

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// A Summary is the checks of several scripts with the same flags.
type Summary struct {
	Verdict Verdict  `json:"verdict"`
	Message string   `json:"message"`
	Scripts []Script `json:"scripts"`
}

// A Script is one row of a summary: the report that the script would have alone, or else the verdict Error.
type Script struct {
	Name string `json:"script"`
	Report
}

// RunMany makes a check of each named script, as request asks for one. It gives
// the rows to onRow in order, as they are known. Its error is one that all
// scripts would have had. If ctx ends, it returns both the rows so far and the error.
func RunMany(ctx context.Context, request Request, names []string, onRow func(Script)) (*Summary, error) {
	err := request.checkFlags()
	if err != nil {
		return nil, err
	}
	s := &Summary{Scripts: make([]Script, len(names))}
	progress := newManyProgress(len(names), request.OnProgress)
	told := 0
	// The cores are shared out by script. Much of a check is one long walk, and of
	// cases that run side by side all but one are wasted on a script that runs away.
	request.workers = max(runtime.GOMAXPROCS(0)/len(names), 1)
	request.effort = min(float64(budget.ScriptsProvedInFull)/float64(len(names)), 1)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, name := range names {
		group.Go(func() error {
			own := request
			own.OnProgress = func(done, total int) { progress.set(i, done, total) }
			report := reportOn(ctx, own, name)
			progress.set(i, 1, 1)

			progress.Lock()
			defer progress.Unlock()
			s.Scripts[i] = Script{name, report}
			for ; told < len(names) && s.Scripts[told].Verdict != ""; told++ {
				onRow(s.Scripts[told])
			}
			return nil
		})
	}
	_ = group.Wait() // errors are rows
	s.conclude()
	return s, ctx.Err()
}

// checkFlags finds what is wrong with a request whatever its script.
func (r Request) checkFlags() error {
	err := r.Validate()
	if err != nil {
		return err
	}
	few := *r.Options
	few.Cases = new(1)
	r.Options = &few
	_, err = r.Plan(func(shapes []wedge.Shape) ([]bool, error) { return slices.Repeat([]bool{true}, len(shapes)), nil })
	return err
}

func reportOn(ctx context.Context, request Request, name string) Report {
	var checked *Check
	err := ctx.Err()
	if err == nil {
		request.Script, err = load.Open(name, nil, request.Params)
	}
	if err == nil {
		checked, err = Run(ctx, request)
	}
	switch {
	case checked != nil:
		checked.Warnings = slices.Concat(request.Script.Warnings, checked.Warnings)
		return checked.Report
	case errors.Is(err, context.Canceled):
		return Report{Verdict: Interrupted, Interrupted: true, Message: "its check had not begun"}
	}
	return Report{Verdict: Error, Message: err.Error()}
}

// ProgressPerScript is the total that each script adds to the progress of RunMany.
const ProgressPerScript = 1000

// A manyProgress sums the progress of checks that run side by side. Its lock also orders the rows among those reports.
type manyProgress struct {
	sync.Mutex
	shares []int
	sum    int
	tell   func(done, total int)
}

func newManyProgress(scripts int, tell func(done, total int)) *manyProgress {
	return &manyProgress{shares: make([]int, scripts), tell: tell}
}

func (p *manyProgress) set(script, done, total int) {
	p.Lock()
	defer p.Unlock()
	share := int(int64(done) * ProgressPerScript / int64(total))
	p.sum += share - p.shares[script]
	p.shares[script] = share
	if p.tell != nil {
		p.tell(p.sum, ProgressPerScript*len(p.shares))
	}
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
	merged, sharded := &Summary{}, false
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
