# Wanders among its pebbles, and moves those that it meets. Each meeting changes its course.
def main():
    x = 1
    while True:
        x = x * 75 % 1009
        if pebble_here():
            pick()
            x = x % 1008 + 1
        elif carried():
            drop()
        take([N, E, S, W][x % 4])
