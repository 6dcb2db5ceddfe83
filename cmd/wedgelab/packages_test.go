package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestTheBinaryLinksItsThreePackages(t *testing.T) {
	// The test's own binary would not do, since a test may import them.
	out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f",
		"{{.ImportPath}}{{with .Module}}{{if .Replace}}(replaced){{end}}{{end}}", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"go.starlark.net/starlark", "github.com/peterh/liner", "github.com/fatih/color"} {
		if !slices.Contains(strings.Fields(string(out)), name) {
			t.Errorf("the binary does not link %s as it is published", name)
		}
	}
}
