# What tests among obstacles work out from outside: pieces of the grid, and ways through it.

SHIFTS = {N: (0, 1), E: (1, 0), S: (0, -1), W: (-1, 0)}

def beside(node, port):  # not in the paper: for tests
    return node[0] + SHIFTS[port][0], node[1] + SHIFTS[port][1]

def bounds(nodes, margin = 0):  # not in the paper: for tests
    """Returns (west, south, east, north), the sides of a box around some nodes."""
    xs, ys = [x for x, _ in nodes], [y for _, y in nodes]
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin

def flood(t, first, box):  # not in the paper: for tests
    """Maps each node that free edges within a box lead to, to the last port of a shortest way there."""
    west, south, east, north = box
    ports, queue = {first: ""}, [first]
    while queue:
        node = queue.pop(0)
        for port in SHIFTS:
            x, y = beside(node, port)
            if (x, y) not in ports and west <= x and x <= east and south <= y and y <= north and t.in_wedge(x, y):
                ports[x, y] = port
                queue.append((x, y))
    return ports

def piece(t, node, lowest = None):  # not in the paper: for tests
    """Returns the nodes that are joined to one without going below a row, and whether they are finitely many.

    Of an infinite piece it returns those that lie near the obstacles."""
    west, south, east, north = bounds(t.obstacles + [node], 1)
    nodes = flood(t, node, (west, south if lowest == None else lowest, east, north))
    return list(nodes), not any([x in (west, east) or y == north for x, y in nodes])

def go_to(t, goal):  # not in the paper: for tests
    """Takes a shortest way to a node that can be reached."""
    ports = flood(t, goal, bounds(t.obstacles + [goal, t.position], 1))
    while t.position != goal:
        take({N: S, E: W, S: N, W: E}[ports[t.position]])
