package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestTheBinaryHasNoWebClient(t *testing.T) {
	listed, err := exec.Command("go", "list", "-deps", ".").Output()
	if linked := strings.Fields(string(listed)); err != nil || !slices.Contains(linked, "wedgelab/lab") || slices.Contains(linked, "net/http") {
		t.Errorf("net/http, which adds 2 MB, is linked, or the list is wrong: %v", err)
	}
}
