package words

import (
	"fmt"
	"strconv"
	"strings"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
)

// Angle spells the angle of a shape. Only an angle that is a whole number of degrees looks like one.
func Angle(shape wedge.Shape) string {
	const roundingNoise = 1e-11
	degrees := shape.Degrees()
	for digits := 2; digits < 12; digits++ {
		text := strings.TrimRight(strconv.FormatFloat(degrees, 'f', digits, 64), "0")
		shown, _ := strconv.ParseFloat(text, 64)
		if !strings.HasSuffix(text, ".") || max(shown-degrees, degrees-shown) < roundingNoise {
			return strings.TrimSuffix(text, ".") + "°"
		}
	}
	return fmt.Sprintf("%.0f°", degrees)
}

// Place spells the directions of a world's wedge, its origin, and a start.
func Place(w world.World, start grid.Node) string {
	s := w.Wedge().Shape()
	return fmt.Sprintf("%s clockwise from %s to %s; origin (%v), start %v", Angle(s), s.H1, s.H2, w.Wedge().Origin(), start)
}

// Covered says that a target of so many nodes was visited.
func Covered(nodes, radius, steps int64) string {
	return fmt.Sprintf("visited the whole target, %s within radius %s, in %s", Count(nodes, "node"), Number(radius), Count(steps, "step"))
}
