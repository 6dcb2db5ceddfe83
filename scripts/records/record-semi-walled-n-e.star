# Explores the semi-walled wedge from N to E with 3 states and 1 pebble.
#
# The pebble moves East just below the free boundary. From it the agent climbs a staircase to the
# wall, goes down the wall, and comes back along the pebble's row. Each function is a state as the
# paper counts them: it makes one move, and returns the next state.
#
#   wedgelab search --kind semi-walled --h1 N --h2 E
#   wedgelab prove @record-semi-walled-n-e --kind semi-walled --h1 N --h2 E

# West up the stairs; with the pebble, West to the wall.
def s0():  # not in the paper
    if carried() == 0:
        if port_free(W) and not pebble_here():
            take(W)
            return s1
        elif port_free(S) and pebble_here():
            pick()
            take(S)
            return s1
    elif carried() == 1:
        if port_free(W):
            take(W)
            return s0
        else:
            take(E)
            return s1

# North up the stairs, or down the wall; with the pebble, the drop.
def s1():  # not in the paper
    if carried() == 0:
        if port_free(N) and port_free(W):
            take(N)
            return s0
        elif port_free(S) and not port_free(W):
            take(S)
            return s2
    elif carried() == 1:
        if port_free(N):
            drop()
            take(N)
            return s0

# East to the pebble.
def s2():  # not in the paper
    if carried() == 0:
        if not port_free(W):
            take(E)
            return s0
        elif port_free(E) and not pebble_here():
            take(E)
            return s2
        elif port_free(E):
            pick()
            take(E)
            return s1

def main():  # not in the paper
    assume(wedge.kind == "semi-walled" and wedge.h1 == direction(0, 1) and wedge.h2 == direction(1, 0),
           "it is for the semi-walled wedge from N to E")
    assume(carried() == 1, "it needs --pebbles 1")
    state = s0
    while state:
        state = state()
