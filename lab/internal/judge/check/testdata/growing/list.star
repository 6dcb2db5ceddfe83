path = []
while True:
    for p in [N, E, S, W]:
        if port_free(p):
            take(p)
            path.append(p)
            break
