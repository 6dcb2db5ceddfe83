# Explores the plane with 6 states and 3 pebbles.
#
# The pebbles are the corners of a skew triangle, with sides along (1,1), (-2,1) and (0,-1). The agent
# goes round it, and moves each corner outward. Each function is a state as the paper counts them: it
# makes one move, and returns the next state.
#
#   wedgelab search
#   wedgelab prove @record-plane

# East on the first side, or take the East corner.
def s0():  # not in the paper
    if carried() == 0:
        if not pebble_here():
            take(E)
            return s1
        else:
            pick()
            take(E)
            return s2
    elif carried() == 1:
        take(S)
        return s1
    elif carried() == 2:
        if not pebble_here():
            drop()
            take(W)
            return s0
    elif carried() == 3:
        drop()
        take(W)
        return s0

# North on the first side; with a pebble, the drop at the South corner.
def s1():  # not in the paper
    if carried() == 0:
        take(N)
        return s0
    elif carried() == 1:
        if not pebble_here():
            drop()
            take(E)
            return s0

# West on the second side; with a pebble, the drop at the East corner.
def s2():  # not in the paper
    if carried() == 0:
        if not pebble_here():
            take(W)
            return s3
        else:
            pick()
            take(W)
            return s0
    elif carried() == 1:
        if not pebble_here():
            drop()
            take(W)
            return s2

# North on the second side, or take the North corner.
def s3():  # not in the paper
    if carried() == 0:
        if not pebble_here():
            take(N)
            return s4
        else:
            pick()
            take(N)
            return s3
    elif carried() == 1:
        take(W)
        return s4

# West on the second side; with a pebble, the drop at the North corner.
def s4():  # not in the paper
    if carried() == 0:
        take(W)
        return s2
    elif carried() == 1:
        if not pebble_here():
            drop()
            take(S)
            return s5

# South on the third side, to take the South corner.
def s5():  # not in the paper
    if carried() == 0:
        if not pebble_here():
            take(S)
            return s5
        else:
            pick()
            take(S)
            return s5
    elif carried() == 1:
        if not pebble_here():
            drop()
            take(E)
            return s4

def main():  # not in the paper
    assume(wedge.kind == "free", "it is for a grid with no wall")
    assume(carried() == 3, "it needs --pebbles 3")
    state = s0
    while state:
        state = state()
