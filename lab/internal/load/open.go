package load

import (
	"fmt"
	"io"
	"os"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
)

// Open loads an @name, a file, or stdin if name is "-". Content, and not the
// name, tells a script from a stored automaton or a trace.
func Open(name string, stdin io.Reader, params map[string]string) (*Subject, error) {
	switch {
	case strings.EqualFold(name, Reference):
		return References(params), nil
	case name == "-":
		return read(Stdin, "", stdin, params)
	case isStream(name) || IsStored(name): // a pipe can be read only once, so it cannot be looked at first
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }() // it was only read
		return read(name, builtins.Dir(name), file, params)
	}
	src, err := builtins.Open(name)
	if err != nil {
		return nil, err
	}
	return Compile(src, params)
}

func isStream(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !strings.HasPrefix(name, "@") && !info.IsDir() && !info.Mode().IsRegular()
}

// IsStored reports whether a name is that of a regular file which holds a stored automaton or a trace.
func IsStored(name string) bool {
	if strings.HasPrefix(name, "@") || isStream(name) {
		return false
	}
	file, err := os.Open(name)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	form, _, err := automaton.Sniff(file)
	return err == nil && form != automaton.NotStored
}

// read loads whatever r holds. A script's loads are looked for in dir.
func read(name, dir string, r io.Reader, params map[string]string) (*Subject, error) {
	form, r, err := automaton.Sniff(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if form != automaton.NotStored {
		return readStored(name, r, params)
	}
	src, err := builtins.Read(name, r)
	if err != nil {
		return nil, err
	}
	src.Dir = dir
	return Compile(src, params)
}
