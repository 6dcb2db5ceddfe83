# Explore Small Semi-Walled, Adjacent Quadrants: rows cut the wedge; one pebble.
#
# The pebble stands in for the missing wall. It moves x steps East for each row
# North, which keeps it on or beyond the free boundary.

load("@lines", "adjacent_view")
load("@moves", "follow_wall", "go_to_pebble", "go_to_wall")

def go_to_origin():  # §2.2.1, Go to Origin
    """Ends beside the origin, on the wedge's lowest row."""
    go_to_wall(W)
    follow_wall(W, S)
    take(N)
    if port_free(W):
        take(W)

def bounce_to_pebble(x):  # §2.2.1, Bounce to Pebble
    take(E, x + 1)
    drop()
    while True:
        go_to_wall(W)
        go_to_pebble(E)
        pick()
        take(N)
        take(E, x)
        drop()

def main():  # §2.2.1, Explore Small Semi-Walled - Adjacent Quadrants
    view = wedge.kind == "semi-walled" and adjacent_view()
    assume(view, "Explore Small Semi-Walled, Adjacent Quadrants is for small semi-walled wedges that a row or a column cuts")
    face(view)
    go_to_origin()
    bounce_to_pebble(view.h2.steps_to((0, 1), (1, 0)))
