package vm

// A variable is live at an instruction if some path from there reads it before
// assigning it. This file finds that by the usual backward fixed point. A
// snapshot leaves out the others, so a stale variable costs no states.

import "slices"

// maxLivenessWords bounds the table. Code too large for it keeps every variable live.
const maxLivenessWords = 1 << 23

// A bitset numbers a code's locals first and then, at top level, its file's
// globals. What lies beyond its end counts as set.
type bitset []uint64

func (s bitset) has(i int) bool { return i/64 >= len(s) || s[i/64]>>(i%64)&1 != 0 }

func (s bitset) add(i int) { s[i/64] |= 1 << (i % 64) }

func (s bitset) remove(i int) { s[i/64] &^= 1 << (i % 64) }

func (s bitset) include(t bitset) {
	for i := range s {
		s[i] |= t[i]
	}
}

type liveness struct {
	words int
	table bitset
}

func (l liveness) at(pc int) bitset { return l.table[pc*l.words : (pc+1)*l.words] }

func (c *code) analyse() {
	slots := len(c.locals)
	if c.topLevel {
		slots += len(c.unit.globals)
	}
	words := (slots + 63) / 64
	if words*len(c.instructions) > maxLivenessWords {
		return
	}
	c.live = liveness{words, make(bitset, words*len(c.instructions))}
	set := make(bitset, words)
	for changed := true; changed; {
		changed = false
		for pc := len(c.instructions) - 1; pc >= 0; pc-- {
			c.liveBefore(pc, set)
			if !slices.Equal(set, c.live.at(pc)) {
				copy(c.live.at(pc), set)
				changed = true
			}
		}
	}
	for pc, in := range c.instructions {
		if in.op == opLoop && c.deadStore(pc+2) {
			c.instructions[pc].arg = 1
		}
	}
}

func (c *code) liveBefore(pc int, set bitset) {
	in := c.instructions[pc]
	arg := int(in.arg)
	clear(set)
	if in.op != opJump && in.op != opReturn {
		set.include(c.live.at(pc + 1))
	}
	switch in.op {
	case opJump, opJumpIf, opJumpUnless, opNext:
		set.include(c.live.at(arg))
	case opLocal, opCell, opSetCell: // assigning a cell needs the cell
		set.add(arg)
	case opSetLocal:
		set.remove(arg)
	case opGlobal, opMain:
		if c.topLevel {
			set.add(len(c.locals) + arg)
		}
	case opSetGlobal:
		set.remove(len(c.locals) + arg)
	case opFunction:
		for _, captured := range c.inner[arg].captures {
			if !captured.free {
				set.add(captured.index)
			}
		}
	}
}

// deadStore reports whether the instruction at pc stores a value that nothing reads.
func (c *code) deadStore(pc int) bool {
	switch in := c.instructions[pc]; in.op {
	case opSetLocal:
		return !c.live.at(pc + 1).has(int(in.arg))
	case opSetGlobal:
		return !c.liveGlobal(pc+1, int(in.arg))
	}
	return false
}

// liveGlobal is asked of top-level code. A global that a function reads is always live.
func (c *code) liveGlobal(pc, slot int) bool {
	return c.unit.globals[slot].shared || c.live.at(pc).has(len(c.locals)+slot)
}
