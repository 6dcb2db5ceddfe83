# The steps of the argument for @maze and @any-obstacles, as tests of their procedures.
#
# The lemmas on rows hold in mazes and in the open. Those on the cone need the open.
#
#   wedgelab test @obstacle-lemmas --mazes 10
#   wedgelab test @obstacle-lemmas --obstacles 3 --touching --cases 200

load("@any-obstacles", "deepen", "find_obstacle", "retreat", "sweep_row", "sweep_rows")
load("@cones", "collapse", "down_the_front", "go_home", "go_out", "has_room", "lay_cone")
load("@expect", "expect", "expect_visited")
load("@pieces", "beside", "bounds", "go_to", "piece")
load("@rows", "LEFT", "PORTS", "RIGHT", "advance", "arc", "descend", "enter_pocket", "search_maze", "walk_row")

def assume_plane():  # not in the paper
    assume(wedge.kind == "free" and wedge.h1 == wedge.h2, "this is for the plane, with --mazes K or --obstacles N --touching")

def assume_obstacles(t):  # not in the paper
    assume_plane()
    assume(t.obstacles, "there is no obstacle; --mazes K, or --obstacles N --touching, places some")

def assume_open(t):  # not in the paper
    assume_obstacles(t)
    assume(not piece(t, t.start)[1], "the start is shut in")

def expect_at(t, node):  # not in the paper
    expect(t.position == node, "it does not end at", node)
    expect(not t.pebbles, "it leaves pebbles at", t.pebbles)

def on_row(nodes, y):  # not in the paper
    return sorted([node for node in nodes if node[1] == y])

def legs(t, nodes, y):  # not in the paper
    return [node for node in on_row(nodes, y) if t.in_wedge(beside(node, S))]

def test_arc(t):  # not in the paper: Arc
    """It ends where a wall follower first returns to the row: to the East if it has turned clockwise, and else to the West."""
    assume_obstacles(t)
    assume(port_free(N), "there is no edge North")
    for hand in (RIGHT, LEFT):
        end, heading = beside(t.start, N), 0
        while end[1] > t.start[1]:
            heading += [turn for turn in (hand, 0, -hand, -2 * hand) if t.in_wedge(beside(end, PORTS[(heading + turn) % 4]))][0]
            end = beside(end, PORTS[heading % 4])
        clockwise = arc(hand)
        expect_at(t, end)
        expect(heading == (2 if clockwise else -2), "it has turned by", 90 * heading, "degrees, and returns", clockwise)
        expect(end == t.start or clockwise == (end > t.start), "it ends on the wrong side")
        go_to(t, t.start)

def test_advance(t):  # not in the paper: Advance
    """It goes to the piece's next node on the row, and wraps from the last to the first."""
    assume_obstacles(t)
    row = on_row(piece(t, t.start, t.start[1])[0], t.start[1])
    ahead = [node for node in row if node > t.start]
    wrapped = advance()
    expect(wrapped == (not ahead), "it returns", wrapped)
    expect_at(t, (ahead or row)[0])

def test_enter_pocket(t):  # not in the paper: Enter a pocket
    """It goes up exactly the westmost leg of a pocket, and on to the pocket's first node."""
    assume_obstacles(t)
    assume(port_free(N), "there is no edge North")
    above = beside(t.start, N)
    nodes, finite = piece(t, above, above[1])
    entered = enter_pocket()
    expect(entered == (finite and legs(t, nodes, above[1])[0] == above), "it returns", entered)
    expect_at(t, on_row(nodes, above[1])[0] if entered else t.start)

def test_descend(t):  # not in the paper: Descend
    """It goes down the next leg of its piece, and gives up only if there is none."""
    assume_obstacles(t)
    ways = legs(t, piece(t, t.start, t.start[1])[0], t.start[1])
    descended = descend()
    expect(descended == bool(ways), "it returns", descended)
    if ways:
        expect_at(t, beside(([node for node in ways if node >= t.start] or ways)[0], S))

def test_search_maze(t):  # not in the paper: Walk, in a maze
    """It visits the whole maze, and ends with both pebbles on the first node of the lowest row."""
    assume_obstacles(t)
    nodes, finite = piece(t, t.start)
    assume(finite, "the start is not shut in")
    search_maze()
    expect_visited(t, nodes)
    expect_at(t, on_row(nodes, bounds(nodes)[1])[0])

