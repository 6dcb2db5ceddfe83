# Explore Small Free, Opposite Quadrants as printed: faults 2, 3, 10 and 20.
#
# --set line=(x,y) chooses the cutting line.

load("@faulty-boxes", "explore_box", "stairs_to_initialize", "stairs_to_move_pebble")
load("@lines", "cutting_line", "opposite_view", "widened")
load("@small-free-opposite", "explore_chain_to_pebble", "go_back_to_previous_location", "initialize_both_pebbles", "move_lower_pebble", "staircase_up_to_pebble")
load("@small-semi-walled-opposite", move_upper_pebble = "move_pebble")
load("@visit", "triangle", "visit")

ORIGIN = (1, -1)  # seen from O*

def explore_free_bottom_triangle(h1, h2, x, y):  # §2.3.1, Explore Free Bottom Triangle
    take(N)
    take(W)
    visit(triangle(h1, h2, x, y, ORIGIN))

def main():  # §2.3.1, Explore Small Free - Opposite Quadrants
    view = wedge.kind == "free" and opposite_view()
    assume(view, "Explore Small Free, Opposite Quadrants is for small free wedges that hold a quadrant, or nearly so")
    face(view)
    h1, h2 = widened(view)
    x, y = param("line", cutting_line(view))
    up, down = stairs_to_move_pebble(h2, x, y), h1.steps_to((-1, 0), (-x, -y))
    explore_free_bottom_triangle(h1, h2, x, y)
    initialize_both_pebbles(x, y, stairs_to_initialize(h1, h2, x, y, ORIGIN))
    while True:
        staircase_up_to_pebble(x, y)
        move_upper_pebble(x, y, up, [W])
        go_back_to_previous_location(x, y, up, [W])
        explore_chain_to_pebble(x, y, explore_box)
        move_lower_pebble(x, y, down, [W])
