//go:build unix

package editor

import (
	"errors"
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

func TestAnEditorWhosePathHasASpaceGetsTheLine(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("my tools", 0o700), os.WriteFile("my tools/vim", []byte("#!/bin/sh\necho \"$@\" > args\n"), 0o700)); err != nil {
		t.Fatal(err)
	}
	for command, want := range map[string]string{
		"./my tools/vim": "+3 a.star\n", `"./my tools/vim" -f`: "-f +3 a.star\n", `./'my tools'/vim`: "+3 a.star\n", `./my\ tools/vim -N`: "-N +3 a.star\n",
	} {
		t.Setenv("VISUAL", command)
		err := Run("a.star", 3, false)
		if got, _ := os.ReadFile("args"); err != nil || string(got) != want {
			t.Errorf("%s got %q: %v", command, got, err)
		}
	}
}
