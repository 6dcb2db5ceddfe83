# Explore Large Walled: a walled wedge from 180° up to, but not including, 360°; one pebble.
#
# The pebble backs away from the gap between the walls, along a line L that points
# into it. From each of its places two lines, L2 to the left of L and L1 to the
# right, lead to the walls. The agent explores along both.

load("@lines", "line_between", "run", "transposed")
load("@moves", "OPPOSITE", "advance", "go_to_wall", "stairs_down", "trip")
load("@walls", "explore_to_wall", "slide_down_to_origin", "staircase_up_to_wall")

def move_pebble(x, y, stairs):
    pick()
    stairs_down(x, y, stairs)
    drop()

def explore_around_quadrant(view):
    """The paper's case: the gap lies in the North-East quadrant, with H2 its left wall."""
    x, y = line_between(view.h2, view.h1, lopsided = 3)
    x1, y1 = line_between((x, y), view.h1, lopsided = 3)
    x2, y2 = line_between(view.h2, (x, y), lopsided = 3)
    left, right = direction(x2, y2), direction(x1, y1)

    # After so many stairs from a corner of the origin's cell, L2 and L1 pass either side of the origin.
    stairs = max(left.steps_to((0, -1), (-x, -y)), right.steps_to((-1, 0), (-x, -y)))

    # A trip reaches the line of the phase before, and in the first phase the origin.
    left_reach = left.steps_to((-stairs * x, -stairs * y), (1, 0)) + 1
    right_reach = right.steps_to((-stairs * x, -stairs * y), (0, 1)) + 1

    face(view)
    staircase_up_to_wall(x, y)
    if port_free(E):
        face(transposed(view))
    slide_down_to_origin()
    face(view)
    drop()
    while True:
        move_pebble(x, y, stairs)
        explore_to_wall(x2, y2, left_reach)
        face(transposed(view))
        explore_to_wall(y1, x1, right_reach)
        face(view)

def explore_columns(side, rise):
    """From the pebble, climbs stairs of one step aside and rise steps North to a wall, and returns.

    A trip from the top of each stair reaches what a wall hid from the phase before."""
    rows = rise
    while rows == rise and port_free(side):
        take(side)
        rows = advance(N, rise)
    while not pebble_here():
        trip(N, rise - 1)
        take(S, rows)
        take(OPPOSITE[side])
        rows = rise

def rise_inside_gap(view):
    """The least rise for which stairs to both sides of North point strictly into the gap."""
    return max([run(wall.turned(-wall.sign_x)) if wall.sign_y > 0 else 0 for wall in view.walls]) + 1

def explore_around_axis(view):
    """The case that the paper leaves out: North points into the gap, and is L.

    There may be no origin to find, so the pebble starts wherever North meets a wall."""
    rise = rise_inside_gap(view)
    face(view)
    go_to_wall(N)
    while True:
        drop()
        explore_columns(W, rise)
        explore_columns(E, rise)
        pick()
        take(S, rise)

def main():
    assume(wedge.kind == "walled" and not wedge.small and wedge.h1 != wedge.h2, "Explore Large Walled is for large walled wedges below 360°")
    around_axis = [view for view in wedge.turns if view.h2.sign_x < 0 and view.h1.sign_x > 0]
    if around_axis:
        explore_around_axis(min(around_axis, key = rise_inside_gap))
    else:
        explore_around_quadrant([view for view in wedge.turns if view.h2.sign_y > 0 and view.h1.sign_x > 0 and view.h2.sign_x >= 0][0])
