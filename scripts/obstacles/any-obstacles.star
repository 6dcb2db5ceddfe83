# The whole grid among any finite obstacles, with three pebbles.
#
# The obstacles may have any size and shape, may touch, and may shut the start in.
# The agent retreats East of them, and walks the rows that pass them, one after
# another. The cone of @cones finds where a row's walk is to begin, and its apex
# marks where the walk ends. The manual's page on obstacles has the argument.
#
#   wedgelab run @any-obstacles --block '3,-2..2 4..6,2'
#   wedgelab check @any-obstacles --obstacles 6 --touching

load("@cones", "collapse", "down_the_front", "gather", "go_home", "go_out", "has_room", "lay_cone", "push", "widen")
load("@rows", "descend", "search_maze", "walk_row")

# Three plain steps East put an obstacle that was beside the agent in its cone. More leave fewer sweeps to make.
RETREAT = 12

def deepen():  # not in the paper
    """From C, pushes C and then B one stair out, and ends on B. If an edge is blocked, it ends on A and returns that side."""
    if not push(S):
        go_home(S)
        return S
    go_home(S)
    go_out(N)
    if not push(N):
        go_home(N)
        return N
    return None

def find_obstacle():  # not in the paper: an expanding triangle, as in §3.3.1
    """Ends on the apex, with all pebbles in hand, once a side meets an obstacle. If there is none, it explores the grid."""
    lay_cone()
    while widen():
        go_out(S)
        if deepen():
            break
        if not down_the_front():
            go_home(N)
            break
        go_home(S)
    gather()

def descend_east():  # not in the paper
    """Reaches the next column East, unless there is none."""
    compass = face(face().turned(1))
    descended = descend()
    face(compass)
    return descended

def retreat():  # not in the paper
    """Goes East to a node with room, whose cone holds an obstacle. It returns False if the start is shut in."""
    plain = 0  # steps since an obstacle was last seen
    while True:
        if plain == RETREAT:
            if has_room():
                return True
            plain = 0
        if port_free(E):
            take(E)
            plain += 1
        elif descend_east():
            plain = 0
        else:
            return False

def sweep_row():  # not in the paper: one round
    """Walks this row from beyond an obstacle back to here. If an edge of the cone is blocked first, it returns that side."""
    lay_cone()
    go_out(S)
    was_blocked = False
    while True:
        side = deepen()
        if side:
            gather()
            return side
        if not down_the_front():
            was_blocked = True
            go_home(N)
            go_out(S)
        elif was_blocked and collapse():
            walk_row()
            pick()
            return None
        else:
            was_blocked = False

def sweep_rows(way):  # not in the paper
    """Sweeps row after row in one direction, for as long as it can, and returns the direction for the next sweep."""
    while has_room():
        side = sweep_row()
        if side:
            return side
        take(way)
    return way

def main():  # not in the paper: the first open problem of §4
    assume(wedge.kind == "free", "the cone knows no walls, so this is for free wedges")
    assume(not wedge.small or carried() >= 3, "a small free wedge comes with two pebbles, so it needs --pebbles 3")
    if has_room():
        find_obstacle()
    way = N
    while retreat():
        way = sweep_rows(way)
    search_maze()
