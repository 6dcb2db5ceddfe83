package prover

// This file puts a proof by zones to z3. It states the model's rules itself, for one rational slope in each cone, with a
// real origin and integer nodes. Of package zone it uses only the types of the file.

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// A spot is the terms for the two coordinates of a point.
type spot [2]string

func (p spot) plus(v grid.Node) spot {
	return spot{fmt.Sprintf("(+ %s %d)", p[0], v.X), fmt.Sprintf("(+ %s %d)", p[1], v.Y)}
}

// dot is the product of v with p − q.
func (p spot) dot(v grid.Node, q spot) string {
	return fmt.Sprintf("(+ (* %d (- %s %s)) (* %d (- %s %s)))", v.X, p[0], q[0], v.Y, p[1], q[1])
}

func (p spot) is(q spot) string {
	return fmt.Sprintf("(and (= %s %s) (= %s %s))", p[0], q[0], p[1], q[1])
}

func allOf(terms ...string) string { return "(and true " + strings.Join(terms, " ") + ")" }
func anyOf(terms ...string) string { return "(or false " + strings.Join(terms, " ") + ")" }
func not(term string) string       { return "(not " + term + ")" }

func leftOf(v grid.Node) grid.Node { return grid.Node{X: -v.Y, Y: v.X} }
func times(a, b grid.Node) int64   { return a.X*b.X + a.Y*b.Y }

// The weights of the two ends of each cone.
const alpha, beta = 2, 1

// A secondOpinion words the conditions on one certificate.
type secondOpinion struct {
	*certificate.Certificate
	scope   verifier.Scope
	h1, h2  grid.Node
	normals []grid.Node // by form
	objects []spot
}

func newSecondOpinion(t *testing.T, c *certificate.Certificate) *secondOpinion {
	t.Helper()
	scope, err := verifier.ScopeOf(c.Wedge)
	if err != nil {
		t.Fatal(err)
	}
	o := &secondOpinion{Certificate: c, scope: scope, normals: []grid.Node{{X: alpha + beta}, {Y: alpha + beta}}}
	along := func(c *zone.Cone) grid.Node { return c.From.Times(alpha).Add(c.To.Times(beta)) }
	o.h1, o.h2 = along(c.Zones.H1), along(c.Zones.H1)
	if c.Zones.H2 != nil {
		o.h2 = along(c.Zones.H2)
	}
	lines := []grid.Node{o.h1, o.h2.Times(-1)}
	for _, line := range c.Zones.Lines {
		lines = append(lines, line.Times(alpha+beta))
	}
	for _, line := range lines {
		if n := leftOf(line); !slices.Contains(o.normals, n) && !slices.Contains(o.normals, n.Times(-1)) {
			o.normals = append(o.normals, n)
		}
	}
	for i := range 4 + c.Automaton.Pebbles {
		o.objects = append(o.objects, spot{fmt.Sprint("x", i), fmt.Sprint("y", i)})
	}
	return o
}

// side is above 0 to the left of a boundary.
func (o *secondOpinion) side(h grid.Node, p spot) string {
	return p.dot(leftOf(h), o.objects[zone.Origin])
}

func (o *secondOpinion) inside(p spot) string {
	first, second := "(<= "+o.side(o.h1, p)+" 0)", "(>= "+o.side(o.h2, p)+" 0)"
	if times(leftOf(o.h1), o.h2) < 0 {
		return allOf(first, second)
	}
	return anyOf(first, second) // equal directions make that the whole plane
}

func (o *secondOpinion) free(port grid.Port) string {
	agent, v := o.objects[zone.Agent], port.Shift()
	crossing := func(h grid.Node) string {
		return fmt.Sprintf("(/ %s %d)", o.side(h, agent), -times(leftOf(h), v))
	}
	at := func(part string) spot {
		return spot{fmt.Sprintf("(+ %s (* %d %s))", agent[0], v.X, part), fmt.Sprintf("(+ %s (* %d %s))", agent[1], v.Y, part)}
	}
	if o.scope.Shape.Kind == wedge.Walled {
		// An edge that leaves the region and comes back is outside halfway between the two lines.
		half := fmt.Sprintf("(/ (+ %s %s) 2)", crossing(o.h1), crossing(o.h2))
		return allOf(o.inside(agent.plus(v)), anyOf(not("(< 0 "+half+" 1)"), o.inside(at(half))))
	}
	outward, atOrigin := v, ">"
	if times(leftOf(o.h1), v) < 0 {
		outward = v.Times(-1)
	}
	if times(outward, o.h1) >= 0 {
		atOrigin = ">="
	}
	return not(allOf(fmt.Sprintf("(xor (<= %s 0) (<= %s 0))", o.side(o.h1, agent), o.side(o.h1, agent.plus(v))),
		fmt.Sprintf("(%s %s 0)", atOrigin, at(crossing(o.h1)).dot(o.h1, o.objects[zone.Origin]))))
}

