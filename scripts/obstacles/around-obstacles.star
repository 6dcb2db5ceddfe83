# Expand Triangle on cells: the whole grid among obstacles that do not touch, with three pebbles.
#
# Each obstacle is one node, or with --set size=2 fits in 2 by 2 nodes, and so on.
#
#   wedgelab run @around-obstacles --block '3,1 -2,0 0,2'
#   wedgelab check @around-obstacles --obstacles 6 --obstacle-size 2 --set size=2

load("@cells", "lift")
load("@moves", "carry_pebble", "go_to_pebble")

def expand_triangle(take):  # §3.3.1, Expand Triangle
    """The walk of @expand-triangle, with every move made by the given take."""
    for port, back in [(N, S), (E, W)]:
        take(port)
        drop()
        take(back)
    drop()
    while True:
        carry_pebble(S, W, take = take)
        take(E)
        go_to_pebble(N, take = take)
        carry_pebble(N, N, W, take = take)
        take(S)
        go_to_pebble(S, take = take)
        take(E)
        take(N)
        go_to_pebble(E, take = take)
        carry_pebble(E, E, S, take = take)
        take(W)
        go_to_pebble(W, take = take)
        take(E)
        go_to_pebble(E, take = take)
        take(N)
        take(W)
        go_to_pebble(N, W, take = take)
        take(S)
        go_to_pebble(S, take = take)

def main():  # not in the paper: the first open problem of §4
    assume(wedge.kind == "free", "the cells know no walls, so this is for free wedges")
    assume(not wedge.small or carried() >= 3, "a small free wedge comes with two pebbles, so it needs --pebbles 3")
    lift(expand_triangle, param("size", 1))
