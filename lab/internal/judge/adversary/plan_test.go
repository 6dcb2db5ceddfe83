package adversary

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/lab/options"
)

// screened counts the shapes that planned has put to its screen.
var screened int

func planned(t *testing.T, flags string) *Plan {
	t.Helper()
	o, set := new(options.Options), pflag.NewFlagSet("", pflag.ContinueOnError)
	o.Declare(set, "check")
	if err := set.Parse(strings.Fields(flags)); err != nil {
		t.Fatal(err)
	}
	plan, err := Adversary{Family: o.Family()}.PlanShard(func(shapes []wedge.Shape) (accepted []bool, _ error) {
		for range shapes {
			accepted = append(accepted, true)
		}
		screened += len(shapes)
		return accepted, nil
	}, options.Or(o.Shard, options.Shard{Index: 1, Of: 1}))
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
		if testing.Short() && flags == "--cases 2000" {
			continue
		}
		plan, times := planned(t, flags), map[string]int{}
		for i := 1; i <= 7; i++ {
			for _, name := range names(planned(t, fmt.Sprintf("%s --shard %d/7", flags, i))) {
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

func TestAShardOfALargePlanCostsItsOwnCases(t *testing.T) {
	if testing.Short() {
		t.Skip("it lays out a million cases")
	}
	screened = 0
	share := planned(t, "--cases 1000000 --shard 7/10000")
	if share.Whole.Cases != 1_000_000 || share.Size() > 300 || screened > 5000 || !strings.Contains(share.Small, "components up to 3") {
		t.Errorf("%d of %d cases, with %d shapes screened, exhaust %s", share.Size(), share.Whole.Cases, screened, share.Small)
	}
}

func TestTheShardsOfALargePlanAreTheWhole(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes six large plans")
	}
	numbered := func(into map[int]string, p *Plan) map[int]string {
		for _, g := range p.Groups {
			for _, c := range g.Cases {
				into[c.Number] += fmt.Sprint(c.Start, c.Radius, c.Group, c.Placement)
			}
		}
		return into
	}
	for flags, cases := range map[string]int{"--h1 N --cases 60000": 60_000, "--h1 N --h2 E --obstacles 2 --cases 20100": 20_100} {
		whole := numbered(map[int]string{}, planned(t, flags))
		joined := numbered(numbered(map[int]string{}, planned(t, flags+" --shard 1/2")), planned(t, flags+" --shard 2/2"))
		if len(whole) != cases || whole[cases-1] == "" || !maps.Equal(whole, joined) {
			t.Errorf("%s: the whole has %d cases, and the shards %d, or other ones", flags, len(whole), len(joined))
		}
	}
}

func TestABlockHasRoomForItsSmallCases(t *testing.T) {
	for _, a := range []Adversary{{}, {Family: (&options.Options{Start: &grid.Node{X: 3}}).Family()}} {
		for _, shape := range a.shapes(directionsWithin(1)) {
			if got, most := len(a.smallCases(shape, levels[3], 1)), a.mostSmallCases(shape, levels[3]); got > most {
				t.Fatalf("the %v has %d small cases, and room for %d", shape, got, most)
			}
		}
	}
}
