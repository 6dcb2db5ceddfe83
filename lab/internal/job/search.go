package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/search"
	"wedgelab/lab/internal/words"
)

// outFormats writes an automaton by the ending of its file.
var outFormats = map[string]func(a *automaton.Paper, about string) []byte{
	".json": func(a *automaton.Paper, _ string) []byte { return a.JSON() },
	".dot":  func(a *automaton.Paper, _ string) []byte { return a.DOT() },
	".star": (*automaton.Paper).Script,
}

func (j *Job) outFormat() func(*automaton.Paper, string) []byte {
	return outFormats[strings.ToLower(filepath.Ext(j.Out))]
}

func (j *Job) vetOut() error {
	if j.Out != "" && j.outFormat() == nil {
		return fmt.Errorf("--out %s: the name must end in .json, .dot or .star", j.Out)
	}
	return nil
}

// vetSearch finds the flags that do not go with what is searched.
func (j *Job) vetSearch(hasScript bool) error {
	varies := len(j.Vary) > 0
	switch {
	case varies && j.Shrink:
		return errors.New("--vary and --shrink are two searches: vary first, and shrink with --set")
	case hasScript && !varies && !j.Shrink:
		return errors.New("with a script, give --shrink for a smaller automaton, or --vary 'NAME=[…]' to try the values of a parameter")
	case !hasScript && (varies || j.Shrink):
		return errors.New("--vary and --shrink need a script: wedgelab search SCRIPT …")
	case !hasScript && (len(j.Params) > 0 || j.MaxStates != nil):
		return errors.New("--set and --max-states are for a script; --states is the most states to try")
	case varies && (j.States != nil || j.Certificate != ""):
		return errors.New("--states and --certificate do not go with --vary; wedgelab prove --set writes the certificate of a solution")
	case !varies && j.Radius != nil:
		return errors.New("--radius is for --vary, whose solutions are ordered by their steps to cover it")
	}
	return j.vetOut()
}

// Search looks for the smallest explorer. Given a script, it shrinks that or varies its parameters.
func (j *Job) Search(ctx context.Context, open search.Opener) (s *search.Search, err error) {
	if err = j.vetSearch(open != nil); err != nil {
		return nil, err
	}
	r := search.Request{
		Case: j.Case(), Agent: j.Agent(), States: given.Or(j.States, 0), Effort: given.Or(j.Effort, 1), Shard: j.Shard,
		Certifies: j.Certificate != "", OnProgress: j.progress, OnWarning: j.warn,
	}
	if open == nil {
		if err = j.Vet(); err == nil {
			s, err = search.Run(ctx, r)
		}
		return j.keep(s, err)
	}
	subject, err := open(j.Params)
	if err == nil {
		err = j.begin(subject)
	}
	switch {
	case err != nil:
		return nil, err
	case j.Shrink:
		return j.keep(search.Shrink(ctx, subject, r))
	}
	return j.keep(search.Vary(ctx, open, j.Vary, r))
}

// mergeSearch joins the shards of a search.
func (j *Job) mergeSearch(ctx context.Context, reports []SavedReport) (*Merged, error) {
	if err := j.vetOut(); err != nil {
		return nil, err
	}
	if j.CSV != "" {
		return nil, errors.New("--csv is for the shards of a check, and these are of a search")
	}
	var saved []search.Saved
	for _, report := range reports {
		saved = append(saved, search.Saved{File: report.File, Place: report.Place, JSON: report.JSON, Decode: report.Decode})
	}
	s, err := j.keep(search.Merge(ctx, saved, j.Certificate != ""))
	if s == nil {
		return nil, err
	}
	return &Merged{Search: s, Shards: len(reports)}, err
}

// keep writes the files of a search, even of one that was stopped, and only then lets go of its progress.
func (j *Job) keep(s *search.Search, stopped error) (*search.Search, error) {
	if s == nil {
		return nil, stopped
	}
	var err error
	if s.Automaton != nil {
		about := fmt.Sprintf("Explores %s with %s and %s.\nIt is proved by: %s", proving.Name(s.Claim.Shape),
			words.Count(s.PaperStates, "state"), words.Count(s.Pebbles, "pebble"), words.Command("prove", filepath.Base(j.Out), s.Question.Args()))
		err = j.save(j.Out, func(w io.Writer) error {
			_, err := w.Write(j.outFormat()(s.Automaton, about))
			return err
		})
	} else if j.Out != "" {
		j.warn("there is no automaton to write to " + j.Out)
	}
	if s.Certifiable() {
		j.progress(0, 1, "writing the certificate")
		err = errors.Join(err, j.save(j.Certificate, func(w io.Writer) error { return s.WriteCertificate(w, j.Certificate) }))
	} else if j.Certificate != "" && stopped == nil {
		j.warn("no size is refuted, so no certificate is written to " + j.Certificate)
	}
	if err != nil {
		return s, err
	}
	s.Close()
	return s, stopped
}
