# Explores the walled wedge from E to N with 8 states and 1 pebble.
#
# It finds the corner, and moves the pebble out from it along (-1,-1). From the pebble it goes to each
# wall on a slant, and comes back by way of the corner. The search has given most states several jobs,
# so watch it with wedgelab run --picture replay.html. Each function is a state as the paper counts
# them: it makes one move, and returns the next state.
#
#   wedgelab search --kind walled --h1 E --h2 N
#   wedgelab prove @record-walled-e-n --kind walled --h1 E --h2 N

def s0():  # not in the paper
    if carried() == 0:
        if not port_free(E):
            take(W)
            return s2
        elif port_free(N):
            take(N)
            return s1
        else:
            take(E)
            return s1
    elif carried() == 1:
        if port_free(N) and port_free(E):
            take(N)
            return s1
        elif port_free(E):
            drop()
            take(E)
            return s0
        elif port_free(S):
            take(S)
            return s2

def s1():  # not in the paper
    if carried() == 0:
        if port_free(N):
            take(N)
            return s4
        elif port_free(W) and not pebble_here():
            take(W)
            return s4
        elif port_free(W):
            pick()
            take(W)
            return s0
    elif carried() == 1:
        if port_free(E):
            take(E)
            return s0
        elif port_free(N):
            take(N)
            return s0

def s2():  # not in the paper
    if carried() == 0:
        if not port_free(N):
            take(S)
            return s3
        elif port_free(E) and not pebble_here():
            take(E)
            return s5
        elif port_free(W) and pebble_here():
            take(W)
            return s2
    elif carried() == 1:
        if not port_free(E):
            take(W)
            return s1
        elif port_free(W):
            drop()
            take(W)
            return s3

def s3():  # not in the paper
    if carried() == 0:
        if not port_free(N):
            take(S)
            return s4
        elif port_free(E):
            take(E)
            return s2
    elif carried() == 1:
        if port_free(S):
            take(S)
            return s2

def s4():  # not in the paper
    if carried() == 0:
        if port_free(N) and port_free(E):
            take(E)
            return s0
        elif not port_free(N) and port_free(W):
            take(W)
            return s6

def s5():  # not in the paper
    if carried() == 0:
        if not port_free(E) and port_free(S):
            take(S)
            return s7
        elif port_free(N) and port_free(E) and not pebble_here():
            take(N)
            return s3
        elif port_free(E) and port_free(W) and pebble_here():
            take(W)
            return s0

def s6():  # not in the paper
    if carried() == 0:
        if not port_free(N) and pebble_here():
            take(S)
            return s0
        elif not port_free(N) and port_free(W):
            take(W)
            return s4
        elif port_free(W) and pebble_here():
            pick()
            take(W)
            return s3
        elif port_free(N) and port_free(S) and not pebble_here():
            take(S)
            return s7

def s7():  # not in the paper
    if carried() == 0:
        if not port_free(E) and port_free(S):
            take(S)
            return s7
        elif port_free(E) and pebble_here():
            take(E)
            return s2
        elif port_free(E) and port_free(W):
            take(W)
            return s6

def main():  # not in the paper
    assume(wedge.kind == "walled" and wedge.h1 == direction(1, 0) and wedge.h2 == direction(0, 1),
           "it is for the walled wedge from E to N")
    assume(carried() == 1, "it needs --pebbles 1")
    state = s0
    while state:
        state = state()
