package outline

// This file puts a proof by zones into formulas that a person can read.

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// Zones is the gist of a proof by zones. Its formulas speak of the agent A, the target T, the origin O,
// the node C that is the origin rounded down, and pebbles P1, P2, …. The forms n1 and n2 measure across H1 and H2.
type Zones struct {
	Count int
	// Whenever the agent is in State and has not visited T, one of Cases holds, or it is in one of so many Silent
	// zones, which do not bound T against the agent or a pebble. There are no Cases if no state has any that tell something.
	State  automaton.State
	Cases  []string
	Silent int
	// Outer has the measures of the largest loops that only a visit to T ends, and Inner counts the other loops that have a measure.
	Outer []string
	Inner int
}

// A zoneWriter names the objects and the forms of a graph.
type zoneWriter struct {
	*zone.Model
	*certificate.Graph
	// back takes the graph's directions to the reader's.
	back grid.Frame
}

func newZoneWriter(kind wedge.Kind, m *automaton.Mealy, g *certificate.Graph) (zoneWriter, error) {
	model, err := zone.NewModel(zone.Wedges{Kind: kind, H1: g.H1, H2: g.H2}, g.Lines, m.Pebbles, g.Anchored)
	return zoneWriter{Model: model, Graph: g}, err
}

// OfZones outlines the graph of a verified theorem's grounds, for a wedge that so many quarter turns clockwise take to the graph's.
func OfZones(kind wedge.Kind, m *automaton.Mealy, g *certificate.Graph, turns int) (*Zones, error) {
	w, err := newZoneWriter(kind, m, g)
	if err != nil {
		return nil, err
	}
	w.back = w.back.Turned(-turns)
	z := &Zones{Count: len(g.Nodes)}
	// A large loop whose measure is against the target is one that only the visit ends.
	loops, inOuter := map[int]bool{}, map[automaton.State]bool{}
	sizes := map[int]int{}
	for _, n := range g.Nodes {
		for _, r := range n.Ranks {
			sizes[r.Part]++
		}
	}
	largest := slices.Max(append(slices.Collect(maps.Values(sizes)), 0))
	for _, n := range g.Nodes {
		for _, r := range n.Ranks {
			measure := g.Parts[r.Part]
			if measure == nil {
				continue
			}
			if 4*sizes[r.Part] > largest && (measure.X == zone.Target || measure.Y == zone.Target) {
				inOuter[n.State] = true
				if text := w.difference(measure.X, measure.Y, measure.Form); !slices.Contains(z.Outer, text) {
					z.Outer = append(z.Outer, text)
				}
			} else {
				loops[r.Part] = true
			}
		}
	}
	z.Inner = len(loops)
	byState := map[automaton.State][]zone.Node{}
	for _, n := range g.Nodes {
		if inOuter[n.State] || len(inOuter) == 0 {
			byState[n.State] = append(byState[n.State], n)
		}
	}
	states := slices.Sorted(maps.Keys(byState))
	slices.SortStableFunc(states, func(a, b automaton.State) int { return len(byState[a]) - len(byState[b]) })
	for _, s := range states[:min(len(states), 24)] {
		cases, silent := w.cases(byState[s])
		if cases != nil && (z.Cases == nil || cmp.Or(min(silent, 1)-min(z.Silent, 1), len(strings.Join(cases, ""))-len(strings.Join(z.Cases, ""))) < 0) {
			z.State, z.Cases, z.Silent = s, cases, silent
		}
	}
	return z, nil
}

