# Explore Obtuse Small Walled: a small walled wedge that holds a quadrant, with no pebble.
#
# No row cuts this wedge, so staircases along a cutting (x, y)-line stand in for
# rows. The agent moves from line to line down to the origin, then up for ever.

load("@boxes", "back_to_cardinal_node", "explore_chain", "sweep_rows")
load("@lines", "cutting_line", "opposite_view")
load("@moves", "advance")

def explore_staircase_up(x, y):  # §2.1.2, Explore Staircase Up
    """Climbs to the highest cardinal node, and explores the box above it, which wall H2 cuts."""
    columns = x
    while columns == x:
        take(N, y)
        columns = advance(E, x)
    take(W, columns)
    sweep_rows(y, x)

def step_east_from_staircase(x, y):  # §2.1.2, the change of line in Explore Down
    """Steps East from the first cardinal node below that allows it, or else ends on the lowest. Tells which."""
    while True:
        take(W, x)
        rows = advance(S, y)
        if rows < y:
            back_to_cardinal_node(x, rows)
            return False
        if port_free(E):
            take(E)
            return True

def explore_down(x, y):  # §2.1.2, Explore Down
    """Ends on the lowest cardinal node of the bottom line."""
    explore_staircase_up(x, y)
    while step_east_from_staircase(x, y):
        explore_staircase_up(x, y)

def explore_bottom_triangles(x, y):  # §2.1.2, Explore Bottom Triangles; erratum 8
    """Explores all that lies under the bottom line, wherever the origin is.

    The next line East holds at most one cardinal node. So less than two of its
    stairs lie in the wedge, and the origin is less than 2x steps East of it."""
    explore_staircase_up(x, y)
    take(N, y)
    while True:
        rows = sweep_rows(y, 3 * x + 1)
        if rows < y:
            back_to_cardinal_node(x, rows)
            return
        take(W, x)

def explore_up(x, y):  # §2.1.2, Explore Up; errata 6 and 7
    """The chain takes in its last, cut box, which leaves nothing for the paper's Below the Chain."""
    while True:
        take(N)
        take(W)
        explore_staircase_up(x, y)
        explore_chain(x, y)

def main():  # §2.1.2, Explore Obtuse Small Walled
    view = wedge.kind == "walled" and opposite_view()
    assume(view, "Explore Obtuse Small Walled is for small walled wedges that hold a whole quadrant")
    face(view)
    x, y = cutting_line(view)
    explore_down(x, y)
    explore_bottom_triangles(x, y)
    explore_up(x, y)
