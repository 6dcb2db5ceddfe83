package autosave

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestASessionSeesTheOthersAndTheOldestGoes(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	dir, _ := Folder()
	if err := os.MkdirAll(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	for age := range Kept {
		path, changed := filepath.Join(dir, fmt.Sprint(age, Typed.ending())), time.Unix(int64(1000-age), 0)
		if os.WriteFile(path, nil, 0o600) != nil || os.Chtimes(path, changed, changed) != nil {
			t.Fatal("cannot write", path)
		}
	}
	first, second := File{Kind: Typed}, File{Kind: Piped}
	for _, text := range []string{"x = 1\n", "x = 2\n"} {
		if err := first.Write(text); err != nil {
			t.Fatal(err)
		}
	}
	own, _ := first.Others()
	all, _ := second.Others()
	if len(own) != Kept-1 || len(all) != Kept || filepath.Base(all[Kept-1].Path) != fmt.Sprint(Kept-2, Typed.ending()) {
		t.Fatalf("the first sees %d files, and the second %v", len(own), all)
	}
	if text, _ := os.ReadFile(all[0].Path); string(text) != "x = 2\n" {
		t.Errorf("the latest holds %q", text)
	}
	if err := second.Write("y = 1\n"); err != nil {
		t.Fatal(err)
	}
	if left, _ := second.Others(); len(left) != Kept {
		t.Errorf("a piped session leaves %d typed ones", len(left))
	}
	if err := first.Write(""); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(all[0].Path); err == nil {
		t.Error("a session with nothing defined keeps its file")
	}
}
