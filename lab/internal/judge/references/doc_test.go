// Package references holds only tests: of the built-in algorithms, repaired and as printed.
//
// The quick sweep runs by default. The long ones take minutes:
//
//	go test ./lab/internal/judge/references -v -timeout 0 -run FullRange -full
//	go test ./lab/internal/judge/references -v -timeout 0 -run Radius200 -full
//	go test ./lab/internal/judge/references -v -timeout 0 -run ProvedFromEveryStart -prove 3
package references

import "flag"

var (
	full = flag.Bool("full", false, "also run the whole range of directions, and a sample to radius 200")
	seed = flag.Uint64("seed", 1, "which wedges, origins and starts the sweeps draw")
)
