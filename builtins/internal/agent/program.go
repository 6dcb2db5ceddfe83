package agent

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
	"wedgelab/scripts"
)

// A Source is the text of a script.
type Source struct {
	Name string // as messages show it
	Dir  string // where its loads are looked for
	Text string
}

// Read decodes a script from r, in any usual encoding.
func Read(name string, r io.Reader) (Source, error) {
	text, err := source.Read(r)
	if err != nil {
		return Source{}, fmt.Errorf("%s: %w", name, withoutPath(err))
	}
	return Source{Name: name, Text: text}, nil
}

// Open returns a built-in script, for a name that begins with @, or else a file.
func Open(name string) (Source, error) {
	if builtIn, ok := strings.CutPrefix(name, "@"); ok {
		return openBuiltIn(builtIn)
	}
	file, err := os.Open(name)
	if err != nil {
		hint := ""
		if _, found := scripts.Find(name); found || name == "reference" {
			hint = source.Suggest(name, builtInNames())
		}
		return Source{}, fmt.Errorf("%s: %w%s", name, withoutPath(err), hint)
	}
	defer func() { _ = file.Close() }() // it was only read
	src, err := Read(name, file)
	src.Dir = source.Dir(name)
	return src, err
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func openBuiltIn(name string) (Source, error) {
	script, ok := scripts.Find(name)
	if ok {
		return Source{Name: "@" + script.Name, Text: script.Text}, nil
	}
	if name == "reference" {
		return Source{}, errors.New("@reference stands for another script on each wedge; name one of those in `wedgelab list`")
	}
	return Source{}, fmt.Errorf("no built-in script is called @%s%s; `wedgelab list` names them", name, source.Suggest(name, builtInNames()))
}

func builtInNames() []string {
	names := []string{"@reference"}
	for _, script := range scripts.All() {
		names = append(names, "@"+script.Name)
	}
	return names
}

// FileOf returns a source as the parser takes it.
func FileOf(s Source) *source.File {
	identity := s.Name
	if !strings.HasPrefix(s.Name, "@") {
		identity = source.Identity(s.Name)
	}
	return &source.File{Name: s.Name, Identity: identity, Dir: s.Dir, Text: s.Text}
}

func openLoaded(from *source.File, path string) (*source.File, error) {
	if !strings.HasPrefix(path, "@") {
		path = source.Join(from.Dir, filepath.FromSlash(path))
		// Shortening ./@a.star must not make it a built-in script.
		if strings.HasPrefix(path, "@") {
			path = "." + string(filepath.Separator) + path
		}
		// Reading a device or a pipe could wait for ever.
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return nil, fmt.Errorf("%s is not a regular file", path)
		}
	}
	src, err := Open(path)
	return FileOf(src), err
}

// A Program is a compiled script, for any wedge. It is safe for concurrent use.
type Program struct {
	name   string
	code   *vm.Program
	main   *vm.Unit
	params map[string]*vm.Unit
}

// paramGlobal is the global that holds the value of a parameter's expression.
const paramGlobal = "value"

// Compile checks a script and the files that it loads. Params holds a Starlark
// expression for each name that the script's calls of param are to find.
func Compile(src Source, params map[string]string) (*Program, error) {
	s := &Program{name: src.Name, code: vm.NewProgram(new(Agent).Predeclared(), openLoaded), params: map[string]*vm.Unit{}}
	var err error
	s.main, err = s.code.Compile(FileOf(src), true)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		setting := "--set " + name
		if _, err := source.Dialect().ParseExpr(setting, params[name], 0); err != nil {
			return nil, fmt.Errorf("%w; the value must be a Starlark expression, so a string needs quotes", err)
		}
		file := &source.File{Name: setting, Identity: setting, Text: paramGlobal + " = " + params[name]}
		s.params[name], err = s.code.Compile(file, false)
		if err != nil {
			return nil, fmt.Errorf("%w; the value is a Starlark expression, so a string needs quotes", err)
		}
	}
	return s, nil
}

// CompileParts compiles statements from several places as one script.
func CompileParts(name string, parts []*source.File, params map[string]string) (*Program, error) {
	s, err := Compile(Source{Name: name}, params)
	if err != nil {
		return nil, err
	}
	s.main, err = s.code.CompileParts(parts)
	return s, err
}

// SetText gives a program the text of a file that some of its places name.
func SetText(s *Program, file, text string) { s.code.Files[file] = &source.File{Text: text} }

// Name returns the name of the script's source.
func (s *Program) Name() string { return s.name }

// Mentions reports whether the script, or a file that it loads, names a builtin.
func (s *Program) Mentions(builtin string) bool { return s.code.Mentioned[builtin] }

// NeverCalled says which of the script's functions nothing calls, or returns "".
func (s *Program) NeverCalled() string { return s.main.NeverCalled }

// Warnings lists what compiles but is surely a slip.
func (s *Program) Warnings() []string { return s.code.Warnings }

// Text returns the text of the script or of a file that it loads, by the name in a Place.
func (s *Program) Text(file string) string {
	if f := s.code.Files[file]; f != nil {
		return f.Text
	}
	return ""
}

// Line returns the source line of a place, without its indentation.
func (s *Program) Line(p Place) string {
	return strings.TrimSpace((&source.File{Text: s.Text(p.File)}).Line(p.Line))
}
