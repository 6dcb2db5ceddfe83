package proving

import (
	"fmt"
	"slices"
)

// A Line is one labelled step of an argument.
type Line struct {
	Label, Text string
	// Within says that it belongs to the step before it.
	Within bool
}

// Lines returns an argument in the order in which it is read. Only details tell how the verifier went about it.
func (a *Argument) Lines(details bool) []Line {
	if a == nil {
		return nil
	}
	var lines []Line
	add := func(label, text string) { lines = append(lines, Line{Label: label, Text: text}) }
	within := func(label, text string) { lines = append(lines, Line{label, text, true}) }
	detail := func(label, text string) {
		if details {
			add(label, text)
		}
	}
	add("directions", a.Boxes)
	if a.Case != "" || a.WayIn == "" || details {
		add("origins", a.Origins)
	}
	add("starts", a.Starts)
	detail("", a.StartsInDetail)
	add("a walk", a.Case)
	add("way in", a.WayIn)
	add("the loop", a.Loop)
	add("round t", a.Round)
	for i, part := range a.Parts {
		if i < len(a.Procedures) {
			part = a.Procedures[i] + ": " + part
		}
		within(fmt.Sprint("part ", i+1), part)
	}
	if a.StepsBefore != "" {
		add("steps", fmt.Sprintf("%s in round t, and %s before it", a.RoundSteps, a.StepsBefore))
	} else if a.RoundSteps != "" {
		add("steps", a.RoundSteps+" in round t")
	}
	detail("region", a.Region)
	add("invariant", a.Invariant)
	for i, text := range a.Cases {
		within(map[bool]string{false: "or"}[i == 0], text)
	}
	add("rank", a.Rank)
	within("where", a.Notation)
	detail("slopes", a.Slopes)
	detail("cover", a.Cover)
	add("so", a.Conclusion)
	add("how soon", a.Pace)
	return slices.DeleteFunc(lines, func(l Line) bool { return l.Text == "" })
}
