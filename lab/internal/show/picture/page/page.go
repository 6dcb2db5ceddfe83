// Package page writes scenes as one HTML file that replays them offline.
//
// All text from a script travels as JSON and reaches the page through
// textContent. Besides, the page's policy lets only its own code run, and
// forbids every request.
package page

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"wedgelab/lab/internal/show/picture/canvas"
	"wedgelab/lab/internal/show/picture/figure"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

//go:embed assets
var assets embed.FS

func asset(name string) string {
	text, _ := assets.ReadFile("assets/" + name) // it is embedded
	// A browser hashes a script after it has mended the line ends, which a checkout may have changed.
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// program joins the scripts, each of which uses only those before it.
func program() string {
	var code strings.Builder
	for _, name := range []string{"data", "movelog", "timeline", "geometry", "camera", "glyphs", "trail", "obstacles", "scene", "listing", "pane", "controls", "main"} {
		code.WriteString(asset(name + ".js"))
	}
	return code.String()
}

// Write writes the page of one scene, or of two on the same case. Curves, if there are any, are plotted beside them.
func Write(ctx context.Context, w io.Writer, scenes []*scene.Scene, curves []scene.Curve, framing options.Framing) error {
	d, err := newDocument(ctx, scenes, framing)
	if err != nil {
		return err
	}
	data, err := json.Marshal(d) // which escapes every "<"
	if err != nil {
		return err
	}
	code := program()
	hash := sha256.Sum256([]byte(code))
	// One pass, so that what is put in is never searched for another slot.
	_, err = strings.NewReplacer(
		"{{title}}", html.EscapeString(strings.ToValidUTF8(scenes[0].Title, "\uFFFD")),
		"{{hash}}", base64.StdEncoding.EncodeToString(hash[:]),
		"{{style}}", asset("page.css"), "{{costs}}", costs(curves), "{{data}}", string(data), "{{code}}", code,
	).WriteString(w, asset("page.html"))
	return err
}

// costs returns the plot of the curves, and their numbers as a table.
func costs(curves []scene.Curve) string {
	if len(curves) == 0 {
		return ""
	}
	plot := figure.NewPlot(curves)
	svg := canvas.NewSVG(plot.Size, "Steps against radius")
	plot.Draw(svg)
	var out strings.Builder
	fmt.Fprintf(&out, `<aside id="costs"><h2>Steps against radius</h2>%s<details><summary>The numbers</summary><table><thead><tr><th>radius`, svg.End())
	var radii []int64
	for _, curve := range curves {
		out.WriteString("<th>" + html.EscapeString(curve.Script))
		for _, cost := range curve.Points {
			radii = append(radii, cost.Radius)
		}
	}
	out.WriteString("<tbody>")
	slices.Sort(radii)
	for _, radius := range slices.Compact(radii) {
		out.WriteString("<tr><td>" + words.Number(radius))
		for _, curve := range curves {
			steps := "–"
			if i := slices.IndexFunc(curve.Points, func(c scene.Cost) bool { return c.Radius == radius }); i >= 0 {
				steps = words.Number(curve.Points[i].Steps)
			}
			out.WriteString("<td>" + steps)
		}
	}
	return out.String() + "</table></details></aside>"
}
