# Too few for a small semi-walled wedge: no pebble, and trips of a fixed length from the wall.
#
# With nothing to turn it round on the free side, the agent can only count, and
# it counts to the same number each time. It drifts in a band along the wall.
#
#   wedgelab check @small-semi-walled-no-pebble

TRIP = param("trip", 12)

def main():  # not in the paper, whose §2.2.2 rules it out
    assume(wedge.kind == "semi-walled" and wedge.small, "it is a try at small semi-walled wedges")
    upright = [view for view in wedge.turns if view.h1.sign_y > 0 and view.h1.sign_x <= 0]
    face(upright[0])
    while True:
        take(E, TRIP)
        for _ in range(2 * TRIP):
            if port_free(W):
                take(W)
        take(N)
