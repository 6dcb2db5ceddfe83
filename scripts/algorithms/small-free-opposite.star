# Explore Small Free, Opposite Quadrants: no row cuts the wedge; two pebbles.
#
# Each phase explores the chain of boxes of a cutting (x, y)-line, between a pebble
# beyond each boundary. The first line passes through the origin, which leaves
# nothing for the paper's Explore Free Bottom Triangle.

load("@boxes", "explore_box")
load("@lines", "cutting_line", "opposite_view", "widened")
load("@moves", "OPPOSITE", "stairs_down", "stairs_up")
load("@small-semi-walled-opposite", "go_back_to_pebble", move_upper_pebble = "move_pebble")

def initialize_both_pebbles(x, y, stairs):  # §2.3.1, Initialize Both Pebbles
    stairs_up(x, y, stairs)
    drop()
    stairs_down(x, y, 2 * stairs)
    drop()

def staircase_up_to_pebble(x, y):  # §2.3.1, Staircase Up to Pebble
    stairs_up(x, y)
    go_back_to_pebble(x, y)

def go_back_to_previous_location(x, y, stairs, ports = (N, W)):  # §2.3.1, Go Back to Previous Location
    for port in reversed(ports):
        take(OPPOSITE[port])
    stairs_down(x, y, stairs)

def explore_chain_to_pebble(x, y, explore = explore_box):  # §2.3.1, Explore Chain to Pebble
    while not pebble_here():
        explore(x, y)

def move_lower_pebble(x, y, stairs, ports = (N, W)):  # §2.3.1, Move Lower Pebble
    pick()
    stairs_down(x, y, stairs)
    for port in ports:
        take(port)
    drop()

def main():  # §2.3.1, Explore Small Free - Opposite Quadrants; errata 10 and 20
    view = wedge.kind == "free" and opposite_view()
    assume(view, "Explore Small Free, Opposite Quadrants is for small free wedges that hold a quadrant, or nearly so")
    face(view)
    x, y = cutting_line(view)

    # So many stairs make up for a step North-West, which leads into the wedge.
    h1, h2 = widened(view)
    up, down = h2.steps_to((-1, 1), (x, y)), h1.steps_to((-1, 1), (-x, -y))

    initialize_both_pebbles(x, y, 1)
    while True:
        staircase_up_to_pebble(x, y)
        move_upper_pebble(x, y, up)
        go_back_to_previous_location(x, y, up)
        explore_chain_to_pebble(x, y)
        move_lower_pebble(x, y, down)
