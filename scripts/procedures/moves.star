# Small moves that all the algorithms are made of: to a wall, to a pebble, along stairs.

OPPOSITE = {N: S, E: W, S: N, W: E}

def advance(port, limit):  # §2.1.2, the counted loops of Explore Staircase Up
    """Takes the port at most limit times, while it is free, and returns how often.

    The limit is what keeps the count, and so the automaton, finite."""
    steps = 0
    while steps < limit and port_free(port):
        take(port)
        steps += 1
    return steps

def trip(port, limit):  # §2.1.2, the trips East in Finish Box
    """Advances, and comes back."""
    take(OPPOSITE[port], advance(port, limit))

def go_to_wall(port):  # §2.1.1, the loops of Explore Horizontal
    while port_free(port):
        take(port)

def follow_wall(side, ahead):  # §2.2.1, the loop of Go to Origin; erratum 12
    """Slides along the wall that blocks port side, to one step past its end.

    Where the wall leans into the way, the agent backs off from it."""
    while not port_free(side):
        while not port_free(ahead):
            take(OPPOSITE[side])
        take(ahead)

def go_to_pebble(*ports):  # §2.2.1, as in Bounce to Pebble
    """Repeats the ports until they end on a pebble. It does not move if one lies here."""
    while not pebble_here():
        for port in ports:
            take(port)

def go_to_next_pebble(port):  # §2.3.1, as in the Adjacent Quadrants loop
    take(port)
    go_to_pebble(port)

def carry_pebble(*ports):  # §3.3.1, as in Expand Triangle
    pick()
    for port in ports:
        take(port)
    drop()

def stairs_up(x, y, count = 1):  # §2.1.2, the staircase of an (x, y)-line
    """Climbs the staircase of an (x, y)-line, from one cardinal node to another."""
    for _ in range(count):
        take(N, y)
        take(E, x)

def stairs_down(x, y, count = 1):  # §2.1.2, the staircase of an (x, y)-line
    for _ in range(count):
        take(W, x)
        take(S, y)
