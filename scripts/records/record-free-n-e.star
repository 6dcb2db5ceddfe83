# Explores the free wedge from N to E with 4 states and 2 pebbles.
#
# A pebble moves out along each boundary, and the agent goes up and down a staircase between them.
# Each function is a state as the paper counts them: it makes one move, and returns the next state.
#
#   wedgelab search --kind free --h1 N --h2 E
#   wedgelab prove @record-free-n-e --kind free --h1 N --h2 E

# North up the stairs, or take the upper pebble; with one, the lower drop.
def s0():  # not in the paper
    if carried() == 0:
        if not pebble_here():
            take(N)
            return s1
        else:
            pick()
            take(N)
            return s1
    elif carried() == 1:
        if not pebble_here():
            drop()
            take(E)
            return s0
    elif carried() == 2:
        drop()
        take(W)
        return s0

# West up the stairs; with a pebble, the upper drop.
def s1():  # not in the paper
    if carried() == 0:
        take(W)
        return s0
    elif carried() == 1:
        if not pebble_here():
            drop()
            take(W)
            return s2

# South down the stairs.
def s2():  # not in the paper
    if carried() == 0:
        take(S)
        return s3

# East down the stairs, or take the lower pebble.
def s3():  # not in the paper
    if carried() == 0:
        if not pebble_here():
            take(E)
            return s2
        else:
            pick()
            take(E)
            return s0

def main():  # not in the paper
    assume(wedge.kind == "free" and wedge.h1 == direction(0, 1) and wedge.h2 == direction(1, 0),
           "it is for the free wedge from N to E")
    assume(carried() == 2, "it needs --pebbles 2")
    state = s0
    while state:
        state = state()
