package geometry

import (
	"fmt"

	"go.starlark.net/starlark"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// A View is the shape of a wedge as it looks after a symmetry of the grid.
type View struct {
	Shape *wedge.Shape
	Frame grid.Frame // takes the true grid to what is seen
}

// bounds returns the two boundaries as seen. A mirror swaps them, so that the
// wedge still runs clockwise from the first to the second.
func (v View) bounds() (h1, h2 direction) {
	h1, h2 = direction{v.Shape.H1.In(v.Frame)}, direction{v.Shape.H2.In(v.Frame)}
	if v.Frame.Mirror {
		return h2, h1
	}
	return h1, h2
}

func (v View) String() string {
	h1, h2 := v.bounds()
	h1.exact.Expose()
	h2.exact.Expose()
	return fmt.Sprintf("wedge(%s, from %s to %s)", v.Shape.Kind, h1.exact.Canonical(), h2.exact.Canonical())
}

// Cost implements vm.Costly.
func (v View) Cost() int64 { return direction{v.Shape.H1}.Cost() + direction{v.Shape.H2}.Cost() }

// Type implements starlark.Value.
func (v View) Type() string { return "wedge" }

// Freeze implements starlark.Value.
func (v View) Freeze() {}

// Truth implements starlark.Value.
func (v View) Truth() starlark.Bool { return true }

// Hash implements starlark.Value.
func (v View) Hash() (uint32, error) { return uint32(v.Frame.Turns), nil }

// AttrNames implements starlark.HasAttrs.
func (v View) AttrNames() []string {
	return []string{"h1", "h2", "kind", "mirrored", "size", "small", "turned", "turns", "views", "walls"}
}

// Attr implements starlark.HasAttrs.
func (v View) Attr(name string) (starlark.Value, error) {
	switch name {
	case "kind":
		return starlark.String(v.Shape.Kind.String()), nil
	case "size":
		return starlark.String(v.Shape.Size()), nil
	case "small":
		return starlark.Bool(v.Shape.Small()), nil
	case "h1":
		h1, _ := v.bounds()
		return h1, nil
	case "h2":
		_, h2 := v.bounds()
		return h2, nil
	case "walls":
		var walls starlark.Tuple
		for _, wall := range v.Shape.Walls() {
			walls = append(walls, direction{wall.In(v.Frame)})
		}
		return walls, nil
	case "turns":
		return v.turns(), nil
	case "views":
		return append(v.turns(), v.mirrored().turns()...), nil
	case "turned":
		return method(v, name, 1, func(_ *starlark.Thread, quarters int) (starlark.Value, error) { return v.turned(quarters), nil }), nil
	case "mirrored":
		return method(v, name, 0, func(*starlark.Thread, int) (starlark.Value, error) { return v.mirrored(), nil }), nil
	}
	return nil, nil
}

func (v View) turned(quarters int) View { return View{v.Shape, v.Frame.Turned(quarters)} }

func (v View) mirrored() View { return View{v.Shape, v.Frame.Mirrored()} }

func (v View) turns() starlark.Tuple { return starlark.Tuple{v, v.turned(1), v.turned(2), v.turned(3)} }
