package load

import (
	"fmt"
	"io"

	"wedgelab/builtins"
)

// OpenSuite compiles the tests of an @name, a file, or stdin if name is "-".
func OpenSuite(name string, stdin io.Reader, params map[string]string) (*builtins.Suite, error) {
	var src builtins.Source
	var err error
	switch {
	case name == "-":
		src, err = builtins.Read(Stdin, stdin)
	case IsStored(name):
		err = fmt.Errorf("%s is a stored automaton or a trace, which has no tests; wedgelab check takes it", name)
	default:
		src, err = builtins.Open(name)
	}
	if err != nil {
		return nil, err
	}
	return builtins.CompileSuite(src, params)
}

// Files lists the paths that opening a name tries to read, and reports whether that is all that it would.
func Files(name string) (paths []string, whole bool) {
	switch {
	case name == "" || name == "-" || name[0] == '@' || isStream(name):
		return nil, true
	case IsStored(name):
		return []string{name}, true
	}
	src, err := builtins.Open(name)
	if err != nil {
		return []string{name}, false
	}
	paths, whole = builtins.Loads(src)
	return append([]string{name}, paths...), whole
}
