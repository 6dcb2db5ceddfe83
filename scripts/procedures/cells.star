# Lifts a procedure for the empty grid onto cells, so that it runs among obstacles.
#
# Each obstacle fits in size by size nodes, and no two touch, not even at a corner.
# A cell is size + 1 nodes of a row, so no obstacle fills one, and the cells form an
# empty grid of their own. Between moves the agent rests on its cell's home: the
# westmost node that it can reach. A pebble lies there too, so drop, pick and
# pebble_here need no change. Only take does, and it visits all of each cell.
#
# The agent's column is its place in its cell, from 0 in the West to size in the East.

PORTS = [N, E, S, W]
SHIFT = {N: (0, 1), E: (1, 0), S: (0, -1), W: (-1, 0)}

def lift(procedure, size = 1):  # not in the paper: the first open problem of §4
    """Calls procedure(take), with a take that moves from cell to cell.

    The procedure must make all its moves with that take. It has no use for
    port_free, since every cell has four neighbours. It may face another view."""
    if type(size) != "int" or size < 1:
        fail("the size of an obstacle is a whole number from 1, not %r" % (size,))
    compass = face()
    views = list(compass.views)
    home = [settle(0, size)]

    def take_cells(port, n = 1):
        if port not in PORTS or type(n) != "int" or n < 0:
            fail("take needs a port and a count from 0, not %r and %r" % (port, n))

        # The cells keep to the compass that they were laid out by.
        view = views.index(face(compass))
        port = turned(port, -view)
        if view >= 4 and port in (E, W):
            port = turned(port, 2)
        for _ in range(n):
            # Popping the old column spares the states that would remember it.
            home.append(next_cell(home.pop(), port, size))
        face(views[view])

    return procedure(take_cells)

def go_to_pebble(take, *ports):  # §2.2.1, as in Bounce to Pebble
    """The go_to_pebble of @moves, for a lifted procedure."""
    while not pebble_here():
        for port in ports:
            take(port)

def carry_pebble(take, *ports):  # §3.3.1, as in Expand Triangle
    """The carry_pebble of @moves, for a lifted procedure."""
    pick()
    for port in ports:
        take(port)
    drop()

def next_cell(column, port, size):  # not in the paper
    """Goes from a home to the next cell's, visits all of that cell, and returns the new column."""
    if port == W:
        return sweep(column - next_in_row(W, size) + size + 1, W, size)
    if port == E:
        while column <= size:
            column += next_in_row(E, size)
        return settle(column - size - 1, size)
    if port_free(port):
        take(port)
        return settle(column, size)

    # The obstacle does not fill the next cell, so the way around it leads through that cell.
    x = walk_around(port, size, -column, size - column, SHIFT[port][1])
    if x == None:
        too_large(size)
    return settle(column + x, size)

def settle(column, size):  # not in the paper
    """Visits all of this cell, and returns the column of its home, where it ends."""
    return sweep(sweep(column, E, size), W, size)

def sweep(column, port, size):  # not in the paper
    """Visits this cell's nodes to the East or the West, and returns the column of the last."""
    while True:
        room = size - column if port == E else column
        if room == 0 or room == 1 and not port_free(port):
            return column
        distance = next_in_row(port, size)
        if distance > room:
            next_in_row(turned(port, 2), size)
            return column
        column += distance * SHIFT[port][0]

def next_in_row(port, size):  # not in the paper
    """Goes East or West to the nearest node of this row that can be reached, and returns how far that is."""
    if port_free(port):
        take(port)
        return 1
    sign = SHIFT[port][0]

    # The way around may meet a farther node first. From size 3 on, a notch may hide the nearer one.
    tries = [(2, size + 1)] if size < 3 else [(distance, distance) for distance in range(2, size + 2)]
    for nearest, farthest in tries:
        x = walk_around(port, size, min(sign * nearest, sign * farthest), max(sign * nearest, sign * farthest), 0)
        if x == None:
            continue
        if size == 2 and abs(x) == 3 and port_free(turned(port, 2)):
            take(turned(port, 2))
            return 2
        return abs(x)
    return too_large(size)

def walk_around(port, size, west, east, row):  # not in the paper
    """Follows the edge of the obstacle that blocks the port, with it on the right hand.

    It stops in the given row at an x from west to east, all counted from this
    node, and returns that x. If it comes full circle first, it returns None."""
    x, y, ahead = 0, 0, port
    while True:
        for _ in range(4):
            if port_free(ahead):
                break

            # What blocks the way is part of the same obstacle. This bound on it keeps the automaton finite.
            if max(abs(x + SHIFT[ahead][0] - SHIFT[port][0]), abs(y + SHIFT[ahead][1] - SHIFT[port][1])) >= size:
                too_large(size)
            ahead = turned(ahead, -1)
            if (x, y, ahead) == (0, 0, port):
                return None
        x, y = x + SHIFT[ahead][0], y + SHIFT[ahead][1]
        take(ahead)
        if y == row and west <= x and x <= east:
            return x
        ahead = turned(ahead, 1)
        if (x, y, ahead) == (0, 0, port):
            return None

def turned(port, quarters):  # not in the paper
    """The port so many quarter turns clockwise."""
    return PORTS[(PORTS.index(port) + quarters) % 4]

def too_large(size):  # not in the paper
    fail("no way around: the obstacles here touch, or do not fit in %d by %d nodes" % (size, size))
