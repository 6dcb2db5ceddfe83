package prover

// A ground rule has no parameters: it is about one configuration.

import (
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
)

// joinSteps is how long a walk is stepped plainly, to see whether it joins one that is proved already.
const joinSteps = 1500

func hashOf(a *trace.Agent) uint64 {
	h := accelerate.Mix(1, uint64(a.State), uint64(a.Node.X), uint64(a.Node.Y))
	for _, p := range a.Pebbles {
		h = accelerate.Mix(h, uint64(p.X), uint64(p.Y))
	}
	return h
}

// single returns the rule that begins in just this configuration, if there is one.
func (s *startSearch) single(a *trace.Agent) (int, bool) {
	number, known := s.singles[hashOf(a)]
	return number, known && trace.AgentAt(s.rules[number].State, s.rules[number].At, &linear.Point{}).Equal(*a)
}

// ground makes the rule for one configuration. Covers are costly, so walks that join share one.
func (s *startSearch) ground(from trace.Agent) (choice, error) {
	joining := certificate.Rule{State: from.State, At: from.Positions(), Ending: certificate.Continues, Level: levelOf(0, false)}
	a := from.Clone()
	for steps := int64(1); steps <= joinSteps && len(s.singles) > 0; steps++ {
		s.Spend(2 + len(a.Pebbles))
		_, moved := a.Step(s.machine, s.layout)
		if !moved {
			break
		}
		number, known := s.single(&a)
		if known && s.rules[number].Ending == certificate.Covers {
			joining.Path = certificate.Path{{Steps: steps}}
			return s.adopt(joining)
		}
	}
	rule, err := s.walkFrom(s.newWalk(from))
	if err != nil {
		return choice{}, err
	}
	wayIn, rest, err := s.coverWithoutWayIn(&rule)
	if err != nil {
		return choice{}, err
	}
	number, known := s.single(new(trace.AgentAt(rest.State, rest.At, &linear.Point{})))
	if len(wayIn) == 0 || known && s.rules[number].Ending != certificate.Covers {
		return s.adopt(rule)
	}
	if !known {
		_, err = s.adopt(rest)
		if err != nil {
			return choice{}, err
		}
	}
	joining.Path = wayIn
	return s.adopt(joining)
}

// coverWithoutWayIn gives a rule its cover, and parts it at the first step which that uses. Other walks may join it there.
func (s *startSearch) coverWithoutWayIn(rule *certificate.Rule) (wayIn certificate.Path, rest certificate.Rule, err error) {
	t, err := s.coverFrom(rule)
	if err != nil {
		return nil, rest, err
	}
	first := t.Runs[len(t.Runs)-1].Number
	for _, cut := range rule.Cover {
		if usesStep(cut) {
			first = min(first, cut.Use)
		}
	}
	run := t.Runs[slices.IndexFunc(t.Runs, func(r trace.Run) bool { return r.Number+len(r.Offsets) > first })]
	item := run.Place[0]
	dropped := t.Runs[slices.IndexFunc(t.Runs, func(r trace.Run) bool { return r.Place[0] == item })].Number
	rest = *rule
	wayIn, rest.Path = slices.Clone(rule.Path[:item]), slices.Clone(rule.Path[item:])
	if steps := int64(first - dropped); steps > 0 && rest.Path[0].Steps > 0 {
		wayIn, dropped = append(wayIn, certificate.Item{Steps: steps}), first
		rest.Path[0].Steps -= steps
	}
	end, err := s.follow(&certificate.Rule{State: rule.State, At: rule.At, Path: wayIn})
	if err != nil {
		return nil, rest, err
	}
	rest.State, rest.At, rest.Cover = end.State, end.At, slices.Clone(rule.Cover)
	for i := range rest.Cover {
		if usesStep(rest.Cover[i]) {
			rest.Cover[i].Use -= dropped
		}
	}
	return wayIn, rest, nil
}

func usesStep(cut certificate.Cut) bool { return cut.Uses() && cut.Use >= 0 }
