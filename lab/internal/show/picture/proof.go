package picture

import (
	"context"
	"fmt"
	"html"
	"io"
	"strings"

	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/options"
)

// writeStill writes a figure as a page, for a proof, which has no last step to replay up to.
func writeStill(ctx context.Context, w io.Writer, s *scene.Scene, framing options.Framing) error {
	const head = `<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>%s</title><style>svg { max-width: 100%%; height: auto }</style>
`
	_, err := fmt.Fprintf(w, head, html.EscapeString(strings.ToValidUTF8(s.Title, "\uFFFD")))
	if err != nil {
		return err
	}
	return writeSVG(ctx, w, s, framing)
}
