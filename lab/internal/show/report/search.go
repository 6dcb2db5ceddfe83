package report

import (
	"fmt"
	"slices"
	"strings"

	engine "wedgelab/engine/search"
	"wedgelab/lab/internal/judge/search"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/words"
)

// shownSolutions bounds the settings of each kind in a report that is not verbose.
const shownSolutions = 10

// Search writes what a search has found and refuted. Out is the file that has its automaton, if one has.
func Search(c *console.Console, s *search.Search, out string) {
	c.Verdict(s.Verdict == search.Found, string(s.Verdict), s.Message)
	Claim(c, s.Claim, nil)
	if s.Merged > 0 {
		c.Field("merged", "%s", words.Count(s.Merged, "shard"))
	}
	if s.Resumed {
		c.Field("resumed", "from where the same search had stopped")
	}
	for _, size := range s.Sizes {
		c.Field(words.Count(size.States, "state"), "%s", tally(size))
	}
	if len(s.Undecided) > 0 && !s.Minimal {
		holdouts(c, s.Undecided)
	}
	switch {
	case s.Variation != nil:
		settings(c, s)
	case s.Automaton != nil && out != "":
		Next(c, "the proof", "prove", out, s.Question.Args())
	case s.Automaton != nil:
		c.Printf("\n%s\n", s.Automaton.Script(""))
	}
	if s.Interrupted && s.Kept {
		c.Field("to go on", "give the same command again")
	}
}

func tally(size engine.Size) string {
	text := words.Number(size.Refuted) + " partial automata refuted"
	if size.Refuted == 1 {
		text = "1 partial automaton refuted"
	}
	if size.Undecided > 0 {
		text += ", " + words.Number(size.Undecided) + " undecided"
	}
	switch {
	case size.Proved > 0:
		return text + ", and then one proved"
	case !size.Complete:
		return text + "; more are left"
	}
	return text + "; none is left"
}

func holdouts(c *console.Console, undecided []engine.Undecided) {
	if !c.Verbose {
		c.Field("in the way", "%s, for one; --verbose and --json list the first %d of each size", undecided[0].Why, engine.MaxUndecided)
		return
	}
	for _, u := range undecided {
		c.Field("in the way", "%s", u.Why)
		c.Printf("%s", u.Automaton.JSON())
	}
}

func settings(c *console.Console, s *search.Search) {
	spell := func(setting search.Setting) string {
		return words.Printable(strings.Join(slices.DeleteFunc(setting.Args(), func(arg string) bool { return arg == "--set" }), "  "))
	}
	for i, solution := range s.Solutions {
		if i == shownSolutions && !c.Verbose {
			c.Field("", "and %s more, which --verbose lists", words.Number(len(s.Solutions)-i))
			break
		}
		steps := words.Count(solution.Steps, "step")
		if !solution.Covered {
			steps = "over " + steps
		}
		c.Field(fmt.Sprint("  ", i+1), "%s: %s, %s", spell(solution.Setting), steps, words.Count(solution.PaperStates, "state"))
	}
	for i, open := range s.Open {
		if i < shownSolutions || c.Verbose {
			c.Field("in the way", "%s: %s", spell(open.Setting), open.Why)
		}
	}
	if len(s.Solutions) > 0 {
		Next(c, "the proof", "prove", s.Script, slices.Concat(s.Question.Args(), s.Question.Set, s.Solutions[0].Args()))
	}
}
