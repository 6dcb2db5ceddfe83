# The paper's lemmas about its procedures, as tests of the built-in ones.
#
# As in the paper, each takes one orientation of the wedge for all. Where a lemma
# is about a loop that never ends, its invariant is tested on the first few turns.

load("@acute-walled", "explore_horizontal", "explore_south")
load("@boxes", "explore_box", "explore_chain")
load("@expect", "around", "distance", "expect", "expect_triangle", "expect_visited", "height", "minus")
load("@large-semi-walled", "at_wall", "below_wall", "initializing_pebbles", "modified_small_free_exploration", "phase")
load("@large-semi-walled", "slide_down_to_origin_above", "slide_down_to_origin_below", "steep_view")
load("@lines", "adjacent_view", "cutting_line", "line_between", "opposite_view", "widened", "widest_run")
load("@obtuse-small-walled", "explore_bottom_triangles", "explore_down", "explore_staircase_up")
load("@small-free-adjacent", "raise_pebble")
load("@small-free-opposite", "explore_chain_to_pebble", "go_back_to_previous_location", "initialize_both_pebbles")
load("@small-free-opposite", "move_lower_pebble", "staircase_up_to_pebble")
load("@small-semi-walled-adjacent", "go_to_origin")
load("@small-semi-walled-opposite", "go_back_to_pebble", "initialize_pebble", "move_pebble", "slide_down_to_wall", "slide_up_to_origin")
load("@visit", "visit")
load("@walls", "box_chain_to_pebble", "slide_down_to_origin", "staircase_up_to_wall")

TURNS = 4

def assume_adjacent(kind):  # §2.1.1, the orientation
    assume(wedge.kind == kind and adjacent_view() == wedge, "this is for a small %s wedge that rows cut" % kind)

def assume_opposite(kind):  # §2.1.2, the orientation
    assume(wedge.kind == kind and opposite_view() == wedge, "this is for a small %s wedge around North-West" % kind)
    return cutting_line(wedge)

def assume_near(t):  # not in the paper: it keeps short the tests whose steps grow like the square of the distance
    assume(distance(t.start, t.corner) <= 40, "the start is far out")

def test_explore_horizontal(t):  # §2.1.1, Explore Horizontal
    """It visits its row, ends at the East end, and tells whether the wedge goes on South of it."""
    assume_adjacent("walled")
    open_south = explore_horizontal()
    x, y = t.position
    expect(y == t.start[1] and not t.in_wedge(x + 1, y), "it does not end at the East end of its row")
    goes_on = False
    while t.in_wedge(x, y):
        expect_visited(t, [(x, y)])
        goes_on = goes_on or t.in_wedge(x, y - 1)
        x -= 1
    expect(open_south == goes_on, "it returns", open_south)

def test_explore_south(t):  # §2.1.1, the proof of Proposition 2.1
    """It visits all of a connected wedge that lies South of the start."""
    assume_adjacent("walled")
    assume(wedge.h1.sign_x <= 0 and wedge.h2.sign_x >= 0, "the wedge may be disconnected")
    assume_near(t)
    explore_south()
    expect_visited(t, [node for node in around(t.corner, 12) if node[1] <= t.start[1]])

def test_cutting_line(t):  # §2.1.2, Lemma 2.1
    """A small wedge has a rational line that cuts both boundaries."""
    view = opposite_view()
    assume(view, "this is for a small wedge that holds a quadrant")
    x, y = cutting_line(view)
    h1, h2 = widened(view)
    expect(h2.cross((x, y)) < 0 and h1.cross((-x, -y)) > 0, (x, y), "does not cut both boundaries")

def test_visit(t):  # §2.1.2, Visit
    """It visits those of the nodes that lie in the wedge, and comes back."""
    assume_opposite("walled")
    visit(around((0, 0), 3))
    expect_visited(t, around(t.start, 3))
    expect(t.position == t.start, "it does not come back")

def test_explore_box(t):  # §2.1.2, Explore Box
    """It visits the box, and goes from one cardinal node to the next below."""
    x, y = assume_opposite("free")
    explore_box(x, y)
    expect(minus(t.start, t.position) == (x, y), "it does not end on the next cardinal node")
    box = [minus(t.start, (west, south)) for west in range(x + 1) for south in range(y + 1)]
    expect(all([t.visited(node) for node in box]), "it misses a node of the box")