// holds says that some objects are in the zone of a node.
func (o *secondOpinion) holds(n zone.Node, objects []spot) string {
	var terms []string
	for _, b := range n.Bounds {
		terms = append(terms, fmt.Sprintf("(%s %s %d)", []string{"<=", "<"}[b[5]], objects[b[0]].dot(o.normals[b[2]], objects[b[1]]), alpha*b[3]+beta*b[4]))
	}
	return allOf(terms...)
}

// falls says that the rank falls from some level on. A measure counts only where it is above a floor.
func (o *secondOpinion) falls(from, to zone.Node, after []spot, level int) string {
	if level == min(len(from.Ranks), len(to.Ranks)) {
		return "false"
	}
	a, b := from.Ranks[level], to.Ranks[level]
	m := o.Zones.Parts[a.Part]
	if a.Part != b.Part || m == nil {
		return fmt.Sprint(b.Part < a.Part)
	}
	value := func(n zone.Node, objects []spot) string {
		objects = slices.Clone(objects)
		for i := range o.Automaton.Pebbles {
			if n.Laid>>i&1 == 0 {
				objects[int(zone.FirstPebble)+i] = objects[zone.Agent]
			}
		}
		offset := n.Ranks[level].Offset
		return fmt.Sprintf("(+ %s %d)", objects[m.X].dot(o.normals[m.Form], objects[m.Y]), alpha*offset[0]+beta*offset[1])
	}
	before, now := value(from, o.objects), value(to, after)
	lower := anyOf(fmt.Sprintf("(<= %s (- %s 1))", now, before), allOf("(= "+now+" "+before+")", fmt.Sprint(b.Tie < a.Tie)))
	same := allOf("(= "+now+" "+before+")", fmt.Sprint(b.Tie == a.Tie))
	return anyOf(allOf(lower, "(> "+before+" -1000000)"), allOf(anyOf(lower, same), o.falls(from, to, after, level+1)))
}

// steps says that the agent has a legal move from a node into a successor, with a lower rank if it is to explore.
func (o *secondOpinion) steps(n zone.Node) string {
	agent := o.objects[zone.Agent]
	var under, ways []string
	for i := range o.Automaton.Pebbles {
		under = append(under, allOf(fmt.Sprint(n.Laid>>i&1 == 1), agent.is(o.objects[int(zone.FirstPebble)+i])))
	}
	for _, e := range o.Automaton.Edges[n.State] {
		var inputs []string
		for rest := e.On; rest != 0; rest &= rest - 1 {
			in := rest.First()
			inputs = append(inputs, fmt.Sprintf("(and (= N %t) (= E %t) (= S %t) (= W %t) (= pebble %t))", in&1 != 0, in&2 != 0, in&4 != 0, in&8 != 0, in.HasPebble()))
		}
		for _, next := range n.Next {
			to, after, legal := o.Zones.Nodes[next], slices.Clone(o.objects), fmt.Sprint(e.Act == automaton.Keep && o.Zones.Nodes[next].Laid == n.Laid)
			after[zone.Agent] = agent.plus(e.Port.Shift())
			for i := range o.Automaton.Pebbles {
				if e.Act == automaton.Drop && to.Laid-n.Laid == 1<<i && n.Laid>>i&1 == 0 {
					legal, after[int(zone.FirstPebble)+i] = "(not pebble)", agent
				} else if e.Act == automaton.Pick && n.Laid-to.Laid == 1<<i {
					legal = under[i]
				}
			}
			if o.Claim == certificate.Explores {
				legal = allOf(legal, o.falls(n, to, after, 0))
			}
			if to.State == e.To {
				ways = append(ways, allOf(anyOf(inputs...), e.Port.String(), legal, o.holds(to, after)))
			}
		}
	}
	return fmt.Sprintf("(let ((pebble %s)) %s)", anyOf(under...), anyOf(ways...))
}

// begins says what is known when the walk enters the graph, and at which location.
func (o *secondOpinion) begins(t *testing.T) (known []string, state automaton.State) {
	t.Helper()
	node := func(n grid.Node) spot { return spot{"0", "0"}.plus(n) }
	if origin := o.scope.Origin; origin != nil {
		known = append(known, o.objects[len(o.objects)-1].is(node(origin.Floor())), o.objects[zone.Origin].is(spot{
			fmt.Sprintf("(/ %v %v)", origin.X.Num(), origin.X.Denom()), fmt.Sprintf("(/ %v %v)", origin.Y.Num(), origin.Y.Denom()),
		}))
	}
	if o.scope.Start == nil {
		return append(known, o.inside(o.objects[zone.Agent]), o.inside(o.objects[zone.Target])), state
	}
	at := *o.scope.Start
	w, err := wedge.New(o.scope.Shape, *o.scope.Origin)
	if err != nil {
		t.Fatal(err)
	}
	for range o.Zones.Steps {
		move := o.Automaton.Step(state, automaton.Sense(w.Free(at), false))
		if move.Act != automaton.Keep {
			t.Fatal("the first steps must leave the pebbles alone")
		}
		state, at = move.Next, at.Add(move.Port.Shift())
	}
	if o.NeverVisited != nil {
		known = append(known, o.objects[zone.Target].is(node(*o.NeverVisited)))
	}
	return append(known, o.objects[zone.Agent].is(node(at)), o.inside(o.objects[zone.Target])), state
}

