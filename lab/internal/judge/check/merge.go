package check

// One machine counts cases in the plan's order, shrinks the first that fails,
// and stops some work after it. A shard does the same with its share, so it has
// every case that one machine would have reached, and perhaps more. A merge
// counts the shards' entries in that order, and stops where one machine would.

import (
	"container/heap"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"wedgelab/lab/internal/words"
)

// A Part is the report of one shard, and where it was read.
type Part struct {
	Place string
	*Report
}

// Merge returns the report that one machine would give. The parts must be all the shards of one check, once each.
func Merge(ctx context.Context, parts []Part) (*Report, error) {
	err := checkComplete(parts)
	if err != nil {
		return nil, err
	}
	first := parts[0]
	whole, t := first.Shard.Whole, newTally()
	t.Reference.Script = Side{Name: first.Reference.Script.Name, Scripts: []string{}}
	t.Reference.Reference = Side{Name: first.Reference.Reference.Name, Scripts: []string{}}
	t.Reference.Unobstructed, t.Obstacles.Size = first.Reference.Unobstructed, first.Obstacles.Size
	t.Skipped, t.Seeded.Seed = whole.Skipped, first.Seeded.Seed

	failed, err := t.recount(ctx, parts)
	if err != nil {
		return nil, err
	}
	t.close(whole.Cases+whole.Skipped, whole.Exhausts)
	if t.Untried < 0 || failed == nil && t.Untried > 0 {
		return nil, fmt.Errorf("the reports are damaged: they do not hold the %s of their plan", words.Count(whole.Cases, "case"))
	}
	if failed != nil {
		if failed.Slow == nil && (failed.Counterexample == nil || failed.Counterexample.Result == nil) {
			return nil, failed.damaged(errors.New("a case has failed, but there is no counterexample"))
		}
		t.Slow, t.Reference.Walks = failed.Slow, failed.Reference.Walks
		if failed.Slow == nil {
			t.Counterexample = failed.Counterexample
		}
	}
	prover := parts[slices.IndexFunc(parts, func(p Part) bool { return p.Shard.Index == 1 })]
	if found := prover.Shard.Finding; t.Counterexample == nil && found != nil {
		t.Proved, t.Proofs, t.Counterexample = found.Proved, found.Proofs, found.Counterexample
		if t.Counterexample != nil && t.Counterexample.Result == nil {
			return nil, prover.damaged(errors.New("its counterexample has no result"))
		}
	}
	if len(t.examples) > 0 {
		t.Reference.adopt(measureOf(parts, t.examples[len(t.examples)-1].number), t.Counterexample == nil)
	}
	t.conclude(whole.IfNoCase)
	return &t.Report, nil
}

func measureOf(parts []Part, number int) Measure {
	for _, p := range parts {
		m, found := p.Shard.Measures[number]
		if found {
			return m
		}
	}
	return Measure{}
}

func (p Part) damaged(cause error) error {
	return fmt.Errorf("%s: the report is damaged: %w", p.Place, cause)
}

// checkComplete refuses parts that are not the shards of one check, once each and run to their end.
func checkComplete(parts []Part) error {
	if len(parts) == 0 {
		return errors.New("there is no report to merge")
	}
	first, places := parts[0], map[int]string{}
	for _, p := range parts {
		err := p.Validate()
		if err != nil {
			return err
		}
		how := first.Shard.Whole.differs(p.Shard.Whole)
		if how == "" && p.Shard.Of != first.Shard.Of {
			how = fmt.Sprintf("it is one of %s shards, and not of %s", words.Number(p.Shard.Of), words.Number(first.Shard.Of))
		}
		if how != "" {
			return fmt.Errorf("%s is from another check than %s: %s", p.Place, first.Place, how)
		}
		earlier, doubled := places[p.Shard.Index]
		if doubled {
			return fmt.Errorf("shard %d/%d is given twice: in %s and in %s", p.Shard.Index, p.Shard.Of, earlier, p.Place)
		}
		places[p.Shard.Index] = p.Place
	}
	return checkNoneMissing(places, first.Shard.Of)
}

// Validate refuses a report that is not that of a shard which ran to its end.
func (p Part) Validate() error {
	switch s := p.Shard; {
	case p.Verdict == Error:
		return fmt.Errorf("%s: that shard ended in an error: %s", p.Place, p.Message)
	case p.Interrupted || p.Verdict == Interrupted:
		return fmt.Errorf("%s: that shard was interrupted; run it again", p.Place)
	case s == nil:
		return fmt.Errorf("%s: this is not the report of a shard, as wedgelab check --shard I/N --json writes it", p.Place)
	case s.Index < 1 || s.Index > s.Of:
		return p.damaged(fmt.Errorf("there is no shard %d/%d", s.Index, s.Of))
	}
	return nil
}

func checkNoneMissing(places map[int]string, shards int) error {
	const named = 20
	var missing []string
	for i := 1; i <= shards && len(missing) < named; i++ {
		_, present := places[i]
		if !present {
			missing = append(missing, fmt.Sprintf("%d/%d", i, shards))
		}
	}
	switch count := shards - len(places); {
	case count == 0:
		return nil
	case count == 1:
		return fmt.Errorf("shard %s is missing", missing[0])
	case count > named:
		missing = append(missing, "and "+words.Number(count-named)+" more")
	}
	return fmt.Errorf("shards are missing: %s", strings.Join(missing, ", "))
}

// recount adds the entries of the shards as sweep would, and returns the part that has the first failure.
func (t *tally) recount(ctx context.Context, parts []Part) (failed *Part, err error) {
	var waiting logHeap
	for i := range parts {
		next, err := readEntries(parts[i].Shard.Entries)
		if err != nil {
			return nil, parts[i].damaged(err)
		}
		err = waiting.pushNext(&logReader{part: &parts[i], next: next})
		if err != nil {
			return nil, err
		}
	}
	var spent int64
	// A shard lacks a case only if it had spent all that is left after a failure.
	for number := 0; len(waiting) > 0 && waiting[0].head.Number == number && ctx.Err() == nil; number++ {
		log := heap.Pop(&waiting).(*logReader)
		if failed != nil {
			spent += log.head.Work
		}
		if spent > log.part.Shard.Whole.AfterFailure {
			break
		}
		if failed == nil && log.head.Failed {
			failed = log.part
		}
		t.add(log.head)
		if log.head.endsCheck(log.part.Shard.Whole.AfterFailure) {
			break
		}
		err = waiting.pushNext(log)
		if err != nil {
			return nil, err
		}
	}
	return failed, ctx.Err()
}

type logReader struct {
	part *Part
	head *entry
	next func() (*entry, error)
}

// A logHeap has on top the log whose head comes first in the plan.
type logHeap []*logReader

// pushNext moves a log on to its next entry, and adds it unless it has ended.
func (h *logHeap) pushNext(log *logReader) (err error) {
	log.head, err = log.next()
	if errors.Is(err, io.EOF) {
		return nil
	}
	if err != nil {
		return log.part.damaged(err)
	}
	heap.Push(h, log)
	return nil
}

func (h logHeap) Len() int           { return len(h) }
func (h logHeap) Less(i, j int) bool { return h[i].head.Number < h[j].head.Number }
func (h logHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *logHeap) Push(log any)      { *h = append(*h, log.(*logReader)) }

func (h *logHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
