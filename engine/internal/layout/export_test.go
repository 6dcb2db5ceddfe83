package layout

import "wedgelab/engine/grid"

func (l *Layout) Blocked(p grid.Port) []Polygon { return l.blocked[p] }

func (l *Layout) Bands() (polygons []Polygon) {
	for _, b := range l.bands {
		polygons = append(polygons, b.polygon)
	}
	return polygons
}
