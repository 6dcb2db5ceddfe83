package references

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/judge/trial"
)

var kinds = []wedge.Kind{wedge.Walled, wedge.SemiWalled, wedge.Free}

func shapeOf(t *testing.T, kind wedge.Kind, h1, h2 string) wedge.Shape {
	t.Helper()
	return wedge.Shape{Kind: kind, H1: parse(t, h1), H2: parse(t, h2)}
}

func parse(t *testing.T, text string) exact.Direction {
	t.Helper()
	d, err := exact.ParseDirection(text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// vectors lists each direction with integer components up to limit, once.
func vectors(limit int64) (list []exact.Direction) {
	for x := -limit; x <= limit; x++ {
		for y := -limit; y <= limit; y++ {
			if new(big.Int).GCD(nil, nil, big.NewInt(x), big.NewInt(y)).Int64() == 1 {
				list = append(list, exact.Toward(grid.Node{X: x, Y: y}))
			}
		}
	}
	return list
}

// bearings lists the compass in steps of 5°.
func bearings() (list []exact.Direction) {
	for degrees := int64(0); degrees < 360; degrees += 5 {
		list = append(list, exact.Bearing(big.NewRat(degrees, 1)))
	}
	return list
}

// shapesOf pairs the directions in every way, for every kind.
func shapesOf(directions []exact.Direction) (shapes []wedge.Shape) {
	for _, kind := range kinds {
		for _, h1 := range directions {
			for _, h2 := range directions {
				shapes = append(shapes, wedge.Shape{Kind: kind, H1: h1, H2: h2})
			}
		}
	}
	return shapes
}

// An adversary draws shapes, origins and starts.
type adversary struct{ *rand.Rand }

func newAdversary() adversary { return adversary{rand.New(rand.NewPCG(*seed, 0))} }

func oneOf[T any](a adversary, list ...T) T { return list[a.IntN(len(list))] }

func (a adversary) sample(shapes []wedge.Shape, n int) []wedge.Shape {
	a.Shuffle(len(shapes), func(i, j int) { shapes[i], shapes[j] = shapes[j], shapes[i] })
	return shapes[:n]
}

// awkwardShapes draws bearings in hundredths of a degree. Many lie just beside an
// axis or a diagonal, and many angles are barely 1.5° from closed or flat.
func (a adversary) awkwardShapes(n int) (shapes []wedge.Shape) {
	bearing := func() int64 {
		return oneOf(a, a.Int64N(36000), 4500*a.Int64N(8)+a.Int64N(41)-20, 9000*a.Int64N(4)+a.Int64N(401)-200)
	}
	for len(shapes) < n {
		h1 := bearing()
		h2 := oneOf(a, bearing(), bearing(), h1+oneOf[int64](a, 0, 18000)+oneOf[int64](a, -1, 1)*(151+a.Int64N(100)))
		if apart := ((h2-h1)%18000 + 18000) % 18000; apart > 150 && apart < 18000-150 {
			shapes = append(shapes, wedge.Shape{
				Kind: oneOf(a, wedge.Walled, oneOf(a, kinds...)), H1: exact.Bearing(big.NewRat(h1, 100)), H2: exact.Bearing(big.NewRat(h2, 100)),
			})
		}
	}
	return shapes
}

// rootShapes draws directions with square roots for components.
func (a adversary) rootShapes(t *testing.T, n int) (shapes []wedge.Shape) {
	root := func() string { return fmt.Sprintf("%ssqrt(%d)", oneOf(a, "", "-"), 1+a.IntN(7)) }
	for range n {
		shapes = append(shapes, shapeOf(t, oneOf(a, kinds...), root()+","+root(), root()+","+root()))
	}
	return shapes
}

// origin lies on a node, on an edge, inside a cell or close to a corner.
func (a adversary) origin(kind wedge.Kind) wedge.Point {
	part := func() *big.Rat {
		if kind == wedge.Free {
			return big.NewRat(a.Int64N(7)-3, 1)
		}
		return big.NewRat(600*(a.Int64N(7)-3)+oneOf(a, 0, 0, 0, 1, 599, 300, 100*a.Int64N(6), a.Int64N(600)), 600)
	}
	return wedge.Point{X: part(), Y: part()}
}

// place draws a case that starts at the apex, on a boundary or anywhere, up to about far from the origin.
func (a adversary) place(t *testing.T, shape wedge.Shape, radius, far int64) trial.Case {
	t.Helper()
	w, err := wedge.New(shape, a.origin(shape.Kind))
	if err != nil {
		t.Fatal(err)
	}
	if shape.Kind == wedge.Free {
		return trial.Case{World: world.Of(w), Start: w.Corner(), Radius: radius}
	}
	degrees := shape.H1.Degrees() + shape.Degrees()*oneOf(a, 0, 1, a.Float64(), a.Float64())
	x, y := math.Sincos(degrees * math.Pi / 180)
	distance := oneOf(a, 0, 3*a.Float64(), float64(far)*a.Float64(), float64(far))
	start, found := w.Nearest(w.Corner().Add(grid.Node{X: int64(math.Round(x * distance)), Y: int64(math.Round(y * distance))}))
	if !found {
		t.Fatalf("no start in the %v", shape)
	}
	return trial.Case{World: world.Of(w), Start: start, Radius: radius}
}
