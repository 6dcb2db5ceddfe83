# Explore Obtuse Small Walled as printed: faults 2 to 8.
#
# --set line=(x,y) chooses the cutting line.

load("@faults", "printed")
load("@faulty-boxes", "explore_chain")
load("@lines", "cutting_line", "opposite_view")
load("@obtuse-small-walled", "explore_down", "explore_staircase_up", repaired_triangles = "explore_bottom_triangles")
load("@visit", "inside", "triangle", "visit")

def bottom_node(h1, h2, x, y, r):  # §2.1.2, for Explore Bottom Triangles; erratum 8
    """The paper's A_r: where Explore Down ends from row r, if the origin is (0, 0)."""
    a, b = -3 * x, r
    while True:
        while inside(h1, h2, a + x, b + y):
            a, b = a + x, b + y
        while True:
            if not inside(h1, h2, a - x, b - y):
                return a, b
            a, b = a - x, b - y
            if inside(h1, h2, a + 1, b):
                break
        a += 1

def explore_bottom_triangles(h1, h2, x, y):  # §2.1.2, Explore Bottom Triangles; erratum 8
    for r in range(y):
        a, b = bottom_node(h1, h2, x, y, r)
        visit(triangle(h1, h2, x, y, origin = (-a, -b)))

def explore_up(h1, x, y):  # §2.1.2, Explore Up; erratum 7
    while True:
        explore_chain(h1, x, y)
        if printed(7):
            explore_staircase_up(x, y)
            take(N)
        else:
            take(N)
            explore_staircase_up(x, y)

def main():  # §2.1.2, Explore Obtuse Small Walled
    view = wedge.kind == "walled" and opposite_view()
    assume(view, "Explore Obtuse Small Walled is for small walled wedges that hold a whole quadrant")
    face(view)
    x, y = param("line", cutting_line(view))
    explore_down(x, y)
    if printed(8):
        explore_bottom_triangles(view.h1, view.h2, x, y)
    else:
        repaired_triangles(x, y)
    explore_up(view.h1, x, y)