// script asks for a start that no node holds, and then for a point of each node that breaks its conditions.
func (o *secondOpinion) script(t *testing.T) string {
	t.Helper()
	var setting, script strings.Builder
	for i, p := range o.objects {
		sort := map[bool]string{true: "Real", false: "Int"}[i == int(zone.Origin)]
		fmt.Fprintf(&setting, "(declare-const %s %s) (declare-const %s %s)\n", p[0], sort, p[1], sort)
	}
	for port := grid.North; port <= grid.West; port++ {
		fmt.Fprintf(&setting, "(define-fun %v () Bool %s)\n", port, o.free(port))
	}
	agent, target := o.objects[zone.Agent], o.objects[zone.Target]
	if o.scope.Shape.Kind == wedge.Walled {
		fmt.Fprintf(&setting, "(assert %s)\n", o.inside(agent))
	}
	// That the target can be reached is beyond z3. So it is given this lemma, which package zone tests.
	if o.scope.Shape.Kind == wedge.Walled && o.scope.Shape.Small() && min(o.h1.X, o.h1.Y, o.h2.X, o.h2.Y) > 0 {
		fmt.Fprintf(&setting, "(assert (or N E (and (<= x1 x0) (<= y1 y0)))) (assert (or S W (and (>= x1 x0) (>= y1 y0))))\n")
	}
	ask := func(terms ...string) { fmt.Fprintf(&script, "(push) (assert %s) (check-sat) (pop)\n", allOf(terms...)) }
	known, state := o.begins(t)
	for _, n := range o.Zones.Nodes {
		if n.State == state && n.Laid == 0 {
			known = append(known, not(o.holds(n, o.objects)))
		}
	}
	ask(known...)
	for _, n := range o.Zones.Nodes {
		if o.Claim == certificate.Explores {
			ask(o.holds(n, o.objects), not(agent.is(target)), not(o.steps(n)))
		} else {
			ask(o.holds(n, o.objects), anyOf(agent.is(target), not(o.steps(n))))
		}
	}
	return setting.String() + script.String()
}

func TestZ3AgreesOnZones(t *testing.T) {
	if testing.Short() {
		t.Skip("z3 takes a second")
	}
	z3, err := exec.LookPath("z3")
	if err != nil && os.Getenv("WEDGELAB_REQUIRE_Z3") == "" {
		t.Skip("z3 is not installed")
	}
	// opinion has an answer for the starts and one for each node. Only "unsat" is agreement.
	opinion := func(c *certificate.Certificate) []string {
		command := exec.CommandContext(t.Context(), z3, "-in", "-t:20000")
		command.Stdin = strings.NewReader(newSecondOpinion(t, c).script(t))
		out, err := command.Output()
		answers := strings.Fields(string(out))
		if err != nil || len(answers) != 1+len(c.Zones.Nodes) {
			t.Fatalf("z3: %v\n%s", err, out)
		}
		return answers
	}
	all := certificatesByZones(t)
	for _, c := range all[:enginetest.Rounds(len(all))] {
		if answers := opinion(c); slices.ContainsFunc(answers, func(a string) bool { return a != "unsat" }) {
			t.Errorf("%+v: z3 says %v", c.Wedge, answers)
		}
	}
	// Each of the conditions can fail: the starts, the steps, and the rank.
	for at, forge := range []func(c *certificate.Certificate){
		func(c *certificate.Certificate) { c.Zones.Nodes[0].State++ },
		func(c *certificate.Certificate) { c.Automaton = c.Automaton.Turned(1) },
		func(c *certificate.Certificate) {
			for _, m := range c.Zones.Parts {
				if m != nil {
					m.X, m.Y = m.Y, m.X
				}
			}
		},
	} {
		c := certificateFor(t, scripted(t, sweep, "walled -30deg 30deg 0,0 0,0"))
		forge(c)
		if answers := opinion(c); !slices.Contains(answers[min(at, 1):], "sat") || (answers[0] == "sat") != (at == 0) {
			t.Errorf("of forgery %d z3 says %v", at, answers)
		}
	}
}
