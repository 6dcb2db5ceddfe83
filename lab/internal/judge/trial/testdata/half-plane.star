# Sweeps the half-plane above a wall. A pebble marks the top of each round.
while port_free(S): take(S)
take(N)
while True:
    drop()
    while port_free(S):
        take(S); take(E)
    while not pebble_here():
        take(N); take(W)
    while port_free(S):
        take(S); take(W)
    take(E); take(W)
    while not pebble_here():
        take(E); take(N)
    pick()
    take(S); take(N); take(N)
