package check

// One machine counts cases in the plan's order, shrinks the first that fails,
// and stops some work after it. A shard does the same with its share, so it has
// every case that one machine would have reached, and perhaps more. A merge
// counts the shards' entries in that order, and stops where one machine would.

import (
	"cmp"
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
	t.Reference.Unobstructed, t.Obstacles = first.Reference.Unobstructed, Placed{Size: first.Obstacles.Size, Touching: first.Obstacles.Touching}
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
	type log struct {
		part *Part
		next func() (*entry, error)
		head *entry
	}
	waiting := map[int]log{} // by the number of its head
	advance := func(l log) (err error) {
		if l.head, err = l.next(); err == nil {
			waiting[l.head.Number] = l
		} else if !errors.Is(err, io.EOF) {
			return l.part.damaged(err)
		}
		return nil
	}
	for i := range parts {
		next, err := readEntries(parts[i].Shard.Entries)
		if err != nil {
			return nil, parts[i].damaged(err)
		} else if err = advance(log{part: &parts[i], next: next}); err != nil {
			return nil, err
		}
	}
	// A shard lacks a case only if it had spent all that is left after a failure.
	for number := 0; waiting[number].part != nil && err == nil && ctx.Err() == nil; number++ {
		l := waiting[number]
		delete(waiting, number)
		if failed == nil && l.head.Failed {
			failed = l.part
		}
		if !t.take(l.head, l.part.Shard.Whole.AfterFailure) {
			break
		}
		err = advance(l)
	}
	return failed, cmp.Or(err, ctx.Err())
}
