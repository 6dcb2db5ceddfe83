package repl

import (
	"log"
	"os"
	"testing"
)

// TestMain keeps the prompt's saved work and history out of the folder of whoever runs the tests.
func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "wedgelab-state")
	if err != nil {
		log.Fatal(err)
	}
	if err := os.Setenv("XDG_STATE_HOME", dir); err != nil {
		panic(err)
	}
	m.Run()
	if err := os.RemoveAll(dir); err != nil {
		log.Fatal(err)
	}
}
