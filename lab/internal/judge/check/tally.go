package check

import (
	"cmp"
	"slices"

	"wedgelab/lab/internal/judge/trial"
)

// A tally sums up entries, in the plan's order, into a report.
type tally struct {
	*Check
	ratios      []float64
	best, worst ratio
	spent       int64 // since the first failure
	shapes      map[int]bool
	// examples lists each passing case that suits a comparison better than all before it.
	examples []example

	// These are for a sweep, and not for a merge.
	asked map[string]bool
	log   *entryLog // nil unless it is a shard
}

type ratio struct {
	value float64
	args  []string
}

type example struct {
	number, rank int
	on           trial.Case
}

func newTally() *tally {
	return &tally{Check: &Check{}, asked: map[string]bool{}, shapes: map[int]bool{}}
}

// take counts the next case of the plan, unless the work that is allowed after a failure is spent.
func (t *tally) take(e *entry, afterFailure int64) (goOn bool) {
	if t.Failed > 0 {
		t.spent += e.Work
	}
	if t.spent > afterFailure {
		return false
	}
	t.add(e)
	// Adding has given the entry its Args, if the report quotes them.
	if t.log != nil {
		t.log.write(e)
	}
	return !e.endsCheck(afterFailure)
}

// add counts a case. The report quotes a case only if it is the first of its sort,
// or beats all before it. It then does so in its shard too, which has kept its args.
func (t *tally) add(e *entry) {
	if e.Skipped {
		t.Skipped++
		return
	}
	t.count(e)
	t.Reference.Script.add(e.Script)
	t.Reference.Reference.add(e.Rival)
	if e.Failed {
		t.Failed++
		return
	}
	if e.Undecided != "" {
		t.Undecided++
		if t.FirstUndecided == nil {
			t.FirstUndecided = &OpenCase{e.quote(), e.Undecided}
		}
		return
	}
	t.Mazes.add(e.Mazes)
	t.Looked.add(e.Radius, e.Followed)
	if e.Rival.Covered && e.Rival.Steps > 0 {
		t.addRatio(e)
	}
	if len(t.examples) == 0 || e.Rank > t.examples[len(t.examples)-1].rank {
		t.examples = append(t.examples, example{e.Number, e.Rank, e.on})
	}
}

func (t *tally) count(e *entry) {
	t.Cases++
	t.shapes[e.Group] = true
	t.Wedges = len(t.shapes)
	switch {
	case e.Placed > 0:
		t.Obstacles.Cases, t.Obstacles.Most = t.Obstacles.Cases+1, max(t.Obstacles.Most, e.Placed)
	case e.Repeats:
	case e.Seeded:
		t.Seeded.Cases++
		t.Seeded.FarthestStart = max(t.Seeded.FarthestStart, e.Distance)
		t.Seeded.WidestRadius = max(t.Seeded.WidestRadius, e.Radius)
	default:
		t.Small.Cases++
	}
}

func (t *tally) addRatio(e *entry) {
	value := float64(e.Script.Steps) / float64(e.Rival.Steps)
	if len(t.ratios) == 0 || value < t.best.value {
		t.best = ratio{value, e.quote()}
	}
	if len(t.ratios) == 0 || value > t.worst.value {
		t.worst = ratio{value, e.quote()}
	}
	t.ratios = append(t.ratios, value)
}

func (s *Side) add(f figure) {
	if f.Script == "" {
		return
	}
	paper := cmp.Or(f.PaperStates, f.States) // the shard of an earlier release lacks it
	if len(s.Scripts) == 0 {
		s.PaperStates = Range{paper, paper}
		s.States, s.Pebbles, s.Finite = Range{f.States, f.States}, Range{f.Pebbles, f.Pebbles}, true
	}
	if !slices.Contains(s.Scripts, f.Script) {
		s.Scripts = append(s.Scripts, f.Script)
	}
	s.States, s.Pebbles, s.Finite = s.States.with(f.States), s.Pebbles.with(f.Pebbles), s.Finite && f.Finite
	if s.PaperStates = s.PaperStates.with(paper); !s.Finite {
		s.PaperStates = Range{}
	}
}

func (l *Looked) add(radius, followed int64) {
	l.Radius = max(l.Radius, radius)
	if followed == 0 {
		return
	}
	if l.Walks == 0 {
		l.Nearest = followed
	}
	l.Walks, l.Nearest, l.Farthest = l.Walks+1, min(l.Nearest, followed), max(l.Farthest, followed)
}

func (r Range) with(n int) Range { return Range{min(r.Least, n), max(r.Most, n)} }

func (t *tally) ratio() *Ratio {
	if len(t.ratios) == 0 {
		return nil
	}
	slices.Sort(t.ratios)
	n := len(t.ratios)
	return &Ratio{
		Cases: n, Best: t.best.value, Median: (t.ratios[(n-1)/2] + t.ratios[n/2]) / 2, Worst: t.worst.value,
		BestArgs: t.best.args, WorstArgs: t.worst.args,
	}
}

// close ends the count of a plan that has so many cases, the skipped ones included.
func (t *tally) close(planned int, exhausts string) {
	t.Untried = planned - t.Cases - t.Skipped
	if t.Untried == 0 {
		t.Small.Exhausts = exhausts
	}
	t.Reference.Ratio = t.ratio()
}

func caseArgs(c trial.Case) []string {
	return append(c.Args(), "--radius", decimal(c.Radius))
}
