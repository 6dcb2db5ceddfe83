# Explores the semi-walled wedge from N to NE with 3 states and 1 pebble.
#
# It carries the pebble down the wall, and turns at its end. Then it goes West to the wall on one row,
# and back East to the pebble on the row below. Each round moves the pebble one step along the free
# boundary. Each function is a state as the paper counts them: it makes one move, and returns the next
# state.
#
#   wedgelab search --kind semi-walled --h1 N --h2 NE
#   wedgelab prove @record-semi-walled-n-ne --kind semi-walled --h1 N --h2 NE

# West to the wall.
def s0():  # not in the paper
    if carried() == 0:
        if port_free(W):
            take(W)
            return s0
        elif port_free(S):
            take(S)
            return s1
    elif carried() == 1:
        if port_free(W):
            take(W)
            return s0
        elif port_free(N):
            take(N)
            return s1

# East to the pebble; with it, down the wall or a drop.
def s1():  # not in the paper
    if carried() == 0:
        if not port_free(W) or (port_free(E) and not pebble_here()):
            take(E)
            return s1
        elif port_free(E):
            pick()
            take(E)
            return s2
    elif carried() == 1:
        if port_free(N) and port_free(W):
            drop()
            take(N)
            return s0
        elif port_free(S) and not port_free(W):
            take(S)
            return s1

# With the pebble, one step North.
def s2():  # not in the paper
    if carried() == 1:
        if port_free(N):
            take(N)
            return s1

def main():  # not in the paper
    assume(wedge.kind == "semi-walled" and wedge.h1 == direction(0, 1) and wedge.h2 == direction(1, 1),
           "it is for the semi-walled wedge from N to NE")
    assume(carried() == 1, "it needs --pebbles 1")
    state = s0
    while state:
        state = state()
