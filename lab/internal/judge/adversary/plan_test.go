package adversary

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/options"
)

func planned(t *testing.T, flags string) *Plan {
	t.Helper()
	o, set := new(options.Options), pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(set, "check")
	if err := set.Parse(strings.Fields(flags)); err != nil {
		t.Fatal(err)
	}
	plan, err := Adversary{Family: o.Family()}.Plan(func(shapes []wedge.Shape) (accepted []bool, _ error) {
		for range shapes {
			accepted = append(accepted, true)
		}
		return accepted, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func names(p *Plan) (all []string) {
	for _, g := range p.Groups {
		for _, c := range g.Cases {
			all = append(all, fmt.Sprint(c.Args(), c.Radius))
		}
	}
	return all
}

func TestGivenPartsStayFixed(t *testing.T) {
	for _, fixed := range []string{"--kind semi-walled", "--h1 -1,sqrt(2)", "--h2 10deg", "--origin 7/3,-5", "--start 500,-41", "--origin 1/2,0 --start 3,4", "--h1 N --h2 E"} {
		all := names(planned(t, fixed+" --cases 500"))
		for _, name := range all {
			if !strings.Contains(name, fixed) {
				t.Fatalf("%s: got the case %s", fixed, name)
			}
		}
		if len(all) != 500 {
			t.Errorf("%s: %d cases", fixed, len(all))
		}
	}
}

func TestShardsSplitWithoutOverlap(t *testing.T) {
	for _, flags := range []string{"--cases 10", "--cases 2000", "--kind walled --h1 N --h2 E"} {
		plan, times := planned(t, flags), map[string]int{}
		for i := 1; i <= 7; i++ {
			for _, name := range names(plan.Share(options.Shard{Index: i, Of: 7})) {
				times[name]++
			}
		}
		for _, name := range names(plan) {
			if times[name] != 1 {
				t.Fatalf("%s: %s is in %d shards", flags, name, times[name])
			}
		}
	}
}

func TestDefaultPlanHasEverySortOfCase(t *testing.T) {
	for _, kind := range []wedge.Kind{wedge.Walled, wedge.SemiWalled} {
		seen := map[string]bool{}
		for _, g := range planned(t, "").Groups {
			for _, c := range g.Cases {
				w, s := c.Wedge(), g.Shape
				_, _, rational := s.H1.Integers()
				dx, dy := w.Origin().Offset()
				far := c.Start.Distance(w.Corner()) > 500
				for sort, is := range map[string]bool{
					"180°": exact.Cross(s.H1, s.H2) == 0 && !s.Full(), "360°": s.Full(), "thin": s.Degrees() < 6, "irrational": !rational,
					"on an edge": dx == 0 && dy > 0, "near a corner": dx > 0.98 && dy < 0.02, "a wide radius": c.Radius > 80,
					"far in the open": far && w.Free(c.Start) == grid.AllPorts, "far on a wall": far && w.Free(c.Start) != grid.AllPorts,
					"a finite component, if there is any": kind != wedge.Walled || !w.Endless(c.Start),
				} {
					seen[sort] = seen[sort] || is && s.Kind == kind
				}
			}
		}
		for sort, was := range seen {
			if !was {
				t.Errorf("no %s case is %s", kind, sort)
			}
		}
	}
}
