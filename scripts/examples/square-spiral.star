# No automaton at all: a square spiral, whose counter grows without bound.
#
# It covers any radius of the whole grid with no pebble, which is why the
# checker counts states. It comes out unbounded.
#
#   wedgelab run @square-spiral

def main():  # not in the paper, whose model (§1.2) rules it out
    assume(wedge.kind == "free", "a spiral would run into a wall")
    side = 0
    while True:
        for first, second in [(E, N), (W, S)]:
            side += 1
            take(first, side)
            take(second, side)
