# operands that are half evaluated
def f(v):
    take(N)
    return v
def main():
    while True:
        x = f(1) + f(2) * (f(3) if port_free(W) else f(4))
        print(x, [f(5), f(6)], {f("k"): f(7)}, (f(8),), "abcdef"[f(1):f(5):f(2)], -f(1), not f(0))
        take(S, 3)
---
# arguments of every sort
def f(v):
    take(N)
    return v
def g(a, b = f(2), *rest, c, d = f(4), **named):
    take(N)
    print(a, b, rest, c, d, named)
g(f(1), c = f(3))
g(f(1), f(2), f(9), z = f(0), *f([7, 8]), **f({"c": 1}))
---
# two lists that are equal but not the same
def main():
    a = [0]
    while True:
        b = a if port_free(W) else [0]
        take(N)
        b[0] = 1
        take(E if a[0] else N)
        a[0] = 0
        if port_free(W):
            take(W)
---
# the order of a dictionary and of a set
def main():
    while True:
        d = {N: 1, E: 2} if port_free(W) else {E: 2, N: 1}
        s = set(d)
        take(N)
        for p in list(d) + list(s):
            take(p if port_free(p) else N)
        while port_free(W) and port_free(S):
            take(W)
---
# values that compare equal but print apart
def main():
    for x in [1, 1.0, True, 0.0, -0.0, (1,), [1], "1", b"1", 1 << 70, -(1 << 70), range(0), range(2, 2), None, float("nan")]:
        take(N)
        print(repr(x), type(x))
---
# closures that share a cell, and a default that changes
def pair():
    box = {"n": 0}
    late = 1
    def up():
        take(N)
        box["n"] = (box["n"] + late) % 5
    def read(seen = []):
        seen.append(box["n"])
        if len(seen) > 3:
            seen.pop(0)
        return seen
    late = 2
    return up, read
up, read = pair()
while True:
    up()
    print(read())
---
# a bound method, and a list that holds itself
xs = []
xs.append(xs)
push, pop, join = xs.append, xs.pop, "-".join
while True:
    push(len(xs))
    take(N)
    print(xs, join(["a", "b"]))
    take(N)
    print(pop(), xs[0][0] == None)
---
# comprehensions and lambdas that move
step = lambda p: take(p) or p
print([step(p) + step(q) for p in [N, N] if step(N) for q in (N, E) if port_free(q)])
print({step(N) + str(i): step(N) for i in range(3)})
fs = [lambda: i for i in range(3) if step(N)]
print([f() for f in fs if step(N)])
---
# loops over everything that can be iterated
for seq in ["ab".elems(), "é€".codepoints(), "ab".elem_ords(), b"ab".elems(), range(9, 0, -4), {1: 2, 3: 4}, set([5, 6]), enumerate([7]), zip([1], [2]), reversed([1, 2])]:
    for item in seq:
        take(N)
        print(item)
---
# a large table that is shared and then changed
table = [[i, i] for i in range(100)]
alias = table[7]
def main():
    while True:
        take(N)
        alias[0] = (alias[0] + 1) % 4
        take(N)
        print(table[7], table[8])
---
# recursion, with work on the way back
def hilbert(depth, ports):
    if depth == 0:
        return 0
    total = 0
    for i, p in enumerate(ports):
        total += hilbert(depth - 1, ports[i:] + ports[:i]) + 1
        take(p if port_free(p) else N)
    return total
print(hilbert(3, [N, E, S, W]))
---
# main sees and changes the file's globals
log = []
x = 1
def main():
    log.append(x)
    take(N)
    print(log)
x = 2
---
# several drops and picks at one node
drop()
pick()
take(N)
drop()
pick()
drop()
take(N, 0)
take(N, n = 2)
take(port = S, n = 2)
pick()
drop()
take(N)
print(carried())
take(S)
pick()
take(N)
---
# a key that senses
print(sorted([W, N, E, S], key = port_free), max([S, N], key = lambda p: port_free(p)))
take(N)
---
# the target of an assignment moves
def f(v):
    take(N)
    return v
xs = [0, 1, 2]
f(xs)[f(1)] += f(5)
f(xs)[f(0)], (a, [b]) = f((7, (8, [9])))
ys = xs
xs += f([3])
print(xs, ys, a, b)
---
# error: a list changes while a loop is on it
xs = [1, 2, 3]
for x in xs:
    take(N)
    if x == 2:
        xs.append(4)
---
# error: a dictionary changes while a comprehension is on it
d = {1: 1}
def grow():
    take(N)
    d[2] = 2
[grow() for _ in d]
---
# error: a variable that one branch leaves unset
def main():
    if port_free(W) and port_free(S) and port_free(E) and False:
        x = 1
    take(N)
    print(x)
---
# error: a missing argument
def f(a, b, c = 1):
    pass
take(N)
f(1)
---
# error: an unknown keyword
def f(a):
    pass
take(N)
f(1, b = 2)
---
# error: too many arguments
def f(a, *, b = 1):
    pass
f(1, 2)
---
# error: an argument given twice
def f(a):
    pass
f(1, a = 2)
---
# error: fail, after a print
take(N)
print("last")
fail("no", 1)
---
# error: unpacking
take(N)
a, b = [1, 2, 3]
---
# error: a key twice
take(N)
{1: 2, 1: 3}
---
# error: an unknown method
take(N)
[].apend(1)
---
# error: a blocked port
while True:
    take(S)
---
# error: a second pebble on one node
drop()
drop()
---
# error: inside a callback
def key(x):
    return 1 // x
take(N)
sorted([1, 0], key = key)
