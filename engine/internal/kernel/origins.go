package kernel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/sector"
)

// Explores checks that an automaton visits every node that it can reach, throughout a scope. Each case may spend so much work.
// For each case, it reports which rules the starts are led to: the others are true, but of no walk of the claim.
func Explores(ctx context.Context, m *mealy.Automaton, scope Scope, wider *scheme.Sector, all []scheme.Case, work int64) (used [][]bool, err error) {
	defer linear.Catch(&err)
	err = cmp.Or(scheme.In("automaton", m.Validate()), scheme.In("wedge", scope.Check()))
	for i := 0; i < len(all) && err == nil; i++ {
		err = cmp.Or(scheme.CheckRules(all[i].Rules, m, scheme.Covers, scheme.Continues, scheme.Returns), scheme.In("starts", all[i].Starts.Check()))
		err = scheme.In(fmt.Sprint("case ", i), err)
	}
	if err != nil {
		return nil, err
	}
	scope = scope.Settled()
	scope.Shape, err = Widened(scope.Shape, wider)
	if err != nil {
		return nil, err
	}
	var origins []sector.Point
	if scope.Origin != nil {
		origins = append(origins, *scope.Origin)
	} else {
		// Seen from every origin, one start is as good as any.
		scope.Start = nil
		// The classes are listed here. A list taken from the proof could leave one out.
		var rational bool
		origins, rational = layout.Origins(linear.NewSolver(ctx, work), scope.Shape)
		if !rational {
			return nil, errors.New("wedge: a claim for every origin needs rational directions")
		}
	}
	cases, err := casesFor(all, scope.Shape, origins, scope.Origin == nil)
	if err != nil {
		return nil, err
	}
	// Each case keeps its own error, so that the one reported does not depend on timing.
	faults, used := make([]error, len(cases)), make([][]bool, len(all))
	var next atomic.Int64
	check := func() {
		for i := next.Add(1) - 1; i < int64(len(cases)); i = next.Add(1) - 1 {
			k := cases[i]
			placed := Scope{scope.Shape, &k.origin, scope.Start, scope.Obstacles}.Settled()
			used[k.index], faults[i] = checkCase(linear.NewSolver(ctx, work), m, k.Case, placed)
			if faults[i] != nil {
				faults[i] = fmt.Errorf("the case of origin %v: %w", k.origin, faults[i])
				next.Store(int64(len(cases)))
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(cases)) - 1 {
		helpers.Go(check)
	}
	check()
	helpers.Wait()
	return used, cmp.Or(faults...)
}

// A placedCase is a case with its origin read.
type placedCase struct {
	*scheme.Case
	index  int
	origin sector.Point
}

// casesFor finds the case for each origin. If it stands for others, a case at any origin with the same layout serves.
func casesFor(all []scheme.Case, shape sector.Shape, origins []sector.Point, standing bool) ([]placedCase, error) {
	key := func(origin sector.Point) (string, error) {
		err := shape.CheckOrigin(origin)
		if err != nil || !standing {
			return origin.String(), err
		}
		l := layout.New(shape, origin, nil)
		outside, _ := l.Outside(shape)
		return fmt.Sprint(l.Walls(), outside), nil
	}
	if len(all) > len(origins) {
		return nil, fmt.Errorf("cases: there are %d, and the claim has %d", len(all), len(origins))
	}
	byKey := map[string]placedCase{}
	for i := range all {
		origin, err := ParsePoint(all[i].Origin)
		if err != nil {
			return nil, fmt.Errorf("case %d: origin: %w", i, err)
		}
		k, err := key(origin)
		if err != nil {
			return nil, fmt.Errorf("case %d: %w", i, err)
		}
		byKey[k] = placedCase{&all[i], i, origin}
	}
	var cases []placedCase
	for _, origin := range origins {
		k, err := key(origin)
		if err != nil {
			return nil, err
		}
		// Without this, a proof for some origins would pass for one about all.
		if byKey[k].Case == nil {
			return nil, fmt.Errorf("cases: there is none for the origin %v", origin)
		}
		cases = append(cases, byKey[k])
	}
	return cases, nil
}
