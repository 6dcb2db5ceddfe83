package source

// After a symbolic link, .. leads out of the link's target. So a path may be
// shortened by its spelling, as package filepath does, only if it still names the same thing.

import (
	"os"
	"path/filepath"
)

// Dir returns the folder that holds a file, as the system finds it.
func Dir(path string) string {
	dir, _ := filepath.Split(path)
	short := filepath.Clean(dir)
	if dir == "" || sameFile(dir, short) {
		return short
	}
	actual, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return dir
	}
	return actual
}

// Join returns the file that a path names from a folder.
func Join(dir, path string) string {
	const separator = string(filepath.Separator)
	if dir != "" && !filepath.IsAbs(path) {
		path = dir + separator + path
	}
	folder := Dir(path)
	if _, err := os.Stat(folder); err != nil {
		return path
	}
	_, name := filepath.Split(path)
	return filepath.Join(folder, name)
}

// Identity returns one name for all the names of a file.
func Identity(path string) string {
	// The working folder may itself be spelt with a link.
	here, err := os.Getwd()
	if err == nil && !filepath.IsAbs(path) {
		path = here + string(filepath.Separator) + path
	}
	actual, err := filepath.EvalSymlinks(path)
	if err != nil {
		return path
	}
	return actual
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
