# Too few for a small free wedge: one pebble, which marks one end of each row.
#
# The pebble moves outward along one side. The other end of a row has no mark, so
# the rows all have one length: the agent drifts, and takes the pebble along.
#
#   wedgelab check @small-free-one-pebble

ROW = param("row", 12)

def main():  # not in the paper, whose §2.3.2 rules it out
    assume(wedge.kind == "free" and wedge.small, "it is a try at small free wedges")
    while True:
        drop()
        take(E, ROW)
        while not pebble_here():
            take(W)
        pick()
        take(N)
