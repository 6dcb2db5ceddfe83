# Too few for a large semi-walled wedge: one pebble, and rows between it and the wall.
#
# That explores a small wedge. A large one has nodes from which no row meets the
# wall. From there the agent leaves its pebble behind and drifts away.
#
#   wedgelab check @large-semi-walled-one-pebble

def main():  # not in the paper, whose §3.2.2 rules it out
    assume(wedge.kind == "semi-walled" and not wedge.small, "it is a try at large semi-walled wedges")
    upright = [view for view in wedge.turns if view.h1.sign_y > 0 and view.h1.sign_x <= 0]
    face(upright[0])
    while True:
        drop()
        while port_free(W):
            take(W)
        while not pebble_here():
            take(E)
        pick()
        take(E)
        take(S)
