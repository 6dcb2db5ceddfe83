package builtins

import "slices"

// An Entry describes one thing that scripts find defined.
type Entry struct {
	Names []string // what it is looked up by
	Usage string
	Doc   string
}

// Manual describes every predeclared name, and the fields of their values. The
// scripting page of the documentation is checked against it.
func Manual() []Entry { return slices.Clone(manual) }

var manual = []Entry{
	{[]string{"N", "E", "S", "W"}, "N, E, S, W", `The ports: the strings "N", "E", "S" and "W".`},
	{[]string{"take"}, "take(port, n = 1)", "Makes n steps through the port; n may be 0. Taking a blocked port is illegal."},
	{[]string{"drop"}, "drop()", "Puts a carried pebble on this node, which must hold none. The next step carries the net effect of all drops and picks here."},
	{[]string{"pick"}, "pick()", "Picks up the pebble that lies on this node."},
	{[]string{"port_free"}, "port_free(port)", "Tells whether the port is free."},
	{[]string{"pebble_here"}, "pebble_here()", "Tells whether a pebble lies on this node."},
	{[]string{"carried"}, "carried()", "Counts the pebbles that the agent carries."},
	{[]string{"param"}, "param(name, default)", "Returns the constant given by --set name=value, or else the default."},
	{[]string{"assume"}, "assume(condition, why)", "Declares which wedges the script is for. If the condition is false, check skips the case and run exits with status 2."},
	{[]string{"face"}, "face(view)", "Turns or mirrors the agent's compass, so that take and port_free mean the ports of that view of the wedge. Returns the view faced before; face() only returns it."},
	{[]string{"wedge"}, "wedge", "The wedge's kind and directions, as a view with the true compass. It never tells the origin, the start or the position."},
	{[]string{"kind", "size", "small"}, "view.kind, view.size, view.small", `"walled", "semi-walled" or "free"; "small" or "large"; whether the angle is below 180°.`},
	{[]string{"h1", "h2", "walls"}, "view.h1, view.h2, view.walls", "The boundaries, with the wedge clockwise from h1 to h2, and a tuple of those that are walls. A mirror swaps h1 and h2."},
	{[]string{"turned", "mirrored"}, "view.turned(n), view.mirrored()", "The view after n quarter turns clockwise, or with East and West swapped."},
	{[]string{"turns", "views"}, "view.turns, view.views", "The four quarter turns of the view; and those followed by the four mirror images."},
	{[]string{"direction"}, "direction(x, y)", "An exact direction. Wherever a direction is wanted, a port or a pair of integers serves too. Directions compare with ==, and -d is the opposite of d."},
	{[]string{"sign_x", "sign_y", "vector"}, "d.sign_x, d.sign_y, d.vector", "The signs of the components, as -1, 0 or 1; and the shortest integer pair along d, or None if its slope is irrational."},
	{[]string{"cross"}, "d.cross(e)", "The exact sign of the cross product: 1 if e lies counterclockwise of d, -1 if clockwise, 0 if they are parallel."},
	{[]string{"dot"}, "d.dot(e)", "The exact sign of the dot product: 1 if the angle between them is acute, -1 if obtuse, 0 if right."},
	{[]string{"simplest_to"}, "d.simplest_to(e)", "The shortest integer pair that points strictly inside the clockwise sweep from d to e."},
	{[]string{"steps_to"}, "d.steps_to(start, step)", "The least n, from 0, for which start + n * step lies on the line along d or past it, exactly. Both are pairs of integers, and the line runs through (0, 0)."},
	{[]string{"turned"}, "d.turned(n)", "The direction n quarter turns clockwise of d."},
	{[]string{"position", "start", "t"}, "t.position, t.start", "In a test: the agent's node, and the one that it started on, each as (x, y)."},
	{[]string{"origin", "corner", "t"}, "t.origin, t.corner", "In a test: the origin as (x, y), with a float for a coordinate that is not whole; and that point rounded down to a node."},
	{[]string{"steps", "t"}, "t.steps", "In a test: the number of moves so far."},
	{[]string{"pebbles", "t"}, "t.pebbles", "In a test: a sorted list of the nodes that hold a pebble."},
	{[]string{"obstacles", "t"}, "t.obstacles", "In a test: a sorted list of the nodes that are obstacles."},
	{[]string{"visited", "t"}, "t.visited(x, y)", "In a test: whether the agent has been on the node. A pair serves for x and y."},
	{[]string{"in_wedge", "t"}, "t.in_wedge(x, y)", "In a test: whether the node lies in the wedge, and is no obstacle. A pair serves for x and y."},
}
