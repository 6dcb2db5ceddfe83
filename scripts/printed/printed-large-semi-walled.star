# Explore Large Semi-Walled as printed: faults 13 to 15, 17 and 18.
#
# The paper skips Modified Small Free Exploration, so the repaired script's stands
# in, with its view of the wall. --set line=(x,y) chooses L.

load("@faults", "printed")
load("@faulty-walls", "explore_to_wall", "slide_down_to_origin")
load("@large-semi-walled", "below_wall", "initializing_pebbles", "modified_small_free_exploration", "move_pebbles")
load("@large-semi-walled", "slide_down_to_origin_above", "slide_down_to_origin_below", "steep_view", "vertical_trip")
load("@lines", "line_between")
load("@moves", "go_to_next_pebble")

def phase(x, y):
    explore_to_wall(x, y, x)
    go_to_next_pebble(E)
    vertical_trip()
    go_to_next_pebble(W)
    move_pebbles(x, y)

def main():
    assume(len(wedge.walls) == 1 and not wedge.small, "Explore Large Semi-Walled is for large semi-walled wedges, and the walled one of 360°")
    view = steep_view()
    assume(view.walls[0].sign_x > 0, "the printed case is a wall that lies on no axis")
    face(view)
    x, y = param("line", line_between(view.walls[0], E))
    modified_small_free_exploration()
    if below_wall():
        slide = slide_down_to_origin_below
    else:
        slide = slide_down_to_origin if printed(18) else slide_down_to_origin_above
    slide()
    if printed(17):
        modified_small_free_exploration()
        slide()
    initializing_pebbles()
    while True:
        phase(x, y)