def test_explore_down(t):  # §2.1.2, the proof of Theorem 2.1
    """It ends on a cardinal node of the bottom line: the next line East has at most one in the wedge."""
    x, y = assume_opposite("walled")
    assume_near(t)
    explore_down(x, y)
    expect(not t.in_wedge(minus(t.position, (x, y))), "it does not end on the lowest cardinal node")
    beside = [node for node in [minus(t.position, (-1 - i * x, -i * y)) for i in range(-2, 40)] if t.in_wedge(node)]
    expect(len(beside) <= 1, "the next line East holds", beside)

def test_explore_bottom_triangles(t):  # §2.1.2, Lemma 2.2
    """It visits the bottom triangle, and ends on a cardinal node of the bottom line."""
    x, y = assume_opposite("walled")
    assume_near(t)
    explore_down(x, y)
    bottom = t.position
    explore_bottom_triangles(x, y)
    expect(height(x, y, bottom, t.position) == 0, "it leaves the bottom line")
    expect_triangle(t, x, y, bottom)

def test_explore_up(t):  # §2.1.2, the induction of Theorem 2.1
    """After each turn the wedge is visited up to the agent's line."""
    x, y = assume_opposite("walled")
    assume_near(t)
    explore_down(x, y)
    explore_bottom_triangles(x, y)
    for _ in range(TURNS):
        take(N)
        take(W)
        explore_staircase_up(x, y)
        explore_chain(x, y)
        expect_triangle(t, x, y, t.position)

def test_go_to_origin(t):  # §2.2.1, the proof of Lemma 2.3
    """It ends beside the origin, and no node of the wedge lies on a lower row."""
    assume_adjacent("semi-walled")
    go_to_origin()
    expect(distance(t.position, t.corner) <= 1 + widest_run(wedge), "it ends far from the origin")
    expect(t.position[1] - 1 < t.origin[1] and t.origin[1] <= t.position[1], "it does not end on the lowest row")

def test_slide_up_to_origin(t):  # §2.2.1, the proof of Lemma 2.4
    """It ends at the origin, or less than one step West and one step North of it."""
    x, y = assume_opposite("semi-walled")
    slide_down_to_wall(x, y)
    expect(not port_free(S), "Slide Down to Wall does not end at the wall")
    slide_up_to_origin()
    east, north = minus(t.position, t.origin)
    expect(-1 < east and east <= 0 and 0 <= north and north < 1, "it does not end beside the origin", t.origin)

def test_semi_walled_phases(t):  # §2.2.1, the invariant of Lemma 2.4
    """The pebble stays on or beyond the free boundary, and the triangle under its line is visited."""
    x, y = assume_opposite("semi-walled")
    _, h2 = widened(wedge)
    stairs = h2.steps_to((-1, 1), (x, y))
    slide_down_to_wall(x, y)
    slide_up_to_origin()
    initialize_pebble(x, y, stairs)
    for _ in range(TURNS):
        pebble = t.position
        expect(not t.in_wedge(minus(pebble, (-1, 0))), "the pebble lies inside the wedge")
        explore_chain(x, y)
        go_back_to_pebble(x, y)
        expect(t.pebbles == [pebble] and t.position == pebble, "Go Back to Pebble does not end on it")
        expect_triangle(t, x, y, pebble)
        move_pebble(x, y, stairs)

def test_raise_pebble(t):  # §2.3.1, the proof of Lemma 2.6
    """Row after row, each pebble stays on or beyond its boundary."""
    assume_adjacent("free")
    for outward, sign in [(E, 1), (W, -1)]:
        drop()
        for row in range(1, TURNS):
            raise_pebble(outward, widest_run(wedge))
            x, y = t.pebbles[0]
            expect(y == t.start[1] + row and not t.in_wedge(x + sign, y), "the pebble falls behind its boundary")
        pick()
        east, north = minus(t.position, t.start)
        take(W if east > 0 else E, abs(east))
        take(S, north)

