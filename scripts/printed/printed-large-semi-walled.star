# Explore Large Semi-Walled as printed: faults 12 to 15, 17 and 18.
#
# The paper skips Modified Small Free Exploration, so the repaired script's
# stands in. --set line=(x,y) chooses L.

load("@faults", "printed")
load("@faulty-walls", "explore_to_wall", "slide_down_to_origin")
load("@large-semi-walled", "below_wall", "initializing_pebbles", "modified_small_free_exploration", "move_pebbles", "steep_view", "vertical_trip")
load("@lines", "line_between", "transposed")
load("@moves", "go_to_next_pebble", "go_to_wall")

def search(view):  # §3.2.1, Modified Small Free Exploration
    face(steep_view())
    modified_small_free_exploration()
    face(view)

def slide(view, below):  # §3.2.1, Slide Down to Origin - Above and Below; erratum 18
    face(transposed(view) if below else view)
    if not printed(18) and not port_free(S):
        go_to_wall(E)
    slide_down_to_origin()
    face(view)

def phase(x, y):  # §3.2.1, Phase; erratum 15
    explore_to_wall(x, y, x, printed(15))
    go_to_next_pebble(E)
    vertical_trip()
    go_to_next_pebble(W)
    move_pebbles(x, y)

def main():  # §3.2.1, Explore Large Semi-Walled; erratum 17
    views = [view for view in wedge.turns if view.h1.sign_x > 0 and view.h1.sign_y > 0]
    assume(len(wedge.walls) == 1 and not wedge.small and views, "the printed case is a large wedge with one wall, which lies on no axis")
    view = views[0]
    x, y = param("line", line_between(view.h1, E))
    search(view)
    below = below_wall()
    slide(view, below)
    if printed(17):
        search(view)
        slide(view, below)
    initializing_pebbles()
    while True:
        phase(x, y)
