package load

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// IsFolder reports whether a name, where a script is wanted, is that of a folder.
func IsFolder(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir() && !strings.HasPrefix(name, "@")
}

// maxListed bounds the files and folders that are looked at below one folder.
const maxListed = 100_000

// InFolder lists the .star files in and below a folder, of which there must be one, and all that it passes over.
func InFolder(folder string) (scripts, others []string, _ error) {
	// Joining would clean the path, which changes its meaning if it has .. after a link.
	prefix := strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator)
	listed := 0
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if name == "." {
			return err
		} else if listed++; listed > maxListed {
			return fmt.Errorf("it holds more than the limit of %d files", maxListed)
		}
		// Editors and archivers leave hidden files beside the real ones.
		path, hidden := prefix+filepath.FromSlash(name), strings.HasPrefix(entry.Name(), ".")
		switch {
		case entry.IsDir() && (hidden || err != nil):
			others = append(others, path+string(filepath.Separator))
			return fs.SkipDir
		case entry.IsDir():
		case hidden || !strings.EqualFold(filepath.Ext(name), ".star") || isStream(path): // a pipe may never give its text
			others = append(others, path)
		default:
			scripts = append(scripts, path)
		}
		return nil
	})
	if err != nil {
		return nil, nil, fmt.Errorf("the folder %s: %w", folder, err)
	}
	if len(scripts) == 0 {
		return nil, nil, fmt.Errorf("the folder %s has no .star file", folder)
	}
	return scripts, others, nil
}
