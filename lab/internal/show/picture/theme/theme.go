// Package theme holds the colours of every picture. None of them carries a
// meaning alone: time runs from dark to light, and every mark has a shape of its
// own, so a picture reads the same in grey and to the colour-blind.
package theme

import "image/color"

// A Colour is 0xRRGGBB.
type Colour uint32

// The colours. Blue and Alarm are from Okabe and Ito's palette.
const (
	Paper      Colour = 0xffffff
	Ink        Colour = 0x16191d
	Muted      Colour = 0x565e69
	Grid       Colour = 0xd5dae1
	Shade      Colour = 0xe9eff7
	Node       Colour = 0x8d9bb0
	Obstacle   Colour = 0x9c8671
	Blue       Colour = 0x0072b2
	Pebble     Colour = 0xffb92e
	Alarm      Colour = 0xd55e00
	AlarmShade Colour = 0xfbe6d8
	Band       Colour = 0xffd0ea
	BandEdge   Colour = 0x8e2f68
)

// Solid returns the opaque colour.
func (c Colour) Solid() color.NRGBA { return c.Veil(1) }

// Veil returns the colour with an opacity from 0 to 1.
func (c Colour) Veil(opacity float64) color.NRGBA {
	return color.NRGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), uint8(opacity * 255)}
}

// Levels is how many colours time has.
const Levels = 64

// Ramp returns the colours of time, earliest first: viridis, short of the yellow that white paper swallows.
func Ramp() (ramp [Levels]color.NRGBA) {
	stops := [...]Colour{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0x95d640}
	for level := range ramp {
		along := float64(level) / (Levels - 1) * float64(len(stops)-1)
		stop := min(int(along), len(stops)-2)
		mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*(along-float64(stop)) + 0.5) }
		a, b := stops[stop].Solid(), stops[stop+1].Solid()
		ramp[level] = color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), a.A}
	}
	return ramp
}

// Classes returns the colours of things that have no order, after a grey for the rest. They are from Paul Tol's
// muted scheme, which the colour-blind tell apart, and dark and light take turns so that neighbours differ in grey.
func Classes() []Colour {
	return []Colour{Node, 0x332288, 0x44aa99, 0xaa4499, 0x999933, 0x882255, 0x88ccee, 0x117733, 0xcc6677}
}

// Tint returns a colour that is light enough for ink to show on it.
func Tint(c color.NRGBA) color.NRGBA {
	lighter := func(v uint8) uint8 { return v + uint8(0.45*float64(255-v)) }
	return color.NRGBA{lighter(c.R), lighter(c.G), lighter(c.B), c.A}
}

// Named returns the colours by the names that a page knows them by.
func Named() map[string]Colour {
	return map[string]Colour{
		"paper": Paper, "ink": Ink, "muted": Muted, "grid": Grid, "shade": Shade, "node": Node, "blue": Blue,
		"pebble": Pebble, "alarm": Alarm, "alarmShade": AlarmShade, "band": Band, "bandEdge": BandEdge,
		"obstacle": Obstacle,
	}
}
