# Explores the walled wedge from NW to NE with 4 states and no pebble.
#
# It climbs down the left wall to the apex, and then goes West and East along each row. Each function
# is a state as the paper counts them: it makes one move, and returns the next state.
#
#   wedgelab search --kind walled --h1 NW --h2 NE
#   wedgelab prove @record-walled-nw-ne --kind walled --h1 NW --h2 NE

def to_wall():  # not in the paper
    if port_free(W):
        take(W)
        return to_wall
    elif port_free(E):
        take(E)
        return down_wall
    elif port_free(N):
        take(N)
        return west

def down_wall():  # not in the paper
    if port_free(S):
        take(S)
        return to_wall
    elif port_free(W):
        take(W)
        return west

def west():  # not in the paper
    if port_free(W):
        take(W)
        return west
    elif port_free(E):
        take(E)
        return east

def east():  # not in the paper
    if port_free(E):
        take(E)
        return east
    elif port_free(N):
        take(N)
        return west

def main():  # not in the paper
    assume(wedge.kind == "walled" and wedge.h1 == direction(-1, 1) and wedge.h2 == direction(1, 1),
           "it is for the walled wedge from NW to NE")
    state = to_wall
    while state:
        state = state()
