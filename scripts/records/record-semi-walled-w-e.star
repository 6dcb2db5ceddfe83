# Explores the semi-walled wedge from W to E with 11 states and 2 pebbles.
#
# It finds the end of the wall. Then two pebbles move out East of it, one up and one down. The agent
# goes from the lower to the upper, down a staircase to the wall and back, and down to the lower
# again. The search has given most states several jobs, so watch it with wedgelab run --picture
# replay.html. Each function is a state as the paper counts them: it makes one move, and returns the
# next state.
#
#   wedgelab search --kind semi-walled --h1 W --h2 E
#   wedgelab prove @record-semi-walled-w-e --kind semi-walled --h1 W --h2 E

def s0():  # not in the paper
    if carried() == 0:
        if port_free(W) and not pebble_here():
            take(W)
            return s4
        elif port_free(W):
            pick()
            take(W)
            return s4
    elif carried() == 1:
        if port_free(S) and not pebble_here():
            take(S)
            return s0
        elif port_free(S) and port_free(W):
            pick()
            take(W)
            return s2
        elif port_free(E) and not port_free(S) and pebble_here():
            pick()
            take(E)
            return s3
    elif carried() == 2:
        if not port_free(S):
            drop()
            take(N)
            return s0
        elif port_free(N):
            take(N)
            return s1

def s1():  # not in the paper
    if carried() == 0:
        if port_free(N) and not pebble_here():
            take(N)
            return s1
        elif port_free(S) and pebble_here():
            pick()
            take(S)
            return s0
    elif carried() == 1:
        if port_free(S):
            take(S)
            return s2
        else:
            take(N)
            return s1
    elif carried() == 2:
        if port_free(S):
            drop()
            take(S)
            return s1

def s2():  # not in the paper
    if carried() == 0:
        if port_free(S) and not pebble_here():
            take(S)
            return s2
        elif port_free(W) and pebble_here():
            pick()
            take(W)
            return s1
    elif carried() == 1:
        if not port_free(S) and not pebble_here():
            drop()
            take(N)
            return s1
        elif port_free(N) and not pebble_here():
            drop()
            take(N)
            return s0
    elif carried() == 2:
        if port_free(N) and port_free(S):
            take(N)
            return s2
        elif not port_free(N) and port_free(E):
            take(E)
            return s1
        elif port_free(E):
            take(E)
            return s0

def s3():  # not in the paper
    if carried() == 0:
        if not port_free(S):
            take(N)
            return s6
        elif port_free(W):
            take(W)
            return s5
    elif carried() == 1:
        if port_free(N):
            take(N)
            return s5
    elif carried() == 2:
        if port_free(S):
            drop()
            take(S)
            return s3
        elif port_free(W):
            drop()
            take(W)
            return s4

def s4():  # not in the paper
    if carried() == 0:
        if port_free(E) and not port_free(S):
            take(E)
            return s1
        elif (not port_free(N) and port_free(E)) or (port_free(E) and not pebble_here()):
            take(E)
            return s7
        elif port_free(N) and port_free(S) and port_free(W) and pebble_here():
            take(W)
            return s4
    elif carried() == 1:
        if port_free(E) and not port_free(S):
            take(E)
            return s0
        elif port_free(N) and port_free(E) and not pebble_here():
            drop()
            take(E)
            return s2
        elif port_free(E) and not pebble_here():
            drop()
            take(E)
            return s3

def s5():  # not in the paper
    if carried() == 0:
        if port_free(N) and port_free(S):
            take(S)
            return s3
        elif not port_free(N) and port_free(W):
            take(W)
            return s4
    elif carried() == 1:
        if port_free(N) and not pebble_here():
            take(N)
            return s6
        elif port_free(N):
            take(N)
            return s0

def s6():  # not in the paper
    if carried() == 0:
        if port_free(S) and not pebble_here():
            take(S)
            return s6
        elif port_free(S):
            pick()
            take(S)
            return s7
        elif port_free(E):
            take(E)
            return s8
    elif carried() == 1:
        if port_free(S) and not pebble_here():
            drop()
            take(S)
            return s4

def s7():  # not in the paper
    if carried() == 0:
        if port_free(N) and not pebble_here():
            take(N)
            return s0
        elif port_free(N) and port_free(W):
            take(W)
            return s3
        elif not port_free(N) and port_free(E) and pebble_here():
            pick()
            take(E)
            return s3
    elif carried() == 1:
        if port_free(E):
            take(E)
            return s8

def s8():  # not in the paper
    if carried() == 0:
        if not port_free(S):
            take(N)
            return s9
        elif port_free(N) and not pebble_here():
            take(N)
            return s8
        elif port_free(E) and pebble_here():
            pick()
            take(E)
            return s3
    elif carried() == 1:
        if port_free(W) and not pebble_here():
            drop()
            take(W)
            return s8

def s9():  # not in the paper
    if carried() == 0:
        if port_free(E):
            take(E)
            return s10

def s10():  # not in the paper
    if carried() == 0:
        if port_free(N) and not pebble_here():
            take(N)
            return s9
        elif port_free(S) and pebble_here():
            take(S)
            return s6

def main():  # not in the paper
    assume(wedge.kind == "semi-walled" and wedge.h1 == direction(-1, 0) and wedge.h2 == direction(1, 0),
           "it is for the semi-walled wedge from W to E")
    assume(carried() == 2, "it needs --pebbles 2")
    state = s0
    while state:
        state = state()
