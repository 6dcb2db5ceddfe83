// Package verifier says whether a certificate proves its claim. Verify returns the Theorem, or the step at fault.
//
// # Theory
//
// A configuration is a state, the agent's node and the nodes of the pebbles on the ground. With rational walls, what the
// agent senses is a Boolean combination of linear bounds on those coordinates. So one step is a relation of Presburger
// arithmetic, the theory of the integers with addition and order, in which the Omega test decides whether bounds have a solution.
//
// Many steps at once are not, in general. A certificate therefore gives an acceleration: a path of steps and nested
// loops, in which each loop shifts the agent and each pebble by a fixed vector, and has a count that is affine in the
// variables around it. The verifier checks a loop by induction on its rounds. Each step of a path then has a footprint,
// the nodes at which it is made, which is a lattice within a polyhedron.
//
// A rule is a set of configurations with a path from them. To prove that an automaton explores, the rules are an
// inductive invariant: they hold every start, and a rule either ends where other rules begin, or has footprints that
// cover the wedge. A level and a linear rank are a ranking function, so that the first cannot go on for ever.
// To prove that it fails, a path is the whole walk, or leads into an invariant, and no footprint holds a certain node.
//
// # A worked example
//
// In the walled wedge from N to NE, the nodes are those with 0 ≤ x ≤ y. An automaton goes West to the wall, one step North,
// East to the other wall, and round again. From (0,1), about to go East, its path is
//
//	for t = 0, 1, 2, …, shifted by (0,1):
//		for i < t+1, shifted by (1,0):   one step, East from (i, t+1)
//		one step, West from (t+1, t+1)
//		for i < t, shifted by (-1,0):    one step, West from (t-i, t+1)
//		one step, North from (0, t+1)
//
// For the first inner loop, the verifier asks whether East can be blocked: whether x ≥ y has a solution with x = i,
// y = t+1 and 0 ≤ i < t+1. It has none, so each of those steps goes East. After that loop x = y, so East is blocked for
// every t. The other steps are alike, and round t ends at (0, t+2), where round t+1 begins.
//
// The footprints of the first two steps are 0 ≤ x < y and x = y ≥ 1. With the first step of the walk, at (0,0), they leave
// no node of the wedge, which a tree of cuts shows. So the automaton explores from (0,0). From (0,1) the same path has no
// footprint with y = 0, so it fails there. The example of package prover finds both proofs.
//
// # What is trusted
//
// This package only unpacks a certificate and words its theorem. The checks are made by engine/internal/kernel, which
// imports no search, no walker and no file format. docs/soundness.md counts its lines.
package verifier
