# Explores the walled wedge from N to E with 5 states and no pebble.
#
# It goes to the corner, and then bounces between the walls on staircases, each one step farther out.
# Each function is a state as the paper counts them: it makes one move, and returns the next state.
#
#   wedgelab search --kind walled --h1 N --h2 E
#   wedgelab prove @record-walled-n-e --kind walled --h1 N --h2 E

def to_corner():  # not in the paper
    if port_free(S) and port_free(W):
        take(S)
        return to_corner
    elif port_free(W):
        take(W)
        return to_corner
    elif port_free(E) and port_free(S):
        take(E)
        return to_corner
    elif port_free(N) and not port_free(S):
        take(N)
        return up_stair

def up_stair():  # not in the paper
    if port_free(N) and port_free(W):
        take(N)
        return up_tread
    elif port_free(E) and not port_free(W):
        take(E)
        return down_stair

def up_tread():  # not in the paper
    if port_free(W):
        take(W)
        return up_stair

def down_stair():  # not in the paper
    if port_free(S):
        take(S)
        return down_tread

def down_tread():  # not in the paper
    if port_free(E) and port_free(S):
        take(E)
        return down_stair
    elif port_free(N) and not port_free(S):
        take(N)
        return up_stair

def main():  # not in the paper
    assume(wedge.kind == "walled" and wedge.h1 == direction(0, 1) and wedge.h2 == direction(1, 0),
           "it is for the walled wedge from N to E")
    state = to_corner
    while state:
        state = state()
