package exact_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
)

func parse(t *testing.T, text string) exact.Direction {
	t.Helper()
	d, err := exact.ParseDirection(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return d
}

func TestSpellingsOfOneDirection(t *testing.T) {
	for _, spellings := range [][]string{
		{"-2,1", "(-2, 1)", "[-4,2]", "−2,1", "-1,1/2", "-1,0.5", "-1,½", "-2e6,1_000_000", " -2 , +1 "},
		{"30deg", "30°", "-330deg", "390 degrees", "1,sqrt(3)", "1/sqrt(3),1", "√3,3"},
		{"NE", "ne", "north-east", "45deg", "1,1", "sqrt(2),sqrt(2)"},
		{"1,2", "sqrt(2),sqrt(8)", "sqrt(1/4),1"},
		{"1,sqrt(2)", "1,√2", "sqrt(2),2", "3,3*sqrt(2)", "1/2,sqrt(2)/2"},
		{"1,1", "1,sqrt(36)/2/3", "1,12/sqrt(36)/2", "1,sqrt(4)*3/2/3", "sqrt(144)/2/3/2,1", "½,√¼"},
		{"10deg", "370deg", "20/2deg"},
	} {
		first := parse(t, spellings[0])
		for _, text := range spellings {
			if d := parse(t, text); !exact.Equal(d, first) || d.Canonical() != first.Canonical() {
				t.Errorf("%s is %s, and not %s", text, d.Canonical(), first.Canonical())
			}
		}
	}
}

func TestBadDirectionsNameTheCause(t *testing.T) {
	for text, cause := range map[string]string{
		"30": "ambiguous", "1,5,2": "decimal comma", "0,0": "zero vector", "0,sqrt(0)": "zero vector", "1/0,1": "divides by zero",
		"1,sqrt(-2)": "negative", "1e999999999,1": "exponent", "up": "not a direction", "": "not a direction", "1 2,3": "not a number",
		"1,sqrt(4)/2/0": "divides by zero", "1,sqrt(4)/½": "ambiguous", "1,2/*sqrt(4)": "one square root",
		"1,1+sqrt(2)": "one square root", "nan,1": "not a number", "0x10,1": "not a number", strings.Repeat("1", 500) + ",1": "longer",
	} {
		if _, err := exact.ParseDirection(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.20q: got %v, want %q", text, err, cause)
		}
	}
}

func TestSignsBeyondFloatingPoint(t *testing.T) {
	for _, c := range []struct {
		a, b  string
		cross int
	}{
		{"30deg", "210deg", 0},
		{"10deg", "190deg", 0},
		{"10deg", "190.00000000000000000000000001deg", 1},
		// Solutions of Pell's equation, with p² - 2q² = 1 and -1.
		{"1,sqrt(2)", "627013566048,886731088897", 1},
		{"1,sqrt(2)", "259717522849,367296043199", -1},
		// tan 10° = 0.17632698070846497347109038686861...
		{"10deg", "0.17632698070846497347109038686,1", 1},
		{"10deg", "0.17632698070846497347109038687,1", -1},
	} {
		if a, b := parse(t, c.a), parse(t, c.b); exact.Cross(a, b) != c.cross || exact.Cross(b, a) != -c.cross {
			t.Errorf("Cross(%s, %s) = %d, want %d", c.a, c.b, exact.Cross(a, b), c.cross)
		}
	}
}

func TestAllBearingsAgainstEachOther(t *testing.T) {
	sign := func(x float64) int { return int(math.Round(max(-1, min(1, 1e6*x)))) }
	for i := 0; i < 360; i += 5 {
		for j := 0; j < 360; j += 5 {
			a, b := parse(t, fmt.Sprint(i, "deg")), parse(t, fmt.Sprint(j, "deg"))
			if sin, cos := math.Sincos(float64(i-j) * math.Pi / 180); exact.Cross(a, b) != sign(sin) || exact.Dot(a, b) != sign(cos) {
				t.Fatalf("%d° and %d°: cross %d, dot %d", i, j, exact.Cross(a, b), exact.Dot(a, b))
			}
		}
	}
}

func TestSimplestIsShortest(t *testing.T) {
	var directions []exact.Direction
	for _, text := range strings.Fields("N E S W 1,1 -1,2 3,-2 -2,-3 3,1 2,1 1,sqrt(2) 100deg 110deg 265deg") {
		directions = append(directions, parse(t, text))
	}
	size := func(v grid.Node) int64 { return max(v.X, -v.X) + max(v.Y, -v.Y) }
	for _, a := range directions {
		for _, b := range directions {
			v, ok := exact.Simplest(a, b)
			if !ok || !exact.Between(a, exact.Toward(v), b) {
				t.Fatalf("Simplest(%v, %v) = %v is not between them", a, b, v)
			}
			for x := -size(v); x <= size(v); x++ {
				for y := -size(v); y <= size(v); y++ {
					if u := (grid.Node{X: x, Y: y}); size(u) > 0 && size(u) < size(v) && exact.Between(a, exact.Toward(u), b) {
						t.Fatalf("Simplest(%v, %v) = %v, but %v is shorter", a, b, v, u)
					}
				}
			}
		}
	}
}

func FuzzParseDirection(f *testing.F) {
	for _, text := range []string{"2,-1", "(−1, √2)", "30°", "ne", "1/3,0.5", "-2*sqrt(3)/5,1e3", "1,5,2"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := exact.ParseDirection(text)
		if err != nil || len(d.String()) > 300 {
			return
		}
		if x, y := d.Unit(); !(math.Abs(math.Hypot(x, y)-1) < 1e-9) {
			t.Errorf("%q has the unit vector (%g,%g)", text, x, y)
		}
		if again := parse(t, d.String()); !exact.Equal(d, again) {
			t.Errorf("%q is written %q, which is another direction", text, d)
		}
	})
}

func FuzzParsePoint(f *testing.F) {
	for _, text := range []string{"1/2,0.25", "(3, −4)", "1e999999999,0", "1_000,½"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, y, err := exact.ParsePoint(text)
		if err != nil || len(x.String()+y.String()) > 300 {
			return
		}
		if u, v, err := exact.ParsePoint(x.RatString() + "," + y.RatString()); err != nil || u.Cmp(x) != 0 || v.Cmp(y) != 0 {
			t.Errorf("%q is (%v,%v), which reads back as (%v,%v): %v", text, x, y, u, v, err)
		}
	})
}
