package proving

// This file puts a verified certificate into words.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/certificate"
	"wedgelab/engine/count"
	"wedgelab/engine/outline"
	"wedgelab/engine/verifier"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/words"
)

const (
	// movesShown is about how many letters the moves of one part may take.
	movesShown = 100
	// sidesShown bounds the inequalities of a region that can still be read.
	sidesShown = 10
)

// argue words a proof. The walk may be nil, and so may the stop of a script, if there is none or it is not known.
func argue(c *certificate.Certificate, theorem *verifier.Theorem, w *outline.Walk, stop *builtins.Stop) *Argument {
	if c.Zones != nil {
		return argueByZones(theorem)
	}
	a, scope := &Argument{}, theorem.Scope.Settled()
	if c.Claim == certificate.Explores {
		a.Origins = origins(c, scope)
		a.Starts, a.StartsInDetail = starts(c, scope)
	}
	if w == nil {
		if !slices.ContainsFunc(c.Cases, func(k certificate.Case) bool { return len(k.Rules) > 0 }) {
			a.Conclusion = "the start lies in a finite component, and the walk, followed step by step, visits all of that"
		}
		return a
	}
	names, corner := outline.Parameters(w.Rule.Params), w.Wedge.Corner()
	if a.Starts != "" || a.Origins != "" && len(scope.Shape.Walls()) > 0 {
		a.Case = fmt.Sprintf("here is one of those walks, and the others are checked alike: at the origin (%v), it begins in state %d %s",
			w.Wedge.Origin(), w.Rule.State, names.Configuration(w.Rule.At, corner))
		if len(w.Rule.Domain) > 0 {
			a.Case += ", where " + names.Bounds(w.Rule.Domain)
		}
	}
	way, counted := count.Steps(w.Rule.Path[:len(w.Way)], w.Rule.Params)
	switch moves := names.Moves(w.Way, 2*movesShown); {
	case moves == "":
		a.WayIn = "no step"
	case counted:
		a.WayIn = stepsText(way, names) + ": " + moves
	default:
		a.WayIn = moves
	}
	if w.Rounds != nil {
		a.rounds(w, way, counted)
	}
	if c.Claim == certificate.Fails {
		a.Conclusion, a.quotesStop = whyNever(c, w, stop), stop != nil
	} else {
		a.Conclusion, a.Cover = whyAll(w), cover(c, w)
	}
	return a
}

func (a *Argument) rounds(w *outline.Walk, way count.Polynomial, counted bool) {
	names, corner := outline.Parameters(w.Rule.Params).Round(), w.Wedge.Corner()
	a.Round = "for t = 0, 1, 2, … it begins " + names.Configuration(w.RoundBegins(), corner)
	for _, part := range w.Parts() {
		a.Parts = append(a.Parts, names.Moves(part, movesShown)+", to "+names.Position(part[len(part)-1].To, corner))
	}
	round, known := count.Round(w.Rounds.Loop, w.Rule.Params)
	if known {
		a.RoundSteps = round.Text(names)
	}
	before, known := count.Before(w.Rounds.Loop, w.Rule.Params)
	if known && counted {
		a.StepsBefore = way.Plus(before).Text(names)
	}
	region, known := w.Region()
	if !known {
		return
	}
	sides := outline.Inequalities(region.Sides)
	a.Region = "round t lies within " + strings.Join(sides, ", ")
	if len(sides) > sidesShown {
		a.Region = fmt.Sprintf("round t lies within a polygon of %d sides, which move with t", len(region.Sides))
	}
	if len(region.Ever) > 0 {
		a.Region += "; all rounds lie within " + strings.Join(outline.Inequalities(region.Ever), ", ")
	}
}

func stepsText(steps count.Polynomial, names outline.Names) string {
	if value := steps.At(&count.Point{}).Num(); steps.Degree() == 0 && value.IsInt64() {
		return words.Count(value.Int64(), "step")
	}
	return steps.Text(names) + " steps"
}

// stepsOfWay is for a walk with no parameters and no legs, as that of a failure is.
func stepsOfWay(w *outline.Walk) *big.Int {
	steps, _ := count.Steps(w.Rule.Path[:len(w.Way)], 0)
	return steps.At(&count.Point{}).Num()
}

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return words.Number(n) + " " + many
}

func origins(c *certificate.Certificate, scope verifier.Scope) string {
	switch {
	case scope.Origin != nil:
		return ""
	case len(scope.Shape.Walls()) == 0:
		return "a free wedge begins at the start, so one origin stands for all"
	}
	return fmt.Sprintf("up to a shift they fall into %s, within which the walls block the same edges, so one origin stands for each",
		plural(len(c.Cases), "class", "classes"))
}

