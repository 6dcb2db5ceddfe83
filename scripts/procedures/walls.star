# From a pebble to a wall and back, for large wedges whose walls point North-East.
#
# These lines can be long, and whole boxes would visit each node thousands of
# times. So the staircase hugs its (x, y)-line, one step at a time, and each box
# is one row high. The agent's place on the staircase is its height above the
# line, in units of 1/x: from 0, on a cardinal node, up to x + y - 1.

load("@moves", "follow_wall", "trip")

def staircase_up_to_wall(x, y):  # §3.1.1 and §3.2.1, Staircase up to Wall
    """Climbs from a cardinal node until the way is blocked, and returns the height there."""
    height = 0
    while port_free(E if height >= y else N):
        if height >= y:
            take(E)
            height -= y
        else:
            take(N)
            height += x
    return height

def conditional_box_exploration(x, y, height, reach):  # §3.1.1, Conditional Box Exploration; errata 14 and 15
    """Goes one row down the staircase, makes a trip East from it, and returns the new height."""
    while height < x:
        take(W)
        height += y
    take(S)
    trip(E, reach)
    return height - x

def box_chain_to_pebble(x, y, height, reach):  # §3.1.1, Box Chain to Pebble; erratum 13
    """Returns down the staircase, exploring the nodes up to reach steps East of it."""
    while not pebble_here():
        height = conditional_box_exploration(x, y, height, reach)

def explore_to_wall(x, y, reach):  # §3.1.1 and §3.2.1, one side of a phase
    """Starts and ends at a pebble."""
    box_chain_to_pebble(x, y, staircase_up_to_wall(x, y), reach)

def slide_down_to_origin():  # §3.1.1, Slide Down to Origin - Left; erratum 12
    """From a wall that blocks port E, goes to the South-West corner of the origin's cell.

    A look one step East tells the wall's end from a steep wall that leans West."""
    while not port_free(E):
        follow_wall(E, S)
        take(E)
    take(W)
