# Expand Triangle on cells: the whole grid among obstacles that do not touch, with three pebbles.
#
# Each obstacle is one node, or with --set size=2 fits in 2 by 2 nodes, and so on.
#
#   wedgelab run @around-obstacles --block '3,1 -2,0 0,2'
#   wedgelab check @around-obstacles --obstacles 6 --obstacle-size 2 --set size=2

load("@cells", "carry_pebble", "go_to_pebble", "lift")

def expand_triangle(take):  # §3.3.1, Expand Triangle
    """The walk of @expand-triangle, with every move made by the given take."""
    for port, back in [(N, S), (E, W)]:
        take(port)
        drop()
        take(back)
    drop()
    while True:
        carry_pebble(take, S, W)
        take(E)
        go_to_pebble(take, N)
        carry_pebble(take, N, N, W)
        take(S)
        go_to_pebble(take, S)
        take(E)
        take(N)
        go_to_pebble(take, E)
        carry_pebble(take, E, E, S)
        take(W)
        go_to_pebble(take, W)
        take(E)
        go_to_pebble(take, E)
        take(N)
        take(W)
        go_to_pebble(take, N, W)
        take(S)
        go_to_pebble(take, S)

def main():  # not in the paper: the first open problem of §4
    assume(wedge.kind == "free", "the cells know no walls, so this is for free wedges")
    assume(not wedge.small or carried() >= 3, "a small free wedge comes with two pebbles, so it needs --pebbles 3")
    lift(expand_triangle, param("size", 1))
