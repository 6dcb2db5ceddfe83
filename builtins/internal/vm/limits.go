package vm

// An error is either the script's own, or a limit of this implementation. The
// first ends the script on any interpreter. The second says nothing of what the
// script would have gone on to do, so no proof may rest on it.

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"go.starlark.net/starlark"
)

var (
	// ErrLimit is in the chain of every error that a larger machine would not have had.
	ErrLimit = errors.New("a limit is passed")
	// ErrTooLarge is in the chain of every error about the size of a value.
	ErrTooLarge = Limitf("a value is too large")

	errTooLarge = fmt.Errorf("%w, or nests too deep", ErrTooLarge)
	errCompute  = Limitf("the script computes without moving: it passed the limit of %d operations between two moves", maxCompute)
)

type limitError struct{ error }

func (limitError) Is(target error) bool { return target == ErrLimit }

func (e limitError) Unwrap() error { return e.error }

// Limitf returns an error that is an ErrLimit.
func Limitf(format string, args ...any) error { return &limitError{fmt.Errorf(format, args...)} }

// libraryLimit matches the library's own limits, whose errors have no type, and
// those of the host that the library has turned into text.
var libraryLimit = regexp.MustCompile(`(count|number|count \d+) too large|too large to convert|^excessive repeat|` +
	`passes the limit of|exceeded maximum recursion|\d{10} out of range( \(want value in signed|$)`)

// classify marks an error of the library that is a limit.
func classify(err error) error {
	// A message may quote a value of any length, and names a limit at one of its ends.
	const end = 200
	text := err.Error()
	if len(text) > 2*end {
		text = text[:end] + text[len(text)-end:]
	}
	if errors.Is(err, ErrLimit) || strings.HasPrefix(text, "fail: ") || !libraryLimit.MatchString(text) {
		return err
	}
	return &limitError{err}
}

func isLimit(err error) bool { return errors.Is(classify(err), ErrLimit) }

// run is execute, guarded. All calls of the library on a script's values come
// through here, and some of them panic on extreme arguments.
func (m *Machine) run(floor int) (result starlark.Value, err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			result, err = nil, m.fail(Limitf("the Starlark library cannot do this with such values (%v)", cause))
		}
	}()
	return m.execute(floor)
}
