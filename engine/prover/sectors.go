package prover

import (
	"math"
	"slices"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/wedge"
)

// finest is how many times the angle between an irrational boundary and its approximations is quartered.
const finest = 13

func rational(d exact.Direction) bool {
	_, is := layout.Integers(d)
	return is
}

func hasIrrationalWall(shape wedge.Shape) bool {
	return slices.ContainsFunc(shape.Walls(), func(wall exact.Direction) bool { return !rational(wall) })
}

// hasPolygons reports whether a shape needs no rational approximation.
func hasPolygons(shape wedge.Shape) bool {
	return rational(shape.H1) && rational(shape.H2) || shape.Full()
}

// approximation returns a rational shape that is a little wider than the given one, or a little narrower.
// It is nearer with each precision, from 0 up to finest. It fails if the shape is too thin for that.
func approximation(shape wedge.Shape, wider bool, precision int) (wedge.Shape, bool) {
	angle := math.Ldexp(1, -1-2*precision)
	if !wider {
		angle = -angle
	}
	moved := shape
	moved.H1, moved.H2 = turned(shape.H1, angle), turned(shape.H2, -angle)
	if wider {
		return moved, kernel.Holds(moved, shape) && hasPolygons(moved)
	}
	return moved, kernel.Holds(shape, moved) && hasPolygons(moved)
}

// simpleComponent is the largest component of a direction whose classes of origins and starts are few.
const simpleComponent = 16

func simple(d exact.Direction) bool {
	v, is := layout.Integers(d)
	return is && v.Distance(grid.Node{}) <= simpleComponent
}

// simplerWider lists the shapes that hold a semi-walled one with a simple free boundary, if its own is not simple.
func simplerWider(shape wedge.Shape) (shapes []wedge.Shape) {
	if shape.Kind != wedge.SemiWalled || simple(shape.H2) {
		return nil
	}
	for precision := range finest {
		wider := shape
		wider.H2 = simplestBeside(shape.H2, -math.Ldexp(1, -1-2*precision))
		known := len(shapes) > 0 && shapes[len(shapes)-1].H2.Canonical() == wider.H2.Canonical()
		if simple(wider.H2) && !known && kernel.Holds(wider, shape) {
			shapes = append(shapes, wider)
		}
	}
	return shapes
}

// turned returns d if it is rational, and else the simplest direction within an angle counterclockwise of it.
func turned(d exact.Direction, angle float64) exact.Direction {
	if rational(d) {
		return d
	}
	return simplestBeside(d, angle)
}

func simplestBeside(d exact.Direction, angle float64) exact.Direction {
	x, y := d.Unit()
	sin, cos := math.Sincos(angle)
	const length = 1 << 50
	end := exact.Toward(grid.Node{X: int64(length * (x*cos - y*sin)), Y: int64(length * (x*sin + y*cos))})
	from, to := d, end
	if angle > 0 {
		from, to = end, d
	}
	simplest, found := exact.Simplest(from, to)
	if !found {
		return d
	}
	return exact.Toward(simplest)
}
