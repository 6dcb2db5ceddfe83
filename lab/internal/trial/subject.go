// Package trial runs one script on one wedge, and says what came of it.
//
// A Subject is a script. For one shape of wedge it becomes an Automaton, which
// runs on any number of Cases, each with a Result. A result depends on the
// script, the settings and the case alone.
package trial

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/wedge"
	"wedgelab/scripts"
)

// Reference names the built-in algorithm that fits a wedge.
const Reference = "@reference"

const stdinName = "<stdin>"

// A Subject is a script, or a list of which the first that fits a wedge is
// meant. It is safe for concurrent use.
type Subject struct {
	Name       string
	candidates []func() (*builtins.Script, error)
	params     []string
}

// Open compiles a file, an @name, or the text on stdin if name is "-".
func Open(name string, stdin io.Reader, params map[string]string) (*Subject, error) {
	if strings.EqualFold(name, Reference) {
		return References(params), nil
	}
	open := builtins.Open
	if name == "-" {
		open = func(string) (builtins.Source, error) { return builtins.Read(stdinName, stdin) }
	}
	src, err := open(name)
	if err != nil {
		return nil, err
	}
	return Compile(src, params)
}

// Compile returns the subject that a source is.
func Compile(src builtins.Source, params map[string]string) (*Subject, error) {
	script, err := builtins.Compile(src, params)
	if err != nil {
		return nil, err
	}
	return Of(script, params), nil
}

// Of returns the subject of a script that was compiled with the given parameters.
func Of(script *builtins.Script, params map[string]string) *Subject {
	only := func() (*builtins.Script, error) { return script, nil }
	return &Subject{script.Name(), []func() (*builtins.Script, error){only}, slices.Sorted(maps.Keys(params))}
}

// References returns @reference. Its algorithms are compiled as they are needed.
func References(params map[string]string) *Subject {
	s := &Subject{Name: Reference, params: slices.Sorted(maps.Keys(params))}
	for _, name := range scripts.References() {
		s.candidates = append(s.candidates, sync.OnceValues(func() (*builtins.Script, error) {
			src, err := builtins.Open("@" + name)
			if err != nil {
				return nil, err
			}
			return builtins.Compile(src, params)
		}))
	}
	return s
}

// Argument is how a command line names the subject.
func (s *Subject) Argument() string {
	if s.Name == stdinName {
		return "-"
	}
	return s.Name
}

// Warnings lists what compiles but is surely a slip.
func (s *Subject) Warnings() []string {
	if script, err := s.candidates[0](); err == nil {
		return script.Warnings()
	}
	return nil
}

// Asked lists the parameters that were set and for which asked is true.
func (s *Subject) Asked(asked func(param string) bool) []string {
	return slices.DeleteFunc(slices.Clone(s.params), func(name string) bool { return !asked(name) })
}

// Unasked returns a warning for each parameter that was set, but for which asked is false.
func (s *Subject) Unasked(asked func(param string) bool) []string {
	var warnings []string
	for _, name := range s.params {
		if !asked(name) {
			warnings = append(warnings, fmt.Sprintf("--set %s has no effect: the script never asked for param(%[1]q)", name))
		}
	}
	return warnings
}

// A Declined is the error of a script whose assumptions a case does not meet.
type Declined struct {
	Script, Why string
	Place       builtins.Place
}

func (d *Declined) Error() string {
	return fmt.Sprintf("%v: %s is not meant for this wedge: %s", d.Place, d.Script, d.Why)
}

// IsDeclined reports whether err is a Declined.
func IsDeclined(err error) bool {
	_, declined := errors.AsType[*Declined](err)
	return declined
}

// Build returns the subject's automaton for a shape, or a Declined if it is for no start in it.
func (s *Subject) Build(ctx context.Context, shape wedge.Shape, settings Settings) (a *Automaton, err error) {
	for _, compile := range s.candidates {
		script, compileErr := compile()
		if compileErr != nil {
			return nil, compileErr
		}
		if a, err = build(ctx, script, shape, settings); !IsDeclined(err) {
			break
		}
	}
	return a, err
}

// Begin is Build as far as the first move, which is enough to tell which script is meant for a shape.
func (s *Subject) Begin(ctx context.Context, shape wedge.Shape, pebbles *int) (*Automaton, error) {
	return s.Build(ctx, shape, Settings{Pebbles: pebbles, MaxStates: 1, Patience: builtins.Hasty})
}

// Resolve says which script @reference is for a shape, and leaves any other name as it is.
func Resolve(ctx context.Context, name string, shape wedge.Shape) (string, error) {
	if !strings.EqualFold(name, Reference) {
		return name, nil
	}
	a, err := References(nil).Begin(ctx, shape, nil)
	if err != nil {
		return "", err
	}
	return a.Script.Name(), nil
}
