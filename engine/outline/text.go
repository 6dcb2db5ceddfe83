package outline

// This file writes paths in one line. "dN E^3 (S W)^(2t + 1)" is a drop and a
// step North, three steps East, and 2t + 1 stairs. "[i < t: N^i E]" is its body for i = 0, 1, …, t − 1.

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
)

const (
	parameterNames = "abcdefghm"
	loopNames      = "ijklnpqrs"
	// longestPeriod bounds the runs of moves that are written as a power.
	longestPeriod = 24
)

// Names has the name of each variable that has a value: Names[0] is that of variable 1.
type Names []string

// Parameters returns the names of the first n variables.
func Parameters(n int) Names {
	return strings.Split(parameterNames[:min(max(n, 0), len(parameterNames))], "")
}

// Round adds the number of the round of an endless loop.
func (n Names) Round() Names { return append(slices.Clip(n), "t") }

// inner adds the variable of another loop.
func (n Names) inner() Names {
	for _, name := range strings.Split(loopNames, "") {
		if !slices.Contains(n, name) {
			return append(slices.Clip(n), name)
		}
	}
	return append(slices.Clip(n), fmt.Sprint("v", len(n)+1))
}

// Position writes a position, shifted by the node that it counts from.
func (n Names) Position(p layout.Position, from grid.Node) string {
	// A plain sum, since a dump must not panic on a number that is out of range.
	p[0][0] += from.X
	p[1][0] += from.Y
	separator := ", "
	if p[0].Last() == 0 && p[1].Last() == 0 {
		separator = ","
	}
	return "(" + p[0].Text(n) + separator + p[1].Text(n) + ")"
}

// Bounds writes some bounds, each with its constant on the right.
func (n Names) Bounds(bounds []linear.Form) string {
	var texts []string
	for _, f := range bounds {
		limit, relation := -f[0], "≥"
		f[0] = 0
		if first := slices.IndexFunc(f[:], func(c int64) bool { return c != 0 }); first >= 0 && f[first] < 0 {
			f, limit, relation = f.Times(-1), -limit, "≤"
		}
		texts = append(texts, fmt.Sprintf("%s %s %d", f.Text(n), relation, limit))
	}
	return strings.Join(texts, ", ")
}

// A term is some moves, made a number of times.
type term struct {
	moves string
	times linear.Form
}

// A line is terms in the making.
type line struct {
	names Names
	terms []term
	room  int // in letters
}

// Moves writes items in about so many letters. An ellipsis stands for the rest.
func (n Names) Moves(items []Item, width int) string {
	l := line{names: n, room: width}
	for _, item := range items {
		if !l.item(item, width) {
			return l.String() + " …"
		}
	}
	return l.String()
}

// item reports false if there was no room for all of it.
func (l *line) item(item Item, width int) bool {
	switch {
	case item.Loop != nil && item.Body == nil:
	case l.room < 0:
		return false
	case item.Call != nil:
		l.add("{a subroutine}", linear.Form{1})
	case item.Loop == nil:
		return l.steps(item.Moves)
	default:
		inner := l.names.inner()
		body := inner.Moves(item.Body, max(l.room, width/2))
		if grows(item.Body, len(inner)) {
			l.add(fmt.Sprintf("[%s < %s: %s]", inner[len(l.names)], item.Loop.Count.Text(l.names), body), linear.Form{1})
		} else {
			l.add(body, *item.Loop.Count)
		}
	}
	return true
}

// steps adds moves with their repeats as powers, and reports whether all had room.
func (l *line) steps(moves []automaton.Move) bool {
	for len(moves) > 0 && l.room >= 0 {
		period, times := longestRepeat(moves)
		block := moves[0].String()
		if period > 1 {
			block = l.names.Moves([]Item{{Moves: moves[:period]}}, 4*longestPeriod)
		}
		l.add(block, linear.Form{int64(times)})
		moves = moves[period*times:]
	}
	return len(moves) == 0
}

func (l *line) add(moves string, times linear.Form) {
	last := len(l.terms) - 1
	// The sum of two counts that are below this limit cannot overflow.
	small := func(f linear.Form) bool { return slices.Max(f[:]) < 1<<61 && slices.Min(f[:]) > -1<<61 }
	if last >= 0 && l.terms[last].moves == moves && small(times) && small(l.terms[last].times) {
		l.terms[last].times = l.terms[last].times.Plus(1, times)
		return
	}
	l.terms = append(l.terms, term{moves, times})
	l.room -= 1 + utf8.RuneCountInString(l.power(l.terms[last+1]))
}

func (l *line) String() string {
	texts := make([]string, len(l.terms))
	for i, t := range l.terms {
		texts[i] = l.power(t)
	}
	return strings.Join(texts, " ")
}

func (l *line) power(t term) string {
	moves, times := t.moves, t.times.Text(l.names)
	if times == "1" {
		return moves
	}
	if len(moves) > 1 {
		moves = "(" + moves + ")"
	}
	if len(times) > 1 && t.times.Last() > 0 {
		times = "(" + times + ")"
	}
	return moves + "^" + times
}

// longestRepeat finds the block that repeats over most of the first moves.
func longestRepeat(moves []automaton.Move) (period, times int) {
	period, times = 1, 1
	for p := 1; p <= min(longestPeriod, len(moves)/2); p++ {
		end := p
		for end < len(moves) && moves[end] == moves[end-p] {
			end++
		}
		if end/p > 1 && end/p*p > period*times {
			period, times = p, end/p
		}
	}
	return period, times
}
