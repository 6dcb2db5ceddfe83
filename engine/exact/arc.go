package exact

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// An Arc is the real directions that lie clockwise from one to another. If the two are equal, it is that one alone.
type Arc struct {
	From, To Direction
	// These leave an end out.
	OpenFrom, OpenTo bool
}

// Only is the arc of one direction.
func Only(d Direction) Arc { return Arc{From: d, To: d} }

// ParseArc reads A..B, which holds both ends, or one direction.
func ParseArc(text string) (Arc, error) {
	from, to, isRange := strings.Cut(strings.ReplaceAll(text, "…", ".."), "..")
	if isRange && (strings.HasPrefix(to, ".") || strings.Contains(to, "..")) {
		return Arc{}, errors.New("a range is two directions with two dots between them, as in NW..N")
	}
	first, err := ParseDirection(from)
	if !isRange {
		return Only(first), err
	}
	if err != nil {
		return Arc{}, fmt.Errorf("its first end: %w", err)
	}
	last, err := ParseDirection(to)
	if err != nil {
		return Arc{}, fmt.Errorf("its last end: %w", err)
	}
	// Whoever writes 0deg..360deg means every direction, and would get a theorem about one.
	if Equal(first, last) && strings.TrimSpace(from) != strings.TrimSpace(to) {
		return Arc{}, errors.New("its ends are one direction; a whole turn takes two ranges, as in N..S and S..N")
	}
	return Arc{From: first, To: last}, nil
}

// String returns a text that ParseArc reads back as a, but for any end that is left out.
func (a Arc) String() string {
	if a.Single() {
		return a.From.String()
	}
	return a.From.String() + ".." + a.To.String()
}

// Single reports whether the arc is one direction.
func (a Arc) Single() bool { return Equal(a.From, a.To) }

// Has reports whether d is in the arc.
func (a Arc) Has(d Direction) bool {
	switch {
	case Equal(d, a.From):
		return !a.OpenFrom
	case Equal(d, a.To):
		return !a.OpenTo
	}
	return !a.Single() && between(a.From, d, a.To)
}

// Holds reports whether every direction of b is in a.
func (a Arc) Holds(b Arc) bool {
	from := a.Has(b.From) || b.OpenFrom && Equal(a.From, b.From)
	to := a.Has(b.To) || b.OpenTo && Equal(a.To, b.To)
	// With both ends inside, b could still go the long way round.
	return from && to && Arc{From: a.From, To: b.To}.Has(b.From)
}

// Meets reports whether two arcs share a direction.
func (a Arc) Meets(b Arc) bool {
	// Either one holds the beginning of the other, or directions just after it.
	begins := func(a, b Arc) bool {
		if !b.OpenFrom {
			return a.Has(b.From)
		}
		return !a.Single() && Arc{From: a.From, To: a.To, OpenTo: true}.Has(b.From)
	}
	return begins(a, b) || begins(b, a)
}

// Cut parts an arc at one of its directions: into those before it, itself, and those after it. An empty part is left out.
func (a Arc) Cut(d Direction) (parts []Arc) {
	if !Equal(d, a.From) {
		parts = append(parts, Arc{a.From, d, a.OpenFrom, true})
	}
	parts = append(parts, Only(d))
	if !Equal(d, a.To) {
		parts = append(parts, Arc{d, a.To, true, a.OpenTo})
	}
	return parts
}

// Degrees approximates the length of the arc.
func (a Arc) Degrees() float64 {
	x1, y1 := a.From.Unit()
	x2, y2 := a.To.Unit()
	apart := math.Atan2(math.Abs(x1*y2-y1*x2), x1*x2+y1*y2) * 180 / math.Pi
	if Cross(a.From, a.To) > 0 {
		return 360 - apart
	}
	return apart
}
