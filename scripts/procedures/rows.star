# Walking along a row past any obstacles, with two pebbles: the procedures that search a maze.
#
# The free nodes on or above a row fall into connected pieces. A finite piece is
# a pocket, and the edges that lead down from it are its legs. Each procedure
# needs two pebbles in hand, has them again at its end, and keeps to the compass
# that is faced. The manual's page on obstacles has the argument.

# A heading counts quarter turns clockwise from North, and a hand is the turn towards it.
PORTS = (N, E, S, W)
NORTH, SOUTH = 0, 2
RIGHT, LEFT = 1, -1

# A wall may pass one node four times, and pebbles look alike. So a pebble marks an
# edge: LAG lies at the end of its edge that is on an even row, and MARK at the odd end.
EVEN, ODD = 0, 1
LAG, MARK = EVEN, ODD

def along_wall(heading, hand):  # not in the paper: a wall follower's next heading
    for turn in (hand, 0, -hand):
        if port_free(PORTS[(heading + turn) % 4]):
            return heading + turn
    return heading - 2 * hand  # a dead end is two turns away from the hand

def step(heading, row):  # not in the paper: one move
    """Returns the parity of the row that it leads to."""
    take(PORTS[heading % 4])
    return 1 - row if heading % 2 == 0 else row

def cross(port, row, pebble, act):  # not in the paper: one move North or South
    """Acts at that end of the edge where the pebble belongs, and returns what the act does."""
    if row != pebble:
        take(port)
        return act()
    result = act()
    take(port)
    return result

def pick_if_here():  # not in the paper
    found = pebble_here()
    if found:
        pick()
    return found

def back_to_lag(hand, row, lag_row):  # not in the paper: the first half of a match
    """Follows the wall backwards, picks LAG up, and ends at the foot of its edge."""
    heading = NORTH
    while True:
        heading = along_wall(heading, -hand) % 4
        if heading != SOUTH or row == lag_row:
            row = step(heading, row)
        elif cross(S, row, LAG, pick_if_here):
            return
        else:
            row = lag_row

def on_to_mark(hand, row, mark_row):  # not in the paper: the second half of a match
    """Follows the wall on, leaves LAG on the first edge North, and ends past MARK's edge with MARK in hand.

    Returns the parity of the row that LAG's edge starts from, or None if MARK came first."""
    heading, lag_row = NORTH, None
    while True:
        heading = along_wall(heading, hand) % 4
        if heading == NORTH and lag_row == None:
            cross(N, row, LAG, drop)
            lag_row, row = row, 1 - row
        elif heading != SOUTH or row != mark_row:
            row = step(heading, row)
        elif cross(S, row, MARK, pick_if_here):
            return lag_row
        else:
            row = 1 - row

def arc(hand):  # not in the paper: a count kept along a wall, after Blum and Kozen
    """Steps North, and follows the wall on one hand until it is first back on this row.

    Tells whether it has turned clockwise. It has if it ends to the East, and has not if to the West.
    Its height is a queue of the edges North that no edge South has matched. LAG marks the oldest."""
    cross(N, EVEN, LAG, drop)
    heading, row, lag_row = NORTH, ODD, EVEN
    while lag_row != None:
        heading = along_wall(heading, hand) % 8  # modulo 4, half a turn would look the same both ways
        if heading % 4 == SOUTH:
            cross(S, row, MARK, drop)
            take(N)
            back_to_lag(hand, row, lag_row)
            take(N)
            lag_row, row = on_to_mark(hand, 1 - lag_row, row), 1 - row
        else:
            row = step(heading, row)
    return heading == SOUTH

def advance():  # not in the paper
    """Goes to the next node East that this piece has on this row.

    From the last such node it wraps to the first, and tells so. An infinite piece never wraps."""
    if port_free(E):
        take(E)
        return False
    wrapped = True  # as long as the clockwise arcs are even in number
    while True:
        if port_free(N) and arc(RIGHT):
            wrapped = not wrapped
        if not port_free(W):
            return wrapped
        take(W)

def has_wall_to_follow():  # not in the paper
    """Tells whether an edge leads North from here, with a wall on its West side."""
    if not port_free(N):
        return False
    if not port_free(W):
        return True
    take(N)
    walled = not port_free(W)
    take(S)
    return walled

def enter_pocket():  # not in the paper
    """If the edge North is a pocket's westmost leg, goes to the pocket's first node on the row above, and tells so."""
    if not has_wall_to_follow():
        return False
    if not arc(LEFT):  # it has come down a leg that lies farther West
        arc(RIGHT)
        return False
    take(N)
    while not advance():
        pass
    return True

def descend(wraps = 2):  # not in the paper
    """Advances to a leg, and goes down it. It gives up, and returns False, once the row has wrapped so often.

    Two wraps hold a whole lap, wherever it begins. A lap without a leg is the lowest row of a maze."""
    while not port_free(S):
        if advance():
            wraps -= 1
            if wraps == 0:
                return False
    take(S)
    return True

def walk_row():  # not in the paper: a depth-first search with no stack
    """Visits this row's piece from here to the East, and all the pockets above it.

    It ends on a pebble, or when the lowest row of a maze wraps."""
    while not pebble_here():
        if not enter_pocket():
            while advance():
                if not descend(wraps = 1):  # the pocket is done, and is left by the leg that led into it
                    return

def search_maze():  # not in the paper: the result of Blum and Kozen that it builds on
    """Visits every node of a finite maze, and ends at the first node of its lowest row."""
    while descend():
        pass
    walk_row()
