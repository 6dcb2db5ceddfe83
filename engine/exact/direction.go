// Package exact compares directions in the plane without rounding.
//
// A direction is a vector whose components are rational multiples of square
// roots, or a compass bearing in rational degrees. The first sort has a
// rational squared slope. By Niven's theorem a bearing has one only at the
// multiples of 30° and 45°, and those are stored as the first sort. So two
// directions of one sort compare by a rational number, and two of different
// sorts are never parallel: computing more digits always tells them apart.
package exact

import (
	"cmp"
	"fmt"
	"math"
	"math/big"

	"wedgelab/engine/grid"
)

// A Direction is a half-line from the origin. It is immutable.
type Direction struct {
	signs grid.Node // of the two components
	// Off the axes, exactly one of these two is set.
	slopeSquared *big.Rat
	elevation    *big.Rat // degrees from the horizontal, between 0 and 90

	text    string // as it was given, if it was parsed
	watched watched
}

// Toward returns the direction of v, which must not be zero.
func Toward(v grid.Node) Direction {
	return Vector(new(big.Rat).SetInt64(v.X), new(big.Rat).SetInt64(v.Y))
}

// Vector returns the direction of (x, y), which must not be zero.
func Vector(x, y *big.Rat) Direction { return fromSurds(surdOf(x), surdOf(y)) }

// A surd is sign * sqrt(square).
type surd struct {
	sign   int
	square *big.Rat
}

func surdOf(r *big.Rat) surd { return surd{r.Sign(), new(big.Rat).Mul(r, r)} }

func fromSurds(x, y surd) Direction {
	d := Direction{signs: grid.Node{X: int64(x.sign), Y: int64(y.sign)}}
	if !d.onAxis() {
		d.slopeSquared = new(big.Rat).Quo(y.square, x.square)
	}
	return d
}

// Bearing returns the direction that lies some degrees clockwise from North.
func Bearing(degrees *big.Rat) Direction {
	right := big.NewRat(90, 1)
	quarters := Floor(new(big.Rat).Quo(degrees, right))
	rest := new(big.Rat).Sub(degrees, new(big.Rat).Mul(right, new(big.Rat).SetInt(quarters)))
	d := Direction{signs: grid.Node{X: 1, Y: 1}}
	switch rest.RatString() {
	case "0":
		d.signs.X = 0
	case "30":
		d.slopeSquared = big.NewRat(3, 1)
	case "45":
		d.slopeSquared = big.NewRat(1, 1)
	case "60":
		d.slopeSquared = big.NewRat(1, 3)
	default:
		d.elevation = rest.Sub(right, rest)
	}
	return d.In(grid.Frame{Turns: uint8(quarters.Mod(quarters, big.NewInt(4)).Int64())})
}

// Floor returns the largest integer that is at most r.
func Floor(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }

func (d Direction) onAxis() bool { return d.signs.X == 0 || d.signs.Y == 0 }

// Signs returns the signs of the two components.
func (d Direction) Signs() grid.Node { return d.signs }

// In returns the image of d under a symmetry of the grid.
func (d Direction) In(f grid.Frame) Direction {
	if f == (grid.Frame{}) {
		return d
	}
	image := Direction{signs: f.Node(d.signs), slopeSquared: d.slopeSquared, elevation: d.elevation}
	if d.Watched() {
		image.watched = watched{d.watched.Watch, d.watched.which, then(d.watched.frame, f)}
	}
	if f.Turns%2 == 1 && d.slopeSquared != nil {
		image.slopeSquared = new(big.Rat).Inv(d.slopeSquared)
	}
	if f.Turns%2 == 1 && d.elevation != nil {
		image.elevation = new(big.Rat).Sub(big.NewRat(90, 1), d.elevation)
	}
	return image
}

// Cross returns the sign of the cross product: 1 if b lies less than a half
// turn counterclockwise of a, -1 if clockwise, and 0 if they are parallel.
func Cross(a, b Direction) int {
	left, right := a.signs.X*b.signs.Y, a.signs.Y*b.signs.X
	if left != right || left == 0 {
		return cmp.Compare(left, right)
	}
	if a.Watched() {
		record(a, b)
	} else if b.Watched() {
		record(b, a)
	}
	return int(left) * compareSteepness(b, a)
}

