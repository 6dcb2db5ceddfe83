package recording

import (
	"slices"

	"wedgelab/engine/world"
)

// In returns the same walk in another world, in which all its moves must be legal.
func (r *Recording) In(w world.World) *Recording {
	c := r.Case
	c.World = w
	moved := New(c)
	moved.moves, moved.lines, moved.foundPebble = slices.Clone(r.moves), slices.Clone(r.lines), r.foundPebble
	for _, move := range r.moves {
		moved.Play(move)
	}
	moved.SetPebble(r.pebbleHere())
	return moved
}
