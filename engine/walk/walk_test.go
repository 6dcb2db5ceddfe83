package walk_test

import (
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/proof"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// An outcome is all that can be seen of a walk.
type outcome struct {
	Status         walk.Status
	Steps, Visited int64
	At             grid.Node
	State          automaton.State
	Pebbles        map[grid.Node]bool
	Used           int
	Heard          uint32 // a checksum of what the hooks were told
}

// talkative speaks in one of its states.
type talkative struct {
	automaton.Machine
	state automaton.State
}

func (m talkative) Step(s automaton.State, in automaton.Input) automaton.Transition {
	t := m.Machine.Step(s, in)
	t.Speaks = s == m.state
	return t
}

type trial struct {
	machine automaton.Machine
	wedge   *wedge.Wedge
	world   world.World
	start   grid.Node
	target  world.Target
	traced  bool
}

func (c trial) String() string {
	return fmt.Sprintf("%v at %v from %v", c.wedge.Shape(), c.wedge.Origin(), c.start)
}

func randomTrial(seed uint64) trial {
	r := rand.New(rand.NewPCG(seed, 0))
	phases := 1 + r.IntN(12)
	c := trial{machine: talkative{enginetest.RandomAutomaton(r, phases, r.IntN(4)), automaton.State(r.IntN(8 * phases))}, traced: r.IntN(4) == 0}
	c.wedge, c.start = enginetest.RandomWedge(r, []int64{5, 100, 1000}[r.IntN(3)])
	radius := []int64{1, 3, 30, 200}[r.IntN(4)]
	c.world = world.Of(c.wedge)
	if seed%3 == 0 {
		c.world = enginetest.RandomWorld(r, c.wedge, c.start, []int64{10, 100, 600}[r.IntN(3)])
	}
	c.target = c.world.Target(c.start, radius)
	return c
}

func (o *outcome) hear(text string) { o.Heard = crc32.Update(o.Heard, crc32.IEEETable, []byte(text)) }

// plainly walks with maps, one step at a time.
func (c trial) plainly(steps int64) (outcome, map[grid.Node]bool) {
	o, visited := outcome{At: c.start, Pebbles: map[grid.Node]bool{}}, map[grid.Node]bool{}
	for ; ; o.Steps++ {
		if c.target.Contains(o.At) {
			visited[o.At] = true
		}
		if o.Visited = int64(len(visited)); o.Visited == c.target.Size() {
			o.Status = walk.Covered
		}
		if o.Status != walk.Walking || o.Steps == steps {
			return o, visited
		}
		t := c.machine.Step(o.State, automaton.Sense(c.world.Free(o.At), o.Pebbles[o.At]))
		if t.Stops {
			o.Status = walk.Stopped
			return o, visited
		}
		if t.Speaks {
			o.hear("!")
		}
		if c.traced {
			o.hear(t.String())
		}
		switch t.Act {
		case automaton.Drop:
			o.Pebbles[o.At] = true
		case automaton.Pick:
			delete(o.Pebbles, o.At)
		}
		o.At, o.State, o.Used = o.At.Add(t.Port.Shift()), t.Next, max(o.Used, len(o.Pebbles))
	}
}

func (c trial) walked(noLeaps bool, drive func(*walk.Walker)) (outcome, *walk.Walker) {
	o := outcome{Pebbles: map[grid.Node]bool{}}
	config := walk.Config{Terrain: c.world, Start: c.start, Target: c.target, NoLeaps: noLeaps, OnSpeak: func(automaton.State, automaton.Input) { o.hear("!") }}
	if c.traced {
		config.OnMove = func(m automaton.Move) { o.hear(m.String()) }
	}
	w := walk.New(c.machine, config)
	drive(w)
	o.Status, o.Steps, o.Visited, o.At, o.State, o.Used = w.Status(), w.Steps(), w.Visited(), w.Position(), w.State(), w.PebblesUsed()
	for _, n := range w.Pebbles() {
		o.Pebbles[n] = true
	}
	return o, w
}

func TestLeapingIsPlainStepping(t *testing.T) {
	leapt := 0
	for seed := range uint64(enginetest.Rounds(1200)) {
		c, steps := randomTrial(seed), 3000+int64(seed)
		want, visited := c.plainly(steps)
		got, w := c.walked(false, func(w *walk.Walker) { w.Advance(context.Background(), steps) })
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d, %v:\n got %+v\nwant %+v", seed, c, got, want)
		}
		for n := range visited {
			if w.Misses(n) {
				t.Fatalf("seed %d, %v: %v was visited", seed, c, n)
			}
		}
		if w.Work() < w.Steps() {
			leapt++
		}
	}
	if leapt < enginetest.Rounds(100) {
		t.Errorf("only %d walks leapt", leapt)
	}
}

