// Package vm is a bytecode interpreter for Starlark whose whole state can be
// saved as bytes, compared, and restored.
//
// # Why
//
// A script is a coroutine: it runs until it moves, and then waits for the next
// input. What it remembers at that point is its continuation. If two
// continuations are equal, the script is in the same state of an automaton, and
// if only finitely many can be reached, it is a finite automaton. So the lab
// does explicit-state model checking: restore a state, give it an input, resume
// it to its next move, and look the new state up among those seen.
//
// go.starlark.net supplies the parser, the resolver, and all values, operators
// and built-in functions. It keeps its continuation on the Go stack, where that
// cannot be copied. So control flow alone is done here, by a stack machine.
//
// # An example
//
//	def main():
//	    side, steps = 0, 0
//	    while True:
//	        take(N if side else E)
//	        steps = side + 7
//	        side = 1 - side
//
// [Program.Compile] turns the first line of the loop into
//
//	predeclared take
//	local side
//	jumpunless else
//	predeclared N
//	jump done
//	else: predeclared E
//	done: call
//	pop
//
// [Machine.Resume] runs to the call, where the host's take calls
// [Machine.Suspend]. [Machine.Snapshot] then writes the frames, each with its
// program counter, variables and operands. In main that is side = 0. The
// variable steps is dead there, since no path reads it before assigning it, so
// it is left out. The second snapshot has side = 1. The third equals the first,
// though steps is now 8 and was 0. So the script is an automaton of two states
// after its start, and [Machine.Restore] returns to either.
//
// # The state
//
// A snapshot holds the live globals of the main file; the call stack, with its
// open loops; the heap that can be reached from these, and which references are
// aliases; and whatever the [Host] saves. Loaded files are frozen, so they are no
// part of it. Nothing is hashed. So the encoding is sound: two machines with equal
// snapshots behave alike for ever. It is not complete, and need not be, since
// minimising the automaton merges the states that only look different.
//
// Three things keep states few and small. Liveness analysis drops dead variables
// (liveness.go). Objects are numbered in the order of their first visit, so that
// addresses play no part (snapshot.go). A large value is interned, and named by
// its number until it changes (intern.go).
//
// # Limits
//
// A script may loop or allocate without end between two moves. A meter counts
// instructions and memory in one unit, alike on every computer (meter.go). The
// library cannot be stopped inside an operation, so each is charged before it
// runs (cost_*.go). An error that a larger machine would not have had is an
// [ErrLimit]. It says nothing of the script, and no proof may rest on it (limits.go).
//
// The REPL extends a running program (prompt.go). The debugger pauses one
// (pause.go), and evaluates expressions in a copy of it (fork.go).
package vm
