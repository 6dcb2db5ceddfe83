# a counter in a list's length
#
# unbounded growing .*the variable x \(a.star:1\) took the values \[0\], \[0, 0\]
x=[0]
while True:
  for a,b in [(E,N),(W,S)]:
    for _ in x: take(a)
    for _ in x: take(b)
    x.append(0)
---
# a counter in a string
#
# unbounded growing .*the variable x
x="a"
while True:
  for a,b in [(E,N),(W,S)]:
    take(a,len(x));take(b,len(x))
    x+="a"
---
# a counter in a default argument
#
# unbounded growing .*the variable c
def nxt(c=[0]):
  c[0]+=1
  return c[0]
while True:
  for a,b in [(E,N),(W,S)]:
    n=nxt()
    take(a,n);take(b,n)
---
# a counter in a float
#
# unbounded growing .*the variable n .*1.5, 2.5
n=0.5
while True:
  for a,b in [(E,N),(W,S)]:
    n+=1
    take(a,int(n));take(b,int(n))
---
# a counter in a loop over a range
#
# unbounded growing .*the variable n \(a.star:1\) took the values 1, 2, 3
for n in range(1,1000000000):
  a,b=[(W,S),(E,N)][n%2]
  take(a,n);take(b,n)
---
# a counter in a chain of closures
# --radius 5
# unbounded growing .*the recursion of g
def wrap(f):
  def g(p):
    take(p);f(p)
  return g
f=take
while True:
  for a,b in [(E,N),(W,S)]:
    f(a);f(b)
    f=wrap(f)
---
# a counter in the call stack
# --radius 5
# unbounded growing .*the recursion of f \(a.star:3\)
def f(n):
  take(E,n);take(N,n);take(W,n+1);take(S,n+1)
  f(n+2)
f(1)
---
# a counter that only grows once a phase
#
# unbounded growing .*the variable phase
load("@moves", "carry_pebble", "go_to_pebble")
drop()
take(E)
drop()
phase = 0
while True:
    phase += 1
    carry_pebble(E)
    take(W)
    go_to_pebble(W)
    take(E)
    go_to_pebble(E)
---
# a run that spends the state budget
# --max-states 100
# unbounded growing 100 states: .*--max-states
for n in range(1,1000000000):
  a,b=[(W,S),(E,N)][n%2]
  take(a,n);take(b,n)
---
# a stale variable costs nothing
#
# drifts finite 1 state
def main():
    while True:
        stale = [port_free(p) for p in [N, E]] if pebble_here() else 7
        for unused in range(5):
            take(N)
---
# a large counter that senses
# --kind walled --h1 N --h2 E --steps 10
# incomplete finite 200,001 states: .*budget ended.*--steps
def main():
  while True:
    n=0
    while n<200000:
      if port_free(E): take(E)
      else: take(N)
      n+=1
    take(N)
---
# a counter that only the wedge bounds
# --kind walled --h1 NW --h2 NE --start 0,5
# loops steady .*the variable n \(a.star:5
def main():
    while True:
        n = 0
        while port_free(E):
            take(E); n += 1
        take(W, n)
---
# the same, where a proof is demanded
# --kind walled --h1 NW --h2 NE --start 0,5 --strict
# unbounded steady .*--strict
def main():
    while True:
        n = 0
        while port_free(E):
            take(E); n += 1
        take(W, n)
---
# an error on an input that never comes
# --kind semi-walled --h1 S --h2 E --start 5,5
# drifts finite
while True:
    if not port_free(N):
        fail("never")
    take(N)
---
# a drift along a rational wall
# --kind walled --h1 -2,3 --h2 E
# drifts finite .*shifted by \(-2,3\)
while True:
    take(W if port_free(W) else N)
---
# no drift along an irrational wall
# --kind walled --h1 -1,sqrt(2) --h2 E --steps 1e6
# incomplete
while True:
    take(W if port_free(W) else N)
---
# no drift toward a far wall
# --kind walled --h1 N --h2 E --start 20000,5 --steps 19000
# incomplete
while True:
    take(W)
