// Package statedir finds the folder in which the prompt and a search keep things from one run to the next.
package statedir

import (
	"os"
	"path/filepath"
	"runtime"
)

// Path returns the folder, which need not exist.
func Path() (string, error) {
	if folder := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(folder) {
		return filepath.Join(folder, "wedgelab"), nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		folder, err := os.UserConfigDir()
		return filepath.Join(folder, "wedgelab"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "wedgelab"), err
}

// Make returns the folder, and makes it for the user alone if it is missing.
func Make() (string, error) {
	folder, err := Path()
	if err != nil {
		return "", err
	}
	return folder, os.MkdirAll(folder, 0o700)
}
