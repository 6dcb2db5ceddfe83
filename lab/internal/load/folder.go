package load

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// IsFolder reports whether a name, where a script is wanted, is that of a folder.
func IsFolder(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir() && !strings.HasPrefix(name, "@")
}

// InFolder lists the .star files of a folder, of which there must be one.
func InFolder(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	// Joining would clean the path, which changes its meaning if it has .. after a link.
	prefix := folder
	if !os.IsPathSeparator(folder[len(folder)-1]) {
		prefix += string(filepath.Separator)
	}
	var scripts []string
	for _, entry := range entries {
		// Editors and archivers leave hidden files beside the real ones.
		if strings.EqualFold(filepath.Ext(entry.Name()), ".star") && !strings.HasPrefix(entry.Name(), ".") {
			scripts = append(scripts, prefix+entry.Name())
		}
	}
	if len(scripts) == 0 {
		return nil, fmt.Errorf("the folder %s has no .star file", folder)
	}
	return scripts, nil
}
