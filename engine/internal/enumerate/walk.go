package enumerate

import (
	"slices"

	"wedgelab/engine/automaton"
)

// A cell is the index of an entry: (dropped*states + state)*32 + input. Less its input, it is a row.
type cell = int32

// A reason is a set of the cells that the tree has filled, with a bit for each depth. The deepest share the last bit.
type reason uint64

const (
	everything        = ^reason(0)
	deepest    reason = 1 << 63
)

// An entry is the value of a cell, as a walk needs it.
type entry struct {
	bit  reason
	next cell // a row
	step spot // 0 if the cell is empty
	move automaton.Move
}

// An ending is why a walk is not going on.
type ending uint8

const (
	waiting  ending = iota // for an empty cell
	periodic               // it repeats for ever, in place or shifted
	growing                // it goes on for ever in the worker's rounds, and misses a node
	long                   // its steps are spent, or it has left the window
	passed                 // it was long, and nothing was found against it
)

// A walk is an agent in a window, with the cells that brought it there.
type walk struct {
	used    reason
	at      cell // its row, and while it waits the input too
	node    spot
	dropped uint8
	ending  ending
	pebbles [MaxPebbles]spot // in the order of dropping
}

// longestWalk bounds the steps of one call of advance.
const longestWalk = 1 << 14

// advance takes up to so many steps, which it leaves in w.trail and w.cells, and returns how many.
// It finds a period by Brent's method: each configuration is compared with one that is saved ever less often.
func (w *worker) advance(a *walk, in *window, steps int) int {
	table, nodes, trail := w.table, &in.nodes, &w.trail
	for _, s := range a.pebbles[:a.dropped] {
		nodes[s] |= uint16(automaton.Pebble)
	}
	row, node, used := a.at&^(automaton.Inputs-1), a.node, a.used
	t := 0
	a.ending = long
walking:
	for span := 3; t < steps; span *= 2 {
		savedRow, savedNode, savedPebbles, savedAt := row, node, a.pebbles, t
		shared, quietUntil := ^uint16(0), 0
		for end := min(t+span, steps); t < end; {
			here := nodes[node]
			if here&known == 0 {
				if !in.fill(node) {
					break walking
				}
				here = nodes[node]
			}
			e := &table[row+cell(here%automaton.Inputs)]
			if e.step == 0 {
				row += cell(here % automaton.Inputs)
				// A node with no free port is all of its component.
				a.ending = waiting
				if automaton.Input(here).Free() == 0 {
					a.ending = passed
				}
				break walking
			}
			if e.move.Act != automaton.Keep {
				nodes[node] ^= uint16(automaton.Pebble)
				a.handle(e.move.Act, node)
			}
			trail[t%longestWalk], w.cells[t%longestWalk] = node, row+cell(here%automaton.Inputs)
			t++
			row, node, used, shared = e.next, node+e.step, used|e.bit, shared&here
			if row != savedRow || t < quietUntil {
				continue
			}
			x, y := int(node%side)-int(savedNode%side), int(node/side)-int(savedNode/side)
			if node != savedNode && !clearOfWalls(shared&in.kept(x, y)) {
				continue
			}
			if a.dropped > 0 {
				repeats := pebblesAllow(savedPebbles[:a.dropped], a.pebbles[:a.dropped], trail[savedAt:t], x, y)
				if repeats != forever {
					quietUntil = t + repeats*(t-savedAt)
					continue
				}
			}
			a.ending = periodic
			break walking
		}
	}
	for _, s := range a.pebbles[:a.dropped] {
		nodes[s] &^= uint16(automaton.Pebble)
	}
	a.at, a.node, a.used = row, node, used
	w.work += int64(t) + walkCost
	return t
}

func (a *walk) handle(act automaton.Act, node spot) {
	if act == automaton.Drop {
		a.pebbles[a.dropped] = node
		a.dropped++
		return
	}
	a.dropped--
	for i, s := range a.pebbles[:a.dropped] {
		if s == node {
			copy(a.pebbles[i:], a.pebbles[i+1:])
			return
		}
	}
}

const forever = -1

// pebblesAllow returns how often the pebbles let a stretch of walk repeat with its shift, or forever.
// Those that it met must have shifted with it, and it must never meet the others.
func pebblesAllow(before, after, trail []spot, x, y int) int {
	shift := spot(y*side + x)
	for _, s := range before {
		if !slices.Contains(after, s) && !slices.Contains(after, s+shift) {
			return 0
		}
	}
	if shift == 0 {
		return forever
	}
	repeats := forever
	for _, s := range before {
		if slices.Contains(trail, s) {
			// Nothing wraps around here, since the trail is inside the rim and so is each pebble.
			sx, sy := offsetOf(s)
			if max(sx+x, -sx-x, sy+y, -sy-y) >= side/2 || !slices.Contains(after, s+shift) {
				return 0
			}
			continue
		}
		for _, n := range trail {
			dx, dy := int(s%side)-int(n%side), int(s/side)-int(n/side)
			if along := dx*x + dy*y; along > 0 && dx*y == dy*x && along%(x*x+y*y) == 0 {
				if k := along/(x*x+y*y) - 1; repeats == forever || k < repeats {
					repeats = k
				}
			}
		}
	}
	return repeats
}
