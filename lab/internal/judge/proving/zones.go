package proving

// This file puts a verified proof by zones into words.

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/outline"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/words"
)

// casesShown bounds the cases of an invariant that are spelled out.
const casesShown = 6

// argueByZones words a proof by zones for one wedge.
func argueByZones(t *verifier.Theorem) *Argument {
	g := t.Grounds.Zones
	if t.Claim == certificate.Fails {
		after := "from its start"
		if g.Steps > 0 {
			after = "it misses that node in its first " + words.Count(g.Steps, "step") + ", and then"
		}
		return &Argument{Conclusion: fmt.Sprintf("the walk goes on for ever, and is never on %v: %s it keeps to %s of positions, given by linear bounds, that no step leaves and that all leave the node out",
			t.NeverVisited, after, words.Count(len(g.Nodes), "set"))}
	}
	a := argueByGraph(t.Scope.Shape.Kind, t.Automaton, g, 0)
	if h1, h2, wider := outline.AlsoHolds(t.Scope.Shape, g); wider {
		a.Slopes = fmt.Sprintf("the same proof holds for this automaton with H1 %s and H2 %s", anywhereIn(h1), anywhereIn(h2))
	}
	return a
}

func anywhereIn(arc exact.Arc) string {
	if arc.Single() {
		return "as it is"
	}
	return fmt.Sprintf("strictly between %v and %v", arc.From, arc.To)
}

// argueByGraph words the invariant and the rank of a proof of exploring.
func argueByGraph(kind wedge.Kind, m *automaton.Mealy, g *certificate.Graph, turns int) *Argument {
	a := &Argument{Conclusion: "every node's turn comes: the walk can neither stop nor go on for ever without a visit to T"}
	z, err := outline.OfZones(kind, m, g, turns)
	if err != nil {
		return a // the verifier has made the same model
	}
	a.Invariant = fmt.Sprintf("let T be any node that the agent must visit. Until it does, it always has a next move, and keeps to %s of positions, given by linear bounds",
		words.Count(z.Count, "set"))
	if len(z.Cases) > 0 && len(z.Cases) <= casesShown {
		a.Whenever = fmt.Sprintf("whenever it is in state %d:", z.State)
		a.Cases, a.state, a.automaton = z.Cases, z.State, m
		if z.Silent > 0 {
			a.Cases = append(slices.Clip(a.Cases), fmt.Sprintf("it is in a set that does not bound T against the agent or a pebble (this state has %d)", z.Silent))
		}
	} else {
		a.Invariant += ". They have no short summary, and verify --dump lists them"
	}
	var measures []string
	if len(z.Outer) > 0 {
		measures = append(measures, "in the largest loops it counts down "+strings.Join(z.Outer, " or "))
	}
	if z.Inner > 0 {
		loops := words.Count(z.Inner, "loop")
		if len(z.Outer) > 0 {
			loops = words.Count(z.Inner, "other loop")
		}
		measures = append(measures, "in "+loops+" it counts down a distance, as to a wall, to a pebble or to T")
	}
	a.Rank = "until then a lexicographic rank falls with every step, which it cannot do for ever"
	if len(measures) > 0 {
		a.Rank += ": " + strings.Join(measures, ", and ")
	}
	a.Notation = notation(strings.Join(slices.Concat(a.Cases, z.Outer), " "))
	return a
}

// difference matches a form of two objects, as in (x + y)(T - A).
var difference = regexp.MustCompile(`(\([^()]+\)|\w+)\((\w+) - (\w+)\)`)

// notation explains the letters that some formulas use, and reads out the first.
func notation(formulas string) string {
	first := difference.FindStringSubmatch(formulas)
	if first == nil {
		return ""
	}
	var clauses []string
	for _, letter := range [][2]string{
		{"A", "A is the agent"}, {"P1", "P1 is a pebble"}, {"P2", "P2 is a second pebble"}, {"P3", "P3 and so on are further pebbles"},
		{"O", "O is the origin"}, {"C", "C is the origin rounded down"}, {"n1", "n1 measures across H1"}, {"n2", "n2 measures across H2"},
	} {
		if strings.Contains(formulas, letter[0]) {
			clauses = append(clauses, letter[1])
		}
	}
	return fmt.Sprintf("%s; %s is %s at %s less the same at %s", strings.Join(clauses, ", "), first[0], strings.Trim(first[1], "()"), first[2], first[3])
}

// argueByPieces words a proof over ranges, by that of its largest box.
func argueByPieces(ctx context.Context, t *verifier.Theorem) *Argument {
	box, piece, err := outline.LargestBox(ctx, t)
	if err != nil {
		return nil // which is an interruption, since the verifier has read the same boxes
	}
	a := argueByGraph(t.Scope.Shape.Kind, box.Automaton, &t.Grounds.Proofs[piece.Proof].Zones, piece.Turns)
	a.sample = wedge.Shape{Kind: t.Scope.Shape.Kind, H1: oneOf(box.H1), H2: oneOf(box.H2)}
	a.Boxes = "one proof serves all pairs of directions, since it uses only bounds on the slopes that hold throughout"
	if len(t.Ranges.Boxes) > 1 {
		a.Boxes = fmt.Sprintf("the pairs of directions are cut into %s, and each box has one of %s like this one, which serves H1 in %s and H2 in %s",
			plural(len(t.Ranges.Boxes), "box", "boxes"), words.Count(len(t.Grounds.Proofs), "proof"), Interval(box.H1), Interval(box.H2))
	}
	if len(t.Ranges.Boxes) > 1 && len(t.Grounds.Proofs) == 1 {
		a.Boxes = fmt.Sprintf("the pairs of directions are cut into %s, and one proof serves them all, as they are or turned", plural(len(t.Ranges.Boxes), "box", "boxes"))
	}
	return a
}

// oneOf returns a simple direction of an arc.
func oneOf(arc exact.Arc) exact.Direction {
	if v, found := exact.Simplest(arc.From, arc.To); found && !arc.Single() {
		return exact.Toward(v)
	}
	return arc.From
}

// Interval spells a range, with a bracket turned away from an end that is left out.
func Interval(arc exact.Arc) string {
	if arc.Single() {
		return "[" + arc.String() + "]"
	}
	return map[bool]string{false: "[", true: "]"}[arc.OpenFrom] + strings.Replace(arc.String(), "..", " .. ", 1) + map[bool]string{false: "]", true: "["}[arc.OpenTo]
}
