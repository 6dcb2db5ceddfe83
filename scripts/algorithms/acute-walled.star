# Explore Acute Walled: a walled wedge that one axis cuts, with no pebble.
#
# The agent sweeps row after row: down to the lowest one, then up for ever.

def explore_horizontal():
    """Sweeps the row, ends at its East end, and tells whether a way leads South."""
    while port_free(W):
        take(W)
    open_south = port_free(S)
    while port_free(E):
        take(E)
        open_south = open_south or port_free(S)
    return open_south

def explore_south():
    while explore_horizontal():
        while not port_free(S):
            take(W)
        take(S)

def explore_north():
    while True:
        explore_horizontal()
        while not port_free(N):
            if not port_free(W):
                return  # the top of a finite component
            take(W)
        take(N)

def main():
    upright = [view for view in wedge.turns if view.h1.sign_y > 0 and view.h2.sign_y > 0]
    assume(wedge.kind == "walled" and wedge.small and upright, "it needs two walls that a quarter turn points North")
    face(upright[0])
    explore_south()
    explore_north()
