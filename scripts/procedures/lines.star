# Exact constants from the wedge: which way to face, and which lines to follow.

def line_between(first, last, lopsided = 16):  # §2.1.2 and §3.1.1, the choice of a rational line
    """Returns (x, y), the simplest line in the clockwise sweep from first to last, which is at most a right angle.

    A line that is lopsided times nearer to one end than to the other is passed
    over: it would run beside that boundary for very long before it met it."""
    low, high, x, y = direction(first), direction(last), 0, 0
    for _ in range(32):
        x, y = low.simplest_to(high)

        # The cotangents of the line's angles with the two ends, rounded up.
        near_first = direction(first).steps_to((-y, x), (x, y))
        near_last = direction(last).steps_to((y, -x), (x, y))
        if near_first > lopsided * near_last:
            low = direction(x, y)
        elif near_last > lopsided * near_first:
            high = direction(x, y)
        else:
            break
    return x, y

def run(boundary):  # §2.2.1, the integer x of Adjacent Quadrants
    """How many columns a boundary that points North crosses in one row, rounded up."""
    return boundary.steps_to((0, 1), (boundary.sign_x or 1, 0))

def widest_run(view):  # §2.3.1, the integer x of Adjacent Quadrants
    return max(run(view.h1), run(view.h2))

def adjacent_view():  # §2.1.1 and §2.2.1, the choice of orientation
    """The turn of a small wedge in which rows cut both boundaries soonest, or None if rows never do."""
    views = [view for view in wedge.turns if view.h1.sign_y > 0 and view.h2.sign_y > 0]
    if wedge.kind == "semi-walled":
        views = [view for view in views if view.h1.sign_x <= 0]  # as Go to Origin expects
    return min(views, key = widest_run) if wedge.small and views else None

def widened(view):  # §2.2.1 and §2.3.1, the wider wedge that is explored
    """The boundaries, with a free one that lies inside the North-West quadrant moved to its edge."""
    h1, h2 = view.h1, view.h2
    if view.kind == "free" and h1.sign_x < 0 and h1.sign_y > 0:
        h1 = direction(W)
    if view.kind != "walled" and h2.sign_x < 0:
        h2 = direction(N)
    return h1, h2

def holds_north_west(view):  # §2.1.2, the choice of orientation
    h1, h2 = widened(view)
    return h1.sign_x < 0 and h1.sign_y <= 0 and h2.sign_x >= 0 and h2.sign_y > 0 and h1.cross(h2) < 0

def stair_length(view):  # not in the paper: what a view costs
    h1, h2 = widened(view)
    x, y = h2.simplest_to(-h1)
    return x + y

def opposite_view():  # §2.1.2, the choice of orientation
    """The turn of a small wedge that, once widened, holds the North-West quadrant, or None.

    Ports N and W are always free there. It is also None where rows cut the
    wedge, unless a free boundary lies so near a row that stairs cost far less."""
    views = [view for view in wedge.turns if holds_north_west(view)]
    if not wedge.small or not views:
        return None
    view, rows = min(views, key = stair_length), adjacent_view()
    return view if not rows or widest_run(rows) > 32 * stair_length(view) else None

def cutting_line(view):  # §2.1.2, the cutting line
    """Returns (x, y), a line that cuts both boundaries of an opposite view."""
    h1, h2 = widened(view)
    return line_between(h2, -h1)

def transposed(view):  # §3.1.1, the variations Left and Right
    """The view with North and East swapped. It turns each of the paper's left variations into the right one."""
    return view.mirrored().turned(1)
