// Package enumerate searches for the explorer with the fewest states.
//
// States are counted as in the paper, where the number of pebbles carried is an
// input. An automaton is then a table with a cell for each number of pebbles
// dropped, state and input. The cells with one number dropped are a layer, and
// each layer names its states on its own.
//
// # Tree normal form
//
// The search starts with an empty table and walks from a few places, each an
// origin and a start, until the walks need an empty cell. It branches on the
// legal values of one such cell, of which only one may lead to a state that is
// not yet named, and resumes the walks that waited for it. A leaf is a partial
// automaton that is proved to explore, or one with a walk that goes on for ever
// by the transitions that it has and misses a node. That refutes every way to
// complete it.
//
// Take one state, no pebble and the walled wedge from N to E. Far from the walls
// all ports are free, so that cell comes first. Its values N and E drift away for
// ever. With S the walk meets the lower wall and needs a second cell, whose value
// N loops and E drifts, while W leads on to the corner, and so on.
//
// # Deciders
//
// They are tried in the order of their cost. A walk that repeats, in place or
// shifted, stays in a strip, and no wedge does (walk.go). A walk that does not is
// watched for a while. If it leaves out a node near the origin, that is only a
// guess: it is refuted if its rounds grow in a simple way that is checked for all
// rounds at once (rounds.go), or else if the prover says so. Only a table whose walks all look
// right is put to the prover for every origin and start (decide.go).
//
// # Backjumping
//
// A refutation rests on the cells that its walk used, and a branch on those of
// all its subtrees. If a subtree is refuted without the cell of its branch, then
// so are its siblings, and they are skipped (tree.go).
//
// # Parts
//
// A subtree that takes more than a set amount of work is cut, and what is left
// of it becomes new parts. Cores take parts in turn, but results count in the
// tree's order, so nothing depends on timing, and the list of open parts is all
// that a search needs to go on after a stop (parts.go).
//
// # Shrinking
//
// Enumeration ends at a few states. Beyond that the search starts from an
// explorer, deletes a state or some transitions, and lets the enumerator fill the
// holes (shrink.go, change.go). There a guess may discard a table, since only what is found
// is claimed.
package enumerate
