package budget

import (
	"math/big"
	"testing"

	"wedgelab/engine/exact"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
)

// opening returns a walled wedge from North to a bearing in thousandths of a degree.
func opening(thousandths int64) wedge.Shape {
	return wedge.Shape{Kind: wedge.Walled, H1: exact.Bearing(new(big.Rat)), H2: exact.Bearing(big.NewRat(thousandths, 1000))}
}

func TestBudgetsGrowWithTheTargetAndStayWithinAWalk(t *testing.T) {
	for _, angle := range []int64{1, 45_000, 90_000, 179_999, 180_000, 359_999, 360_000} {
		var last walk.Budget
		for reach := int64(0); reach < 2*wedge.MaxCoordinate; reach = 3*reach + 1 {
			run := ForRun(opening(angle), reach)
			if run.Steps < max(last.Steps, 1) || run.Work < max(last.Work, 1) || run.Steps > walk.MaxSteps {
				t.Fatalf("angle %d, reach %d: %+v after %+v", angle, reach, run, last)
			}
			if steps := AtPrompt(reach).Steps; steps <= 0 || steps > run.Steps {
				t.Fatalf("reach %d: %d steps at the prompt", reach, steps)
			}
			last = run
		}
	}
}

func TestACheckAllowsAHundredTimesTheReference(t *testing.T) {
	for _, needed := range []int64{0, 7, 18_090, 123_456_789} {
		if b := ForCheck(opening(90_000), 24, needed); b.Sure < 100*needed || b.Steps < b.Sure {
			t.Errorf("%+v where %d steps are needed", b, needed)
		}
	}
}

func TestRoundGoesUpToTwoDigits(t *testing.T) {
	for steps, want := range map[float64]int64{0: 0, 99: 99, 101: 110, 50_193_600: 51_000_000, 1e30: walk.MaxSteps} {
		if got := round(steps); got != want {
			t.Errorf("round(%v) = %d, want %d", steps, got, want)
		}
	}
}