func TestLeapingChangesNoProof(t *testing.T) {
	proved := map[bool]int{}
	for seed := range uint64(enginetest.Rounds(1500)) {
		c := randomTrial(seed)
		var repetitions [2]*walk.Repetition
		var outcomes [2]outcome
		for i, noLeaps := range []bool{true, false} {
			outcomes[i], _ = c.walked(noLeaps, func(w *walk.Walker) { repetitions[i] = w.Run(context.Background(), walk.Budget{Steps: 60_000}) })
		}
		if !reflect.DeepEqual(outcomes[0], outcomes[1]) || !reflect.DeepEqual(repetitions[0], repetitions[1]) {
			t.Fatalf("seed %d, %v:\nstepping %+v %+v\n leaping %+v %+v", seed, c, outcomes[0], repetitions[0], outcomes[1], repetitions[1])
		}
		p := repetitions[0]
		if p == nil {
			continue
		}
		proved[p.Shift == grid.Node{}]++
		// The repeats must go on far beyond where the proof ended.
		const repeats = 3000
		far := walk.New(c.machine, walk.Config{Terrain: c.world, Start: c.start, NoLeaps: true})
		far.Advance(context.Background(), p.First)
		from := far.Position()
		if far.Advance(context.Background(), p.First+repeats*min(p.Period, 50)/p.Period*p.Period); far.Position() != from.Add(p.Shift.Times((far.Steps()-p.First)/p.Period)) {
			t.Fatalf("seed %d, %v: %+v does not repeat", seed, c, p)
		}
		remote, _ := c.wedge.Nearest(c.start.Add(grid.Node{X: 1e7, Y: 12345679}))
		certificate := proof.Certificate{First: p.First, Period: p.Period, Shift: p.Shift, Unvisited: remote}
		if err := certificate.Check(context.Background(), c.machine, math.MaxInt, c.world, c.start); err != nil && !p.MayReach(remote) && c.world.Endless(c.start) && c.wedge.Contains(remote) && remote.Distance(c.start) > 1e5 {
			t.Fatalf("seed %d, %v: the verifier refuses %+v: %v", seed, c, p, err)
		}
	}
	if min(proved[true], proved[false]) < enginetest.Rounds(100) {
		t.Errorf("only %d loops and %d drifts were proved", proved[true], proved[false])
	}
}

func TestMissedAreTheNearest(t *testing.T) {
	for seed := range uint64(150) {
		c := randomTrial(seed)
		c.target = c.world.Target(c.start, 12)
		_, w := c.walked(false, func(w *walk.Walker) { w.Advance(context.Background(), 500) })
		want := []grid.Node{}
		for _, box := range c.target.Bounds() {
			for x := box.Min.X; x <= box.Max.X; x++ {
				for y := box.Min.Y; y <= box.Max.Y; y++ {
					if n := (grid.Node{X: x, Y: y}); w.Misses(n) {
						want = append(want, n)
					}
				}
			}
		}
		corner := c.wedge.Corner()
		distance := func(n grid.Node) float64 { return math.Hypot(float64(n.X-corner.X)-0.25, float64(n.Y-corner.Y)) }
		slices.SortFunc(want, func(a, b grid.Node) int {
			return cmp.Or(cmp.Compare(distance(a), distance(b)), cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
		})
		if got := w.Missed(corner, 0.25, 0, 10); !slices.Equal(got, want[:min(10, len(want))]) {
			t.Fatalf("seed %d, %v: missed %v, want %v", seed, c, got, want[:min(10, len(want))])
		}
	}
}
