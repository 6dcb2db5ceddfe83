# Explore Large Walled: a walled wedge from 180° up to, but not including, 360°; one pebble.
#
# The pebble backs away from the gap between the walls, along a line L that points
# into it. From each of its places two lines, L2 to the left of L and L1 to the
# right, lead to the walls. The agent explores along both.

load("@lines", "line_between", "transposed")
load("@moves", "OPPOSITE", "advance", "go_to_wall", "stairs_down", "trip")
load("@walls", "explore_to_wall", "slide_down_to_origin", "staircase_up_to_wall")

def move_pebble(x, y, stairs):  # §3.1.1, Move Pebble
    pick()
    stairs_down(x, y, stairs)
    drop()

def gap_in_quadrant(view):  # §3.1.1, the choice of L, L1 and L2
    """The part of the gap that lies in the North-East quadrant."""
    return view.h2 if view.h2.sign_x >= 0 else direction(N), view.h1 if view.h1.sign_y >= 0 else direction(E)

def explore_around_quadrant(view):  # §3.1.1, Explore Large Walled; errata 15 and 16
    """The paper's case: the gap lies in the North-East quadrant, with H2 its left wall.

    A wall may also lean just out of the quadrant. The slides then end less near the origin."""
    first, last = gap_in_quadrant(view)
    leaning = (first, last) != (view.h2, view.h1)
    x, y = line_between(first, last, lopsided = 3)
    x1, y1 = line_between((x, y), last, lopsided = 3)
    x2, y2 = line_between(first, (x, y), lopsided = 3)
    l1, l2 = direction(x1, y1), direction(x2, y2)

    # The slides end from -slack to 1 + slack steps West and South of the origin. So
    # many stairs further down, L2 passes to the left of the origin and L1 to its right.
    slack = 2 if leaning else 0
    stairs = max(l2.steps_to((slack, -1 - slack), (-x, -y)), l1.steps_to((-1 - slack, slack), (-x, -y)))

    # A trip reaches the line of the phase before, and in the first phase the origin.
    left_reach = l2.steps_to((-stairs * x - slack, -stairs * y + slack), (1, 0)) + 1
    right_reach = l1.steps_to((-stairs * x + slack, -stairs * y - slack), (0, 1)) + 1

    face(view)
    staircase_up_to_wall(x, y)
    if not port_free(E):
        slide_down_to_origin()
    if leaning:
        advance(N, 1)  # it may have been H1 that blocked port E
    if not port_free(N):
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

def explore_columns(side, rise):  # not in the paper: a case that §3.1.1 calls similar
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

def rise_beside(wall):  # not in the paper: for explore_columns
    """The rise of stairs that lean from North toward a wall at most half as much as it does, so as to meet it soon."""
    return max(1, wall.steps_to((2 * wall.sign_x, 0), (0, 1)))

def rise_inside_gap(view):  # not in the paper: for explore_columns
    return max(rise_beside(view.h1), rise_beside(view.h2))

def explore_around_axis(view):  # not in the paper: a case that §3.1.1 calls similar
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

def hugs_north(wall, other):  # §3.1.1, the choice of orientation
    """Whether a wall lies so much nearer to North than the other that stairs beside it would be too steep."""
    return rise_beside(wall) > 16 * rise_beside(other)

def gap_is_around_north(view):  # §3.1.1, the choice of orientation
    h1, h2 = view.h1, view.h2
    return h2.sign_x < 0 and h1.sign_x > 0 and not hugs_north(h2, h1) and not hugs_north(h1, h2)

def left_wall_fits_quadrant(view):  # §3.1.1, the choice of orientation
    h1, h2 = view.h1, view.h2
    return h2.sign_y > 0 and h1.sign_x > 0 and (h2.sign_x >= 0 or hugs_north(h2, h1))

def gap_is_in_quadrant(view):  # §3.1.1, the choice of orientation
    return left_wall_fits_quadrant(view) and left_wall_fits_quadrant(transposed(view))

def main():  # §3.1.1, Explore Large Walled; erratum 19
    fits = wedge.kind == "walled" and not wedge.small and wedge.h1 != wedge.h2
    assume(fits, "Explore Large Walled is for large walled wedges below 360°")
    around_north = [view for view in wedge.turns if gap_is_around_north(view)]
    if around_north:
        explore_around_axis(min(around_north, key = rise_inside_gap))
    else:
        explore_around_quadrant([view for view in wedge.turns if gap_is_in_quadrant(view)][0])