// Dot returns the sign of the dot product.
func Dot(a, b Direction) int { return Cross(a.In(grid.Frame{Turns: 1}), b) }

// Equal reports whether a and b are the same half-line.
func Equal(a, b Direction) bool { return a.signs == b.signs && Cross(a, b) == 0 }

func compareSteepness(a, b Direction) int {
	switch {
	case a.elevation == nil && b.elevation == nil:
		return a.slopeSquared.Cmp(b.slopeSquared)
	case a.elevation == nil:
		return -compareTanSquared(b.elevation, a.slopeSquared)
	case b.elevation == nil:
		return compareTanSquared(a.elevation, b.slopeSquared)
	}
	return a.elevation.Cmp(b.elevation)
}

// Integers returns the shortest integer vector along d, if its slope is rational.
func (d Direction) Integers() (x, y *big.Int, ok bool) {
	x, y = big.NewInt(d.signs.X), big.NewInt(d.signs.Y)
	if d.onAxis() {
		return x, y, true
	}
	if d.slopeSquared == nil {
		return nil, nil, false
	}
	run, runExact := root(d.slopeSquared.Denom())
	rise, riseExact := root(d.slopeSquared.Num())
	return x.Mul(x, run), y.Mul(y, rise), runExact && riseExact
}

func root(n *big.Int) (r *big.Int, isExact bool) {
	if n.BitLen() < 50 {
		// Floating point gives the exact root of so small a square.
		small := int64(math.Sqrt(float64(n.Int64())))
		return big.NewInt(small), small*small == n.Int64()
	}
	r = new(big.Int).Sqrt(n)
	return r, new(big.Int).Mul(r, r).Cmp(n) == 0
}

// Unit approximates the unit vector along d, to within 1e-15 in each component.
func (d Direction) Unit() (x, y float64) {
	x, y = 1, 1
	if d.elevation != nil {
		degrees, _ := d.elevation.Float64()
		y, x = math.Sincos(degrees * math.Pi / 180)
	} else if d.slopeSquared != nil {
		s, _ := d.slopeSquared.Float64()
		x, y = 1/math.Sqrt(1+s), 1/math.Sqrt(1+1/s)
	}
	return x * float64(d.signs.X), y * float64(d.signs.Y)
}

// Degrees approximates the compass bearing of d, from 0 up to 360.
func (d Direction) Degrees() float64 {
	return math.Mod(math.Atan2(d.Unit())*180/math.Pi+360, 360)
}

// String returns a text that ParseDirection reads back as d.
func (d Direction) String() string {
	if d.text != "" {
		return d.text
	}
	return d.Canonical()
}

// Canonical is like String, but the same for all equal directions.
func (d Direction) Canonical() string {
	if d.elevation != nil {
		bearing := new(big.Rat).Mul(d.elevation, big.NewRat(-d.signs.X*d.signs.Y, 1))
		return bearing.Add(bearing, big.NewRat(180-90*d.signs.X, 1)).RatString() + "deg"
	}
	for p := grid.North; p <= grid.West; p++ {
		if p.Shift() == d.signs {
			return p.String()
		}
	}
	return rootText(d.signs.X, d.slopeSquared.Denom()) + "," + rootText(d.signs.Y, d.slopeSquared.Num())
}

func rootText(sign int64, square *big.Int) string {
	text := fmt.Sprintf("sqrt(%v)", square)
	if r, isExact := root(square); isExact {
		text = r.String()
	}
	if sign < 0 {
		return "-" + text
	}
	return text
}

// Bits measures the numbers that d is kept as, and reports whether it is a
// bearing, which takes a series to compare with a vector.
func (d Direction) Bits() (bits int, isBearing bool) {
	r := cmp.Or(d.elevation, d.slopeSquared)
	if r == nil {
		return 0, false
	}
	return r.Num().BitLen() + r.Denom().BitLen(), d.elevation != nil
}
