package lab

import (
	"bytes"
	"context"
	"io"
	"os"

	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/job"
	"wedgelab/lab/internal/judge/search"
	"wedgelab/lab/internal/load"
)

// A SearchReport is the answer of a search: its Verdict, any Automaton, whether that is Minimal, the Sizes tried and more.
type SearchReport = search.Report

// The verdicts of a search, besides "undecided".
const (
	Found = search.Found // an automaton, or a setting of a script, is proved to explore
	None  = search.None  // all that were asked about are refuted
)

// Search looks for the automaton with the fewest states that explores. An Origin or a Start that is nil stands for
// every one. The request names an automaton only if its options Shrink that one, or Vary its parameters.
func Search(ctx context.Context, request Request) (*SearchReport, error) {
	var open search.Opener
	if request.Script != "" || request.Source != "" || request.Automaton != nil {
		open = func(params map[string]string) (*load.Subject, error) {
			r := request
			r.Params = params
			return r.open()
		}
	}
	s, err := (&job.Job{Options: &request.Options}).Search(ctx, open)
	if s == nil {
		return nil, err
	}
	return &s.Report, err
}

// Search looks for the smallest explorer. The script is "" unless the options shrink or vary one.
func (l *Lab) Search(ctx context.Context, script string) error {
	open, err := l.opener(ctx, script)
	if err != nil {
		return err
	}
	s, err := command.Search(ctx, l.console(), open, &l.Options)
	if err != nil {
		return err
	}
	return outcomeOfSearch(s.Verdict)
}

func outcomeOfSearch(verdict search.Verdict) error {
	if verdict == search.Undecided {
		return ErrUndecided
	}
	return outcome(verdict == Found, nil)
}

// opener opens a script once for each setting of its parameters. A stream can be read only once, so its text is kept.
func (l *Lab) opener(ctx context.Context, script string) (search.Opener, error) {
	if script == "" {
		return nil, nil
	}
	if info, err := os.Stat(script); script != "-" && (err != nil || info.IsDir() || info.Mode().IsRegular()) {
		return func(params map[string]string) (*load.Subject, error) { return load.Open(script, nil, params) }, nil
	}
	stream := job.Open(ctx, script, l.In)
	defer func() { _ = stream.Close() }() // which cannot fail
	// The loader reads no more than its limits allow.
	var text bytes.Buffer
	_, err := load.Open("-", io.TeeReader(stream, &text), l.Options.Params)
	return func(params map[string]string) (*load.Subject, error) {
		return load.Open("-", bytes.NewReader(text.Bytes()), params)
	}, err
}
