package wholefile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wedgelab/lab/internal/wholefile"
)

func TestAFailedWriteLeavesTheOldFileAndNoOther(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "walk.txt")
	for _, c := range []struct {
		text    string
		failure error
		want    string
	}{{"old", nil, "old"}, {strings.Repeat("half", 1<<16), io.ErrShortWrite, "old"}, {"new", nil, "new"}} {
		err := wholefile.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, c.text)
			return errors.Join(err, c.failure)
		})
		got, _ := os.ReadFile(path)
		files, _ := os.ReadDir(dir)
		if !errors.Is(err, c.failure) || string(got) != c.want || len(files) != 1 {
			t.Errorf("%v, with %.20q in the file and %d files", err, got, len(files))
		}
	}
}

func TestCheckRefusesWithoutWriting(t *testing.T) {
	dir := t.TempDir()
	for path, writable := range map[string]bool{dir: false, filepath.Join(dir, "no", "file"): false, filepath.Join(dir, "file"): true} {
		err := wholefile.Check(path)
		files, _ := os.ReadDir(dir)
		if (err == nil) != writable || len(files) > 0 {
			t.Errorf("%s: %v, and %d files", path, err, len(files))
		}
	}
}
