# Explore Small Semi-Walled, Opposite Quadrants: no row cuts the wedge; one pebble.
#
# Each phase explores the chain of boxes of a cutting (x, y)-line, from a pebble
# beyond the free boundary down to the wall. The first line passes so near the
# origin that its chain holds the paper's Bottom Triangle.

load("@boxes", "explore_chain")
load("@lines", "cutting_line", "opposite_view", "widened")
load("@moves", "advance", "follow_wall", "stairs_up")

def slide_down_to_wall(x, y):  # §2.2.1, Slide Down to Wall
    rows = y
    while rows == y:
        take(W, x)
        rows = advance(S, y)

def slide_up_to_origin():  # §2.2.1, Slide Up to Origin
    """Ends at the origin, or less than one step West and one step North of it."""
    follow_wall(S, E)
    take(W)

def initialize_pebble(x, y, stairs):  # §2.2.1, Initialize Pebble
    stairs_up(x, y, stairs)
    drop()

def go_back_to_pebble(x, y):  # §2.2.1, Go Back to Pebble; erratum 9
    while not pebble_here():
        stairs_up(x, y)

def move_pebble(x, y, stairs, ports = (N, W)):  # §2.2.1, Move Pebble; errata 10 and 20
    """Carries the pebble up its line, and then through the ports to the next line."""
    pick()
    stairs_up(x, y, stairs)
    for port in ports:
        take(port)
    drop()

def main():  # §2.2.1, Explore Small Semi-Walled - Opposite Quadrants; erratum 11
    view = wedge.kind == "semi-walled" and opposite_view()
    assume(view, "Explore Small Semi-Walled, Opposite Quadrants is for small semi-walled wedges that hold a quadrant, or nearly so")
    face(view)
    x, y = cutting_line(view)

    # So many stairs make up for a step North-West, which leads into the wedge.
    _, h2 = widened(view)
    stairs = h2.steps_to((-1, 1), (x, y))

    slide_down_to_wall(x, y)
    slide_up_to_origin()
    initialize_pebble(x, y, stairs)
    while True:
        explore_chain(x, y)
        go_back_to_pebble(x, y)
        move_pebble(x, y, stairs)
