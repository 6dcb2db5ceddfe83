# What tests of procedures often ask: which nodes are visited, and where the agent is.

def expect(condition, *message):  # not in the paper: for tests
    if not condition:
        fail(*message)

def minus(a, b):  # not in the paper: for tests
    return a[0] - b[0], a[1] - b[1]

def distance(a, b):  # not in the paper: for tests
    return max(abs(a[0] - b[0]), abs(a[1] - b[1]))

def around(node, radius):  # not in the paper: for tests
    return [(node[0] + x, node[1] + y) for x in range(-radius, radius + 1) for y in range(-radius, radius + 1)]

def expect_visited(t, nodes):  # not in the paper: for tests
    """Fails unless those of the nodes that lie in the wedge are visited."""
    for node in nodes:
        if t.in_wedge(node) and not t.visited(node):
            fail(node, "is not visited")

def height(x, y, through, node):  # §2.1.2, the sides of an (x, y)-line
    """Is 0 if the node is on the (x, y)-line through another, and negative if it lies below that line."""
    east, north = minus(node, through)
    return x * north - y * east

def expect_triangle(t, x, y, through, radius = 12):  # §2.1.2, the triangle under a line
    """Fails unless the wedge is visited up to the (x, y)-line through a node, within a radius of the origin."""
    expect_visited(t, [node for node in around(t.corner, radius) if height(x, y, through, node) <= 0])
