# Dances along a wall. Where that is irrational, no stretch of the walk repeats.
def main():
    x = 1
    while True:
        x = x * 5 % 97
        if port_free(W):
            take(W)
        elif x % 3 == 0:
            take(E)
            take(N)
            take(E)
        else:
            take(N)
