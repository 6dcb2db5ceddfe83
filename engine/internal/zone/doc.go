// Package zone is the abstract domain in which exploring is proved beside walls of any slope.
// It is Dill's difference-bound matrices, from timed automata, with linear forms in place of clocks.
//
// # Objects, forms and zones
//
// The objects are the agent A, a target T, the origin O and the pebbles. T is any
// node of the wedge, and never moves: to explore is to reach T, whichever it is.
// The forms are x, y, the normal of each boundary, and the normal of each line
// that the automaton follows. A zone bounds each form on the difference of each two objects.
//
// A wall's slope is known only to lie in a cone between two integer vectors. Its
// normal is then αa + βb, where a and b are the normals of those two and α, β > 0
// are unknown. A bound on it is a pair of integers (p, q), which stands for αp + βq.
// So all arithmetic is on small integers, and what it shows holds for every real slope in the cone.
//
// Each operation returns zones that hold at least the points that it should. The
// bounds are improved by the triangle inequality within a form, by Farkas's lemma
// across forms, and, between two nodes, by leaving out a level of a form that has no node in the zone.
//
// # An example
//
// Take the walled wedge from -30° to 30°, and an agent that sweeps a row from West
// to East, steps North, goes back West, and so on. From the lowest row, three zones
// are an inductive invariant for as long as T has not been visited:
//
//	going West    y(T − A) ≥ 0
//	going East    y(T − A) ≥ 1,   or   y(T − A) = 0 and x(T − A) ≥ 0
//
// When port West is blocked, A + (-1, 0) is beyond the wall H1 and T is not. If both
// are in one row, that gives x(T − A) ≥ 0, whatever the slope. A step East from a
// node other than T keeps it so. When port East is blocked, the same reasoning at H2 leaves only T = A in the row.
//
// The ranking function is y(T − A). It is at least 0, never rises, and falls with each
// row. Within a row, the distance to the wall ahead falls. So no walk stays in these
// zones for ever, and none stops in them: each comes to T.
package zone
