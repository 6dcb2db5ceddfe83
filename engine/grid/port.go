// Package grid holds the vocabulary of the oriented grid: nodes, ports,
// rectangles and the eight symmetries. X grows East and Y grows North.
package grid

import "strings"

// A Port is one of the four ways out of a node.
type Port uint8

// The ports, in clockwise order.
const (
	North Port = iota
	East
	South
	West
)

const portLetters = "NESW"

var portShifts = [4]Node{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}

// ParsePort reads "N", "E", "S" or "W".
func ParsePort(letter string) (Port, bool) {
	i := strings.Index(portLetters, letter)
	return Port(i), len(letter) == 1 && i >= 0
}

func (p Port) String() string { return portLetters[p : p+1] }

// Shift is the change of position that taking the port makes.
func (p Port) Shift() Node { return portShifts[p&3] }

// Ports is a set of ports.
type Ports uint8

// AllPorts holds all four ports.
const AllPorts Ports = 15

// Set is the set that holds p alone.
func (p Port) Set() Ports { return 1 << p }

// Has reports whether p is in the set.
func (s Ports) Has(p Port) bool { return s&p.Set() != 0 }

// String lists the ports in the order NESW.
func (s Ports) String() string {
	var letters strings.Builder
	for p := North; p <= West; p++ {
		if s.Has(p) {
			letters.WriteString(p.String())
		}
	}
	return letters.String()
}
