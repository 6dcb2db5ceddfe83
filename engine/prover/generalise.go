package prover

// This file turns the walk from one configuration into a rule for many. The
// configurations are a region, whose parameters are 0 at the one that was
// walked. Each count is made affine in them by the bound that ends its loop.
// Where that needs a division, the region is thinned to a finer lattice.

import (
	"cmp"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

// A region is a set of configurations of one state. Its coordinates are their positions, and determine its variables.
type region struct {
	linear.Set
	params int
	// along is a direction, in the coordinates, that a part of the region should keep if it can. It may be nil.
	along []int64
}

// part returns a subset as a region.
func (r region) part(set linear.Set) region {
	compact, params := set.Compact()
	return region{compact, params, r.along}
}

// regionAround returns the values that some coordinates take within bounds, and perhaps a few more.
func (s *search) regionAround(coords, bounds []linear.Form) region {
	echelon, pivots := linear.Set{Coords: coords, Bounds: bounds}.Echelon()
	params := slices.Max(pivots)
	return region{linear.Set{Coords: echelon.Coords, Bounds: s.Essential(s.shadow(echelon.Bounds, params))}, params, nil}
}

// centred returns the region with parameters that are 0 at a probe.
func (s *search) centred(r region, p probe) region {
	at, _ := s.Find(equalTo(r.Coords, p.point[:len(r.Coords)]))
	forms := slices.Concat(r.Coords, r.Bounds)
	for i := range forms {
		forms[i][0] = forms[i].At(&at)
	}
	return region{linear.Set{Coords: forms[:len(r.Coords)], Bounds: forms[len(r.Coords):]}, r.params, p.along()}
}

func (r region) positions() []layout.Position {
	var at []layout.Position
	for pair := range slices.Chunk(r.Coords, 2) {
		at = append(at, layout.Position(pair))
	}
	return at
}

func dimensionOf(at []layout.Position) int {
	_, pivots := linear.Set{Coords: trace.Coords(at)}.Echelon()
	return slices.Max(pivots)
}

// rigid reports whether the pebbles keep their places relative to the agent.
func rigid(at []layout.Position) bool {
	return !slices.ContainsFunc(at, func(p layout.Position) bool {
		return new(p[0].Plus(-1, at[0][0])).Last() > 0 || new(p[1].Plus(-1, at[0][1])).Last() > 0
	})
}

// A fitting is one try at a rule for a region.
type fitting struct {
	*search
	region
	// thinner is set once the region is found to be too large.
	thinner *region
	err     error         // a limit that no thinner region avoids
	exits   []linear.Form // bounds under which the outermost loops end where their counts say
}

// divisible reports whether the parameters' part of f is always a multiple of m. If not, it thins the region.
func (f *fitting) divisible(form linear.Form, m int64) bool {
	var part linear.Form
	copy(part[1:], form[1:f.params+1])
	if part.Content()%m == 0 {
		return true
	}
	f.thinner = new(f.part(f.Residue(part, m, 0)))
	return false
}

// giveUp thins the region by a whole dimension.
func (f *fitting) giveUp() {
	line := linear.Var(f.params)
	for i := 0; i < len(f.Coords) && f.params == 2 && f.along != nil; i++ {
		for j := range i {
			across := f.Coords[i].Times(f.along[j]).Plus(-f.along[i], f.Coords[j])
			if across.Last() > 0 {
				line = across.Offset(-across[0])
			}
		}
	}
	f.thinner = new(f.part(f.Equate(line)))
}

// A symbolic is a configuration that depends on so many variables: the parameters, and the rounds of the loops around it.
type symbolic struct {
	state automaton.State
	at    []layout.Position
	vars  int
}

// atSample returns the bounds under which the first n variables are 0.
func atSample(n int) []linear.Form { return equalTo(trace.Params(n), make([]int64, n)) }

// follow traces an item from a configuration, within a domain.
func (f *fitting) follow(m symbolic, domain []linear.Form, item certificate.Item, departs func([]linear.Form) bool) (*trace.Trace, error) {
	if m.vars > linear.Vars-2 {
		f.err = linear.TooManyVars
		return nil, f.err
	}
	return f.tracer(departs).Follow(&certificate.Rule{State: m.state, Params: m.vars, At: m.at, Domain: domain, Path: certificate.Path{item}}, linear.Point{})
}

// fit gives the counts within an item their parameters, and returns the configuration after it.
func (f *fitting) fit(m symbolic, item certificate.Item) symbolic {
	loop := item.Loop
	if loop == nil {
		t, err := f.follow(m, atSample(m.vars), item, nil)
		if err != nil {
			f.giveUp()
			return m
		}
		return symbolic{t.State, t.At, m.vars}
	}
	inner := symbolic{m.state, trace.Shifted(m.at, loop.Shift, linear.Var(m.vars+1)), m.vars + 1}
	for i := 0; i < len(loop.Body) && f.thinner == nil; i++ {
		inner = f.fit(inner, loop.Body[i])
	}
	if f.thinner != nil || loop.Count == nil {
		return m
	}
	f.fitCount(m, loop)
	return symbolic{m.state, trace.Shifted(m.at, loop.Shift, *loop.Count), m.vars}
}

// fitCount traces one round too many, to see which bound ends the loop.
func (f *fitting) fitCount(m symbolic, loop *certificate.Loop) {
	round, rounds := m.vars+1, loop.Count[0]
	longer := certificate.Loop{Count: &linear.Form{rounds + 1}, Shift: loop.Shift, Body: loop.Body}
	var exit []linear.Form
	// An outermost loop is traced for all parameters, so that its exit also tells for which it is the exit.
	sample := atSample(m.vars)
	domain := sample
	if m.vars == f.params {
		domain = nil
	}
	_, err := f.follow(m, domain, certificate.Item{Loop: &longer}, func(bounds []linear.Form) bool {
		if !f.Any(bounds, sample...) {
			return true
		}
		exit = f.shadow(bounds, round)
		return false
	})
	if err != nil && exit == nil {
		f.giveUp()
	}
	var lastGood linear.Point
	lastGood[round] = rounds - 1
	for _, bound := range exit {
		if bound[round] > 0 && bound.At(&lastGood) < 0 {
			for v := 1; v <= f.params && f.divisible(bound, bound[round]); v++ {
				loop.Count[v] = -bound[v] / bound[round]
			}
			break
		}
	}
	// Elsewhere the loop may be valid but go on, and the rules after it would be made twice.
	for _, bound := range exit {
		if m.vars == f.params && bound != linear.Var(round).Times(-1).Offset(rounds) {
			atExit := bound.Plus(bound[round], loop.Count.Plus(-1, linear.Var(round)))
			if atExit[0] >= 0 {
				f.exits = append(f.exits, atExit)
			}
		}
	}
}

// domain returns a polygon of parameters around 0, within which the walk keeps to a rule's path.
func (f *fitting) domain(rule *certificate.Rule) []linear.Form {
	domain := rule.Domain
	var open [][]linear.Form // for each departure that is left, the bounds that 0 breaks
	_, err := f.tracer(func(bounds []linear.Form) bool {
		if !f.Any(bounds, domain...) {
			return true
		}
		shadow := f.shadow(bounds, f.params)
		broken := slices.DeleteFunc(slices.Clone(shadow), func(b linear.Form) bool { return b[0] >= 0 })
		switch len(broken) {
		case 0:
			f.thinAround(bounds)
			return false
		case 1:
			domain = linear.Set{Bounds: domain}.Where(broken[0].Not()).Bounds
		default:
			open = append(open, shadow)
		}
		return true
	}).Follow(rule, linear.Point{})
	if err != nil && f.thinner == nil {
		f.giveUp()
	}
	// Where there is a choice, it is made last, since the other bounds often settle it.
	for _, shadow := range open {
		if f.Any(shadow, domain...) {
			widest := slices.MinFunc(shadow, compareDepth)
			domain = linear.Set{Bounds: domain}.Where(widest.Not()).Bounds
		}
	}
	return f.Essential(domain)
}

// compareDepth orders bounds by how deep within them 0 lies.
func compareDepth(a, b linear.Form) int {
	depth := func(f linear.Form) float64 { return float64(f[0]) / float64(linear.Abs(f[1])+linear.Abs(f[2])) }
	return cmp.Compare(depth(a), depth(b))
}

// thinAround deals with a departure that 0 escapes only by falling between its points.
// On a lattice where the rounds' coefficients divide the parameters', rounding shows that.
func (f *fitting) thinAround(departure []linear.Form) {
	for keep := linear.Vars; keep > f.params; keep-- {
		for _, bound := range f.shadow(departure, keep) {
			rounds := bound
			clear(rounds[:f.params+1])
			if rounds.Last() > 0 && !f.divisible(bound, rounds.Content()) {
				return
			}
		}
	}
	f.giveUp()
}

// A cutter says whether a rule should end after a loop whose count depends on its parameters.
type cutter func(item int, params int, after []layout.Position) bool

// generalise returns a rule for a part of a centred region, from the path that
// its centre takes. The rule may have fewer parameters than the region, or none.
// If cut is not nil, the rule is of use only where cut has ended it, which is reported.
func (s *search) generalise(state automaton.State, r region, path certificate.Path, cut cutter) (rule certificate.Rule, isCut bool, err error) {
	for r.params > 0 {
		f := fitting{search: s, region: r}
		rule = certificate.Rule{State: state, Params: r.params, At: r.positions(), Domain: r.Bounds}
		m := symbolic{state, rule.At, r.params}
		isCut = false
		for i := 0; i < len(path) && !isCut && f.thinner == nil; i++ {
			item := accelerate.MapCounts(path[i:i+1], func(count linear.Form) linear.Form { return accelerate.MakeRoom(count, r.params) })[0]
			rule.Path = append(rule.Path, item)
			m = f.fit(m, item)
			varies := item.Loop != nil && item.Loop.Count != nil && item.Loop.Count.Last() > 0
			isCut = cut != nil && varies && f.thinner == nil && cut(i, r.params, m.at)
		}
		if f.err != nil {
			return rule, false, f.err
		}
		if cut != nil && !isCut && f.thinner == nil {
			return rule, false, nil
		}
		if isCut && dimensionOf(m.at) == r.params {
			// The next rule may be this one again, so each time must bring the agent some way.
			count := *rule.Path[len(rule.Path)-1].Loop.Count
			rule.Domain = append(slices.Clip(rule.Domain), count.Offset(-min(count[0], 8)))
		}
		if f.thinner == nil {
			rule.Domain = slices.Concat(rule.Domain, f.exits)
			rule.Domain = f.domain(&rule)
		}
		strip, width := linear.Narrowest(rule.Domain)
		switch {
		case f.thinner != nil:
			r = *f.thinner
		case width == 0:
			r = r.part(r.Equate(rule.Domain[strip]))
		default:
			return plainest(rule), isCut, nil
		}
	}
	return certificate.Rule{State: state, At: r.positions(), Path: path}, false, nil
}

// plainest returns a rule with its parameters counted from near the origin, and not from the far sample.
func plainest(rule certificate.Rule) certificate.Rule {
	// The counts go along as further coordinates, less their parts in the rounds of loops.
	forms := trace.Coords(rule.At)
	positions := len(forms)
	accelerate.MapCounts(rule.Path, func(count linear.Form) linear.Form {
		clear(count[rule.Params+1:])
		forms = append(forms, count)
		return count
	})
	echelon, _ := linear.Set{Coords: forms, Bounds: rule.Domain}.Echelon()
	rule.At, rule.Domain = region{Set: linear.Set{Coords: echelon.Coords[:positions]}}.positions(), echelon.Bounds
	counts := echelon.Coords[positions:]
	rule.Path = accelerate.MapCounts(rule.Path, func(count linear.Form) linear.Form {
		copy(count[:rule.Params+1], counts[0][:])
		counts = counts[1:]
		return count
	})
	return rule
}

// agentOf returns the configuration with some coordinates.
func agentOf(state automaton.State, point []int64) trace.Agent {
	a := trace.Agent{State: state, Node: grid.Node{X: point[0], Y: point[1]}}
	for i := 2; i+1 < len(point); i += 2 {
		a.Pebbles = append(a.Pebbles, grid.Node{X: point[i], Y: point[i+1]})
	}
	return a
}
