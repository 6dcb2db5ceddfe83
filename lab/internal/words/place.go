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

// IsPlane reports whether a shape is the whole grid.
func IsPlane(s wedge.Shape) bool { return s.Kind == wedge.Free && s.Full() }

// Shape spells a kind and two directions. A script can read those of the plane too, so they are given unless they are the default.
func Shape(s wedge.Shape) string {
	switch {
	case !IsPlane(s):
		return fmt.Sprintf("%s %s, %s clockwise from %s to %s", s.Size(), s.Kind, Angle(s), s.H1, s.H2)
	case s.H1.String() == "N":
		return "the plane"
	}
	return fmt.Sprintf("the plane, as 360° from %s to %s", s.H1, s.H2)
}

// Setting spells a world and a start. The plane has no origin of its own.
func Setting(w world.World, start grid.Node) string {
	s := w.Class().Shape
	if IsPlane(s) {
		return fmt.Sprintf("%s; start %v%s", Shape(s), start, among(w))
	}
	return fmt.Sprintf("%s %s, %s", s.Size(), s.Kind, Place(w, start))
}

// Place spells the directions of a world's wedge, its origin, a start, and any obstacles.
func Place(w world.World, start grid.Node) string {
	s := w.Class().Shape
	return fmt.Sprintf("%s clockwise from %s to %s; origin (%v), start %v%s", Angle(s), s.H1, s.H2, world.Origin(w), start, among(w))
}

func among(w world.World) string {
	if !w.Class().Obstacles {
		return ""
	}
	return "; " + Obstacles(world.ObstaclesOf(w))
}

// Obstacles names the nodes of a set if they are few, and else counts them.
func Obstacles(o *world.Obstacles) string {
	const few = 6
	switch m := o.Map(); {
	case o.Len() == 1:
		return "an obstacle at " + List(o.Nodes())
	case o.Len() <= few:
		return "obstacles at " + List(o.Nodes())
	case m != nil && m.Obstacles.Len() == o.Len():
		return fmt.Sprintf("obstacles at %s, from %s", Count(o.Len(), "node"), m.Name)
	}
	return "obstacles at " + Count(o.Len(), "node")
}

// Covered says that a target of so many nodes was visited.
func Covered(nodes, radius, steps int64) string {
	return fmt.Sprintf("visited the whole target, %s within radius %s, in %s", Count(nodes, "node"), Number(radius), Count(steps, "step"))
}
