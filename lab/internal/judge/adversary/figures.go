package adversary

// This file draws the figures that searches go wrong on. The blocked nodes of a
// figure serve as an obstacle, and the free nodes between them as a maze.

import "wedgelab/engine/grid"

// A figure is the blocked nodes of a box, whose South-West corner is (0,0).
type figure struct {
	box     grid.Rect
	blocked grid.Set
}

// A drawing blocks some nodes of an empty figure.
type drawing func(dice, figure)

var drawings = []drawing{corridors, rooms, spiral, comb, islands, diagonalChains, noise, cup}

// figure returns a drawing of a width and a height, in any orientation.
func (d dice) figure(draw drawing, width, height int64) figure {
	drawn := figure{grid.Rect{Max: grid.Node{X: width - 1, Y: height - 1}}, grid.Set{}}
	draw(d, drawn)
	frame := grid.Frame{Turns: uint8(d.IntN(4)), Mirror: d.IntN(2) == 0}
	box := grid.Around(grid.Node{}, 0).Include(frame.Node(drawn.box.Max))
	turned := figure{box.Add(box.Min.Times(-1)), grid.Set{}}
	for _, n := range drawn.nodes(true) {
		turned.blocked.Add(frame.Node(n).Sub(box.Min))
	}
	return turned
}

// nodes lists those that are blocked, or those that are free.
func (f figure) nodes(blocked bool) (nodes []grid.Node) {
	for _, n := range nodesOf(f.box) {
		if f.blocked.Has(n) == blocked {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// nodesOf lists the nodes of a box by rows.
func nodesOf(box grid.Rect) (nodes []grid.Node) {
	for y := box.Min.Y; y <= box.Max.Y; y++ {
		for x := box.Min.X; x <= box.Max.X; x++ {
			nodes = append(nodes, grid.Node{X: x, Y: y})
		}
	}
	return nodes
}

func (f figure) block(where func(x, y int64) bool) {
	for _, n := range nodesOf(f.box) {
		if where(n.X, n.Y) {
			f.blocked.Add(n)
		}
	}
}

// corridors is a random tree of passages, in half the figures with some more that close cycles.
func corridors(d dice, f figure) {
	f.block(func(x, y int64) bool { return x != 0 || y != 0 })
	for path := []grid.Node{{}}; len(path) > 0; {
		at := path[len(path)-1]
		path = path[:len(path)-1]
		for _, port := range d.Perm(4) {
			step := grid.Port(port).Shift()
			if next := at.Add(step.Times(2)); f.blocked.Has(next) {
				f.blocked.Remove(at.Add(step))
				f.blocked.Remove(next)
				path = append(path, at, next)
				break
			}
		}
	}
	for range d.Int64N(2) * max(f.box.Max.X, f.box.Max.Y) {
		f.blocked.Remove(pick(d, nodesOf(f.box)...))
	}
}

// rooms is a lattice of walls, with a door in most of them.
func rooms(d dice, f figure) {
	pitch := 3 + d.Int64N(5)
	f.block(func(x, y int64) bool { return (x+1)%pitch == 0 || (y+1)%pitch == 0 })
	for _, n := range nodesOf(f.box) {
		if n.X%pitch == 0 && n.Y%pitch == 0 {
			door := d.Int64N(pitch - 1)
			for _, wall := range []grid.Node{{X: door, Y: pitch - 1}, {X: pitch - 1, Y: door}} {
				if d.IntN(6) > 0 {
					f.blocked.Remove(n.Add(wall))
				}
			}
		}
	}
}

// spiral winds one wall inward, so that a wall follower turns by many times 360°.
func spiral(d dice, f figure) {
	pitch := 2 + d.Int64N(2)
	lengths, at := [2]int64{f.box.Max.Y, f.box.Max.X}, grid.Node{}
	f.blocked.Add(at)
	for leg := 0; ; leg++ {
		if leg >= 3 {
			lengths[leg%2] -= pitch
		}
		if lengths[leg%2] <= 0 {
			return
		}
		for range lengths[leg%2] {
			at = at.Add(grid.Port(leg % 4).Shift())
			f.blocked.Add(at)
		}
	}
}

// comb has teeth of uneven lengths. It has a back, or else its teeth come from both sides in turn.
func comb(d dice, f figure) {
	pitch, meshed := 2+d.Int64N(2), d.IntN(2) == 0
	for tooth := int64(0); tooth*pitch <= f.box.Max.X; tooth++ {
		length := max(d.Int64N(f.box.Max.Y+1), d.Int64N(f.box.Max.Y+1))
		f.block(func(x, y int64) bool {
			if meshed && tooth%2 == 1 {
				y = f.box.Max.Y - y
			}
			return x == tooth*pitch && y < length || !meshed && y == 0
		})
	}
}

// islands nests rings that are square or stand on a corner. Most have a door.
func islands(d dice, f figure) {
	diamond, far := d.IntN(3) == 0, f.box.Max
	rings := map[int64][]grid.Node{}
	for _, n := range nodesOf(f.box) {
		x, y := min(n.X, far.X-n.X), min(n.Y, far.Y-n.Y)
		depth := min(x, y)
		if diamond {
			depth = min(x+y-min(far.X, far.Y)/2, depth*3)
		}
		rings[depth] = append(rings[depth], n)
	}
	pitch := 2 + d.Int64N(2)
	if diamond {
		pitch++ // a ring of nodes that touch at corners needs two beside it for a way round
	}
	for depth := d.Int64N(2); depth <= far.X+far.Y; depth += pitch {
		for _, n := range rings[depth] {
			f.blocked.Add(n)
		}
		if len(rings[depth]) > 1 && d.IntN(5) > 0 {
			f.blocked.Remove(pick(d, rings[depth]...))
		}
	}
}

// diagonalChains are lines of nodes that touch only at corners, and now and then bend.
func diagonalChains(d dice, f figure) {
	side := max(f.box.Max.X, f.box.Max.Y) + 1
	for range 1 + d.Int64N(1+side/2) {
		at, step := pick(d, nodesOf(f.box)...), grid.Node{X: pick[int64](d, -1, 1), Y: pick[int64](d, -1, 1)}
		for left := 2 * side; left > 0 && f.box.Contains(at); left-- {
			f.blocked.Add(at)
			if d.IntN(4) == 0 {
				step = grid.Frame{Turns: pick[uint8](d, 1, 3)}.Node(step)
			}
			at = at.Add(step)
		}
	}
}

// noise blocks nodes at random, up to the density at which the free ones fall apart.
func noise(d dice, f figure) {
	density := 0.1 + 0.35*d.Float64()
	f.block(func(int64, int64) bool { return d.Float64() < density })
}

// cup is a bar, a hook, a cup or a closed box: one to four sides of the figure.
func cup(d dice, f figure) {
	sides, far := 1+d.IntN(4), f.box.Max
	f.block(func(x, y int64) bool {
		return y == 0 || sides > 1 && x == 0 || sides > 2 && x == far.X || sides > 3 && y == far.Y
	})
}
