package theme

import (
	"image/color"
	"testing"
)

func grey(c color.Color) uint16 { return color.Gray16Model.Convert(c).(color.Gray16).Y }

func TestTimeReadsInGrey(t *testing.T) {
	ramp := Ramp()
	for level := 1; level < Levels; level++ {
		if grey(ramp[level]) <= grey(ramp[level-1]) {
			t.Errorf("level %d is no lighter than the one before", level)
		}
	}
	for _, ground := range []Colour{Shade, Band, AlarmShade} {
		if int(grey(ground.Solid()))-int(grey(ramp[Levels-1])) < 0xffff/6 {
			t.Errorf("the end of a walk is lost on %06x", ground)
		}
	}
}
