# Explore Small Free, Adjacent Quadrants: rows cut the wedge; two pebbles.
#
# The pebbles mark the ends of a row. Each moves x steps outward for each row
# North, which keeps it on or beyond its boundary.

load("@lines", "adjacent_view", "widest_run")
load("@moves", "go_to_next_pebble", "go_to_pebble")

def raise_pebble(outward, x):  # §2.3.1, a step of the Adjacent Quadrants loop
    pick()
    take(N)
    take(outward, x)
    drop()

def main():  # §2.3.1, Explore Small Free - Adjacent Quadrants
    view = wedge.kind == "free" and adjacent_view()
    assume(view, "Explore Small Free, Adjacent Quadrants is for small free wedges that a row or a column cuts")
    face(view)
    x = widest_run(view)
    take(N)
    take(W, x)
    drop()
    take(E, 2 * x)
    drop()
    while True:
        raise_pebble(E, x)
        take(S)
        go_to_pebble(W)
        raise_pebble(W, x)
        go_to_next_pebble(E)
