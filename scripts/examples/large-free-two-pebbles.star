# Too few for a large free wedge: two pebbles, and ever longer rows between them.
#
# The rows fill a quarter of the plane, and would fill any small wedge with
# flatter sides. But the pebbles only ever move North, so nothing South of the
# start is visited. The rows never repeat, so a run proves nothing: it ends
# incomplete, and it takes the prover to rule the script out.
#
#   wedgelab prove @large-free-two-pebbles

def push_pebble(outward, inward):  # not in the paper
    """Moves the pebble one node out and one up, and crosses to the other one."""
    pick()
    take(outward)
    take(N)
    drop()
    take(S if outward == W else inward)
    while not pebble_here():
        take(inward)

def main():  # not in the paper, whose §3.3.2 rules it out
    assume(wedge.kind == "free" and not wedge.small, "it is a try at large free wedges")
    drop()
    take(W)
    drop()
    while True:
        push_pebble(W, E)
        push_pebble(E, W)
