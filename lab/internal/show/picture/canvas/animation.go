package canvas

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/gif"
	"maps"
	"slices"
	"time"
)

const (
	paletteSize = 256
	// unchanged is the palette's transparent entry, which lets the frame before show through.
	unchanged = 0
)

// An Animation builds a GIF in which each frame holds only what changed.
type Animation struct {
	GIF gif.GIF

	palette color.Palette
	nearest map[uint32]uint8
	shown   []byte // the pixels of the latest frame
}

// NewAnimation chooses a palette: the given colours exactly, and then those most common in a sample frame.
func NewAnimation(exact []color.NRGBA, sample *image.RGBA) *Animation {
	palette := color.Palette{unchanged: color.RGBA{}}
	for _, c := range exact {
		palette = append(palette, color.RGBA(c))
	}
	counts := map[uint32]int{}
	for pixel := range slices.Chunk(sample.Pix, 4) {
		counts[binary.LittleEndian.Uint32(pixel)]++
	}
	common := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	// The gap shrinks, so that rare but distinct colours come before near twins of common ones.
	for _, gap := range []int{24, 10, 3} {
		for _, pixel := range common[:min(len(common), 16*paletteSize)] {
			c := unpack(pixel)
			if len(palette) < paletteSize && !slices.ContainsFunc(palette[1:], func(p color.Color) bool { return apart(c, p.(color.RGBA)) < gap }) {
				palette = append(palette, c)
			}
		}
	}
	size := sample.Rect.Size()
	return &Animation{
		GIF:     gif.GIF{Config: image.Config{ColorModel: palette, Width: size.X, Height: size.Y}},
		palette: palette, nearest: map[uint32]uint8{}, shown: make([]byte, len(sample.Pix)),
	}
}

func unpack(pixel uint32) color.RGBA {
	return color.RGBA{uint8(pixel), uint8(pixel >> 8), uint8(pixel >> 16), uint8(pixel >> 24)}
}

func apart(a, b color.RGBA) int {
	gap := func(x, y uint8) int { return int(max(x, y) - min(x, y)) }
	return max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B))
}

// Add appends an opaque frame of the sample's size.
func (a *Animation) Add(frame *image.RGBA, lasts time.Duration) {
	indexed := image.NewPaletted(frame.Rect, a.palette)
	var changed image.Rectangle
	for y := range frame.Rect.Dy() {
		row, before := frame.Pix[y*frame.Stride:][:frame.Stride], a.shown[y*frame.Stride:][:frame.Stride]
		if bytes.Equal(row, before) {
			continue
		}
		first, last := -1, -1
		for x := range frame.Rect.Dx() {
			if pixel := binary.LittleEndian.Uint32(row[4*x:]); pixel != binary.LittleEndian.Uint32(before[4*x:]) {
				indexed.Pix[y*indexed.Stride+x], last = a.index(pixel), x
				if first < 0 {
					first = x
				}
			}
		}
		changed = changed.Union(image.Rect(first, y, last+1, y+1))
		copy(before, row)
	}
	if changed.Empty() {
		changed = image.Rect(0, 0, 1, 1)
	}
	const tick = 10 * time.Millisecond
	a.GIF.Image = append(a.GIF.Image, indexed.SubImage(changed).(*image.Paletted))
	a.GIF.Delay = append(a.GIF.Delay, int(lasts/tick))
	a.GIF.Disposal = append(a.GIF.Disposal, gif.DisposalNone)
}

func (a *Animation) index(pixel uint32) uint8 {
	index, known := a.nearest[pixel]
	if !known {
		index = uint8(1 + a.palette[1:].Index(unpack(pixel)))
		a.nearest[pixel] = index
	}
	return index
}
