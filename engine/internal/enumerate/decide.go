package enumerate

import (
	"bytes"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/treefile"
	"wedgelab/engine/prover"
	leaping "wedgelab/engine/walk"
	"wedgelab/engine/wedge"
)

// A Holdout is a partial automaton that was neither refuted nor proved.
type Holdout struct {
	Branch int    `json:"branch"`
	Rules  Rules  `json:"rules"`
	Why    string `json:"why"`
}

// MaxHoldouts bounds the holdouts that are listed for one size.
const MaxHoldouts = 20

// decide returns the cell to branch on, or else ends the table as a leaf and returns what that rests on.
func (w *worker) decide() (at cell, why reason, ended bool) {
	for i := range w.walks {
		a := &w.walks[i]
		if a.ending == waiting || a.ending == passed {
			continue
		}
		w.undo = append(w.undo, savedWalk{*a, i})
		if why, ended = w.try(i, a); ended {
			return 0, why, true
		}
	}
	for i := range w.walks {
		if w.walks[i].ending == waiting {
			return w.walks[i].at, 0, false
		}
	}
	for i := len(w.walks); i < len(w.sites); i++ {
		var a walk
		if why, ended = w.try(i, &a); ended || a.ending == waiting {
			return a.at, why, ended
		}
	}
	return w.decideWhole()
}

// proofShare is the work that a part gives up for each walk that grows, since their proofs take memory.
const proofShare = 30_000

// trialSteps is how long a walk has to visit the nodes near its place.
const trialSteps = 1 << 15

// trial walks from a site until it has visited the nodes near it, and leaves it as passed if so.
func (w *worker) trial(s *site) walk {
	w.trials++
	if w.trials == 0 {
		w.visited, w.trials = [side * side]uint32{}, 1
	}
	a, missing := s.begin(), s.near
	for taken, span := 0, 256; taken < trialSteps; taken, span = taken+span, min(2*span, longestWalk) {
		from := a
		steps := w.advance(&a, s.window, span)
		if a.ending != long {
			return a
		}
		for _, n := range w.trail[:steps] {
			w.visited[n] = w.trials
		}
		for len(missing) > 0 && w.visited[missing[0]] == w.trials {
			missing = missing[1:]
		}
		if len(missing) == 0 {
			a.ending = passed
			return a
		}
		if w.grows(from, steps, s.window, missing) {
			a.ending, w.rounds.lead = growing, w.rounds.lead+taken
			return a
		}
		if steps < span {
			break
		}
	}
	return a
}

// try makes a trial, and reports whether it ends the table as a leaf. If not, the walk is waiting or passed.
func (w *worker) try(i int, a *walk) (why reason, ended bool) {
	s := &w.sites[i]
	*a = w.trial(s)
	switch {
	case a.ending == periodic && s.endless:
		w.leaf(i)
		return a.used, true
	case a.ending == growing:
		w.Refuted++
		if w.shuffle == nil && !w.unproved {
			w.task.work -= proofShare
		}
		if w.writes {
			w.addProof(w.rulesFor(a.used), w.rounds.certificate(s.place))
		}
		return a.used, true
	case a.ending == waiting || a.ending == passed:
		return 0, false
	case s.endless && (w.shuffle != nil && !slices.Contains(w.slow, s.place) || w.unproved):
		w.Refuted++
		if w.unproved {
			w.work += placeCost * w.dearness
		}
		return a.used, true
	}
	a.ending = passed
	if w.shuffle != nil || w.unproved {
		return 0, false
	}
	if w.putsOff() {
		return everything, true
	}
	// With only the cells that the walk has used, a refutation serves more tables.
	used := w.rulesFor(a.used)
	if answer := w.ask(used, s.place); answer.refutes {
		w.Refuted++
		w.addProof(used, answer.certificate)
		return a.used, true
	}
	return everything, w.stopped
}

