package options

// This file reads the flags that name obstacles, and writes obstacles as flags.

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"unicode"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/lab/internal/words"
)

const (
	// MaxObstacles bounds --obstacles.
	MaxObstacles = 1000
	// MaxObstacleSize bounds --obstacle-size, without --touching.
	MaxObstacleSize = 16
	// MaxMazeSide bounds --mazes, and --obstacle-size with --touching.
	MaxMazeSide = 128
	// maxBlocked bounds the nodes of one --block, which its ranges could make vast.
	maxBlocked = 1_000_000
)

var (
	// looseJoint is a comma or a range with spaces around it. A comma after a bracket separates two nodes.
	looseJoint   = regexp.MustCompile(`\s*(,|\.\.)\s*`)
	betweenNodes = regexp.MustCompile(`[)\]]\s*,`)
)

// ParseNodes reads nodes such as "3,1 4,-2" or "(3, 1), (4, -2)". A coordinate may be a range, as in "0..5,2".
func ParseNodes(text string) ([]grid.Node, error) {
	text = looseJoint.ReplaceAllString(betweenNodes.ReplaceAllString(text, " "), "$1")
	separates := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(";()[]\ufeff", r) }
	var nodes []grid.Node
	for _, word := range strings.FieldsFunc(text, separates) {
		box, err := parseBox(word)
		if err != nil {
			return nil, fmt.Errorf("%.40q is not a node: %w", word, err)
		}
		size := box.Max.Sub(box.Min)
		if max(size.X, size.Y) >= maxBlocked || int64(len(nodes))+(size.X+1)*(size.Y+1) > maxBlocked {
			return nil, fmt.Errorf("%.40q passes the limit of %s nodes; a map holds more", word, words.Number(maxBlocked))
		}
		for y := box.Min.Y; y <= box.Max.Y; y++ {
			for x := box.Min.X; x <= box.Max.X; x++ {
				nodes = append(nodes, grid.Node{X: x, Y: y})
			}
		}
	}
	return nodes, nil
}

func parseBox(word string) (grid.Rect, error) {
	xs, ys, _ := strings.Cut(word, ",")
	if xs == "" || ys == "" || strings.Contains(ys, ",") {
		return grid.Rect{}, errors.New("write X,Y, with a space between two nodes")
	}
	var corners [2]grid.Node
	x, y := strings.SplitN(xs, "..", 2), strings.SplitN(ys, "..", 2)
	for i, text := range []string{x[0] + "," + y[0], x[len(x)-1] + "," + y[len(y)-1]} {
		p, err := parsePoint(text)
		if err != nil {
			return grid.Rect{}, err
		}
		if !p.IsNode() {
			return grid.Rect{}, errors.New("both coordinates must be whole numbers")
		}
		corners[i] = p.Floor()
	}
	return grid.Around(corners[0], 0).Include(corners[1]), nil
}

func (o *Options) addBlock(text string) error {
	nodes, err := ParseNodes(text)
	if err != nil {
		return err
	}
	return o.setBlocked(o.Blocked.With(nodes...))
}

func (o *Options) setBlocked(blocked *world.Obstacles, err error) error {
	if err == nil {
		o.Blocked = blocked
	}
	return err
}

func (o *Options) addMap(path string) error       { return o.readMap(path, false) }
func (o *Options) addClosedMap(path string) error { return o.readMap(path, true) }

// readMap adds the obstacles of a map, and if it is to be closed, those all around it.
func (o *Options) readMap(path string, closed bool) error {
	if earlier := o.Blocked.Map(); earlier != nil {
		return fmt.Errorf("there can be one map only, and %s is given too", earlier.Name)
	}
	m, err := openMap(path)
	if err != nil {
		return err
	}
	more := o.Blocked.Nodes()
	if closed {
		more = append(m.Fence(), more...)
	}
	return o.setBlocked(m.Obstacles.With(more...))
}

func openMap(path string) (*world.Map, error) {
	file, err := os.Open(path)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read it: %w", failed.Err)
	}
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		return nil, errors.New("it is a directory")
	}
	return world.ReadMap(path, file)
}

func (o *Options) checkPlaced() error {
	switch {
	case o.ObstacleSize != nil && o.Obstacles == nil:
		return errors.New("--obstacle-size is the size of those that --obstacles N places, so it needs that flag too")
	case o.Touching && Or(o.Obstacles, 0) == 0:
		return errors.New("--touching is said of the obstacles that --obstacles N places, so it needs that flag too, with N above 0")
	case o.Touching:
		return within("obstacle-size", o.ObstacleSize, 1, MaxMazeSide)
	}
	return within("obstacle-size", o.ObstacleSize, 1, MaxObstacleSize)
}

func (o *Options) checkMazes() error {
	if o.Mazes == nil {
		return nil
	}
	for _, other := range []struct {
		flag  string
		given bool
	}{
		{"--kind", Or(o.Kind, wedge.Free) != wedge.Free}, {"--h1 or --h2", !o.Shape().Full() || o.Case().Ranged()}, {"--size", o.Size == "small"},
		{"--origin", o.Origin != nil}, {"--start", o.Start != nil}, {"--radius", o.Radius != nil},
		{"--block or --map", o.Blocked.Len() > 0}, {"--obstacles", Or(o.Obstacles, 0) > 0},
	} {
		if other.given {
			return fmt.Errorf("--mazes chooses each maze in the plane, with its start, and the target is all of it; so leave out %s", other.flag)
		}
	}
	return within("mazes", o.Mazes, 1, MaxMazeSide)
}
