package check

import (
	"context"
	"fmt"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/budget"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// mazeReference is the script that the others are compared with in mazes.
const mazeReference = "@maze"

// Mazes counts the cases in which obstacles shut the start in, and the script covered its target.
type Mazes struct {
	Covered int `json:"covered"`
	// Halts counts those in which it went on to halt, and Tidy those of them in which it left no pebble behind.
	Halts int `json:"halts"`
	Tidy  int `json:"tidy"`
	// Unknown counts those in which it was not followed to its end.
	Unknown int   `json:"unknown"`
	Largest int64 `json:"largest"` // in nodes
}

func mazesOf(r *trial.Run) (m Mazes) {
	if r == nil || r.Afterwards == nil {
		return m
	}
	m.Covered, m.Largest = 1, r.Target
	switch s := r.Afterwards; {
	case s.Ending == trial.Incomplete:
		m.Unknown = 1
	case s.Ending == trial.Halted && s.Left == 0:
		m.Halts, m.Tidy = 1, 1
	case s.Ending == trial.Halted:
		m.Halts = 1
	}
	return m
}

func (m *Mazes) add(more Mazes) {
	*m = Mazes{m.Covered + more.Covered, m.Halts + more.Halts, m.Tidy + more.Tidy, m.Unknown + more.Unknown, max(m.Largest, more.Largest)}
}

// Halting says in which of the mazes the script halts.
func (m Mazes) Halting() string {
	text := fmt.Sprintf("in %s of the %s that it covered", words.Number(m.Halts), words.Count(m.Covered, "maze"))
	switch {
	case m.Tidy < m.Halts:
		text += ", and leaves a pebble behind in " + words.Number(m.Halts-m.Tidy)
	case m.Halts > 0:
		text += ", with no pebble left behind"
	}
	if m.Unknown > 0 {
		text += "; in " + words.Number(m.Unknown) + " it was not followed to its end"
	}
	return text
}

// prepareMazes chooses the reference for mazes, and fewer of them for a script that makes each costly.
func (k *checker) prepareMazes(ctx context.Context) (err error) {
	if k.Mazes != nil {
		k.references, err = load.Open(mazeReference, nil, nil)
	}
	if err != nil || k.Cases != nil || k.Mazes == nil && !k.Touching {
		return err
	}
	settings := k.settings()
	settings.Patience = builtins.Hasty
	// Whatever keeps it from being built is met again by the cases.
	if a, err := k.Script.Build(ctx, k.ClassOf(k.Shape()), settings); err == nil && !a.Finite() {
		k.Cases = new(budget.CasesIfUnproved)
	}
	return nil
}

// holdToRooms fails a script whose states grow each time that it is put in a larger room.
// A walk in one maze shows no growth, since it has only so many nodes to remember.
func (j *judgement) holdToRooms() error {
	const firstSide, lastSide = 8, 256
	if j.script.Memory == trial.Finite {
		return nil
	}
	var shown *trial.Run
	var counts []string
	for side, states := int64(firstSide), 0; side <= lastSide && (states < mostStates || len(counts) < 3); side *= 2 {
		c := j.Room(j.script.Case, side)
		c.Steps = nil
		r, err := j.run(j.quickScript, c)
		if err == nil && shown != nil && r.Memory == trial.Growing {
			break // it has outgrown the budget, which hides how many states it has
		}
		if err != nil || r.States <= states+states/50 {
			return err
		}
		states, counts = r.States, append(counts, fmt.Sprintf("%s in a room of %d by %[2]d", words.Count(r.States, "state"), side))
		if shown == nil {
			shown = r
		}
	}
	a, err := j.patientScript()
	if err == nil && !a.Finite() {
		j.script = shown
		j.fail(GrowsWithDistance, "memory grows with the maze (%s): %s", strings.Join(counts[:min(len(counts), 3)], ", "), shown.Machine.Culprit(shown.Walker.Seen()))
	}
	return err
}
