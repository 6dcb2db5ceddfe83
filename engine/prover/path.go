package prover

import (
	"slices"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/linear"
)

// pathOf returns the path that tokens make. It shares their loops.
func pathOf(tokens []token) certificate.Path {
	var path certificate.Path
	for i := range tokens {
		switch last := len(path) - 1; {
		case tokens[i].loop != nil:
			path = append(path, certificate.Item{Loop: tokens[i].loop})
		case last >= 0 && path[last].Steps > 0:
			path[last].Steps++
		default:
			path = append(path, certificate.Item{Steps: 1})
		}
	}
	return path
}

func hasLoop(path certificate.Path) bool {
	return slices.ContainsFunc(path, func(item certificate.Item) bool { return item.Loop != nil })
}

// mapCounts returns a copy of a path, with every count changed.
func mapCounts(path certificate.Path, change func(linear.Form) linear.Form) certificate.Path {
	changed := make(certificate.Path, len(path))
	for i, item := range path {
		if item.Loop != nil {
			loop := *item.Loop
			if loop.Count != nil {
				count := change(*loop.Count)
				loop.Count = &count
			}
			loop.Body = mapCounts(loop.Body, change)
			item.Loop = &loop
		}
		changed[i] = item
	}
	return changed
}

// makeRoom renumbers the variables of f, so that the first n are unused.
func makeRoom(f linear.Form, n int) linear.Form {
	if f.Last()+n > linear.Vars {
		panic(linear.TooManyVars)
	}
	moved := linear.Form{f[0]}
	copy(moved[1+n:], f[1:])
	return moved
}

// interpolate returns the path that is first where variable 1 is 0, and second where it is 1.
func interpolate(first, second certificate.Path) certificate.Path {
	var later []int64
	mapCounts(second, func(count linear.Form) linear.Form {
		later = append(later, count[0])
		return count
	})
	return mapCounts(first, func(count linear.Form) linear.Form {
		count = makeRoom(count, 1)
		// Only a collision of hashes leaves too few, and then the tracer refuses the guess.
		if len(later) > 0 {
			count[1], later = later[0]-count[0], later[1:]
		}
		return count
	})
}
