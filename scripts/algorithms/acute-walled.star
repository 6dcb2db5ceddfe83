# Explore Acute Walled: a small walled wedge that rows or columns cut, with no pebble.
#
# The agent sweeps row after row: down to the lowest one, then up for ever.
# What counts is that both walls point North, so the angle may be obtuse too.

load("@lines", "adjacent_view")
load("@moves", "go_to_wall")

def explore_horizontal():  # §2.1.1, Explore Horizontal; erratum 1
    """Sweeps the row, ends at its East end, and tells whether a way leads South."""
    go_to_wall(W)
    open_south = port_free(S)
    while port_free(E):
        take(E)
        open_south = open_south or port_free(S)
    return open_south

def leave_row(port):  # §2.1.1, the change of row in Explore South and Explore North
    """Takes the port at the first node to the West where it is free, and tells whether there was one."""
    while not port_free(port):
        if not port_free(W):
            return False
        take(W)
    take(port)
    return True

def explore_south(explore_row = explore_horizontal):  # §2.1.1, Explore South
    while explore_row():
        leave_row(S)

def explore_north(explore_row = explore_horizontal):  # §2.1.1, Explore North
    """Ends only at the top of a finite component."""
    explore_row()
    while leave_row(N):
        explore_row()

def main():  # §2.1.1, Explore Acute Walled
    view = wedge.kind == "walled" and adjacent_view()
    assume(view, "Explore Acute Walled is for small walled wedges that a row or a column cuts")
    face(view)
    explore_south()
    explore_north()
