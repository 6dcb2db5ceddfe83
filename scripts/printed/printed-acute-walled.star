# Explore Acute Walled as printed: fault 1.

load("@acute-walled", "explore_north", "explore_south", repaired_horizontal = "explore_horizontal")
load("@faults", "printed")
load("@lines", "adjacent_view")

def explore_horizontal():  # §2.1.1, Explore Horizontal; erratum 1
    open_south = False
    for port in (W, E):
        while True:
            take(port)
            open_south = open_south or port_free(S)
            if port_free(port):
                break
    return open_south

def main():  # §2.1.1, Explore Acute Walled
    view = wedge.kind == "walled" and adjacent_view()
    assume(view, "Explore Acute Walled is for small walled wedges that a row or a column cuts")
    face(view)
    explore_row = explore_horizontal if printed(1) else repaired_horizontal
    explore_south(explore_row)
    explore_north(explore_row)
