// Package load turns what a user names into an automaton: a script, a stored
// automaton or a trace. All that follows sees only the Automaton, and cannot
// tell which it was.
//
// A Subject is what was named. For one class of worlds it becomes an Automaton,
// whose SourceMap gives lines, stacks and variables where there are any.
package load

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"wedgelab/builtins"
	"wedgelab/engine/wedge"
	"wedgelab/engine/world"
	"wedgelab/scripts"
)

// Reference names the built-in algorithm that fits a wedge.
const Reference = "@reference"

// Stdin is the name of what is read from standard input.
const Stdin = "<stdin>"

// A Subject is what a command works on. It is safe for concurrent use.
type Subject struct {
	Name string
	// Warnings lists what loads but is surely a slip.
	Warnings []string
	// Files names all that it was read from.
	Files []string

	build func(context.Context, world.Class, Settings) (*Automaton, error)
	// content writes all that the subject was made from. It is nil for the references.
	content func(io.Writer)
	params  []string
}

// Compile returns the subject that a source is.
func Compile(src builtins.Source, params map[string]string) (*Subject, error) {
	script, err := builtins.Compile(src, params)
	if err != nil {
		return nil, err
	}
	subject := OfScript(script, params)
	// A failed export leaves such a file.
	if strings.TrimSpace(src.Text) == "" {
		subject.Warnings = []string{script.Name() + " is empty, so the agent halts at once"}
	}
	return subject, nil
}

func namesOf(params map[string]string) []string { return slices.Sorted(maps.Keys(params)) }

// References returns @reference: the first built-in algorithm that does not turn a class down.
func References(params map[string]string) *Subject {
	var candidates []func() (*Subject, error)
	for _, name := range scripts.References() {
		// Most commands need one algorithm, so each is compiled only when it is reached.
		candidates = append(candidates, sync.OnceValues(func() (*Subject, error) { return Open("@"+name, nil, params) }))
	}
	build := func(ctx context.Context, class world.Class, settings Settings) (a *Automaton, err error) {
		settings.NoSkip = false // their assumptions are how one of them is chosen
		for _, open := range candidates {
			candidate, openErr := open()
			if openErr != nil {
				return nil, openErr
			}
			a, err = candidate.Build(ctx, class, settings)
			if !IsDeclined(err) {
				break
			}
		}
		return a, err
	}
	return &Subject{Name: Reference, build: build, params: namesOf(params)}
}

// Argument is how a command line names the subject.
func (s *Subject) Argument() string {
	if s.Name == Stdin {
		return "-"
	}
	return s.Name
}

// Digest differs between subjects that were made from different content.
func (s *Subject) Digest() string {
	hash := sha256.New()
	if s.content != nil {
		s.content(hash)
	}
	return fmt.Sprintf("%.16x", hash.Sum(nil))
}

// Same reports whether two subjects were made from the same content, and neither has a parameter set.
func (s *Subject) Same(other *Subject) bool {
	return s.Name == other.Name && len(s.params)+len(other.params) == 0 && s.Digest() == other.Digest()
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
	defaults    string
}

func (d *Declined) Error() string {
	message := fmt.Sprintf("%v: %s is not meant for this wedge: %s", d.Place, d.Script, d.Why)
	if d.defaults != "" {
		message += " (" + d.defaults + ")"
	}
	return message
}

// IsDeclined reports whether err is a Declined.
func IsDeclined(err error) bool {
	_, declined := errors.AsType[*Declined](err)
	return declined
}

// Build returns the subject's automaton for a class of worlds, or a Declined if it is for no start in them.
func (s *Subject) Build(ctx context.Context, class world.Class, settings Settings) (*Automaton, error) {
	return s.build(ctx, class, settings)
}

// Begin is Build as far as the first move, which is enough to tell which script is meant for a class.
func (s *Subject) Begin(ctx context.Context, class world.Class, pebbles *int) (*Automaton, error) {
	return s.Build(ctx, class, Settings{Pebbles: pebbles, MaxStates: 1, Patience: builtins.Hasty})
}

// Resolve says which script @reference is for a shape, and leaves any other name as it is.
func Resolve(ctx context.Context, name string, shape wedge.Shape) (string, error) {
	if !strings.EqualFold(name, Reference) {
		return name, nil
	}
	a, err := References(nil).Begin(ctx, world.Class{Shape: shape}, nil)
	if err != nil {
		return "", err
	}
	return a.Name, nil
}
