package words

import (
	"fmt"

	"wedgelab/engine/grid"
	"wedgelab/engine/wedge"
)

// Scope spells an origin and a start, of which nil stands for every one.
func Scope(origin *wedge.Point, start *grid.Node) string {
	at, from := "every origin", "every start"
	if origin != nil {
		at = fmt.Sprintf("the origin (%v)", *origin)
	}
	if start != nil {
		from = fmt.Sprintf("the start %v", *start)
	}
	return "at " + at + ", from " + from
}
