# The paper's Visit, and the sets of nodes that it is given.

load("@moves", "OPPOSITE", "advance")

def traverse(legs):  # §2.1.2, one path of Visit
    """Follows the legs, each a port and a length, as far as the walls allow, and comes back."""
    if legs:
        port, length = legs[0]
        steps = advance(port, length)
        if steps >= length:
            traverse(legs[1:])
        take(OPPOSITE[port], steps)

def visit(nodes):  # §2.1.2, Visit
    """Visits the nodes, given as steps East and North of this one, and comes back.

    Each path begins North and West, so it stays inside a wedge that holds that quadrant."""
    for x, y in nodes:
        traverse([(N, y), (W, -x), (S, -y), (E, x)])

def inside(h1, h2, x, y):  # §2.1.2, for the sets that Visit is given
    """Whether (x, y) is in the small wedge from h1 to h2 whose origin is (0, 0)."""
    return (x, y) == (0, 0) or h1.cross((x, y)) <= 0 and h2.cross((x, y)) >= 0

def stairs_to_boundaries(h1, h2, x, y, origin):  # §2.2.1, the side of the bottom triangle
    """How many stairs of the (x, y)-line through this node lead down to h1, and how many up to h2."""
    here = (-origin[0], -origin[1])
    return h1.steps_to(here, (-x, -y)), h2.steps_to(here, (x, y))

def triangle(h1, h2, x, y, origin):  # §2.1.2 and §2.2.1, the nodes of a bottom triangle
    """The nodes between the (x, y)-line through this node and two boundaries that meet at origin."""
    down, up = stairs_to_boundaries(h1, h2, x, y, origin)
    nodes = []
    for row in range(-down * y, up * y + 1):
        column = -(-row * x // y)
        while inside(h1, h2, column - origin[0], row - origin[1]):
            nodes.append((column, row))
            column += 1
    return nodes
