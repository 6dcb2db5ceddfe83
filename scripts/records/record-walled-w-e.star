# Explores the walled wedge from W to E with 6 states and 1 pebble.
#
# The pebble climbs by (1,2) in each round. From it the agent goes straight down to the wall and back,
# which sweeps the right of its way, and then down a staircase to the South-West and back, which
# sweeps the left. Each function is a state as the paper counts them: it makes one move, and returns
# the next state.
#
#   wedgelab search --kind walled --h1 W --h2 E
#   wedgelab prove @record-walled-w-e --kind walled --h1 W --h2 E

# South to the wall.
def s0():  # not in the paper
    if carried() == 0:
        if port_free(S):
            take(S)
            return s0
        elif port_free(E):
            take(E)
            return s1
    elif carried() == 1:
        if port_free(S):
            take(S)
            return s0
        else:
            take(N)
            return s1

# East up the stairs, or turn at the wall; with the pebble, the drop.
def s1():  # not in the paper
    if carried() == 0:
        if not port_free(S):
            take(N)
            return s3
        elif port_free(E):
            take(E)
            return s2
    elif carried() == 1:
        if port_free(W):
            drop()
            take(W)
            return s0

# North up the stairs, to take the pebble; with it, a step East.
def s2():  # not in the paper
    if carried() == 0:
        if not port_free(S):
            take(N)
            return s2
        elif port_free(N) and not pebble_here():
            take(N)
            return s1
        elif port_free(N):
            pick()
            take(N)
            return s2
    elif carried() == 1:
        if port_free(E):
            take(E)
            return s3

# North to the pebble; with it, a step North.
def s3():  # not in the paper
    if carried() == 0:
        if port_free(N) and not pebble_here():
            take(N)
            return s3
        elif port_free(E) and pebble_here():
            take(E)
            return s4
    elif carried() == 1:
        if port_free(N):
            take(N)
            return s1

# South down the stairs.
def s4():  # not in the paper
    if carried() == 0:
        if port_free(S):
            take(S)
            return s5

# West down the stairs.
def s5():  # not in the paper
    if carried() == 0:
        if port_free(S) and port_free(W):
            take(W)
            return s4
        elif port_free(W):
            take(W)
            return s2

def main():  # not in the paper
    assume(wedge.kind == "walled" and wedge.h1 == direction(-1, 0) and wedge.h2 == direction(1, 0),
           "it is for the walled wedge from W to E")
    assume(carried() == 1, "it needs --pebbles 1")
    state = s0
    while state:
        state = state()
