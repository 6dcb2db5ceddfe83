package outline

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/verifier"
)

// dumpWidth is the letters of moves on one line of a dump.
const dumpWidth = 100

// Dump writes a certificate as indented text, with rules and items numbered as in the verifier's errors.
// It takes one that is false too: a path that the automaton does not take is written without its moves.
func Dump(ctx context.Context, w io.Writer, c *certificate.Certificate) error {
	d := dumper{bufio.NewWriter(w)}
	d.line(0, "claim: %q", c.Claim)
	d.line(0, "wedge: kind %q, h1 %q, h2 %q, origin %q, start %q", c.Wedge.Kind, c.Wedge.H1, c.Wedge.H2, c.Wedge.Origin, c.Wedge.Start)
	if len(c.Wedge.Obstacles) > 0 {
		d.line(0, "obstacles: %v", c.Wedge.Obstacles)
	}
	if c.Wider != nil {
		d.line(0, "wider wedge: h1 %q, h2 %q", c.Wider.H1, c.Wider.H2)
	}
	if c.Automaton != nil {
		d.line(0, "automaton: states %d, pebbles %d", c.Automaton.States(), c.Automaton.Pebbles)
	}
	if c.NeverVisited != nil {
		d.line(0, "never visited: %v", *c.NeverVisited)
	}
	if c.Zones != nil || len(c.Pieces) > 0 {
		d.byZones(c)
		return cmp.Or(d.Flush(), ctx.Err())
	}
	d.line(0, "positions below count from the origin rounded down")
	if c.Claim == certificate.Fails {
		d.line(0, "path:")
		walk, _ := Main(ctx, c) // which is nil if the path is false
		d.path(1, nil, itemsOf(walk, c.Path))
	}
	if c.Onward != nil {
		d.line(0, "the rest of the walk goes from rule to rule:")
		d.oneCase(ctx, c, &certificate.Case{Origin: c.Wedge.Origin, Rules: c.Onward.Rules, Starts: c.Onward.Entry})
	}
	for i := range c.Cases {
		if ctx.Err() == nil {
			d.oneCase(ctx, c, &c.Cases[i])
		}
	}
	return cmp.Or(d.Flush(), ctx.Err())
}

type dumper struct{ *bufio.Writer }

// line leaves an error for Flush to return.
func (d dumper) line(depth int, format string, args ...any) {
	fmt.Fprintf(d, "%s%s\n", strings.Repeat("  ", depth), fmt.Sprintf(format, args...))
}

// tracerFor returns nil for a case that makes no sense.
func tracerFor(ctx context.Context, c *certificate.Certificate, k *certificate.Case) (tracer *trace.Tracer) {
	scope, err := verifier.ScopeOf(c.Wedge)
	defer linear.Catch(&err)
	if err == nil {
		tracer, _ = tracerOf(ctx, c, scope, k.Origin, k.Rules)
	}
	return tracer
}

func (d dumper) oneCase(ctx context.Context, c *certificate.Certificate, k *certificate.Case) {
	d.line(0, "case of origin %q:", k.Origin)
	if len(k.Pockets) > 0 {
		d.line(1, "finite components, walked step by step, at: %v", k.Pockets)
	}
	if len(k.Starts) > 0 {
		d.line(1, "starts: %s", coverText(k.Starts, "rules"))
	}
	tracer := tracerFor(ctx, c, k)
	for i := range k.Rules {
		rule := &k.Rules[i]
		names := Parameters(rule.Params)
		d.line(1, "rule %d: from state %d, %s", i, rule.State, names.Configuration(rule.At, grid.Node{}))
		if len(rule.Domain) > 0 {
			d.line(2, "where %s", names.Bounds(rule.Domain))
		}
		var walk *Walk
		if tracer != nil {
			walk, _ = follow(tracer, rule)
		}
		d.path(2, names, itemsOf(walk, rule.Path))
		switch rule.Ending {
		case certificate.Covers:
			d.line(2, "covers the wedge: %s", coverText(rule.Cover, "steps"))
		case certificate.Continues:
			d.line(2, "continues, from level %d and rank %s: %s", rule.Level, rule.Rank.Text(names), coverText(rule.Cover, "rules"))
		default:
			d.line(2, "ending: %q", rule.Ending)
		}
	}
}

// Configuration writes the positions of the agent and of the pebbles on the ground.
func (n Names) Configuration(at []layout.Position, from grid.Node) string {
	if len(at) == 0 {
		return "nowhere"
	}
	text := "at " + n.Position(at[0], from)
	for i, pebble := range at[1:] {
		switch {
		case len(at) == 2:
			text += " with a pebble on "
		case i == 0:
			text += " with pebbles on "
		case i == len(at)-2:
			text += " and "
		default:
			text += ", "
		}
		text += n.Position(pebble, from)
	}
	return text
}

// itemsOf returns the items of a walk, or if that is nil those of its path, with no moves.
func itemsOf(w *Walk, path certificate.Path) (items []Item) {
	switch {
	case w != nil && w.Rounds != nil:
		return append(slices.Clip(w.Way), *w.Rounds)
	case w != nil:
		return w.Way
	}
	for _, written := range path {
		items = append(items, Item{Item: written})
	}
	return items
}

func (d dumper) path(depth int, names Names, items []Item) {
	for i, item := range items {
		switch {
		case item.Loop != nil:
			inner, rounds := names.Round(), "for ever"
			if item.Loop.Count != nil {
				inner, rounds = names.inner(), "below "+item.Loop.Count.Text(names)
			}
			d.line(depth, "%d: for %s from 0 %s, each time shifted by %v:", i, inner[len(names)], rounds, item.Loop.Shift)
			if item.Body == nil {
				item.Body = itemsOf(nil, item.Loop.Body)
			}
			d.path(depth+1, inner, item.Body)
		case item.Call != nil:
			d.line(depth, "%d: take a subroutine: %s", i, coverText(item.Call, "rules"))
		case item.Moves == nil:
			d.line(depth, "%d: steps %d", i, item.Steps)
		default:
			d.line(depth, "%d: steps %d, from %s: %s", i, item.Steps, names.Position(item.From, grid.Node{}), names.Moves(items[i:i+1], dumpWidth))
		}
	}
}

// Used lists the rules, or the steps, that a cover names.
func Used(cover certificate.Cover) (numbers []int) {
	for _, cut := range cover {
		if cut.Split == nil && cut.Equal == nil && cut.Use >= 0 {
			numbers = append(numbers, cut.Use)
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func coverText(cover certificate.Cover, sets string) string {
	const listed = 20
	used := Used(cover)
	if len(used) > listed {
		return fmt.Sprintf("cuts %d, by %d %s", len(cover), len(used), sets)
	}
	return fmt.Sprintf("cuts %d, by the %s %v", len(cover), sets, used)
}
