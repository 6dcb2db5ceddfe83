# Defined at the wedgelab prompt: area, side, tabbed
# On :wedge --kind walled --h1 N --h2 E --origin 0,0 --start 0,0 --pebbles 0 --radius 20

side = 6

def area(n):
    # in m², ↵ and all
    return side * n

def tabbed():
	return 'a	b'
