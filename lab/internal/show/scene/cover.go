package scene

// This file colours the nodes that a proved walk visits.

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"wedgelab/engine/grid"
	"wedgelab/engine/outline"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/judge/trial"
)

// legendLetters is the most letters of moves that a legend spells, in all its parts.
const legendLetters = 400

// A Cover gives a class to each node that a proved walk ever visits, by its first visit.
type Cover struct {
	Part map[grid.Node]int
	// Keys says what each class means. Class 0 is grey.
	Keys []string
	// Ordered says that the other classes follow each other in time.
	Ordered bool
	// Track is set only by Proof.Cover.
	//
	// Deprecated: use Proof.Rounds.
	Track []grid.Node
}

func coverOf(visits map[grid.Node]outline.Visit, keys []string, class func(outline.Visit) int) *Cover {
	cover := &Cover{Part: map[grid.Node]int{}, Keys: keys}
	for n, visit := range visits {
		cover.Part[n] = class(visit)
	}
	return cover
}

func (p *Proof) addVisits(ctx context.Context, visits map[grid.Node]outline.Visit, box grid.Rect) error {
	if p.walk == nil {
		reachable := p.on.World.Component(p.on.Start, box.Include(p.on.Start).Intersect(grid.Around(p.on.Start, 4*maxProofRadius)))
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			for x := box.Min.X; x <= box.Max.X; x++ {
				if n := (grid.Node{X: x, Y: y}); n.Distance(p.on.Start) <= 4*maxProofRadius && reachable(n) {
					visits[n] = outline.Visit{Round: -1}
				}
			}
		}
		return nil
	}
	found, err := p.walk.Visits(ctx, box)
	maps.DeleteFunc(found, func(_ grid.Node, v outline.Visit) bool { return p.Asked && v.Round > p.Rounds[len(p.Rounds)-1].Number })
	maps.Copy(visits, found)
	return err
}

// firstRound is the first that has colours.
func (p *Proof) firstRound() int64 {
	if p.Asked {
		return p.Rounds[0].Number
	}
	return 0
}

// wayIn names what comes before that.
func (p *Proof) wayIn() string {
	switch {
	case p.walk == nil || p.walk.Rounds == nil && !p.walk.Onward:
		return "visited"
	case p.firstRound() > 0:
		return fmt.Sprint("visited before round ", p.firstRound())
	}
	return "way in"
}

// partNames spells the moves of each part of round t. If they are too many to spell whole, it says where each part ends.
func (p *Proof) partNames() []string {
	if !p.hasRounds() {
		return []string{p.wayIn()}
	}
	names := outline.Parameters(0).Round()
	var moves, ends []string
	for i, part := range p.walk.Parts() {
		moves = append(moves, fmt.Sprintf("part %d: %s", i+1, names.Moves(part, 2*legendLetters)))
		ends = append(ends, fmt.Sprintf("part %d, to %s", i+1, names.Position(part[len(part)-1].To, p.walk.Wedge.Corner())))
	}
	if all := strings.Join(moves, ""); utf8.RuneCountInString(all) > legendLetters || strings.Contains(all, "…") {
		moves = ends
	}
	for i := range moves {
		moves[i] = strings.ReplaceAll(moves[i], "-", "−")
	}
	return append([]string{p.wayIn()}, moves...)
}

func (p *Proof) byPart(visits map[grid.Node]outline.Visit) *Cover {
	return coverOf(visits, append([]string{p.wayIn()}, p.Parts[1:]...), func(v outline.Visit) int {
		if v.Round < p.firstRound() {
			return 0
		}
		return 1 + v.Part
	})
}

// byRounds gives neighbouring rounds different colours, or by time puts them in a few bands.
func (p *Proof) byRounds(visits map[grid.Node]outline.Visit) *Cover {
	first, last := p.firstRound(), p.firstRound()
	for _, visit := range visits {
		last = max(last, visit.Round)
	}
	if p.Colours == ByRound {
		cycle := roundCycleOf(first, last)
		return coverOf(visits, append([]string{p.wayIn()}, cycle.keys()...), func(v outline.Visit) int { return cycle.class(v.Round) })
	}
	keys, band := []string{p.wayIn()}, (last-first)/Classes+1
	for from := first; from <= last; from += band {
		if to := min(from+band-1, last); to > from {
			keys = append(keys, fmt.Sprintf("rounds %d to %d", from, to))
		} else {
			keys = append(keys, fmt.Sprint("round ", from))
		}
	}
	cover := coverOf(visits, keys, func(v outline.Visit) int { return int(max(v.Round-first+band, 0) / band) })
	cover.Ordered = true
	return cover
}

// byProcedure runs the script until it has been on all the nodes, since a certificate knows nothing of procedures.
func (p *Proof) byProcedure(ctx context.Context, visits map[grid.Node]outline.Visit) (*Cover, error) {
	machine, err := p.automaton.Machine(ctx)
	if err != nil {
		return nil, err
	}
	run := &trial.Run{Case: p.on, Automaton: p.automaton, Machine: machine}
	run.Pebbles = p.automaton.Pebbles
	agent, first := run.Replay(walk.Config{}), map[grid.Node]int64{}
	arrive := func() bool {
		_, wanted := visits[agent.Position()]
		if _, seen := first[agent.Position()]; wanted && !seen {
			first[agent.Position()] = agent.Steps()
		}
		return len(first) < len(visits)
	}
	arrive()
	c, err := callsOf(ctx, &rerun{agent, ctx, run}, maxColoured, arrive)
	if err != nil {
		return nil, fmt.Errorf("--color-by: %w", err)
	}
	colouring := c.byProcedure(c.mainLoop(p.automaton.Source.Text), 0)
	cover, grey := &Cover{Part: map[grid.Node]int{}, Keys: colouring.Keys}, map[string]bool{}
	for n, visit := range visits {
		switch step, reached := first[n]; {
		case p.firstRound() > 0 && visit.Round < p.firstRound():
			cover.Part[n], grey[p.wayIn()] = 0, true
		case !reached:
			cover.Part[n], grey["visited too late to tell"] = 0, true
		default:
			if cover.Part[n] = colouring.Of(step); cover.Part[n] == 0 {
				grey[colouring.Keys[0]] = true
			}
		}
	}
	cover.Keys[0] = strings.Join(slices.Sorted(maps.Keys(grey)), ", or ")
	return cover, nil
}
