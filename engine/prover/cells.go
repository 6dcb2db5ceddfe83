package prover

// This file finds the directions for which a script gives the same automaton. It builds the
// automaton for one pair, and watches what the script asks of them: all that answer alike give the same.

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zonesearch"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// A cell is the pairs of directions, within two octants, that answer as one pair did.
type cell struct {
	sample [2]exact.Direction
	arcs   [2]exact.Arc
	// frames has the symmetries under which the second direction was compared with the first.
	frames []grid.Frame

	automaton *automaton.Mealy
	whyNot    string
	lines     []grid.Node
	turns     [4]*automaton.Mealy
	hashes    [4]string
}

// turned returns the cell's automaton after some quarter turns, with its hash.
func (c *cell) turned(turns int) (*automaton.Mealy, string) {
	if c.turns[turns] == nil {
		m := c.automaton.Turned(turns).Minimal()
		c.turns[turns], c.hashes[turns] = m, m.Hash(m.Alphabet)
	}
	return c.turns[turns], c.hashes[turns]
}

// has reports whether a pair of directions answers as the sample did.
func (c *cell) has(pair [2]exact.Direction) bool {
	return c.arcs[0].Has(pair[0]) && c.arcs[1].Has(pair[1]) && !slices.ContainsFunc(c.frames, func(f grid.Frame) bool {
		return exact.Cross(pair[0], pair[1].In(f)) != exact.Cross(c.sample[0], c.sample[1].In(f))
	})
}

// octantOf numbers the axis or diagonal that an arc is, by an even number clockwise from North, or the open octant that it is in.
func octantOf(a exact.Arc) int {
	d := inside(a)
	for i, v := range compass {
		if exact.Equal(exact.Toward(v), d) {
			return 2 * i
		} else if octant(i).Has(d) {
			return 2*i + 1
		}
	}
	panic("the octants and their ends hold every direction")
}

func octant(i int) exact.Arc {
	return exact.Arc{From: exact.Toward(compass[i]), To: exact.Toward(compass[(i+1)%len(compass)]), OpenFrom: true, OpenTo: true}
}

// along approximates the direction at a part of an arc.
func along(a exact.Arc, part float64) exact.Direction {
	x, y := math.Sincos((a.From.Degrees() + part*a.Degrees()) * math.Pi / 180)
	return exact.Toward(grid.Node{X: int64(x * (1 << 30)), Y: int64(y * (1 << 30))})
}

// sampleIn returns an irrational direction strictly inside an arc, and parallel to no image of another. So a script cannot find it equal to anything.
func sampleIn(a exact.Arc, other exact.Direction) (exact.Direction, bool) {
	if a.Single() {
		return a.From, true
	}
	a.OpenFrom, a.OpenTo = true, true
	x, y, _ := along(a, 0.45).Integers()
	if v, found := exact.Simplest(a.From, a.To); found && a.Degrees() < 1e-5 {
		x, y = big.NewInt(v.X), big.NewInt(v.Y)
	}
	// The squares of the components are rounded to ever more bits, and one is put off by 1.
	length := max(x.BitLen(), y.BitLen())
	for bits := 12; bits < 400; bits += 5 {
		root := func(n *big.Int, offset int64) string {
			square := new(big.Int).Mul(n, n)
			square.Lsh(square, uint(bits)).Rsh(square, uint(2*length)).Add(square, big.NewInt(offset))
			return fmt.Sprintf("%d*sqrt(%v)", n.Sign(), square)
		}
		d, err := exact.ParseDirection(root(x, 1) + "," + root(y, 0))
		if err != nil || !a.Has(d) {
			continue
		}
		frames := grid.Frames()
		if _, _, rational := d.Integers(); !rational && !slices.ContainsFunc(frames[:], func(f grid.Frame) bool { return exact.Cross(d, other.In(f)) == 0 }) {
			return d, true
		}
	}
	return exact.Direction{}, false
}

// separate cuts a box in which H1 may be parallel to an image of H2 and may not. It reports whether the box is such a one.
func (r *ranger) separate(b *box, frame grid.Frame) bool {
	image := func(a exact.Arc, f grid.Frame) exact.Arc {
		a.From, a.To = a.From.In(f), a.To.In(f)
		if f.Mirror {
			return exact.Arc{From: a.To, To: a.From, OpenFrom: a.OpenTo, OpenTo: a.OpenFrom}
		}
		return a
	}
	for _, f := range []grid.Frame{frame, frame.Turned(2)} {
		second, first := image(b.arcs[1], f), image(b.arcs[0], f.Inverse())
		if !b.arcs[0].Meets(second) || first.Single() && second.Single() {
			continue
		}
		if !r.cut(b, 0, second.From) && !r.cut(b, 0, second.To) && !r.cut(b, 1, first.From) && !r.cut(b, 1, first.To) && !r.halve(b, 0) {
			b.Why = "the two directions, or their mirror images, come too near to parallel"
		}
		return true
	}
	return false
}

