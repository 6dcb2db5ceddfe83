// Package prover searches for a proof that an automaton explores a wedge, or that it misses a node. Prove decides one
// request, and a Prover many automata in one scope. The search guesses freely: a verdict is given only after package
// verifier has accepted the certificate, so a fault here can cost a proof but not make one.
//
// # Theory
//
// An automaton with pebbles is a counter machine, whose counters are the coordinates of the agent and the pebbles.
// Whether it explores is undecidable. But one step is a relation of Presburger arithmetic, and the walks that people
// write are flat: a fixed nest of loops, each of which shifts everything by a constant vector. The effect of such a loop
// for any number of rounds, its acceleration, is in Presburger arithmetic too. The search has four parts.
//
//   - Acceleration (engine/internal/accelerate) walks from one configuration, and folds what repeats into loops.
//   - Covering (cover.go, footprints.go) shows that the nodes of the steps, each a lattice within a polyhedron, hold the
//     whole wedge. It takes a far point that is still uncovered, finds a step that visits it, and cuts that step's nodes out.
//     A point that no step visits is the counterexample.
//   - Generalisation (generalise.go, starts.go) turns the walk from one far start into a rule for a polygon of starts, by
//     making each count affine in the start. Rules are added until they are an inductive invariant: they hold every start,
//     and each ends where others begin or else covers the wedge.
//   - A ranking function (rank.go) shows that the rules do not lead to one another for ever. Mostly the number of
//     parameters is one, since it falls when the agent meets a wall. If not, a linear function of the position is sought.
//
// # A worked example
//
// The example of Prove is an automaton of two states, in the walled wedge 0 ≤ x ≤ y. It goes West to the wall, one step
// North, East to the other wall, and round again.
//
// From (0,0) it makes N, then E W N, E E W W N, and so on. Once the rows are long, each run of equal steps folds into a
// loop. Three rows then have one shape, E^k W^k N, with k rising by 1, and are guessed to be a loop of loops. Tracing that
// for all rounds at once finds no round in which the automaton does otherwise. So the whole walk is N, and then
// E^(t+1) W^(t+1) N for t = 0, 1, 2, ….
//
// The cover takes a far node of the wedge, and finds that the loop of East steps visits it. That loop's nodes are
// 0 ≤ x < y. What is left is the wall x = y, of which the first step West takes all but (0,0), and the first step of the walk
// takes that. The verdict is that it explores.
//
// For every start, the walk from a far start (a,b) begins W^a, which is a rule with two parameters that ends on the wall.
// From (0,b) the rows follow as before, but no step has y < b. The node that the cover is left with leads back to a start,
// which is then made small: from (0,1), the agent never visits (0,0).
//
// # Errors
//
// A guess that fails is a Hindrance, which is returned as an error and becomes the verdict Undecided. The arithmetic
// beneath stops at an overflow or when the work is spent, and that becomes an error too where a part of the search is begun.
package prover
