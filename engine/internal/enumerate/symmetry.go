package enumerate

import (
	"slices"

	"wedgelab/engine/grid"
)

// symmetriesFixing returns the symmetries of the scope that map each rule to itself.
func (w *worker) symmetriesFixing(rules Rules) []grid.Frame {
	symmetries := w.symmetries
	for _, r := range rules {
		symmetries = fixing(r, symmetries)
	}
	return symmetries
}

func fixing(r Rule, symmetries []grid.Frame) (kept []grid.Frame) {
	for _, f := range symmetries {
		if f.Port(r.Move.Port) == r.Move.Port && fixesPorts(f, r.Input.Free()) {
			kept = append(kept, f)
		}
	}
	return kept
}

// isImage reports whether a symmetry maps a rule to an earlier value of the same cell.
func isImage(r Rule, symmetries []grid.Frame) bool {
	return slices.ContainsFunc(symmetries, func(f grid.Frame) bool {
		return f.Port(r.Move.Port) < r.Move.Port && fixesPorts(f, r.Input.Free())
	})
}

func fixesPorts(f grid.Frame, ports grid.Ports) bool {
	for p := grid.North; p <= grid.West; p++ {
		if ports.Has(p) != ports.Has(f.Port(p)) {
			return false
		}
	}
	return true
}
