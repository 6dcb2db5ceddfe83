// Package console is where reports go: two streams, their colours and their size.
package console

import (
	"encoding/json"
	"fmt"
	"io"
	"os"

	"wedgelab/lab/internal/words"

	"github.com/fatih/color"
	"golang.org/x/term"
)

// A Console is a standard output and a standard error.
type Console struct {
	Out, Err io.Writer
	Color    bool // on Out
	// Verbose asks for the details of a report.
	Verbose bool
	failure error
}

// New returns a console. The colour mode is "always", "never", or anything else
// for colour on a terminal, as far as NO_COLOR, FORCE_COLOR and CLICOLOR_FORCE leave it open.
func New(out, err io.Writer, colorMode string) *Console {
	forces := func(name string) bool { v := os.Getenv(name); return v != "" && v != "0" }
	c := &Console{Out: out, Err: err}
	switch {
	case colorMode == "always" || colorMode == "never":
		c.Color = colorMode == "always"
	case os.Getenv("NO_COLOR") != "":
	default:
		c.Color = forces("FORCE_COLOR") || forces("CLICOLOR_FORCE") || isTerminal(out) && os.Getenv("TERM") != "dumb"
	}
	return c
}

// TerminalOf returns the terminal that w is or wraps, or nil.
func TerminalOf(w io.Writer) *os.File {
	switch w := w.(type) {
	case *os.File:
		if term.IsTerminal(int(w.Fd())) {
			return w
		}
	case interface{ Unwrap() io.Writer }:
		return TerminalOf(w.Unwrap())
	}
	return nil
}

func isTerminal(w io.Writer) bool { return TerminalOf(w) != nil }

// Terminal reports whether Out is a terminal.
func (c *Console) Terminal() bool { return isTerminal(c.Out) }

func sizeOf(w io.Writer) (columns, rows int, known bool) {
	file := TerminalOf(w)
	if file == nil {
		return 0, 0, false
	}
	columns, rows, err := term.GetSize(int(file.Fd()))
	return columns, rows, err == nil && columns > 0 && rows > 0
}

// Columns returns the width of w if that is a terminal, and else 0.
func Columns(w io.Writer) int {
	columns, _, _ := sizeOf(w)
	return max(columns, 0)
}

// Size returns the size of the window, or a usual one if there is none.
func (c *Console) Size() (columns, rows int) {
	columns, rows, known := sizeOf(c.Out)
	if !known {
		return 80, 36
	}
	return columns, rows
}

// Paint returns text in the given colours, if Out shows them.
func (c *Console) Paint(text string, attributes ...color.Attribute) string {
	if !c.Color || len(attributes) == 0 {
		return text
	}
	paint := color.New(attributes...)
	paint.EnableColor()
	return paint.Sprint(text)
}

// Printf writes to Out.
func (c *Console) Printf(format string, args ...any) {
	_, err := fmt.Fprintf(c.Out, format, args...)
	if err != nil {
		c.failure = err
	}
}

// Failure returns the error of a Printf that has failed since the last call, if one has.
func (c *Console) Failure() error {
	err := c.failure
	c.failure = nil
	return err
}

// Field writes one labelled line of a report.
func (c *Console) Field(label, format string, args ...any) {
	c.labelled(c.Paint(fmt.Sprintf("%-10s", label), color.FgCyan), fmt.Sprintf(format, args...))
}

// Verdict writes the labelled line that says how something came out.
func (c *Console) Verdict(passed bool, label, text string) {
	hue := color.FgRed
	if passed {
		hue = color.FgGreen
	}
	c.labelled(c.Paint(fmt.Sprintf("%-10s", label), color.Bold, hue), text)
}

// Warn writes each warning to Err.
func (c *Console) Warn(warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(c.Err, Wrap(c.Err, "warning: ", words.Printable(warning)))
	}
}

// JSON writes a report to Out as one line.
func (c *Console) JSON(report any) error {
	encoder := json.NewEncoder(c.Out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(report)
}
