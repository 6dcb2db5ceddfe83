package lab

import (
	"context"

	"wedgelab/lab/internal/repl"
	"wedgelab/lab/internal/show/console"
)

// REPL carries out what comes on In, until that ends. It catches Ctrl-C itself.
// Unless a person typed it, an input that failed is a finding.
func (l *Lab) REPL(ctx context.Context) error {
	out := l.Out
	// The line editor needs the terminal itself.
	if terminal := console.TerminalOf(out); terminal != nil {
		out = terminal
	}
	return outcome(repl.Run(ctx, l.In, out, l.Err, l.Options))
}
