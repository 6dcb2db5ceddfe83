# Explore Large Walled as printed: faults 12 to 16, and 19.
#
# --set line=(x,y), line1=(x,y) and line2=(x,y) choose L, L1 and L2.

load("@faults", "printed")
load("@faulty-walls", "explore_to_wall", "slide_down_to_origin", "staircase_up_to_wall")
load("@large-walled", "move_pebble")
load("@lines", "line_between", "transposed")

def between(first, last):  # §3.1.1, the choice of L, L1 and L2; erratum 19
    """At 360° nothing lies strictly between the walls, and the wall itself comes nearest."""
    first, last = direction(first), direction(last)
    return first.vector if first == last else line_between(first, last)

def points_north_east(wall):  # §3.1.1, the choice of orientation
    return wall.sign_x > 0 and wall.sign_y > 0

def main():  # §3.1.1, Explore Large Walled; errata 15, 16 and 19
    views = [view for view in wedge.turns if points_north_east(view.h1) and points_north_east(view.h2)]
    assume(wedge.kind == "walled" and not wedge.small and views, "the printed case is a large walled wedge with both walls inside one quadrant")
    assume(wedge.h1 != wedge.h2 or printed(19) and wedge.h1.vector, "the walled wedge of 360° needs Explore Large Semi-Walled")
    view = views[0]
    x, y = param("line", between(view.h2, view.h1))
    x1, y1 = param("line1", between((x, y), view.h1))
    x2, y2 = param("line2", between(view.h2, (x, y)))

    face(view)
    staircase_up_to_wall(x, y)
    if port_free(E):
        face(transposed(view))
    slide_down_to_origin()
    drop()
    while True:
        face(view)
        explore_to_wall(x2, y2, x, printed(15))
        face(transposed(view))
        explore_to_wall(y1, x1, x if printed(16) else y, printed(15) or printed(16))
        face(view)
        move_pebble(x, y, 1)
