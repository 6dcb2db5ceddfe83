package proving

import (
	"fmt"
	"slices"
)

// A Line is one labelled step of an argument.
type Line struct {
	Label, Text string
	// Source names the lines of the script that the text is about.
	Source string
	// Quotes says that the text has names or messages of the script in it, and so is not all ours.
	Quotes bool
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
	within := func(label, text string) { lines = append(lines, Line{Label: label, Text: text, Within: true}) }
	quoting := func(label, text string, quotes bool) {
		lines = append(lines, Line{Label: label, Text: text, Quotes: quotes})
	}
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
	quoting("the loop", a.Loop, true)
	add("round t", a.Round)
	for i, part := range a.Parts {
		if within(fmt.Sprint("part ", i+1), part); i < len(a.Procedures) {
			lines[len(lines)-1].Source = a.Procedures[i]
		}
	}
	if a.StepsBefore != "" {
		add("steps", fmt.Sprintf("%s in round t, and %s before it", a.RoundSteps, a.StepsBefore))
	} else if a.RoundSteps != "" {
		add("steps", a.RoundSteps+" in round t")
	}
	detail("region", a.Region)
	add("invariant", a.Invariant)
	lines = append(lines, Line{Text: a.Whenever, Quotes: true, Within: true})
	for i, text := range a.Cases {
		within(map[bool]string{false: "or"}[i == 0], text)
	}
	add("rank", a.Rank)
	within("where", a.Notation)
	detail("slopes", a.Slopes)
	detail("cover", a.Cover)
	quoting("so", a.Conclusion, a.quotesStop)
	add("how soon", a.Pace)
	return slices.DeleteFunc(lines, func(l Line) bool { return l.Text == "" })
}
