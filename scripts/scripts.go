// Package scripts embeds the built-in Starlark scripts.
//
// A script's name is its file name without the ending, and its summary is its
// first line, a comment. Its folder is its group.
package scripts

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
)

//go:embed */*.star
var files embed.FS

// A Script is one built-in file.
type Script struct {
	Name    string // without the @
	Group   string
	Summary string
	Text    string
}

// groups lists the folders in the order that they are shown.
var groups = []string{"algorithms", "procedures", "printed", "examples", "records", "obstacles", "tests"}

var all = sync.OnceValue(func() []Script {
	var list []Script
	for _, group := range groups {
		// Neither call can fail: the pattern is valid and the files are in the binary.
		paths, _ := fs.Glob(files, group+"/*.star")
		for _, file := range paths {
			text, _ := files.ReadFile(file)
			first, _, _ := strings.Cut(string(text), "\n")
			name := strings.TrimSuffix(path.Base(file), ".star")
			list = append(list, Script{name, group, strings.TrimSpace(strings.TrimPrefix(first, "#")), string(text)})
		}
	}
	return list
})

// All lists the scripts by group and name.
func All() []Script { return slices.Clone(all()) }

// Find returns a script by name. Case does not matter, and _ may stand for -.
func Find(name string) (Script, bool) {
	name = strings.TrimSuffix(strings.ReplaceAll(strings.ToLower(name), "_", "-"), ".star")
	if i := slices.IndexFunc(all(), func(s Script) bool { return s.Name == name }); i >= 0 {
		return all()[i], true
	}
	return Script{}, false
}

// References names the paper's algorithms in order of preference. The
// reference for a wedge is the first whose assumptions it meets.
func References() []string {
	return []string{
		"acute-walled", "obtuse-small-walled",
		// An Opposite Quadrants algorithm declines every wedge that its Adjacent twin serves better.
		"small-semi-walled-opposite", "small-semi-walled-adjacent",
		"small-free-opposite", "small-free-adjacent",
		"large-walled", "large-semi-walled", "expand-triangle",
	}
}
