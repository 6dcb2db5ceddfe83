package check

import (
	"fmt"
	"slices"
	"strings"

	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/words"
)

// Limits holds a script to more than exploring, as a teacher may. The zero value asks nothing.
type Limits struct {
	NoLibrary bool
	States    *int
	Ratio     *float64 // of its steps to the rival's, on any one case
}

// holdToOwnWork fails a script that has loaded a built-in one, however its run came out.
func (j *judgement) holdToOwnWork() {
	files := j.script.Automaton.Source.Files()
	if i := slices.IndexFunc(files, func(file string) bool { return strings.HasPrefix(file, "@") }); i >= 0 && j.Limits.NoLibrary {
		j.undecided = ""
		j.fail(Library, "it uses the built-in script %s, which --no-library forbids", files[i])
	}
}

// holdToLimits fails a script that has covered a case with too many states or steps.
func (j *judgement) holdToLimits() error {
	if most := j.Limits.States; most != nil {
		a, err := j.quickScript()
		if err == nil && !a.Finite() {
			a, err = j.patientScript()
		}
		switch {
		case err != nil:
			return err
		case !a.Finite():
			j.undecided = "its states cannot be counted for --at-most, since " + a.Unproved()
		case a.Minimal().States() > *most:
			j.fail(TooManyStates, "it has %s, and --at-most allows %s", words.Count(a.Minimal().States(), "state"), words.Number(*most))
			return nil
		}
	}
	if slow := j.Limits.tooSlow(j.runs); slow != nil {
		j.failure, j.undecided = slow, ""
	}
	return nil
}

func (l Limits) tooSlow(r runs) *failure {
	if l.Ratio == nil || r.rival == nil || r.rival.Verdict != trial.Covered || float64(r.script.Steps) <= *l.Ratio*float64(r.rival.Steps) {
		return nil
	}
	takes := "takes"
	if r.script.Verdict != trial.Covered {
		takes = "takes more than"
	}
	return &failure{TooSlow, fmt.Sprintf("it %s %s to radius %s where %s takes %s, and --at-most allows %v times that",
		takes, words.Count(r.script.Steps, "step"), words.Number(r.script.Radius), r.rival.Script, words.Number(r.rival.Steps), *l.Ratio)}
}
