STEP = {N: (0, 1), E: (1, 0), S: (0, -1), W: (-1, 0)}
BACK = {N: S, S: N, E: W, W: E}
def visit(x, y, seen, depth):
    seen[(x, y)] = True
    if depth == 0:
        return
    for p in [N, E, S, W]:
        dx, dy = STEP[p]
        if port_free(p) and (x + dx, y + dy) not in seen:
            take(p)
            visit(x + dx, y + dy, seen, depth - 1)
            take(BACK[p])
def main():
    d = 1
    while True:
        visit(0, 0, {}, d)
        d *= 2
