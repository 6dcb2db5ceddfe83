package certificate_test

import (
	"fmt"
	"log"
	"strings"

	"wedgelab/engine/certificate"
)

// Read tells what a file claims. Whether it proves that is for package verifier to say.
func ExampleRead() {
	c, err := certificate.Read(strings.NewReader(`{
		"format": 1, "claim": "fails", "never_visited": [1, 0],
		"wedge": {"kind": "free", "h1": "N", "h2": "E", "origin": "0,0", "start": "0,0"},
		"automaton": {"format": 1, "pebbles": 0, "states": 1, "start": 0, "transitions": [{"from": 0, "take": "N", "to": 0}]},
		"path": [{"loop": {"shift": [[0, 1]], "body": [{"steps": 1}]}}]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Claim, c.Wedge.Kind, c.NeverVisited, c.Path[0].Loop.Shift)

	_, err = certificate.Read(strings.NewReader(`{"format": 2}`))
	fmt.Println(err)
	// Output:
	// fails free (1,0) [(0,1)]
	// its format is 2, and this version reads 1
}
