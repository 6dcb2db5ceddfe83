//go:build linux

package statedir

import (
	"os"
	"path/filepath"
	"testing"
)

func TestTheFolderIsPrivateAndNeverRelative(t *testing.T) {
	home, state := t.TempDir(), t.TempDir()
	t.Setenv("HOME", home)
	for setting, want := range map[string]string{state: state, "relative": filepath.Join(home, ".local", "state")} {
		t.Setenv("XDG_STATE_HOME", setting)
		folder, err := Make()
		if err != nil || folder != filepath.Join(want, "wedgelab") {
			t.Fatalf("XDG_STATE_HOME=%s: %s, %v", setting, folder, err)
		}
		info, err := os.Stat(folder)
		if err != nil || info.Mode().Perm() != 0o700 {
			t.Errorf("%s: %v, %v", folder, info, err)
		}
	}
}
