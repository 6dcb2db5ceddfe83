package adversary

import (
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/lab/internal/given"
)

func TestDirectionsAreDrawnAndShrunkWithinTheirRanges(t *testing.T) {
	for _, ranges := range [][2]string{{"-40deg..-20deg", "NE..S"}, {"30deg..30.0000001deg", "1000,-1001..1001,-1003"}, {"W..1,sqrt(2)", "S"}} {
		h1, err1 := exact.ParseArc(ranges[0])
		h2, err2 := exact.ParseArc(ranges[1])
		if err1 != nil || err2 != nil {
			t.Fatal(err1, err2)
		}
		a, met := Adversary{Family: given.Family{Case: given.Case{H1Range: &h1, H2Range: &h2}}}, map[string]bool{}
		for _, g := range planned(t, "--kind semi-walled --cases 200 --h1 "+ranges[0]+" --h2 "+ranges[1]).Groups {
			s := g.Shape
			_, _, rational := s.H1.Integers()
			switch {
			case exact.Equal(s.H1, h1.From):
				met["first end"] = true
			case exact.Equal(s.H1, h1.To):
				met["last end"] = true
			default:
				met[map[bool]string{true: "vector", false: "irrational"}[rational]] = true
			}
			shapes := append(a.simplerShapes(s), s)
			for _, s := range shapes {
				if !h1.Has(s.H1) || !h2.Has(s.H2) {
					t.Fatalf("%v: the %v is outside", ranges, s)
				}
			}
			if !rational && len(shapes) == 1 {
				t.Errorf("%v: nothing is simpler than the %v", ranges, s)
			}
		}
		if len(met) != 4 {
			t.Errorf("%v: H1 is only %v", ranges, met)
		}
	}
}
