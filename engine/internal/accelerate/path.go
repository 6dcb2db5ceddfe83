package accelerate

import (
	"slices"

	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/scheme"
	"wedgelab/engine/internal/trace"
)

// PathOf returns the path that tokens make. It shares their loops.
func PathOf(tokens []Token) scheme.Path {
	var path scheme.Path
	for i := range tokens {
		switch last := len(path) - 1; {
		case tokens[i].Loop != nil:
			path = append(path, scheme.Item{Loop: tokens[i].Loop})
		case last >= 0 && path[last].Steps > 0:
			path[last].Steps += tokens[i].Steps
		default:
			path = append(path, scheme.Item{Steps: tokens[i].Steps})
		}
	}
	return path
}

// HasLoop reports whether a path has a loop.
func HasLoop(path scheme.Path) bool {
	return slices.ContainsFunc(path, func(item scheme.Item) bool { return item.Loop != nil })
}

// MapCounts returns a copy of a path, with every count changed.
func MapCounts(path scheme.Path, change func(linear.Form) linear.Form) scheme.Path {
	changed := make(scheme.Path, len(path))
	for i, item := range path {
		if item.Loop != nil {
			loop := *item.Loop
			if loop.Count != nil {
				count := change(*loop.Count)
				loop.Count = &count
			}
			loop.Body = MapCounts(loop.Body, change)
			item.Loop = &loop
		}
		changed[i] = item
	}
	return changed
}

// MakeRoom renumbers the variables of f, so that the first n are unused.
func MakeRoom(f linear.Form, n int) linear.Form {
	moved := linear.Form{f[0]}
	for v := f.Last(); v > 0; v-- {
		moved = moved.Plus(f[v], linear.Var(v+n))
	}
	return moved
}

// Round returns the path of one round of a loop that has no other around it.
func Round(loop *scheme.Loop, round int64) scheme.Path {
	values := append([]linear.Form{{round}}, trace.Params(linear.Vars-1)...)
	return MapCounts(loop.Body, func(count linear.Form) linear.Form { return count.Of(values) })
}

// interpolate returns the path that is first where variable 1 is 0, and second where it is 1.
func interpolate(first, second scheme.Path) scheme.Path {
	var later []int64
	MapCounts(second, func(count linear.Form) linear.Form {
		later = append(later, count[0])
		return count
	})
	return MapCounts(first, func(count linear.Form) linear.Form {
		count = MakeRoom(count, 1)
		// Only a collision of hashes leaves too few, and then the tracer refuses the guess.
		if len(later) > 0 {
			count[1], later = later[0]-count[0], later[1:]
		}
		return count
	})
}
