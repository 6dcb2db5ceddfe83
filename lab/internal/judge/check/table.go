package check

import (
	"context"
	"strings"

	"wedgelab/engine/prover"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/load"
	"wedgelab/scripts"
)

// A Table is the paper's table of pebble numbers, with the upper bounds run and proved on samples.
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

	// Proved counts the Samples on which the reference is proved to explore, from every origin and start.
	Proved  int      `json:"proved"`
	Samples []Sample `json:"samples"`
	// ProvedShare is the part of all the cell's pairs of real directions for which that is proved. The 360° wedges have none.
	ProvedShare *float64 `json:"proved_share,omitempty"`
	// TooFew is nil where no pebble is needed.
	TooFew *TooFew `json:"too_few,omitempty"`
}

// A Sample is a wedge of a cell, and what the prover made of its reference.
type Sample struct {
	H1      string         `json:"h1"`
	H2      string         `json:"h2"`
	Verdict prover.Verdict `json:"verdict"`
	Message string         `json:"message"`
}

// A TooFew is a script with one pebble less than a cell needs, and what the prover made of it.
type TooFew struct {
	Script         string                  `json:"script"`
	Pebbles        int                     `json:"pebbles"`
	Verdict        prover.Verdict          `json:"verdict"`
	Counterexample *proving.Counterexample `json:"counterexample,omitempty"`
	Message        string                  `json:"message"`
}

// samplesPerCell keeps the table within seconds. The tests of the prover take whole ranges.
const samplesPerCell = 6

const tableNote = "The upper bounds are proved on sample wedges and on a share of all real directions, which --effort raises, for every origin and start; on the other wedges the runs are evidence. " +
	"The lower bounds are the theorems of Bhagat and Pelc: the prover refutes one script with too few pebbles, and not all."

// Tabulate checks the references on each cell of the table. It tells onProgress how many cells are done.
func Tabulate(ctx context.Context, effort float64, onProgress func(done, total int)) (*Table, error) {
	isSlit := func(s wedge.Shape) bool { return s.Kind == wedge.Walled && s.Full() }
	t := &Table{Verdict: Pass, Note: tableNote}
	const cells = 12 // each is run, and later has its share proved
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
	if t.Slit, err = t.run(ctx, wedge.Walled, "large", isSlit); err != nil {
		return nil, err
	}
	// The fewer the walls, the less a cell's share costs. So those come first, and leave to the others what they do not spend.
	left, byCost := effort*budget.ForShare*float64(len(t.Cells)), []int{5, 2, 4, 1, 0, 3}
	for done, i := range byCost {
		onProgress(len(t.Cells)+done, cells)
		request := proving.Request{Work: max(left/float64(len(byCost)-done), budget.ForShare)}
		share, spent, err := proving.ShareOf(ctx, load.References(nil), request, wedge.Kind(i%3), t.Cells[i].Size)
		if err != nil {
			return nil, err
		}
		t.Cells[i].ProvedShare, left = &share.ProvedShare, left-spent
	}
	return t, nil
}

func (t *Table) run(ctx context.Context, kind wedge.Kind, size string, only func(wedge.Shape) bool) (Cell, error) {
	cases := 400
	if kind == wedge.Free {
		cases = 150 // each is a wedge of its own
	}
	family := given.Family{Case: given.Case{Kind: &kind}, Size: size, Cases: &cases}
	request := Request{Adversary: adversary.Adversary{Family: family, Only: only}, Agent: given.Agent{Strict: true}, Script: load.References(nil), unproved: true}
	r, err := Run(ctx, request)
	if err != nil {
		return Cell{}, err
	}
	if r.Verdict != Pass {
		t.Verdict = Fail
	}
	side := r.Reference.Script
	cell := Cell{
		Kind: kind.String(), Size: size, Pebbles: side.Pebbles.Most, LowerBound: r.Shown.Automaton.Class.FewestPebbles(),
		Algorithms: side.Scripts, Wedges: r.Wedges, Runs: r.Cases, States: side.States, Counterexample: r.Counterexample,
	}
	shapes, _ := request.ShapesToProve()
	for _, shape := range shapes[:min(len(shapes), samplesPerCell)] {
		p, err := proveOn(ctx, request.Script, shape, nil)
		if err != nil {
			return Cell{}, err
		}
		cell.Samples = append(cell.Samples, Sample{shape.H1.String(), shape.H2.String(), p.Verdict, p.Message})
		if p.Verdict == prover.Explores {
			cell.Proved++
		}
		if p.Verdict == prover.Fails {
			t.Verdict = Fail
		}
	}
	if cell.LowerBound > 0 {
		cell.TooFew, err = tooFew(ctx, shapes[0], cell.LowerBound-1)
	}
	// That would be a counterexample to the paper.
	if cell.TooFew != nil && cell.TooFew.Verdict == prover.Explores {
		t.Verdict = Fail
	}
	return cell, err
}

func proveOn(ctx context.Context, script *load.Subject, shape wedge.Shape, pebbles *int) (*proving.Proof, error) {
	agent := given.Agent{Pebbles: pebbles}
	a, err := proving.Prepare(ctx, script, given.Case{}.On(shape), agent)
	if err != nil {
		return nil, err
	}
	return proving.Prove(ctx, a, proving.Request{Agent: agent, Work: budget.ForTable})
}

// tooFew puts to the prover the built-in example that is a try at a shape.
func tooFew(ctx context.Context, shape wedge.Shape, pebbles int) (*TooFew, error) {
	// The walled 360° wedge is the same graph as the semi-walled one, whose example is the try at both.
	if shape.Kind == wedge.Walled && shape.Full() {
		shape.Kind = wedge.SemiWalled
	}
	for _, script := range scripts.All() {
		if !strings.HasPrefix(script.Summary, "Too few") {
			continue
		}
		subject, err := load.Open("@"+script.Name, nil, nil)
		if err != nil {
			return nil, err
		}
		p, err := proveOn(ctx, subject, shape, &pebbles)
		if load.IsDeclined(err) {
			continue
		}
		if err != nil {
			return nil, err
		}
		return &TooFew{subject.Name, pebbles, p.Verdict, p.Counterexample, p.Message}, nil
	}
	return nil, nil
}