def test_free_phases(t):  # §2.3.1, the invariant of Lemma 2.7
    """Both pebbles stay on one line, and the triangle under the line before is visited."""
    x, y = assume_opposite("free")
    h1, h2 = widened(wedge)
    up, down = h2.steps_to((-1, 1), (x, y)), h1.steps_to((-1, 1), (-x, -y))
    initialize_both_pebbles(x, y, 1)
    for _ in range(TURNS):
        line = t.position
        staircase_up_to_pebble(x, y)
        move_pebble(x, y, up)
        go_back_to_previous_location(x, y, up)
        explore_chain_to_pebble(x, y)
        move_lower_pebble(x, y, down)
        expect(height(x, y, *t.pebbles) == 0, "the pebbles lie on two lines")
        expect_triangle(t, x, y, line)

def assume_gap_in_quadrant():  # §3.1.1, the orientation
    h1, h2 = wedge.h1, wedge.h2
    inside = all([d.sign_x > 0 and d.sign_y > 0 for d in (h1, h2)])
    assume(wedge.kind == "walled" and inside and h1.cross(h2) > 0, "this is for a large walled wedge with its gap in the North-East")
    return line_between(h2, h1, lopsided = 3)

def test_slide_down_to_origin(t):  # §3.1.1, the proof of Theorem 3.1
    """The staircase meets a wall, and the slide from the left one ends at the South-West corner of the origin's cell."""
    x, y = assume_gap_in_quadrant()
    staircase_up_to_wall(x, y)
    expect(not port_free(E) or not port_free(N), "the staircase does not end at a wall")
    assume(not port_free(E), "the staircase meets the right wall")
    slide_down_to_origin()
    expect(t.position == t.corner, "it does not end at", t.corner)

def test_box_chain_to_pebble(t):  # §3.1.1, a phase of Theorem 3.1
    """It comes back to the pebble, and on each row it visits the first node that is not West of the line."""
    x, y = assume_gap_in_quadrant()
    assume_near(t)
    drop()
    stair = staircase_up_to_wall(x, y)
    rows = t.position[1] - t.start[1]
    box_chain_to_pebble(x, y, stair, reach = x + 1)
    expect(t.position == t.start and t.pebbles == [t.start], "it does not come back to the pebble")
    for row in range(rows):
        node = t.start[0] - (-row * x // y), t.start[1] + row
        expect(t.visited(node) or not t.in_wedge(node), node, "is not visited")

def find_wall(t):  # §3.2.1, the orientation and the search
    assume(len(wedge.walls) == 1 and not wedge.small and steep_view() == wedge, "this is for a large wedge with one steep wall")
    assume_near(t)
    modified_small_free_exploration()

def find_origin(t):  # §3.2.1, the slides
    find_wall(t)
    if below_wall():
        slide_down_to_origin_below()
    else:
        slide_down_to_origin_above()

def test_modified_small_free_exploration(t):  # §3.2.1, the proof of Theorem 3.3
    """It ends at the wall, with both pebbles."""
    find_wall(t)
    expect(at_wall() and t.pebbles == [], "it does not end at the wall with both pebbles")

def test_slide_down_to_wall_end(t):  # §3.2.1, Slide Down to Origin
    """From either side of the wall, the slide ends beside the origin and not above it."""
    find_origin(t)
    expect(distance(t.position, t.corner) <= 2 and t.position[1] <= t.origin[1], "it does not end just under the origin", t.origin)

def test_large_semi_walled_phases(t):  # §3.2.1, the proof of Theorem 3.3
    """The row between the pebbles sinks and widens, and all of it is visited."""
    find_origin(t)
    initializing_pebbles()
    for _ in range(TURNS):
        (left, row), (right, _) = t.pebbles
        phase(wedge)
        (x1, y1), (x2, y2) = t.pebbles
        expect(y1 == row - 1 and y2 == y1 and x1 < left and x2 > right, "the row does not sink and widen")
        expect(all([t.visited(x, y1) for x in range(x1, x2 + 1)]), "the new row is not all visited")
    expect_visited(t, around(t.corner, 1))
