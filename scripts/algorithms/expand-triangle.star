# Expand Triangle: any free wedge, with three pebbles.
#
# The pebbles mark the corners of a right triangle whose nodes are all visited.
# Each phase pushes the three sides one step out and walks along them.

load("@moves", "carry_pebble", "go_to_pebble")

def main():  # §3.3.1, Expand Triangle
    assume(wedge.kind == "free", "Expand Triangle is for free wedges")
    assume(not wedge.small or carried() >= 3, "a small free wedge comes with two pebbles, so it needs --pebbles 3")
    drop()
    take(N)
    drop()
    take(S)
    take(E)
    drop()
    take(W)
    while True:
        carry_pebble(S, W)
        take(E)
        go_to_pebble(N)
        carry_pebble(N, N, W)
        take(S)
        go_to_pebble(S)
        take(E)
        take(N)
        go_to_pebble(E)
        carry_pebble(E, E, S)
        take(W)
        go_to_pebble(W)
        take(E)
        go_to_pebble(E)
        take(N)
        take(W)
        go_to_pebble(N, W)
        take(S)
        go_to_pebble(S)
