// Package treefile is the file in which a search writes down that no automaton
// of some size explores. Nothing here is trusted: package exhaustive says
// whether such a file proves its claim.
//
// The file is one JSON object: a Head, and then "parts", the pieces of one tree
// of partial automata. It is written and read a part at a time, so its size does
// not bear on the memory of either side.
//
// A cell is one line of an automaton's table. With n states it has the number
// (dropped*n + state)*32 + input, where dropped counts the pebbles on the ground.
// Its value is next*12 + act*4 + port. A tree is written depth first:
//
//	(47 … )  a branch on cell 47: a subtree for each legal value, the least first
//	p3       a leaf: from place 3, the walk repeats for ever, in place or shifted
//	f0       a leaf: proof 0 refutes it
//	=        a leaf that is the mirror image, or a turn, of an earlier one of its branch
//	+        a leaf that is left to another part
//
// So "(15p0===)" says that one state cannot explore the plane without a pebble.
package treefile

import (
	"bytes"
	"compress/flate"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/strictjson"
)

// Format is the version of the file.
const Format = 1

// The claims.
const (
	None    certificate.Claim = "none"    // no automaton of up to States states explores
	Minimal certificate.Claim = "minimal" // the same, and the Explorer has one state more
)

// The signs of a tree.
const (
	Branch   = '('
	End      = ')'
	Periodic = 'p'
	Proved   = 'f'
	Image    = '='
	Open     = '+'
)

// Limits on the automata of a tree.
const (
	MaxPebbles = 8
	MaxStates  = 64
)

// MaxPart bounds the bytes of one part, packed or not.
const MaxPart = 64 << 20

// A Head is all of a file but its parts.
type Head struct {
	Format  int               `json:"format"`
	Claim   certificate.Claim `json:"claim"`
	Wedge   certificate.Wedge `json:"wedge"`
	Pebbles int               `json:"pebbles"`
	States  int               `json:"states"`
	// Explorer, with Minimal, is a certificate that an automaton explores.
	Explorer json.RawMessage `json:"explorer,omitempty"`
}

// A Part refutes every automaton that has the Given transitions.
type Part struct {
	// Given has pairs of a cell and its value.
	Given [][2]int `json:"given"`
	Body
	// Deflated holds the Body in its place, as compressed JSON.
	Deflated []byte `json:"deflated,omitempty"`
}

// A Body is a tree, with what its leaves name.
type Body struct {
	Tree   string  `json:"tree,omitempty"`
	Places []Place `json:"places,omitempty"`
	Proofs []Proof `json:"proofs,omitempty"`
}

// A Place is an origin and a start, as flags are written.
type Place struct {
	Origin string `json:"origin"`
	Start  string `json:"start"`
}

// A Proof refutes a leaf by some of its transitions.
type Proof struct {
	Uses []int `json:"uses"` // their cells
	// Fails is a certificate with no automaton. That is the one with those transitions, and states numbered cell/32.
	Fails json.RawMessage `json:"fails"`
}

// plainPart is the most bytes of a part that is left for people to read.
const plainPart = 2 << 10

var deflaters = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, 2) // only a level out of range is an error
	return w
}}

// Line returns the part as one line of JSON, compressed if it is long.
func (p Part) Line() ([]byte, error) {
	body, err := json.Marshal(p.Body)
	if err != nil {
		return nil, err
	}
	if len(body) > plainPart {
		var packed bytes.Buffer
		w := deflaters.Get().(*flate.Writer)
		defer deflaters.Put(w)
		w.Reset(&packed)
		_, err = w.Write(body)
		if err = errors.Join(err, w.Close()); err != nil {
			return nil, err
		}
		p.Body, p.Deflated = Body{}, packed.Bytes()
	}
	line, err := json.Marshal(p)
	return append(line, '\n'), err
}

// ParsePart reads what Line wrote.
func ParsePart(line []byte) (Part, error) {
	var p Part
	err := strictjson.Unmarshal(line, &p)
	if err != nil || p.Deflated == nil {
		return p, err
	}
	if p.Tree != "" || p.Places != nil || p.Proofs != nil {
		return p, errors.New("deflated: it stands beside a tree, which nothing would check")
	}
	body, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(p.Deflated)), MaxPart+1))
	if err != nil {
		return p, fmt.Errorf("deflated: %w", err)
	}
	if len(body) > MaxPart {
		return p, fmt.Errorf("deflated: it is past the limit of %d MB", MaxPart>>20)
	}
	p.Deflated = nil
	return p, strictjson.Unmarshal(body, &p.Body)
}