// cases spells what some zones say of the target, so that each zone implies one case or is silent.
func (w zoneWriter) cases(nodes []zone.Node) (texts []string, silent int) {
	var cases [][]zone.Atom
	for _, n := range nodes {
		told := w.ofTarget(n)
		if len(told) == 0 {
			silent++
			continue
		}
		// A case that implies another adds nothing to the list.
		if !slices.ContainsFunc(cases, func(other []zone.Atom) bool { return w.implies(told, other...) }) {
			cases = append(slices.DeleteFunc(cases, func(other []zone.Atom) bool { return w.implies(other, told...) }), told)
		}
	}
	for i, atoms := range cases {
		// Two cases that leave out nothing tell nothing.
		if len(atoms) == 1 && slices.ContainsFunc(cases[:i], func(other []zone.Atom) bool { return w.implies([]zone.Atom{atoms[0].Not()}, other...) }) {
			return nil, 0
		}
		var parts []string
		for _, a := range atoms {
			parts = append(parts, w.atom(a))
		}
		texts = append(texts, strings.Join(parts, " and "))
	}
	slices.SortStableFunc(texts, func(a, b string) int { return len(a) - len(b) })
	return texts, silent
}

func (w zoneWriter) implies(given []zone.Atom, atoms ...zone.Atom) bool {
	return !slices.ContainsFunc(atoms, func(a zone.Atom) bool { return w.With(w.All(), append(slices.Clip(given), a.Not())...) != nil })
}

// ofTarget returns the bounds that a zone puts on the target against the agent and the pebbles, without those that follow from the rest.
func (w zoneWriter) ofTarget(n zone.Node) (told []zone.Atom) {
	var given []zone.Atom
	for _, b := range n.Bounds {
		a := b.Atom()
		target, origin := a.X == zone.Target || a.Y == zone.Target, a.X == zone.Origin || a.Y == zone.Origin
		if target && !origin && w.Forms[a.Form].Exact() {
			told = append(told, a)
		} else if !target || origin && a.A == 0 && a.B == 0 {
			given = append(given, a)
		}
	}
	for i := 0; i < len(told); i++ {
		if rest := slices.Delete(slices.Clone(told), i, i+1); w.implies(slices.Concat(given, rest), told[i]) {
			told, i = rest, i-1
		}
	}
	return told
}

// AlsoHolds returns the directions, around those of a wedge, for which a graph that explores it is a proof too.
// It reports false if it knows of no others.
func AlsoHolds(shape wedge.Shape, g *certificate.Graph) (h1, h2 exact.Arc, wider bool) {
	around := func(d exact.Direction, c *zone.Cone) exact.Arc {
		if c != nil && c.Arc().Has(d) {
			return c.Arc()
		}
		return exact.Only(d)
	}
	h1, h2 = around(shape.H1, g.H1), around(shape.H2, g.H2)
	return h1, h2, (!h1.Single() || !h2.Single()) && zonecheck.Covers(zone.Wedges{Kind: shape.Kind, H1: g.H1, H2: g.H2}, h1, h2)
}

// LargestBox returns the box of a theorem on ranges that has most pairs, and its piece.
func LargestBox(ctx context.Context, t *verifier.Theorem) (verifier.Box, zone.Piece, error) {
	boxes, err := zonecheck.Boxes(ctx, t.Ranges.H1, t.Ranges.H2, t.Grounds.Pieces, verifier.MaxEffort*verifier.Work)
	if err != nil {
		return verifier.Box{}, zone.Piece{}, err
	}
	area := func(b zonecheck.Box) float64 { return (b.H1.Degrees() + 1e-9) * (b.H2.Degrees() + 1e-9) }
	b := slices.MaxFunc(boxes, func(a, b zonecheck.Box) int { return cmp.Compare(area(a), area(b)) })
	return verifier.Box{H1: b.H1, H2: b.H2, Automaton: t.Grounds.Proofs[b.Proof].Automaton.Turned(-b.Turns)}, b.Piece, nil
}

func (w zoneWriter) object(x zone.Object) string {
	switch {
	case x < zone.FirstPebble:
		return [...]string{"A", "T", "O"}[x]
	case x == w.Corner:
		return "C"
	}
	return fmt.Sprint("P", x-zone.FirstPebble+1)
}

