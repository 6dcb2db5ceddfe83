package builtins_test

import (
	"runtime/debug"
	"testing"
)

// TestMain collects garbage at the pace of the command, since Go's usual one is costly on a small heap.
func TestMain(m *testing.M) {
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(1 << 30)
	m.Run()
}
