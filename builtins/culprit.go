package builtins

// This file finds what makes a script's states so many. It restores a sample of
// them, and picks the recursion or the variable that has grown the most.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/agent"
	"wedgelab/builtins/internal/vm"
	"wedgelab/engine/automaton"
)

const (
	firstStates   = 96 // sampled one by one, to show how the values begin
	laterStates   = 96 // sampled evenly from the rest
	shownValues   = 4
	maxSampleCost = 50_000_000
	valueWidth    = 36
)

// A suspect is one variable, or one recursion, over the sample.
type suspect struct {
	title       string
	rank        int // a recursion explains more than a variable, and that more than what has no name
	values      []string
	distinct    map[string]bool
	early, late float64 // its greatest magnitude in the first quarter of the states, and in the rest
	greatest    string
}

func (s *suspect) observe(value string, magnitude float64, early bool) {
	if !s.distinct[value] {
		s.distinct[value], s.values = true, append(s.values, value)
	}
	if magnitude >= max(s.early, s.late) {
		s.greatest = value
	}
	if early {
		s.early = max(s.early, magnitude)
	} else {
		s.late = max(s.late, magnitude)
	}
}

// Culprit names the variable or the recursion that does most to tell some
// states apart, with its line and its values. The states must be in order of
// first arrival. It returns "" if nothing differs.
func (t *Table) Culprit(states []automaton.State) string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	var suspects []*suspect
	byTitle := map[string]*suspect{}
	picks, spent := sample(len(states)), int64(0)
	for k, i := range picks {
		// Huge states are slow to restore, and a few of them show as much.
		if spent > maxSampleCost && k < len(picks)-1 {
			continue
		}
		observe := func(title string, rank int, value string, magnitude float64) {
			if byTitle[title] == nil {
				byTitle[title] = &suspect{title: title, rank: rank, distinct: map[string]bool{}}
				suspects = append(suspects, byTitle[title])
			}
			byTitle[title].observe(value, magnitude, i <= len(states)/4)
		}
		t.agent.Machine.Restore(t.states[states[i]].snapshot)
		spent += t.agent.Machine.RestoreCost()
		t.current = nowhere
		eachMemory(t.agent, observe)
	}
	// What never changes tells no states apart. A long value may grow and still print the same.
	suspects = slices.DeleteFunc(suspects, func(s *suspect) bool { return len(s.values) < 2 && s.late <= s.early })
	if len(suspects) == 0 {
		return ""
	}
	worst := slices.MaxFunc(suspects, func(a, b *suspect) int {
		return cmp.Or(cmp.Compare(a.priority(), b.priority()), cmp.Compare(a.late, b.late), len(a.values)-len(b.values))
	})
	shown := worst.values[:min(len(worst.values), shownValues)]
	if !slices.Contains(shown, worst.greatest) {
		shown = append(shown, "… "+worst.greatest)
	}
	return worst.title + " " + strings.Join(shown, ", ")
}

// priority orders suspects: first those that have grown, and among those by rank.
func (s *suspect) priority() int {
	switch {
	case s.late > s.early && len(s.values) > 2:
		// It has kept growing, where a flag would only have flipped.
		return 20 + s.rank
	case s.late > s.early && s.early > 0, len(s.values) > 2*shownValues:
		// It has grown once, or takes many values without growing.
		return 10 + s.rank
	}
	return 0
}

func sample(n int) []int {
	var picks []int
	for i := range min(n, firstStates) {
		picks = append(picks, i)
	}
	for i := 1; i <= laterStates && n > firstStates; i++ {
		picks = append(picks, firstStates+(n-1-firstStates)*i/laterStates)
	}
	return slices.Compact(picks)
}

// maxVariablesShown bounds the work on a state with a deep recursion.
const maxVariablesShown = 500

func eachMemory(a *agent.Agent, observe func(title string, rank int, value string, magnitude float64)) {
	stack := agent.Places(a.Machine.Stack())
	// A recursion shows as one place that the stack holds many times.
	depths, deepest := map[Place]int{}, Place{}
	for _, place := range stack {
		depths[place]++
		if depths[place] > depths[deepest] {
			deepest = place
		}
	}
	if depth := depths[deepest]; depth > 1 {
		observe(fmt.Sprintf("the recursion of %s (%v) reached the depths", deepest.Function, deepest), 2, fmt.Sprint(depth), float64(depth))
	}
	variables := a.Machine.Variables()
	shown := map[starlark.Value]bool{}
	for _, v := range variables[:min(len(variables), maxVariablesShown)] {
		title, rank := fmt.Sprintf("%s at %s:%d took the values", v.Role, v.Bound.Filename(), v.Bound.Line), 0
		if v.Name != "" {
			where := fmt.Sprintf("%s:%d", v.Assigned.Filename(), v.Assigned.Line)
			if v.Bound.Line != v.Assigned.Line {
				where += fmt.Sprintf(", first set at %s:%d", v.Bound.Filename(), v.Bound.Line)
			}
			title, rank = fmt.Sprintf("the variable %s (%s) took the values", v.Name, where), 1
		}
		switch v.Value.Type() {
		case "function":
			rank = -1 // what it has captured is listed by name
		case "list", "dict", "set":
			// A recursion hands one container down through all its calls, and it is slow to measure.
			if shown[v.Value] {
				continue
			}
			shown[v.Value] = true
		}
		observe(title, rank, vm.Brief(v.Value, valueWidth), vm.Magnitude(v.Value))
	}
	if a.Pending > 0 {
		observe(fmt.Sprintf("the count of take at %v took the values", stack[len(stack)-1]), 0, fmt.Sprint(a.Pending), float64(a.Pending))
	}
}
