package page

import (
	"encoding/binary"
	"math"

	"wedgelab/engine/world"
)

// packObstacles writes the stretches of obstacles, row by row from the South-West.
// Each is three float64s: how far North and East of the stretch before it begins, and its length.
func packObstacles(obstacles *world.Obstacles) []byte {
	var numbers []byte
	var lastX, lastY int64
	for y, spans := range obstacles.Rows() {
		for _, span := range spans {
			for _, number := range [...]int64{y - lastY, span.First - lastX, span.Last - span.First + 1} {
				numbers = binary.LittleEndian.AppendUint64(numbers, math.Float64bits(float64(number)))
			}
			lastX, lastY = span.First, y
		}
	}
	return compress(numbers)
}
