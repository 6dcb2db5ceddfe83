package grid

import (
	"encoding/json"
	"fmt"
)

// A Node is a point of the grid, or the shift from one such point to another.
type Node struct{ X, Y int64 }

// Add returns n shifted by v.
func (n Node) Add(v Node) Node { return Node{n.X + v.X, n.Y + v.Y} }

// Sub returns the shift that leads from m to n.
func (n Node) Sub(m Node) Node { return Node{n.X - m.X, n.Y - m.Y} }

// Times returns the shift n repeated k times.
func (n Node) Times(k int64) Node { return Node{n.X * k, n.Y * k} }

// Distance is the larger of the two coordinate distances between n and m.
func (n Node) Distance(m Node) int64 { return max(n.X-m.X, m.X-n.X, n.Y-m.Y, m.Y-n.Y) }

func (n Node) String() string { return fmt.Sprintf("(%d,%d)", n.X, n.Y) }

// MarshalJSON writes the node as [x, y].
func (n Node) MarshalJSON() ([]byte, error) { return json.Marshal([2]int64{n.X, n.Y}) }

// UnmarshalJSON reads [x, y].
func (n *Node) UnmarshalJSON(data []byte) error {
	var pair [2]int64
	err := json.Unmarshal(data, &pair)
	*n = Node{pair[0], pair[1]}
	return err
}
