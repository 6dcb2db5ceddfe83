STEP = {N: (0, 1), E: (1, 0), S: (0, -1), W: (-1, 0)}
BACK = {N: S, S: N, E: W, W: E}
def main():
    x, y = 0, 0
    seen = {(0, 0): True}
    stack = []
    while True:
        moved = False
        for p in [N, E, S, W]:
            dx, dy = STEP[p]
            if port_free(p) and (x + dx, y + dy) not in seen:
                take(p)
                x, y = x + dx, y + dy
                seen[(x, y)] = True
                stack.append(p)
                moved = True
                break
        if not moved:
            if not stack:
                return
            p = BACK[stack.pop()]
            take(p)
            x, y = x + STEP[p][0], y + STEP[p][1]
