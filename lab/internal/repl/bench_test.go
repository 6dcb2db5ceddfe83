package repl

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wedgelab/lab/options"
)

// BenchmarkPipedDefinitions shows that a definition costs the same however many came before it.
func BenchmarkPipedDefinitions(b *testing.B) {
	for _, kind := range [][2]string{{"def", "def f%[1]d(): return %[1]d\n"}, {"value", "x%[1]d = [%[1]d]\n"}} {
		for _, count := range []int{1000, 10000} {
			b.Run(fmt.Sprint(kind[0], "/", count), func(b *testing.B) {
				b.Setenv("XDG_STATE_HOME", b.TempDir())
				var text strings.Builder
				for i := range count {
					fmt.Fprintf(&text, kind[1], i)
				}
				// Only a session that comes from a file is kept for :restore, which is part of the cost.
				path := filepath.Join(b.TempDir(), "session")
				if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
					b.Fatal(err)
				}
				for b.Loop() {
					in, err := os.Open(path)
					if err != nil {
						b.Fatal(err)
					}
					if passed, err := Run(b.Context(), in, io.Discard, io.Discard, options.Options{}); !passed || in.Close() != nil {
						b.Fatal("the session failed:", err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*count), "µs/definition")
			})
		}
	}
}
