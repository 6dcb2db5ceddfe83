package trial

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"
)

// sweeps are scripts with their flags, and their steps to radius R as a·R² + b·R + c.
var sweeps = []struct {
	script, flags string
	a, b, c       int64
}{
	{"@expand-triangle", "", 48, -56, 10},
	{"quadrant", "--kind walled --h1 N --h2 E", 4, 2, 0},
	{"half-plane", "--kind walled --h1 W --h2 E", 16, 12, -4},
}

func runTo(tb testing.TB, script, flags string, radius int64) *Run {
	tb.Helper()
	text := fmt.Sprintf("load(%q, explore = 'main')\nexplore()", script)
	if !strings.HasPrefix(script, "@") {
		data, err := os.ReadFile("testdata/" + script + ".star")
		must(tb, err)
		text = string(data)
	}
	return runText(tb, text, fmt.Sprint(flags, " --radius ", radius))
}

func TestALongRunCostsItsPhases(t *testing.T) {
	for _, s := range sweeps {
		// The first is stepped and leapt, and the others are mostly skipped.
		for _, radius := range []int64{100, 5001, 300_000} {
			r := runTo(t, s.script, s.flags, radius)
			if want := (s.a*radius+s.b)*radius + s.c; r.Verdict != Covered || r.Steps != want || r.Visited != r.Target || r.Walker.Work() > 1e7 {
				t.Errorf("%s to %d: %s in %d steps, not %d, for work %d", s.script, radius, r.Verdict, r.Steps, want, r.Walker.Work())
			}
		}
	}
}

func TestStepsEndARunWithinARound(t *testing.T) {
	const radius = 200_000
	whole := runTo(t, "@expand-triangle", "", radius)
	short := runTo(t, "@expand-triangle", fmt.Sprint("--steps ", whole.Steps-1), radius)
	if short.Verdict != Incomplete || short.Visited != whole.Target-1 || len(short.Missed) != 1 || short.Missed[0] != whole.Position {
		t.Errorf("a step short of covering on %v: %+v", whole.Position, short.Result)
	}
}

func TestAWallNearAnAxisNeedsNoGivenSteps(t *testing.T) {
	for _, walls := range []string{"--h1 -89.9995deg --h2 30deg", "--h1 -1,100000 --h2 1,1", "--h1 -1,1 --h2 100000,1"} {
		if r := runTo(t, "@acute-walled", "--kind walled "+walls, 20); r.Verdict != Covered {
			t.Errorf("%s: %s", walls, r.Message)
		}
	}
}

func TestARunBesideAnIrrationalWallCostsItsRounds(t *testing.T) {
	const flags = "--kind walled --h1 -1,sqrt(2) --h2 2,3"
	// The figures are those of marking every leap at once.
	r := runTo(t, "@acute-walled", flags, 50_000)
	if r.Verdict != Covered || r.Steps != 3_434_435_641 || r.Visited != 1_717_259_488 || r.Walker.Work() > 1000*50_000 {
		t.Errorf("%s, for work %d", r.Message, r.Walker.Work())
	}
}

func TestARunReachesAFarStopThatLeapsLeadTo(t *testing.T) {
	const north, block = "while True: take(N)", "--block 0,1000000000000"
	if r := runText(t, north, block); r.Verdict != Illegal || r.Steps != 999_999_999_999 || r.Walker.Work() > 1e6 {
		t.Errorf("%s, for work %d", r.Message, r.Walker.Work())
	}
	if r := runText(t, north, block+" --steps 1000000"); r.Verdict != Incomplete || r.Steps != 1_000_000 {
		t.Errorf("with steps that were given: %s", r.Message)
	}
	if r := runText(t, "while port_free(N): take(N)", block); r.Verdict != Halted {
		t.Errorf("a script that looks first: %s", r.Message)
	}
}

// BenchmarkRadius reports the time of a run to radius 1,000,000, over that to 1,000.
func BenchmarkRadius(b *testing.B) {
	for _, s := range sweeps {
		b.Run(s.script, func(b *testing.B) {
			var times [2]time.Duration
			for b.Loop() {
				for i, radius := range []int64{1_000_000, 1000} {
					began := time.Now()
					runTo(b, s.script, s.flags, radius)
					times[i] += time.Since(began)
				}
			}
			b.ReportMetric(times[0].Seconds()/times[1].Seconds(), "far/near")
		})
	}
}

// BenchmarkIrrationalWall reports the time of a run to radius 100,000, over that to 10,000. It is 10 if time is linear.
func BenchmarkIrrationalWall(b *testing.B) {
	for _, s := range [][2]string{
		{"@acute-walled", "--kind walled --h1 -1,sqrt(2) --h2 2,3"},
		{"@small-semi-walled-adjacent", "--kind semi-walled --h1 1,sqrt(2) --h2 3,1"},
		{"@obtuse-small-walled", "--kind walled --h1 -3,-1 --h2 sqrt(5),2"},
		{"@large-semi-walled", "--kind semi-walled --h1 sqrt(3),1 --h2 -1,2"},
		{"@large-walled", "--kind walled --h1 1,sqrt(2) --h2 -1,3"},
	} {
		b.Run(s[0], func(b *testing.B) {
			var times [2]time.Duration
			for b.Loop() {
				for i, radius := range []int64{100_000, 10_000} {
					began := time.Now()
					if r := runTo(b, s[0], s[1], radius); r.Verdict != Covered {
						b.Fatal(r.Message)
					}
					times[i] += time.Since(began)
				}
			}
			b.ReportMetric(times[0].Seconds()/times[1].Seconds(), "far/near")
		})
	}
}