// cellOf returns the cell that holds a box within two octants. If there is none, it cuts the box or gives it up.
func (r *ranger) cellOf(b *box) (*cell, error) {
	first, found := sampleIn(b.arcs[0], b.arcs[1].From)
	second, alsoFound := sampleIn(b.arcs[1], first)
	if !found || !alsoFound {
		b.Why = "the range is too thin to tell what the script does in it"
		return nil, nil
	}
	pair, octants := [2]exact.Direction{first, second}, [2]int{octantOf(b.arcs[0]), octantOf(b.arcs[1])}
	// A cell that was built for an arc serves any direction in it, but one built for one direction serves no arc.
	i := slices.IndexFunc(r.cells[octants], func(c *cell) bool { return c.has(pair) })
	r.spent += int64(len(r.cells[octants]))
	if i < 0 {
		c, err := r.build(b, pair, octants)
		if c == nil {
			return nil, err
		}
		i, r.cells[octants] = len(r.cells[octants]), append(r.cells[octants], c)
	}
	c := r.cells[octants][i]
	for axis, arc := range c.arcs {
		if r.cut(b, axis, arc.From) || r.cut(b, axis, arc.To) {
			return nil, nil
		}
	}
	if slices.ContainsFunc(c.frames, func(f grid.Frame) bool { return r.separate(b, f) }) {
		return nil, nil
	}
	return c, nil
}

// Building an automaton is worth so many polygons, and so many more for each of its states.
const buildWork, stateWork = 4000, 60

// build makes the cell of a pair of directions, of which those that stand for an arc of a box are watched.
func (r *ranger) build(b *box, pair [2]exact.Direction, octants [2]int) (*cell, error) {
	c, watch, watched := &cell{sample: pair}, &exact.Watch{}, pair
	for axis, arc := range b.arcs {
		if c.arcs[axis] = arc; !arc.Single() {
			watched[axis], c.arcs[axis] = watch.Over(pair[axis], axis), octant(octants[axis]/2)
		}
	}
	var err error
	c.automaton, c.whyNot, err = r.Build(wedge.Shape{Kind: r.Kind, H1: watched[0], H2: watched[1]})
	if r.spent += buildWork; err != nil {
		return nil, err
	}
	if watch.Exposed {
		b.Why = "the script uses the very value of a direction (its vector, its text or its hash), and not only how it compares"
		return nil, r.refuteIn(b)
	}
	for axis, lines := range watch.Lines {
		for _, line := range lines {
			for _, d := range []exact.Direction{line, line.In(grid.Frame{Turns: 2})} {
				if arc := &c.arcs[axis]; arc.Has(d) && exact.Cross(d, pair[axis]) < 0 {
					arc.From = d
				} else if arc.Has(d) {
					arc.To = d
				}
			}
		}
	}
	for _, f := range grid.Frames() {
		if watch.Frames[f] {
			c.frames = append(c.frames, f)
		}
	}
	if c.automaton != nil {
		r.spent += stateWork * int64(c.automaton.States())
		c.lines = zonesearch.Lines((*mealy.Automaton)(c.automaton))
	}
	return c, nil
}

// Matches says why a theorem on ranges is not about the automata that build gives, if it is not.
// Build is as that of a RangeRequest, and returns nil where there is no automaton.
func Matches(ctx context.Context, t *verifier.Theorem, build func(shape wedge.Shape, pebbles int) (*automaton.Mealy, error)) (why, err error) {
	rangers := map[int]*ranger{}
	for _, proved := range t.Ranges.Boxes {
		m := proved.Automaton
		if rangers[m.Pebbles] == nil {
			rangers[m.Pebbles] = newRanger(ctx, RangeRequest{Kind: t.Scope.Shape.Kind, Build: func(shape wedge.Shape) (*automaton.Mealy, string, error) {
				built, err := build(shape, m.Pebbles)
				return built, "", err
			}})
		}
		r := rangers[m.Pebbles]
		for heap.Push(&r.open, r.newBox([2]exact.Arc{proved.H1, proved.H2})); len(r.open) > 0; {
			b := heap.Pop(&r.open).(*box)
			var c *cell
			if !r.cutAtCompass(b) {
				c, err = r.cellOf(b)
			}
			switch {
			case cmp.Or(err, ctx.Err()) != nil:
				return nil, cmp.Or(err, ctx.Err())
			case len(b.parts) > 0 && r.count < maxMatched+len(t.Ranges.Boxes):
			case c == nil || c.automaton == nil || c.automaton.Hash(c.automaton.Alphabet) != m.Hash(c.automaton.Alphabet):
				return fmt.Errorf("with H1 in %v and H2 in %v, the script is not shown to give the theorem's automaton", b.H1, b.H2), nil
			}
		}
	}
	return nil, nil
}

// maxMatched bounds the further boxes that a script may cut those of a theorem into.
const maxMatched = 1 << 16
