# Explores the free wedge from N to NE with 3 states and 2 pebbles.
#
# A pebble marks each end of a row. The agent shuttles between them, and moves the left one North and
# the right one North-East. Each function is a state as the paper counts them: it makes one move, and
# returns the next state.
#
#   wedgelab search --kind free --h1 N --h2 NE
#   wedgelab prove @record-free-n-ne --kind free --h1 N --h2 NE

# West to the left pebble; with one, a step East.
def s0():  # not in the paper
    if carried() == 0:
        if not pebble_here():
            take(W)
            return s0
        else:
            pick()
            take(N)
            return s2
    elif carried() == 1:
        take(E)
        return s1
    elif carried() == 2:
        drop()
        take(E)
        return s0

# East to the right pebble; with one, the drop at the right end.
def s1():  # not in the paper
    if carried() == 0:
        if not pebble_here():
            take(E)
            return s1
        else:
            pick()
            take(N)
            return s0
    elif carried() == 1:
        if not pebble_here():
            drop()
            take(W)
            return s0

# The drop at the left end.
def s2():  # not in the paper
    if carried() == 1:
        if not pebble_here():
            drop()
            take(S)
            return s1

def main():  # not in the paper
    assume(wedge.kind == "free" and wedge.h1 == direction(0, 1) and wedge.h2 == direction(1, 1),
           "it is for the free wedge from N to NE")
    assume(carried() == 2, "it needs --pebbles 2")
    state = s0
    while state:
        state = state()
