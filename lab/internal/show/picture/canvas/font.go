package canvas

import (
	"image/color"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// An Anchor is the point of a text that is placed, as a share of its width.
type Anchor float64

// The anchors.
const (
	Start  Anchor = 0
	Middle Anchor = 0.5
	End    Anchor = 1
)

// A Font is a style of text.
type Font struct {
	Colour color.NRGBA
	Size   float64
	Bold   bool
	Anchor Anchor
}

// Anchored returns the font with another anchor.
func (f Font) Anchored(a Anchor) Font {
	f.Anchor = a
	return f
}

var typefaces struct {
	once          sync.Once
	regular, bold *opentype.Font
}

func (f Font) typeface() *opentype.Font {
	typefaces.once.Do(func() {
		// The fonts are part of the program, so they parse.
		typefaces.regular, _ = opentype.Parse(goregular.TTF)
		typefaces.bold, _ = opentype.Parse(gobold.TTF)
	})
	if f.Bold {
		return typefaces.bold
	}
	return typefaces.regular
}

// Width measures a text in the Go font, which is about as wide as the Helvetica that an SVG asks for.
func (f Font) Width(text string) float64 {
	const em = 1000
	var buffer sfnt.Buffer
	var width fixed.Int26_6
	for _, r := range text {
		advance := fixed.I(em) // what a viewer finds for a missing glyph is seldom wider
		if glyph, _ := f.typeface().GlyphIndex(&buffer, r); glyph != 0 {
			advance, _ = f.typeface().GlyphAdvance(&buffer, glyph, fixed.I(em), font.HintingNone)
		}
		width += advance
	}
	return float64(width) / float64(fixed.I(em)) * f.Size
}

// Wrap breaks any text into at most maxLines lines, and ends with an ellipsis
// if there was more. A maxLines of 0 is no limit. Control characters are spelt as escapes.
func (f Font) Wrap(text string, width float64, maxLines int) []string {
	var lines []string
	var line []rune
	used, lastSpace := 0.0, -1
	for _, r := range visible(text) {
		used += f.Width(string(r))
		if used > width && len(line) > 0 {
			if len(lines)+1 == maxLines {
				return append(lines, string(line[:len(line)-1])+"…")
			}
			cut, rest := len(line), len(line)
			if lastSpace > 0 {
				cut, rest = lastSpace, lastSpace+1
			}
			lines, line = append(lines, string(line[:cut])), line[rest:]
			used, lastSpace = f.Width(string(line)+string(r)), -1
		}
		if r == ' ' {
			lastSpace = len(line)
		}
		line = append(line, r)
	}
	return append(lines, string(line))
}

func visible(text string) string {
	// No picture has room for more, and marks of no width would never fill a line.
	const maxBytes = 4096
	var out strings.Builder
	// macOS saves an accent apart from its letter, and the fonts have only the two together.
	for _, r := range norm.NFC.String(text) {
		switch {
		case out.Len() > maxBytes:
			return out.String() + "…"
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