---
# the far wall is met
# --kind walled --h1 N --h2 E --start 20000,5
# illegal .*after 20,000 steps
while True:
    take(W)
---
# no drift toward the end of a wall
# --kind semi-walled --h1 N --h2 S --start 0,20000
# halted .*after 20,001 steps
while not port_free(W):
    take(S)
---
# no drift toward a pebble
#
# halted .*after 40,000 steps
drop()
take(E, 20000)
while not pebble_here():
    take(W)
---
# a drift that covers first
# --kind walled --h1 N --h2 E --radius 30
# covered
while True:
    take(E, 30)
    take(W, 30)
    take(N)
---
# a spin
#
# error finite 1 state: a.star:1: .*without moving
while True: pass
---
# a spin that counts
#
# error .*a.star:2: .*without moving
n=0
while True: n+=1
---
# a recursion without end
#
# error .*a.star:1: the recursion of f
def f(): f()
f()
---
# a string that doubles
#
# unbounded growing .*the variable x
x="a"
while True:
  x+=x
  take(N)
---
# a number that is squared
#
# error .*a.star:2: a value is too large
x=2
while True: x=x*x
---
# a value that shares itself
#
# unbounded growing .*the variable x
x=()
while True:
  x=(x,x)
  take(N)
---
# a huge list
#
# error .*a.star:1: a value is too large
x=list(range(1<<40))
---
# a move in a callback
#
# error .*cannot move inside a key= callback of sorted
sorted([1,2],key=lambda x: take(N))
---
# take as a callback
#
# error .*cannot move inside a key= callback of sorted
sorted([N,E],key=take)
---
# a limit on calls is no missing transition
# --radius 1 --strict
# unbounded growing .*the variable n
def down(n): return n and down(n - 1)
n = 1
while True:
    for p in [N,E,S,S,W,W,N,N,E,S]: take(p)
    down(n)
    n *= 10
---
# nor is the library's limit on a shift
# --radius 1 --strict
# unbounded growing .*the variable n
n = 1
while True:
    for p in [N,E,S,S,W,W,N,N,E,S]: take(p)
    x = 1 << n
    n += 1
---
# nor its limit on a comparison
# --radius 1 --strict
# unbounded growing .*the variable x
x = []
while True:
    for p in [N,E,S,S,W,W,N,N,E,S]: take(p)
    x = [x] if x == x else x
---
# nor its limit on a count
# --radius 1 --strict
# unbounded growing .*the variable n
n = 1
while True:
    for p in [N,E,S,S,W,W,N,N,E,S]: take(p)
    range(n)
    n *= 10
---
# nor the limit on a direction
# --radius 1 --strict
# unbounded growing .*the variable n
n = 1
while True:
    for p in [N,E,S,S,W,W,N,N,E,S]: take(p)
    direction(1, n)
    n *= 1000
---
# a limit on an input that never comes costs the proof
# --kind semi-walled --h1 S --h2 E --start 5,5
# drifts steady .*meets a limit of wedgelab, at a.star:3
while True:
    if not port_free(N):
        x = [0] * 20000000
    take(N)
---
# a failure that only sounds like a limit does not
# --kind semi-walled --h1 S --h2 E --start 5,5
# drifts finite
while True:
    if not port_free(N):
        fail("count too large")
    take(N)
---
# a large value after a loop
#
# error steady .*a.star:2: a value is too large[^;]*$
for i in range(8): take(N)
table = [0] * 20000000
---
# a large value from a function that made small ones
#
# error .*a.star:1: a value is too large
def build(n): return [0] * n
seen = []
for i in range(20):
    take(N)
    seen.append(build(i))
build(20000000)
---
# a large value after the target is covered
# --radius 1
# covered steady .*meets a limit of wedgelab, at a.star:2
for p in [N,E,S,S,W,W,N,N,E,S]: take(p)
table = [0] * 20000000
---
# a bounded loop that spends the state budget
# --max-states 1000
# unbounded growing .*spent the state budget .*--max-states.*may yet be finite
for i in range(5000):
    take(N if i % 2 else S)
