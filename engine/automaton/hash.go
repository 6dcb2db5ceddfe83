package automaton

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
)

// Hash names the behaviour of m on some inputs, in 32 hexadecimal digits of SHA-256. Two automata have one
// hash if they have as many pebbles, and answer every sequence of those inputs alike, however their states are numbered.
func (m *Mealy) Hash(inputs InputSet) string {
	// The minimal automaton is canonical, down to the order of its edges.
	text := binary.AppendUvarint(nil, uint64(m.Pebbles))
	for _, edges := range m.Within(inputs).Minimal().Edges {
		text = append(text, byte(len(edges)))
		for _, e := range edges {
			text = binary.AppendUvarint(append(text, byte(e.Act), byte(e.Port)), uint64(e.On)<<32|uint64(e.To))
		}
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:16])
}