// putsOff leaves a table open in place of asking the prover, if the task is to be quick.
func (w *worker) putsOff() bool {
	later := w.quick && len(w.rules) > len(w.given)
	if later {
		w.leaveOpen()
	}
	return later
}

// decideWhole puts a table whose walks all look right to the prover.
func (w *worker) decideWhole() (at cell, why reason, ended bool) {
	if w.unproved {
		w.work += wholeCost * w.dearness
		return 0, everything, true
	}
	if w.putsOff() {
		return 0, everything, true
	}
	if w.matters != nil && !w.matters(w.rules) {
		w.found, w.stopped = append(Rules{}, w.rules...), true
		return 0, everything, true
	}
	answer := w.ask(w.rules, nil)
	switch {
	case w.stopped:
		return 0, everything, true
	case answer.verdict == prover.Explores:
		w.Proved++
		w.found, w.stopped = append(Rules{}, w.rules...), true
		return 0, everything, true
	case answer.verdict == prover.Undecided:
		return 0, w.holdout(string(answer.hindrance)), true
	}
	// The counterexample is a place that the trials lacked, and may well refute the tables that follow.
	example, err := wedge.New(w.scope.Shape, answer.example.Origin)
	var lesson *place
	if err == nil {
		lesson, err = newPlace(example, answer.example.Start)
	}
	if err != nil {
		w.err, w.stopped = err, true
		return 0, everything, true
	}
	const mostLearned = 16
	if len(w.sites) < len(w.places)+mostLearned && !slices.ContainsFunc(w.sites, func(s site) bool {
		return s.start == answer.example.Start && s.wedge.Origin().String() == answer.example.Origin.String()
	}) {
		w.addSite(lesson)
		var a walk
		if why, ended = w.try(len(w.sites)-1, &a); ended || a.ending == waiting {
			return a.at, why, ended
		}
	}
	if answer.refutes {
		w.Refuted++
		w.addProof(w.rules, answer.certificate)
		bit := w.bitAt(len(w.rules) - 1)
		return 0, bit | (bit - 1), true
	}
	if at, found := w.firstEmpty(example, answer.example.Start); found {
		return at, 0, false
	}
	return 0, w.holdout("a walk stops for want of a transition, but too late to tell which"), true
}

// firstEmpty walks with no window, and by leaps, until an empty cell.
func (w *worker) firstEmpty(in *wedge.Wedge, start grid.Node) (cell, bool) {
	const mostWork = 1 << 24
	walker := leaping.New(w.product(w.rules, w.states), leaping.Config{Terrain: in, Start: start})
	walker.Run(w.ctx, leaping.Budget{Steps: leaping.MaxSteps, Work: mostWork})
	w.work += walker.Work()
	at := cell(walker.State())*automaton.Inputs + cell(walker.Input())
	return at, w.table[at].step == 0 && walker.Input().Free() != 0
}

func (w *worker) holdout(why string) reason {
	w.Undecided++
	w.write(treefile.Open, -1)
	if len(w.undecided) < MaxHoldouts {
		w.undecided = append(w.undecided, Holdout{Rules: slices.Clone(w.rules), Why: why})
	}
	return everything
}

func (w *worker) rulesFor(why reason) Rules {
	return slices.DeleteFunc(slices.Clone(w.rules), func(r Rule) bool { return w.table[w.cellOf(r)].bit&why == 0 })
}

// addProof writes a leaf that some of its rules refute, by a certificate with no automaton.
func (w *worker) addProof(used Rules, c *certificate.Certificate) {
	if !w.writes {
		return
	}
	var file bytes.Buffer
	if err := c.Write(&file); err != nil {
		w.err, w.stopped = err, true
	}
	proof := treefile.Proof{Fails: file.Bytes()}
	for _, r := range used {
		proof.Uses = append(proof.Uses, int(w.cellOf(r)))
	}
	w.write(treefile.Proved, len(w.body.Proofs))
	w.body.Proofs = append(w.body.Proofs, proof)
}
