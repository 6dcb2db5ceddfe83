package phase

import (
	"sort"

	"wedgelab/engine/certificate"
	"wedgelab/engine/count"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/accelerate"
	"wedgelab/engine/internal/linear"
)

// cut returns the beginning of a path, of up to so many steps, and how many it has. None of its loops is endless.
func cut(path certificate.Path, limit int64) (prefix certificate.Path, steps int64) {
	for _, item := range path {
		if steps == limit {
			break
		}
		if item.Loop == nil {
			item.Steps = min(item.Steps, limit-steps)
			prefix, steps = append(prefix, item), steps+item.Steps
			continue
		}
		before, room := stepsBefore(item.Loop), limit-steps
		if all := item.Loop.Count; all != nil && before(all[0]) <= room {
			prefix, steps = append(prefix, item), steps+before(all[0])
			continue
		}
		most := room
		if item.Loop.Count != nil {
			most = item.Loop.Count[0]
		}
		rounds := int64(sort.Search(int(most), func(round int) bool { return before(int64(round)+1) > room }))
		rest, more := cut(accelerate.Round(item.Loop, rounds), room-before(rounds))
		return append(append(prefix, firstRounds(item.Loop, rounds)), rest...), steps + before(rounds) + more
	}
	return prefix, steps
}

func firstRounds(loop *certificate.Loop, rounds int64) certificate.Item {
	return certificate.Item{Loop: &certificate.Loop{Count: &linear.Form{rounds}, Shift: loop.Shift, Body: loop.Body}}
}

// stepsBefore returns a function for the steps before a round of a loop. Where they pass 64 bits, it gives grid.Forever.
func stepsBefore(loop *certificate.Loop) func(round int64) int64 {
	// Most loops are plain steps, which need no polynomial.
	if len(loop.Body) == 1 && loop.Body[0].Loop == nil {
		each := loop.Body[0].Steps
		return func(round int64) int64 {
			if round > grid.Forever/each {
				return grid.Forever
			}
			return round * each
		}
	}
	polynomial, known := count.Before(loop, 0)
	if !known {
		panic(linear.TooManyVars)
	}
	return func(round int64) int64 {
		steps := polynomial.At(&linear.Point{1: round}).Num()
		if !steps.IsInt64() {
			return grid.Forever
		}
		return steps.Int64()
	}
}
