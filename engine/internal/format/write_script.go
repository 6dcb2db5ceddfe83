package format

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/paper"
)

// WriteScript returns a Starlark script with a function for each state. The lines of about open it, as a comment.
func WriteScript(p *paper.Automaton, about string) []byte {
	var out bytes.Buffer
	// Every kind of line end must end the comment's line here too, or the rest would be code.
	for _, line := range strings.FieldsFunc(about, func(r rune) bool { return r < ' ' }) {
		fmt.Fprintf(&out, "# %s\n", line)
	}
	out.WriteString("# Each function is a state. It makes one move and returns the next state, or else the agent halts.\n")
	for s, rules := range p.Rules {
		fmt.Fprintf(&out, "\ndef s%d():\n", s)
		writeState(&out, p, rules)
	}
	out.WriteString("\ndef main():\n")
	if p.TestsCarried() {
		fmt.Fprintf(&out, "    assume(carried() == %d, \"it needs --pebbles %[1]d\")\n", p.Pebbles)
	}
	fmt.Fprintf(&out, "    state = s%d\n    while state:\n        state = state()\n", p.Start)
	return out.Bytes()
}

// writeState writes the rules that test no number carried, and then a block for each number.
func writeState(out *bytes.Buffer, p *paper.Automaton, rules []paper.Rule) {
	const indent = "    "
	open, keyword, begin := alphabetOf(p), "if", out.Len()
	for rules = byCarried(rules); len(rules) > 0; {
		carried, n := rules[0].Carried, 1
		for n < len(rules) && rules[n].Carried == carried {
			n++
		}
		possible := open
		if int(carried) == p.Pebbles { // then none lies on the ground
			possible &^= mealy.Pebble.Agreeing(mealy.Pebble)
		}
		if carried == paper.AnyCarried {
			open = writeChoice(out, indent, rules[:n], open)
		} else if slices.ContainsFunc(rules[:n], func(r paper.Rule) bool { return r.On&possible != 0 }) {
			fmt.Fprintf(out, "%s%s carried() == %d:\n", indent, keyword, carried)
			writeChoice(out, indent+indent, rules[:n], possible)
			keyword = "elif"
		}
		rules = rules[n:]
	}
	if out.Len() == begin {
		out.WriteString(indent + "return None\n")
	}
}

// writeChoice writes a chain of if and elif for the inputs in open, and returns those that it leaves.
// A branch need not exclude what an earlier one took, so the simplest condition goes first.
func writeChoice(out *bytes.Buffer, indent string, rules []paper.Rule, open mealy.InputSet) mealy.InputSet {
	for keyword := "if"; ; keyword = "elif" {
		rules = slices.DeleteFunc(rules, func(r paper.Rule) bool { return r.On&open == 0 })
		if len(rules) == 0 {
			return open
		}
		r := slices.MinFunc(rules, func(a, b paper.Rule) int {
			_, aTests := condition(a.On&open, ^open)
			_, bTests := condition(b.On&open, ^open)
			return aTests - bTests
		})
		body := indent + "    "
		switch spelled, tests := condition(r.On&open, ^open); {
		case tests > 0:
			fmt.Fprintf(out, "%s%s %s:\n", indent, keyword, spelled)
		case keyword == "elif":
			fmt.Fprintf(out, "%selse:\n", indent)
		default:
			body = indent
		}
		if r.Act != mealy.Keep {
			fmt.Fprintf(out, "%s%s()\n", body, r.Act)
		}
		fmt.Fprintf(out, "%stake(%s)\n%[1]sreturn s%[3]d\n", body, r.Port, r.To)
		open &^= r.On
	}
}

// condition spells an expression that holds on wanted, and on nothing outside wanted and spare. It counts the tests in it.
func condition(wanted, spare mealy.InputSet) (spelled string, tests int) {
	var alternatives []string
	for spare |= wanted; wanted != 0; {
		g := widest(wanted, spare, 0)
		var terms []string
		for sense, holds := range g.senses {
			term := "port_free(" + sense + ")"
			if sense == "pebble" {
				term = "pebble_here()"
			}
			if !holds {
				term = "not " + term
			}
			terms = append(terms, term)
		}
		alternatives = append(alternatives, strings.Join(terms, " and "))
		wanted, tests = wanted&^g.inputs(), tests+bits.OnesCount8(uint8(g.tested))
	}
	if len(alternatives) == 1 {
		return alternatives[0], tests
	}
	for i, a := range alternatives {
		if strings.Contains(a, " and ") {
			alternatives[i] = "(" + a + ")"
		}
	}
	return strings.Join(alternatives, " or "), tests
}
