# Explores the walled wedge from N to NE with 3 states and no pebble.
#
# It goes to the apex, and then East and West along each row. Each function is a state as the paper
# counts them: it makes one move, and returns the next state.
#
#   wedgelab search --kind walled --h1 N --h2 NE
#   wedgelab prove @record-walled-n-ne --kind walled --h1 N --h2 NE

def to_apex():  # not in the paper
    if port_free(S):
        take(S)
        return to_apex
    elif port_free(W):
        take(W)
        return to_apex
    elif port_free(N):
        take(N)
        return east

def east():  # not in the paper
    if port_free(E):
        take(E)
        return east
    elif port_free(N):
        take(N)
        return west

def west():  # not in the paper
    if port_free(W):
        take(W)
        return west
    elif port_free(E):
        take(E)
        return east

def main():  # not in the paper
    assume(wedge.kind == "walled" and wedge.h1 == direction(0, 1) and wedge.h2 == direction(1, 1),
           "it is for the walled wedge from N to NE")
    state = to_apex
    while state:
        state = state()
