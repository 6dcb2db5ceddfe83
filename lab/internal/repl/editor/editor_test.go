//go:build unix

package editor

import (
	"os"
	"strings"
	"testing"
)

func TestVisualComesFirstAndTheNameStaysOneWord(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("VISUAL", "touch -a")
	t.Setenv("EDITOR", "false")
	const name = "-it's $HOME; a.star"
	err := Run(name, 3, false)
	files, _ := os.ReadDir(".")
	if err != nil || len(files) != 1 || files[0].Name() != name {
		t.Errorf("got %v, and the files %v", err, files)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	t.Setenv("VISUAL", "")
	for editor, want := range map[string]string{"": "set VISUAL or EDITOR", "false": `the editor "false" failed`} {
		t.Setenv("EDITOR", editor)
		err := Run("a.star", 0, false)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
