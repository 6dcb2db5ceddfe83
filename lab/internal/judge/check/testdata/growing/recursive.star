STEP = {N: (0, 1), E: (1, 0), S: (0, -1), W: (-1, 0)}
BACK = {N: S, S: N, E: W, W: E}
seen = {}
def visit(x, y):
    seen[(x, y)] = True
    for p in [N, E, S, W]:
        dx, dy = STEP[p]
        if port_free(p) and (x + dx, y + dy) not in seen:
            take(p)
            visit(x + dx, y + dy)
            take(BACK[p])
visit(0, 0)
