package builtins_test

// Each benchmark times a script on the engine, on the engine with leaps alone,
// and on the plain interpreter, in one run, and reports the ratios of their steps a second.

import (
	"context"
	"errors"
	"testing"
	"time"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/phase"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

type race struct {
	script  string
	wedge   *wedge.Wedge
	radius  int64
	steps   int64 // for a script that does not cover
	noLeaps bool
}

func (r race) source(b *testing.B) builtins.Source {
	src, err := builtins.Open(r.script)
	if err != nil {
		b.Fatal(err)
	}
	return src
}

func (r race) report(b *testing.B, steps int64) (plainSpeed float64) {
	speed := float64(steps) / b.Elapsed().Seconds()
	const plainSteps = 2_000_000
	began := time.Now()
	plain := &plainAgent{wedge: r.wedge, carried: oraclePebbles, left: plainSteps}
	if err := plain.run(r.source(b)); !errors.Is(err, errEnough) {
		b.Fatal(err)
	}
	plainSpeed = plainSteps / time.Since(began).Seconds()
	b.ReportMetric(speed/1e6, "Msteps/s")
	b.ReportMetric(plainSpeed/1e6, "plain-Msteps/s")
	b.ReportMetric(speed/plainSpeed, "ratio")
	return plainSpeed
}

// walk does all that the run command does: compiling, closing the table, and walking with coverage.
func (r race) walk(b *testing.B, phases bool) (steps int64) {
	table := newTable(b, r.source(b).Text, r.wedge)
	table.Close(builtins.Usual)
	target := r.wedge.Target(grid.Node{}, r.radius)
	config := walk.Config{Terrain: r.wedge, Target: target, NoLeaps: r.noLeaps}
	if phases && !r.noLeaps {
		config.Skipper = phase.NewSkipper(world.New(r.wedge, nil), target)
	}
	w := walk.New(table, config)
	if r.steps > 0 {
		w.Advance(context.Background(), r.steps)
	} else {
		w.Run(context.Background(), walk.Budget{Steps: walk.MaxSteps})
	}
	if w.Status() != walk.Covered && w.Steps() != r.steps {
		b.Fatalf("the walk ended after %d steps", w.Steps())
	}
	return w.Steps()
}

func (r race) run(b *testing.B) {
	var steps, leapt int64
	for b.Loop() {
		steps += r.walk(b, true)
	}
	plainSpeed := r.report(b, steps)
	began := time.Now()
	for time.Since(began) < b.Elapsed() {
		leapt += r.walk(b, false)
	}
	b.ReportMetric(float64(leapt)/time.Since(began).Seconds()/plainSpeed, "leaps-ratio")
}

func BenchmarkSpeed(b *testing.B) {
	wholeGrid, irrational := placed(b, wedge.Free, "N", "N"), placed(b, wedge.Walled, "-1,sqrt(2)", "2,3")
	for _, c := range []struct {
		name string
		race
	}{
		{"triangle-20", race{script: "@expand-triangle", wedge: wholeGrid, radius: 20}},
		{"triangle-1000", race{script: "@expand-triangle", wedge: wholeGrid, radius: 1000}},
		{"triangle-5000", race{script: "@expand-triangle", wedge: wholeGrid, radius: 5000}},
		{"row-sweep-20000", race{script: "@acute-walled", wedge: irrational, radius: 20_000}},
		{"obtuse-walled-2000", race{script: "@obtuse-small-walled", wedge: placed(b, wedge.Walled, "-2,-1", "1,2"), radius: 2000}},
		{"semi-walled-opposite-2000", race{script: "@small-semi-walled-opposite", wedge: placed(b, wedge.SemiWalled, "-2,-1", "1,2"), radius: 2000}},
		{"free-opposite-2000", race{script: "@small-free-opposite", wedge: placed(b, wedge.Free, "-2,-1", "1,2"), radius: 2000}},
		{"large-walled-2000", race{script: "@large-walled", wedge: placed(b, wedge.Walled, "3,1", "1,2"), radius: 2000}},
		{"large-semi-walled-2000", race{script: "@large-semi-walled", wedge: placed(b, wedge.SemiWalled, "3,1", "1,2"), radius: 2000}},
		{"no-cycle-wall-hugger", race{script: "testdata/speed/wall-hugger.star", wedge: irrational, radius: 1000, steps: 30_000_000}},
		{"no-cycle-wanderer", race{script: "testdata/speed/wanderer.star", wedge: wholeGrid, radius: 1000, steps: 30_000_000, noLeaps: true}},
		{"triangle-1000-without-leaps", race{script: "@expand-triangle", wedge: wholeGrid, radius: 1000, noLeaps: true}},
	} {
		b.Run(c.name, c.run)
	}
}

// BenchmarkBareTableLoop is the second baseline: Expand Triangle as an array, a bitmap and nothing else.
func BenchmarkBareTableLoop(b *testing.B) {
	r := race{script: "@expand-triangle", wedge: placed(b, wedge.Free, "N", "N")}
	table := newTable(b, r.source(b).Text, r.wedge)
	table.Close(builtins.Usual)
	m := table.Mealy().Minimal()
	transitions := make([][2]automaton.Transition, m.States())
	for s := range transitions {
		for i, pebble := range []bool{false, true} {
			transitions[s][i] = m.Step(automaton.State(s), automaton.Sense(grid.AllPorts, pebble))
		}
	}
	const side, steps = 1 << 13, 40_000_000
	shifts, total := [4]int{side, 1, -side, -1}, int64(0)
	for b.Loop() {
		visited, pebbles := make([]uint64, side*side/64), make([]uint64, side*side/64)
		at, state := side*side/2+side/2, automaton.Start
		for range steps {
			t := &transitions[state][0]
			if pebbles[at>>6]>>(at&63)&1 != 0 {
				t = &transitions[state][1]
			}
			if t.Act != automaton.Keep {
				pebbles[at>>6] ^= 1 << (at & 63)
			}
			at, state = at+shifts[t.Port&3], t.Next
			visited[at>>6] |= 1 << (at & 63)
		}
		total += steps
	}
	r.report(b, total)
}
