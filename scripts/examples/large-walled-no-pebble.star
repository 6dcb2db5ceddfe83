# Too few for a large walled wedge: no pebble, and a sweep from wall to wall.
#
# The sweep that explores a small walled wedge needs a wall at both ends of each
# row. Here some row has none, and the agent follows it for ever: it drifts.
#
#   wedgelab check @large-walled-no-pebble

def main():  # not in the paper, whose §3.1.2 rules it out
    assume(wedge.kind == "walled" and not wedge.small, "it is a try at large walled wedges")
    while True:
        for port in [W, E]:
            while port_free(port):
                take(port)
        while not port_free(N):
            take(W)
        take(N)
