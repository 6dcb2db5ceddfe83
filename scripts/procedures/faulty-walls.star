# Staircases, slides and chains of the large wedges, as printed: faults 12 to 15.

load("@boxes", "sweep_rows")
load("@faults", "printed")
load("@moves", "advance", "follow_wall")

def staircase_up_to_wall(x, y):  # §3.1.1 and §3.2.1, Staircase up to Wall
    """Returns the rows and columns of the last stair."""
    while True:
        rows = advance(N, y)
        if not port_free(N):
            return rows, 0
        columns = advance(E, x)
        if not port_free(E):
            return rows, columns

def slide_down_to_origin():  # §3.1.1, Slide Down to Origin - Left; erratum 12
    while printed(12) and not port_free(E):
        if not port_free(S):
            take(W)
        take(S)
    follow_wall(E, S)

def conditional_box_exploration(columns, rows, reach):  # §3.1.1, Conditional Box Exploration
    take(W, columns)
    take(S, rows - sweep_rows(rows, reach))

def explore_to_wall(x, y, scale, printed_reach):  # §3.1.1, Box Chain to Pebble; errata 13 to 15
    """Staircase up to Wall, and then Box Chain to Pebble. Scale is how far the pebble moves West in a phase."""
    stairs = scale if printed(14) else 1
    reach = scale * x if printed_reach else stairs * x + scale
    rows, columns = staircase_up_to_wall(x, y)
    if not printed(13):
        conditional_box_exploration(columns, rows, reach)
    while not pebble_here():
        conditional_box_exploration(stairs * x, stairs * y, reach)
