package exact_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

// TestArcsAgreeWithSetsOfBearings ends its arcs at multiples of 30°, so the multiples of 15° in them tell them apart.
func TestArcsAgreeWithSetsOfBearings(t *testing.T) {
	const marks = 24
	var at [marks]exact.Direction
	for i := range at {
		// Some are kept as bearings, and some as vectors.
		at[i] = exact.Bearing(big.NewRat(int64(15*i), 1))
	}
	setOf := func(a exact.Arc) (set uint32) {
		for i, d := range at {
			if a.Has(d) {
				set |= 1 << i
			}
		}
		return set
	}
	r := rand.New(rand.NewPCG(1, 22))
	random := func() (a exact.Arc, set uint32, length int) {
		from, length := 2*r.IntN(marks/2), 2*r.IntN(marks/2)
		a = exact.Arc{From: at[from], To: at[(from+length)%marks], OpenFrom: length > 0 && r.IntN(2) == 0, OpenTo: length > 0 && r.IntN(2) == 0}
		for i := range length + 1 {
			if (i > 0 || !a.OpenFrom) && (i < length || !a.OpenTo) {
				set |= 1 << ((from + i) % marks)
			}
		}
		return a, set, length
	}
	for round := range 3000 {
		a, inA, length := random()
		b, inB, _ := random()
		if a.Holds(b) != (inB&^inA == 0) || a.Meets(b) != (inA&inB != 0) {
			t.Fatalf("%#v holds %#v: %t; meets it: %t", a, b, a.Holds(b), a.Meets(b))
		}
		if round%20 > 0 {
			continue
		}
		if setOf(a) != inA || a.Single() != (length == 0) || math.Abs(a.Degrees()-15*float64(length)) > 1e-9 {
			t.Fatalf("%v has %b, and is %v degrees long", a, setOf(a), a.Degrees())
		}
		if again, err := exact.ParseArc(a.String()); err != nil || !exact.Equal(again.From, a.From) || !exact.Equal(again.To, a.To) {
			t.Fatalf("%v is read as %v, %v", a, again, err)
		}
		if a.Has(b.From) {
			for _, part := range a.Cut(b.From) {
				if set := setOf(part); set == 0 || set&^inA != 0 || part.Has(b.From) != part.Single() {
					t.Fatalf("%v, cut at %v, has the part %v", a, b.From, part)
				}
				inA &^= setOf(part)
			}
			if inA != 0 {
				t.Fatalf("%v, cut at %v, loses %b", a, b.From, inA)
			}
		}
	}
}

func TestBadRangesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"N...E": "two dots", "N..E..S": "two dots", "..E": "first end", "N..": "last end", "0deg..360deg": "whole turn", "-180deg..180deg": "whole turn",
	} {
		if _, err := exact.ParseArc(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the error is %v, want %q", text, err, want)
		}
	}
	if a, err := exact.ParseArc("1,2..1,2"); err != nil || !a.Single() {
		t.Errorf("a range of one direction is read as %v, %v", a, err)
	}
}

// ask is a random computation on two directions, whose later questions depend on the answers so far.
func ask(seed uint64, pair [2]exact.Direction) (answers []int) {
	source := rand.NewPCG(seed, 0)
	r := rand.New(source)
	image := func() exact.Direction {
		if r.IntN(3) == 0 {
			return exact.Toward(grid.Frames()[r.IntN(8)].Node(grid.Node{X: 1 + r.Int64N(4), Y: r.Int64N(5)}))
		}
		return pair[r.IntN(2)].In(grid.Frames()[r.IntN(8)]).In(grid.Frames()[r.IntN(8)])
	}
	for range 5 {
		switch a, b := image(), image(); r.IntN(7) {
		case 0:
			v, _ := exact.Simplest(a, b)
			answers = append(answers, int(v.X), int(v.Y))
		case 1:
			answers = append(answers, map[bool]int{true: 1}[exact.Equal(a, b)])
		case 2, 3:
			answers = append(answers, exact.Dot(a, b))
		default:
			answers = append(answers, exact.Cross(a, b))
		}
		source.Seed(r.Uint64(), uint64(answers[len(answers)-1]))
	}
	return answers
}

func TestDirectionsThatAnswerAWatchAlikeGiveOneResult(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 22))
	var alike, differ int
	for seed := range uint64(400) {
		frames := [2]grid.Frame{grid.Frames()[r.IntN(8)], grid.Frames()[r.IntN(8)]}
		// Each pair lies in the same two open octants.
		random := func() (pair [2]exact.Direction) {
			for i, f := range frames {
				x := 1 + r.IntN(9)
				d, err := exact.ParseDirection([]string{fmt.Sprintf("%d,%d", x, x+1+r.IntN(12)), fmt.Sprintf("sqrt(%d),sqrt(%d)", x, x+1+r.IntN(50))}[r.IntN(2)])
				if err != nil {
					t.Fatal(err)
				}
				pair[i] = d.In(f)
			}
			return pair
		}
		w, sample := &exact.Watch{}, random()
		want := ask(seed, [2]exact.Direction{w.Over(sample[0], 0), w.Over(sample[1], 1)})
		if w.Exposed || !slices.Equal(want, ask(seed, sample)) {
			t.Fatalf("the watch changes the answers of %v", sample)
		}
		for range 8 {
			pair, same := random(), true
			for i, lines := range w.Lines {
				for _, line := range lines {
					same = same && exact.Cross(pair[i], line) == exact.Cross(sample[i], line)
				}
			}
			for f := range w.Frames {
				same = same && exact.Cross(pair[0], pair[1].In(f)) == exact.Cross(sample[0], sample[1].In(f))
			}
			switch got := ask(seed, pair); {
			case same && !slices.Equal(got, want):
				t.Fatalf("seed %d: %v answers the watch as %v does, but gives %v for %v", seed, pair, sample, got, want)
			case same:
				alike++
			case !slices.Equal(got, want):
				differ++
			}
		}
	}
	if alike < 500 || differ < 200 {
		t.Errorf("%d pairs were alike and %d gave another result: too few to mean much", alike, differ)
	}
}

func TestAnImageOfAWatchedDirectionExposesIt(t *testing.T) {
	w := &exact.Watch{}
	w.Over(exact.Toward(grid.Node{X: 1, Y: 2}), 1).In(grid.Frame{Turns: 1}).Expose()
	if !w.Exposed {
		t.Error("the watch has not noticed")
	}
}
