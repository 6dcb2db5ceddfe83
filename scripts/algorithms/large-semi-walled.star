# Explore Large Semi-Walled: the whole grid with one wall in it, with two pebbles.
#
# The agent finds the wall and slides to its end. Two pebbles then mark the ends
# of a row that sinks and widens, and from each the agent explores up to the wall.

load("@moves", "advance", "carry_pebble", "follow_wall", "go_to_next_pebble", "go_to_pebble", "go_to_wall")
load("@walls", "explore_to_wall")

def at_wall():  # §3.2.1, for Modified Small Free Exploration
    return not all([port_free(port) for port in (N, E, S, W)])

def wall_is_near():  # §3.2.1, for Modified Small Free Exploration
    """Also looks one row up, where a wall that begins between the rows could part the pebbles."""
    if at_wall():
        return True
    take(N)
    parts_row = not port_free(E)
    take(S)
    return parts_row

def push_pebble(port, limit):  # §3.2.1, for Move Pebbles and the search
    pick()
    advance(port, limit)
    drop()

def row_is_clear():  # §3.2.1, for Modified Small Free Exploration
    """Goes from the left pebble to the right one."""
    clear = not wall_is_near()
    while True:
        take(E)
        clear = clear and not wall_is_near()
        if pebble_here():
            return clear

def modified_small_free_exploration():  # §3.2.1, where its details are skipped
    """Sweeps a small free wedge, wide enough to meet the wall. Ends at the wall, with both pebbles."""
    if at_wall():
        return
    drop()
    take(E)
    drop()
    while True:
        push_pebble(E, 2)
        go_to_next_pebble(W)
        push_pebble(W, 2)
        if not row_is_clear():
            break
        carry_pebble(N)
        take(S)
        go_to_pebble(W)
        carry_pebble(N)
        go_to_next_pebble(E)
    pick()
    go_to_pebble(W)
    pick()
    while not wall_is_near():
        take(E)
    if not at_wall():
        take(N)

def slide_down_to_origin_above():  # §3.2.1, Slide Down to Origin - Above; errata 12 and 18
    go_to_wall(E)
    follow_wall(E, S)

def slide_down_to_origin_below():  # §3.2.1, Slide Down to Origin - Below, called similar there
    """The wall is steep, so it gives way by at most one column a row."""
    advance(W, 1)
    while not port_free(W):
        take(S)
        advance(W, 1)

def initializing_pebbles():  # §3.2.1, Initializing Pebbles; erratum 17
    take(E)
    drop()
    take(W, 2)
    drop()

def vertical_trip():  # §3.2.1, Vertical Trip
    go_to_wall(N)
    go_to_pebble(S)

def move_pebbles(x, y, east = 1):  # §3.2.1, Move Pebbles
    """Moves both pebbles y rows down, exploring the rows, and apart. Starts and ends at the left one."""
    push_pebble(W, x)
    for _ in range(y):
        carry_pebble(S)
        take(N)
        go_to_pebble(E)
        carry_pebble(S)
        go_to_next_pebble(W)
    carry_pebble(W)
    go_to_next_pebble(E)
    push_pebble(E, east)
    go_to_next_pebble(W)

def phase(view):  # §3.2.1, Phase
    # A column would meet a wall this near North late or never, so a diagonal stands in for it.
    upright = view.walls[0].cross((1, 2)) < 0
    x = 1 if upright else 2
    explore_to_wall(x, 1, reach = 1)
    go_to_next_pebble(E)
    if upright:
        face(view.mirrored())
        explore_to_wall(1, 1, reach = 1)
        face(view)
    else:
        vertical_trip()
    go_to_next_pebble(W)
    move_pebbles(x, 1, east = 2 if upright else 1)

def steep_view():  # §3.2.1, the choice of orientation
    """The view in which the wall points between North and North-East."""
    for view in wedge.views:
        wall = view.walls[0]
        if wall.sign_x >= 0 and wall.cross((1, 1)) <= 0:
            return view
    fail("one of the eight views must be steep")

def below_wall():  # §3.2.1, the variable below
    return not port_free(N) or not port_free(W)

def main():  # §3.2.1, Explore Large Semi-Walled; errata 17 and 19
    assume(len(wedge.walls) == 1 and not wedge.small, "Explore Large Semi-Walled is for large semi-walled wedges, and the walled one of 360°")
    view = steep_view()
    face(view)
    modified_small_free_exploration()
    if below_wall():
        slide_down_to_origin_below()
    else:
        slide_down_to_origin_above()
    initializing_pebbles()
    while True:
        phase(view)
