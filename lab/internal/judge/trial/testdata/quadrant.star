# Sweeps the diagonals between walls to the North and the East.
while port_free(W): take(W)
while port_free(S): take(S)
while True:
    take(E)
    while port_free(W):
        take(W); take(N)
    take(N)
    while port_free(S):
        take(S); take(E)
