# Explore Small Semi-Walled, Opposite Quadrants as printed: faults 2 to 6, 9 to 11 and 20.
#
# --set line=(x,y) chooses the cutting line.

load("@faults", "printed")
load("@faulty-boxes", "explore_chain", "stairs_to_initialize", "stairs_to_move_pebble")
load("@lines", "cutting_line", "opposite_view", "widened")
load("@moves", "stairs_up")
load("@small-semi-walled-opposite", "go_back_to_pebble", "initialize_pebble", "move_pebble", "slide_down_to_wall", "slide_up_to_origin")
load("@visit", "triangle", "visit")

# Seen from O*: the origin if it is a node, and else the corner of its cell from which T' is drawn.
NODE = (1, -1)
CORNER = (1, -2) if printed(11) else (2, -2)

def bottom_triangle(h1, h2, x, y):  # §2.2.1, Bottom Triangle; erratum 11
    take(N)
    take(W)
    visit(triangle(h1, h2, x, y, NODE))
    visit(triangle(h1, h2, x, y, CORNER))

def main():  # §2.2.1, Explore Small Semi-Walled - Opposite Quadrants; erratum 9
    view = wedge.kind == "semi-walled" and opposite_view()
    assume(view, "Explore Small Semi-Walled, Opposite Quadrants is for small semi-walled wedges that hold a quadrant, or nearly so")
    face(view)
    h1, h2 = widened(view)
    x, y = param("line", cutting_line(view))
    stairs = stairs_to_move_pebble(h2, x, y)
    slide_down_to_wall(x, y)
    slide_up_to_origin()
    bottom_triangle(h1, h2, x, y)
    initialize_pebble(x, y, stairs_to_initialize(h1, h2, x, y, CORNER))
    while True:
        move_pebble(x, y, stairs, [W])
        explore_chain(h1, x, y)
        go_back_to_pebble(x, y)
        if printed(9):
            stairs_up(x, y)
