# Boxes, chains and stair counts of the small wedges, as printed: faults 2 to 6, 10 and 20.

load("@boxes", "back_to_cardinal_node", "sweep_rows", repaired_box = "explore_box", repaired_finish = "finish_box")
load("@faults", "printed")
load("@moves", "trip")
load("@visit", "stairs_to_boundaries")

def explore_box(x, y):  # §2.1.2, Explore Box; errata 2 and 3
    counted = 1 if printed(3) else 0
    rows = counted + repaired_box(x, y - counted)
    while printed(2):
        take(W)
    return rows

def finish_box(x, y, rows):  # §2.1.2, Finish Box; erratum 4
    if not printed(4):
        return repaired_finish(x, y, rows)
    for _ in range(y - rows):
        take(S)
        trip(E, x)  # the wall is never further
    return y

def below_the_chain(h1, x, y):  # §2.1.2, Below the Chain
    """The paper's counters are capped at the most that they can reach below a chain's last box."""
    columns = h1.steps_to((x * x, 0), (x, y))  # the paper's Y
    width = columns + x
    take(W, columns)
    take(N, sweep_rows(width * y // x + 1, width))
    take(E, columns)

def explore_chain(h1, x, y):  # §2.1.2, Explore Chain; errata 5 and 6
    """With Below the Chain, which has work to do only if the chain can end early."""
    while True:
        rows = explore_box(x, y)
        complete = rows == y
        rows = finish_box(x, y, rows)
        if rows < y or printed(5) and not complete:
            break
    if printed(5):
        below_the_chain(h1, x, y)
    if rows < y and not printed(6):
        back_to_cardinal_node(x, rows)

def stairs_to_initialize(h1, h2, x, y, origin):  # §2.2.1, for Initialize Pebble
    """The paper's r = ⌈z / y⌉, with the side z rounded up to whole stairs."""
    down, up = stairs_to_boundaries(h1, h2, x, y, origin)
    r = down + up
    while r * r * y * y < (down + up) * (down + up) * (x * x + y * y):
        r += 1
    return r

def stairs_to_move_pebble(h2, x, y):  # §2.2.1, for Move Pebble; errata 10 and 20
    """The paper's m = ⌈σ / (y tan γ)⌉, with tan γ = a / b. An irrational one is rounded to millionths."""
    if h2.sign_x == 0 and printed(20):
        fail("m = ⌈σ / (y tan γ)⌉ has no value, since tan γ = 0")
    if h2.sign_x == 0 or not printed(10):
        return h2.steps_to((-1, 0), (x, y))
    a, b = h2.vector or (h2.steps_to((0, 1000000), (1, 0)), 1000000)
    return -((y * a - x * b) * b // (y * y * a * a))