def test_every_node_is_on_a_walk(t):  # not in the paper: Walk, in the open
    """The walk of a row from West of the obstacles stops at a pebble East of them, and all those walks visit all nodes."""
    assume_open(t)
    west, south, east, north = bounds(t.obstacles + [t.start], 2)
    for y in range(south, north + 1):
        go_to(t, (east, y))
        drop()
        for corner in [(east, north), (west, north), (west, y)]:  # a way that visits none of the nodes in question
            take(N if corner[1] > t.position[1] else S, abs(corner[1] - t.position[1]))
            take(W, t.position[0] - corner[0])
        walk_row()
        pick()
        expect_at(t, (east, y))
    expect_visited(t, piece(t, t.start)[0])

def expect_obstacle_in_cone(t):  # not in the paper
    x, y = t.position
    expect(any([abs(b - y) <= x - a for a, b in t.obstacles]), "no obstacle lies in the cone of", t.position)

def first_retreat(t):  # not in the paper: the beginning of @any-obstacles
    if has_room():
        find_obstacle()
    return retreat()

def test_retreat(t):  # not in the paper: the cone holds an obstacle, and X grows
    """It ends farther East on a node with room, whose cone holds an obstacle. It gives up only in a maze."""
    assume_obstacles(t)
    if not first_retreat(t):
        expect(piece(t, t.start)[1], "it gives up, and the start is not shut in")
        return
    x, y = t.position
    expect(x >= t.start[0] + 3 and not t.pebbles, "it has not gone East with its pebbles")
    expect(all([t.in_wedge(x + a, y + b) for a in (-1, 0, 1) for b in (-1, 0, 1)]), "it has no room")
    expect_obstacle_in_cone(t)

def test_collapse(t):  # not in the paper: each round ends
    """It succeeds exactly if its triangle is free, and otherwise leaves all as it was."""
    assume_open(t)
    first_retreat(t)
    apex, was_blocked = t.position, False
    lay_cone()
    go_out(S)
    while not deepen():
        if not down_the_front():
            was_blocked = True
            go_home(N)
            go_out(S)
        elif was_blocked:
            c, pebbles, was_blocked = t.position, t.pebbles, False
            tip = 2 * c[0] - apex[0]
            free = not any([a < c[0] and abs(b - apex[1]) <= a - tip for a, b in t.obstacles])
            expect(collapse() == free, "it is wrong about the triangle West of", c)
            if free:
                expect(t.position == (tip + 1, apex[1]) and t.pebbles == [apex], "it does not end on the row of A with B and C")
                return
            expect(t.position == c and t.pebbles == pebbles, "the undo is not exact")

def test_rounds(t):  # not in the paper: the cone always holds an obstacle, each round ends, and the walk stops at A
    """Each of the first rounds ends on its apex with all pebbles, and leaves an obstacle in the next cone."""
    assume_open(t)
    first_retreat(t)
    way = N
    for _ in range(8):
        expect_obstacle_in_cone(t)
        apex = t.position
        side = sweep_row()
        expect_at(t, apex)
        if side:
            way = side
        else:
            take(way)
            expect_obstacle_in_cone(t)
        if side or not has_room():
            retreat()

def test_sweeps(t):  # not in the paper: X grows without bound, and every row is walked ever wider
    """Far East, a sweep ends only in the band of an edge, and turns back. It walks each row on its way from far West."""
    assume_open(t)
    west, south, east, north = bounds(t.obstacles)
    x0, y0 = (west + east) // 2, (south + north) // 2  # the argument's (0,0)
    k = max(east - x0, north - y0)
    assume(k <= 4 and abs(t.start[0] - x0) <= 12, "the obstacles are too far apart for a short test")
    go_to(t, (x0 + 3 * k + 6, y0))
    for way, edge in [(N, S), (S, N)]:
        x, first = t.position[0] - x0, t.position[1] - y0
        side = sweep_rows(way)
        y = t.position[1] - y0
        expect(side == edge and abs(x + y if edge == N else x - y) <= 2 * k + 1, "the sweep ends outside the band, with", side)
        for row in range(first, y, 1 if way == N else -1):
            expect_visited(t, [(x0 + a, y0 + row) for a in range(2 * k + 1 - x, x + 1) if abs(a) > k])
        retreat()
        expect(t.position[0] - x0 > x, "X does not grow")
