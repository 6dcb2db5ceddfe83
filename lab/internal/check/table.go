package check

import (
	"context"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/adversary"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/options"
)

// A Table is the paper's table of pebble numbers, with the upper bounds run.
type Table struct {
	Verdict Verdict `json:"verdict"`
	Cells   []Cell  `json:"cells"`
	// Slit is the walled 360° wedge, which needs more than the rest of its cell.
	Slit Cell   `json:"walled_360"`
	Note string `json:"note"`
}

// A Cell is a check of the references on one kind and size of wedge.
type Cell struct {
	Kind       string   `json:"kind"`
	Size       string   `json:"size"`
	Pebbles    int      `json:"pebbles"`     // the most that any run used
	LowerBound int      `json:"lower_bound"` // by the paper's theorem
	Algorithms []string `json:"algorithms"`
	Wedges     int      `json:"wedges"`
	Runs       int      `json:"runs"`
	States     Range    `json:"states"`

	Counterexample *Counterexample `json:"counterexample,omitempty"`
}

const tableNote = "The upper bounds were run: each algorithm was proved finite on each wedge tried, and covered its targets with " +
	"the pebbles shown, which is evidence that it explores. The lower bounds were not run: they are the theorems of Bhagat and Pelc."

// Tabulate checks the references on each cell of the table. It tells onProgress how many cells are done.
func Tabulate(ctx context.Context, onProgress func(done, total int)) (*Table, error) {
	isSlit := func(s wedge.Shape) bool { return s.Kind == wedge.Walled && s.Full() }
	t := &Table{Verdict: Pass, Note: tableNote}
	const cells = 7
	for _, size := range []string{"small", "large"} {
		for _, kind := range []wedge.Kind{wedge.Walled, wedge.SemiWalled, wedge.Free} {
			cell, err := t.run(ctx, kind, size, func(s wedge.Shape) bool { return !isSlit(s) })
			if err != nil {
				return nil, err
			}
			t.Cells = append(t.Cells, cell)
			onProgress(len(t.Cells), cells)
		}
	}
	var err error
	t.Slit, err = t.run(ctx, wedge.Walled, "large", isSlit)
	return t, err
}

func (t *Table) run(ctx context.Context, kind wedge.Kind, size string, only func(wedge.Shape) bool) (Cell, error) {
	cases := 400
	if kind == wedge.Free {
		cases = 150 // each is a wedge of its own
	}
	o := &options.Options{Kind: &kind, Size: size, Cases: &cases, Strict: true}
	r, err := Run(ctx, Request{Adversary: adversary.Adversary{Options: o, Only: only}, Script: load.References(nil)})
	if err != nil {
		return Cell{}, err
	}
	if r.Verdict != Pass {
		t.Verdict = Fail
	}
	side := r.Reference.Script
	return Cell{
		kind.String(), size, side.Pebbles.Most, r.Shown.Automaton.Class.FewestPebbles(),
		side.Scripts, r.Wedges, r.Cases, side.States, r.Counterexample,
	}, nil
}
