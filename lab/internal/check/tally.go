package check

import (
	"cmp"
	"slices"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/adversary"
	"wedgelab/lab/internal/trial"
)

// A figure is what a comparison needs of one run.
type figure struct {
	script          string
	covered, finite bool
	steps           int64
	states, pebbles int
}

func figureOf(r *trial.Run) figure {
	if r == nil {
		return figure{}
	}
	return figure{r.Script, r.Verdict == trial.Covered, r.Memory == trial.Finite, r.Steps, r.States, r.PebblesUsed}
}

// A summary is an outcome without its walks and automata.
type summary struct {
	skipped       bool
	script, rival figure
	undecided     string
	followed      int64
	work          int64
	asked         []string // the parameters
}

func summarise(r *outcome) summary {
	return summary{skipped: r.skipped, script: figureOf(r.script), rival: figureOf(r.rival), undecided: r.undecided, followed: r.followed, work: r.work}
}

// A tally sums up rows, in order, into a report.
type tally struct {
	*Check
	asked  map[string]bool
	ratios []ratio
	// example is the simplest passing case on which there is something to compare.
	example      *trial.Case
	exampleRank  int
	shapeCounted bool
}

type ratio struct {
	value float64
	on    trial.Case
}

func (t *tally) add(r row) {
	t.shapeCounted = t.shapeCounted && !r.first
	if r.skipped {
		t.Skipped++
		return
	}
	if t.Cases++; !t.shapeCounted {
		t.Wedges, t.shapeCounted = t.Wedges+1, true
	}
	if r.placed > 0 {
		t.Obstacles.Cases, t.Obstacles.Most = t.Obstacles.Cases+1, max(t.Obstacles.Most, r.placed)
	} else if r.Placement == nil {
		t.count(r.Case)
	}
	for _, param := range r.asked {
		t.asked[param] = true
	}
	t.Reference.Script.add(r.script)
	t.Reference.Reference.add(r.rival)
	if r.failed != nil {
		t.Failed++
		return
	}
	if r.undecided != "" {
		t.Undecided++
		t.FirstUndecided = cmp.Or(t.FirstUndecided, &OpenCase{caseArgs(r.Case.Case), r.undecided})
		return
	}
	t.Looked.add(r.Radius, r.followed)
	if r.rival.covered && r.rival.steps > 0 {
		t.ratios = append(t.ratios, ratio{float64(r.script.steps) / float64(r.rival.steps), r.Case.Case})
	}
	if rank := exampleRank(r); rank > t.exampleRank {
		t.example, t.exampleRank = &r.Case.Case, rank
	}
}

func exampleRank(r row) int {
	switch {
	case !r.rival.covered:
		return 1
	case r.Wedge().Shape().Kind == wedge.Walled && !r.World.Endless(r.Start):
		return 2
	case r.placed > 1:
		return 4
	}
	return 3
}

func (t *tally) count(c adversary.Case) {
	if !c.Seeded {
		t.Small.Cases++
		return
	}
	t.Seeded.Cases++
	t.Seeded.FarthestStart = max(t.Seeded.FarthestStart, c.Start.Distance(c.Wedge().Corner()))
	t.Seeded.WidestRadius = max(t.Seeded.WidestRadius, c.Radius)
}

func (s *Side) add(f figure) {
	if f.script == "" {
		return
	}
	if len(s.Scripts) == 0 {
		s.States, s.Pebbles, s.Finite = Range{f.states, f.states}, Range{f.pebbles, f.pebbles}, true
	}
	if !slices.Contains(s.Scripts, f.script) {
		s.Scripts = append(s.Scripts, f.script)
	}
	s.States, s.Pebbles, s.Finite = s.States.with(f.states), s.Pebbles.with(f.pebbles), s.Finite && f.finite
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
	slices.SortStableFunc(t.ratios, func(a, b ratio) int { return cmp.Compare(a.value, b.value) })
	n := len(t.ratios)
	best, worst := t.ratios[0], t.ratios[n-1]
	return &Ratio{
		Cases: n, Best: best.value, Median: (t.ratios[(n-1)/2].value + t.ratios[n/2].value) / 2, Worst: worst.value,
		BestArgs: caseArgs(best.on), WorstArgs: caseArgs(worst.on),
	}
}

func caseArgs(c trial.Case) []string {
	return append(c.Args(), "--radius", decimal(c.Radius))
}