// difference spells a form of x − y, as in (2x - y)(T - A). That of a wall with no exact form is its normal, n1 or n2.
func (w zoneWriter) difference(x, y zone.Object, form int) string {
	f := w.Forms[form]
	name := "n1"
	if f.Exact() {
		if f.A = w.back.Node(f.A); f.A.X < 0 || f.A.X == 0 && f.A.Y < 0 {
			f.A, x, y = f.A.Times(-1), y, x
		}
		name = linearText(f.A)
	} else if w.Inner(0, zone.Agent, grid.Node{}).Form != form {
		name = "n2"
	}
	return fmt.Sprintf("%s(%s - %s)", name, w.object(x), w.object(y))
}

func linearText(v grid.Node) string {
	times := func(n int64, name string) string {
		if n*n == 1 {
			return name
		}
		return fmt.Sprint(max(n, -n), name)
	}
	switch {
	case v.Y == 0:
		return "x"
	case v.X == 0:
		return "y"
	case v.Y < 0:
		return "(" + times(v.X, "x") + " - " + times(v.Y, "y") + ")"
	}
	return "(" + times(v.X, "x") + " + " + times(v.Y, "y") + ")"
}

// atom spells a bound, with the target first if it has one.
func (w zoneWriter) atom(a zone.Atom) string {
	f, relation := w.Forms[a.Form], map[bool]string{false: "≤", true: "<"}[a.Strict]
	if !f.Exact() {
		return fmt.Sprintf("%s %s %dα + %dβ", w.difference(a.X, a.Y, a.Form), relation, a.A, a.B)
	}
	if f.A = w.back.Node(f.A); f.A.X < 0 || f.A.X == 0 && f.A.Y < 0 {
		f.A, a.X, a.Y = f.A.Times(-1), a.Y, a.X
	}
	if a.Y == zone.Target {
		a.X, a.Y, a.A, relation = a.Y, a.X, -a.A, map[bool]string{false: "≥", true: ">"}[a.Strict]
	}
	return fmt.Sprintf("%s(%s - %s) %s %d", linearText(f.A), w.object(a.X), w.object(a.Y), relation, a.A)
}

// zones dumps a graph, which need not be a true one.
func (d dumper) zones(kind string, m *automaton.Mealy, g *certificate.Graph) {
	k := slices.IndexFunc([]wedge.Kind{wedge.Walled, wedge.SemiWalled, wedge.Free}, func(k wedge.Kind) bool { return k.String() == kind })
	if m == nil || k < 0 {
		return
	}
	w, err := newZoneWriter(wedge.Kind(k), m, g)
	if err != nil {
		d.line(0, "zones: %v", err)
		return
	}
	named := func(x, y, form int64) bool {
		return min(x, y, form) >= 0 && max(x, y) < int64(w.Objects) && form < int64(len(w.Forms))
	}
	d.line(0, "zones of the agent A, the target T, the origin O and the pebbles, after %d steps; cones %v and %v", g.Steps, g.H1, g.H2)
	for i, r := range g.Parts {
		if r != nil && named(int64(r.X), int64(r.Y), int64(r.Form)) {
			d.line(1, "part %d: the measure is %s", i, w.difference(r.X, r.Y, r.Form))
		}
	}
	for i, n := range g.Nodes {
		d.line(1, "node %d: state %d, pebbles laid %b, leads to %v, ranks %v", i, n.State, n.Laid, n.Next, n.Ranks)
		for _, b := range n.Bounds {
			if named(b[0], b[1], b[2]) {
				d.line(2, "%s", w.atom(b.Atom()))
			}
		}
	}
}

func (d dumper) byZones(c *certificate.Certificate) {
	if c.Zones != nil {
		d.zones(c.Wedge.Kind, c.Automaton, c.Zones)
	}
	for i, piece := range c.Pieces {
		if piece.H1 != "" || piece.H2 != "" {
			d.line(0, "piece %d: cut at h1 %q, h2 %q", i, piece.H1, piece.H2)
		} else {
			d.line(0, "piece %d: proof %d, after %d quarter turns", i, piece.Proof, piece.Turns)
		}
	}
	for i, proof := range c.Proofs {
		d.line(0, "proof %d:", i)
		d.zones(c.Wedge.Kind, proof.Automaton, &proof.Zones)
	}
}
