# A right-angled cone of three pebbles that opens West, and keeps its shape among obstacles.
#
# Pebble A is the apex. B lies on the upper edge and C on the lower, both as far
# West of A as they are off its row. The column between them is the front. An edge
# is a staircase of free nodes, and is named by its side of the row: N or S.

load("@moves", "OPPOSITE", "carry_pebble", "go_to_pebble")

def go_out(side):  # not in the paper: from A to the end of an edge
    take(W)
    take(side)
    go_to_pebble(W, side)

def go_home(side):  # not in the paper: from the end of an edge to A
    take(OPPOSITE[side])
    take(E)
    go_to_pebble(OPPOSITE[side], E)

def has_room():  # not in the paper
    """Tells whether all eight nodes around this one are free."""
    if not (port_free(N) and port_free(E) and port_free(S) and port_free(W)):
        return False
    for side in (N, S):
        take(side)
        free = port_free(E) and port_free(W)
        take(OPPOSITE[side])
        if not free:
            return False
    return True

def lay_cone():  # not in the paper
    """Lays the smallest cone, with its apex on a node that has room. It ends on A."""
    drop()
    for side in (N, S):
        take(W)
        take(side)
        drop()
        go_home(side)

def gather():  # not in the paper
    """From A, fetches B and C, and ends there with all three in hand."""
    for side in (N, S):
        go_out(side)
        pick()
        go_home(side)
    pick()

def push(side):  # not in the paper
    """Carries the pebble at the end of an edge one stair farther out, and tells whether that was free."""
    if not port_free(W):
        return False
    take(W)
    free = port_free(side)
    take(E)
    if free:
        carry_pebble(W, side)
    return free

def down_the_front():  # not in the paper
    """Goes from B to C if the front is free, and tells so. Otherwise it stays on B."""
    while port_free(S):
        take(S)
        if pebble_here():
            return True
    go_to_pebble(N)
    return False

def up_the_front(beside):  # not in the paper
    """Goes from C to B if a port is free at every node between them, and tells so. Otherwise it stays on C."""
    take(N)
    while not pebble_here():
        if not port_free(beside):
            go_to_pebble(S)
            return False
        take(N)
    return True

def collapse():  # not in the paper
    """From C, moves a free front West, one node shorter at each end, until it is a point on A's row.

    It then stands there with B and C in hand, and returns True. If an obstacle is in the
    way it undoes its moves. That is exact if only the first front has an obstacle to its East."""
    while up_the_front(W):
        pick()
        take(S, 2)
        if pebble_here():
            pick()
            take(N)
            return True
        take(N)
        take(W)
        drop()
        take(E)
        go_to_pebble(S)
        carry_pebble(N, W)
    while up_the_front(E):
        carry_pebble(E, N)
        take(S)
        take(W)
        go_to_pebble(S)
        carry_pebble(E, S)
    return False

def is_clear_outside(side):  # not in the paper
    """Tells whether the nodes just outside an edge are free. It starts and ends on A."""
    clear = port_free(side)
    while True:
        take(W)
        take(side)
        clear = clear and port_free(side)
        if pebble_here():
            go_home(side)
            return clear

def widen():  # not in the paper
    """From A, moves both edges one node outward and A one node East, and tells whether that was free."""
    if not (port_free(E) and is_clear_outside(N) and is_clear_outside(S)):
        return False
    for side in (N, S):
        go_out(side)
        carry_pebble(side)
        take(OPPOSITE[side])
        go_home(side)
    carry_pebble(E)
    return True