// starts says how the starts are led to the walks that cover the wedge, unless there is just one of each.
func starts(c *certificate.Certificate, scope verifier.Scope) (gist, detail string) {
	var families, ways, ranked, homes, open, pockets int
	for _, k := range c.Cases {
		families += len(slices.DeleteFunc(outline.Used(k.Starts), func(i int) bool { return blank(k.Rules[i]) }))
		pockets += len(k.Pockets)
		for _, rule := range k.Rules {
			switch {
			case rule.Ending == certificate.Continues && rule.Rank.Last() > 0:
				ranked++
			case rule.Ending == certificate.Continues:
				ways++
			case rule.Ending == certificate.Covers && rule.Params > 0:
				open++
			case rule.Ending == certificate.Covers:
				homes++
			}
		}
	}
	if ways+ranked+open == 0 && (scope.Start != nil && scope.Origin != nil || len(scope.Shape.Walls()) == 0) {
		return "", ""
	}
	clauses := []string{"they make up " + plural(families, "lattice within a polygon", "lattices within polygons")}
	gist = "from each, the agent comes in finitely many steps to "
	if scope.Start != nil && scope.Origin != nil {
		clauses, gist = nil, "from it, the agent comes in finitely many steps to "
	}
	switch walks := homes + open; walks {
	case 0:
		gist = "each is shut in with finitely many nodes"
	case 1:
		gist += "a walk that visits every node"
	default:
		gist += "one of " + words.Count(walks, "walk") + " that each visit every node"
	}
	if pockets > 0 && homes+open > 0 {
		gist += ", unless it is shut in with finitely many nodes, and then it visits those"
	}
	add := func(n int, format, one, many string) {
		if n > 0 {
			clauses = append(clauses, fmt.Sprintf(format, plural(n, one, many)))
		}
	}
	add(ways, "they are led in by %s with counts that are affine in the position", "path", "paths")
	add(ranked, "on %s a linear rank falls, which cannot go on for ever", "more stretch", "more stretches")
	add(homes, "the wedge is covered from %s that the walks come to", "fixed configuration", "fixed configurations")
	add(open, "the wedge is covered from %s with the position left open", "configuration", "configurations")
	add(pockets, "the walks in %s are followed step by step", "finite component", "finite components")
	return gist, strings.Join(clauses, "; ")
}

// blank reports whether a rule of a theorem's grounds is one that no start is led to.
func blank(rule certificate.Rule) bool { return rule.Ending == "" }

func whyAll(w *outline.Walk) string {
	if w.Rounds == nil {
		return "every node that the agent can reach lies on this path"
	}
	return "every node's turn comes: the verifier has shown, for all t at once, that each node that the agent can reach lies on the way in or on some round t"
}

// cover says how the verifier has shown that.
func cover(c *certificate.Certificate, w *outline.Walk) string {
	text := fmt.Sprintf("each step of the path visits a lattice within a polygon, and %s hold every node of the wedge that can be reached",
		plural(len(outline.Used(w.Rule.Cover)), "such set", "such sets"))
	if c.Wider != nil {
		text += fmt.Sprintf("; they hold even the wider wedge from %s to %s, whose directions are simpler", c.Wider.H1, c.Wider.H2)
	}
	return text
}

func whyNever(c *certificate.Certificate, w *outline.Walk, stop *builtins.Stop) string {
	node := *c.NeverVisited
	if c.Onward != nil {
		return fmt.Sprintf("the walk goes on for ever: after the way in it keeps to %s, which it never leaves, and no step of either is on %v",
			plural(len(slices.DeleteFunc(slices.Clone(c.Onward.Rules), blank)), "family of paths", "families of paths"), node)
	}
	if w.Rounds == nil {
		return fmt.Sprintf("%s, and it has not been on %v", howItEnds(c, w, stop), node)
	}
	how := "the walk goes on for ever in growing rounds"
	switch endingOf(w, stop) {
	case Loops:
		how = "the walk loops in a bounded region"
	case Drifts:
		how = fmt.Sprintf("the walk drifts in a band, by %v a round", w.Rounds.Loop.Shift[0])
	}
	region, _ := w.Region() // which has no sides if it is not known
	i := slices.IndexFunc(region.Ever, func(side outline.Side) bool { return side.Excludes(node) })
	if i >= 0 {
		return fmt.Sprintf("%s; every round keeps to %s, which leaves out %v, and the way in misses that too", how, outline.Inequalities(region.Ever[i : i+1])[0], node)
	}
	return fmt.Sprintf("%s, and passes %v by: no whole t puts a step of round t on that node, and the way in misses it too", how, node)
}

// howItEnds has the script's words for a stop, and else what the automaton alone tells.
func howItEnds(c *certificate.Certificate, w *outline.Walk, stop *builtins.Stop) string {
	agent, input := w.End()
	steps, _ := count.Steps(w.Rule.Path, 0)
	where := fmt.Sprintf("the walk ends on %v after %s", agent.Node.Add(w.Wedge.Corner()), stepsText(steps, nil))
	if stop != nil && stop.Reason != 0 {
		cause := map[Ending]string{
			Halted: "a halt", Illegal: "an illegal move", Error: "an error in the script", Declined: "an assumption that does not hold",
		}[endingOf(w, stop)]
		return fmt.Sprintf("%s, by %s (%s)", where, cause, stopText(stop))
	}
	t := c.Automaton.Step(agent.State, input)
	if t.Stops {
		return fmt.Sprintf("%s, where state %d has no move", where, agent.State)
	}
	return fmt.Sprintf("%s, where the move %v of state %d is %v", where, t.Move, agent.State, walk.Check(t.Move, input, c.Automaton.Pebbles-len(agent.Pebbles)))
}

// summary is the argument in a sentence.
func summary(theorem *verifier.Theorem, a *Argument) string {
	scope := theorem.Scope.Settled()
	if theorem.Claim == certificate.Fails {
		return fmt.Sprintf("proved: at the origin (%v), from the start %v, it never visits %v: %s", scope.Origin, scope.Start, theorem.NeverVisited, a.Conclusion)
	}
	text := "proved: it explores the wedge " + words.Scope(scope.Origin, scope.Start)
	switch {
	case a.Invariant != "":
		return text + ": until a node is visited the walk keeps to an invariant, in which a rank falls"
	case a.Starts != "":
		return text + ": the walk always settles into rounds that together visit every node that can be reached"
	case a.RoundSteps != "":
		return fmt.Sprintf("%s: the walk settles into rounds, of which round t takes %s steps, and which leave no node out", text, a.RoundSteps)
	case a.Conclusion != "":
		return text + ": " + a.Conclusion
	}
	return text
}
