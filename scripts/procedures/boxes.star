# Boxes and chains of boxes along an (x, y)-line, for small wedges in opposite quadrants.
#
# A box spans one stair: its North-East and South-West corners are cardinal nodes.
# A chain holds every node between its line and the line one step South and one
# step East of it, so the algorithms move their line by a diagonal step a phase.

load("@moves", "trip")

def horizontal_trip(x):  # §2.1.2, Horizontal Trip
    take(W, x)
    take(E, x)

def sweep_rows(limit, width, rows = 0):  # §2.1.2, the loop of Finish Box and Below the Chain
    """Goes South, with a trip East on each row, until a wall or until rows counts up to limit. Returns rows."""
    while rows < limit and port_free(S):
        take(S)
        trip(E, width)
        rows += 1
    return rows

def explore_box(x, y):  # §2.1.2, Explore Box; errata 2 and 3
    """Goes down the East side of a box while it can, and ends on the West side. Returns the rows descended."""
    horizontal_trip(x)
    rows = 0
    while rows < y and port_free(S):
        take(S)
        horizontal_trip(x)
        rows += 1
    take(W, x)
    return rows

def finish_box(x, y, rows):  # §2.1.2, Finish Box; erratum 4
    """Goes on down the West side while it can. Returns the rows descended in all."""
    return sweep_rows(y, x, rows)

def back_to_cardinal_node(x, rows):  # §2.1.2, added to Explore Chain; erratum 6
    """Undoes a stair down that met the wall after some rows."""
    take(N, rows)
    take(E, x)

def explore_chain(x, y):  # §2.1.2, Explore Chain; errata 5 and 6
    """Explores the boxes from this cardinal node down to wall H1, and ends on the lowest cardinal node."""
    rows = y
    while rows == y:
        rows = finish_box(x, y, explore_box(x, y))
    back_to_cardinal_node(x, rows)
