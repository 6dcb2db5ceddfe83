package outline_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"wedgelab/engine/certificate"
	"wedgelab/engine/outline"
)

// A certificate holds only counts of steps. Its outline has the moves and the nodes of each round.
func ExampleMain() {
	c, err := certificate.Read(strings.NewReader(`{
		"format": 1, "claim": "fails", "never_visited": [1, 0],
		"wedge": {"kind": "free", "h1": "N", "h2": "E", "origin": "0,0", "start": "0,0"},
		"automaton": {"format": 1, "pebbles": 0, "states": 2, "start": 0, "transitions": [
			{"from": 0, "take": "N", "to": 1}, {"from": 1, "take": "E", "to": 0}]},
		"path": [{"loop": {"shift": [[1, 1]], "body": [{"steps": 2}]}}]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	w, err := outline.Main(context.Background(), c)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outline.Parameters(0).Round().Moves(w.Rounds.Body, 40))
	fmt.Println(w.Track(10, 100))
	// Output:
	// N E
	// [(10,10) (10,11) (11,11)]
}
