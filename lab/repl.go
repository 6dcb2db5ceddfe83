package lab

import (
	"context"

	"wedgelab/lab/internal/repl"
)

// REPL carries out what comes on In, until that ends. It catches Ctrl-C itself.
// Unless a person typed it, an input that failed is a finding.
func (l *Lab) REPL(ctx context.Context) error {
	return outcome(repl.Run(ctx, l.In, l.Out, l.Err, l.Options))
}
