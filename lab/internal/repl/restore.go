package repl

// This file keeps the definitions on disk as they change, and brings back those of an earlier session.

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/repl/autosave"
	"wedgelab/lab/internal/words"
)

// The first two lines of a session's file.
const (
	namesHeading = "# Defined at the wedgelab prompt: "
	wedgeHeading = "# On "
)

const (
	namesListed = 8
	// A piped session of n statements is kept after every n/pipedShare changes, or else keeping it would take time for n².
	pipedShare = 10
	timeLayout = "2 Jan 15:04"
)

// A keeper is the session's file, and how far behind it is.
type keeper struct {
	autosave.File
	active  bool // the session is a person's or a pipe's, and not one that a Go program feeds
	changes int  // since it was written
	warned  bool
}

// keep writes the definitions to the session's file, if they have changed.
func (r *repl) keep() {
	k := &r.keeper
	if !k.active || k.changes == 0 {
		return
	}
	k.changes = 0
	dir, err := autosave.Folder()
	if err == nil {
		text, names := r.session.Export(dir)
		if text != "" {
			text = fmt.Sprintf("%s%s\n%s%s\n\n%s", namesHeading, someOf(names), wedgeHeading, r.wedgeLine(), text)
		}
		err = k.Write(text)
	}
	if err == nil {
		return
	}
	k.changes = 1 // so it is tried again
	if !k.warned && r.reader.Interactive() {
		k.warned = true
		r.console.Warn(fmt.Sprintf("the definitions are not being kept for :restore, so :save them: %v", err))
	}
}

func (r *repl) keepIfDue() {
	if r.reader.Interactive() || r.keeper.changes >= r.session.Length()/pipedShare {
		r.keep()
	}
}

// keepApart leaves the session's file as it is, and begins another.
func (r *repl) keepApart() {
	r.keep()
	r.keeper.File = autosave.File{Kind: r.keeper.Kind}
}

func someOf(names []string) string {
	list := strings.Join(names[:min(len(names), namesListed)], ", ")
	if len(names) > namesListed {
		list += " and " + words.Number(len(names)-namesListed) + " more"
	}
	return list
}

// wedgeLine returns the command that makes the prompt's wedge.
func (r *repl) wedgeLine() string {
	return strings.ReplaceAll(":wedge "+words.ShellLine(r.caseArgs()), "\n", " ")
}

// earlier lists the work that can be restored: the latest first, but for a person what was piped comes last.
func (r *repl) earlier() ([]autosave.Saved, error) {
	all, err := r.keeper.Others()
	if err != nil {
		return nil, fmt.Errorf("cannot list the earlier sessions: %w", err)
	}
	if !r.reader.Interactive() {
		return all, nil
	}
	isPiped := func(s autosave.Saved) bool { return s.Kind == autosave.Piped }
	typed := slices.DeleteFunc(slices.Clone(all), isPiped)
	return append(typed, slices.DeleteFunc(all, func(s autosave.Saved) bool { return !isPiped(s) })...), nil
}

// lastSession returns the index of what :restore takes by default, or -1.
func lastSession(all []autosave.Saved) int {
	return slices.IndexFunc(all, func(s autosave.Saved) bool { return s.Kind != autosave.Edit })
}

// summaryOf says what a file holds, by its first line.
func summaryOf(saved autosave.Saved) string {
	file, err := os.Open(saved.Path)
	if err != nil {
		return err.Error()
	}
	defer func() { _ = file.Close() }() // it was only read
	lines := bufio.NewScanner(file)
	lines.Scan()
	summary := fmt.Sprintf("%.100s", strings.TrimPrefix(lines.Text(), namesHeading))
	if saved.Kind == autosave.Edit {
		return "an unfinished :edit of " + summary
	}
	return summary
}

// offerEarlier tells a person what the last session has left.
func (r *repl) offerEarlier() {
	all, _ := r.earlier() // :restore reports it, should anyone ask
	if i := lastSession(all); i >= 0 && all[i].Kind == autosave.Typed {
		r.paragraph("", fmt.Sprintf(":restore brings back the definitions of %s: %s.", all[i].Changed.Format(timeLayout), summaryOf(all[i])))
	}
	if len(all) > 0 && all[0].Kind == autosave.Edit {
		r.paragraph("", fmt.Sprintf(":restore 1 brings back %s", summaryOf(all[0])))
	}
}

func (r *repl) restoreSession(ctx context.Context, c *call) error {
	all, err := r.earlier()
	if err != nil {
		return err
	}
	if len(all) == 0 {
		return errors.New("no earlier session has left any definitions")
	}
	chosen := max(lastSession(all), 0)
	if slices.Equal(c.words, []string{"list"}) {
		for i, saved := range all {
			r.paragraph(strconv.Itoa(i+1), fmt.Sprintf("%s  %s", saved.Changed.Format(timeLayout), summaryOf(saved)))
		}
		return nil
	} else if len(c.words) > 0 {
		number, err := strconv.Atoi(c.words[0])
		if err != nil || number < 1 || number > len(all) {
			return fmt.Errorf("unexpected %.60q; write :restore, or :restore N with a number that :restore list shows", c.words[0])
		}
		chosen = number - 1
	}
	return r.restoreFrom(ctx, all[chosen], c.line)
}

func (r *repl) restoreFrom(ctx context.Context, saved autosave.Saved, line string) error {
	src, err := builtins.Open(saved.Path)
	if err != nil {
		return err
	}
	if saved.Kind == autosave.Edit {
		src.Dir = "" // its loads are spelt as at the prompt
	}
	var names, warnings []string
	err = r.undoably(line, func() (err error) {
		names, warnings, err = r.session.Import(ctx, src, r.reader.Reserve(src.Text))
		return err
	})
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("%w; :edit %s opens it", err, words.ShellLine([]string{saved.Path}))
	} else if err != nil {
		return err
	}
	r.console.Warn(warnings...)
	if len(names) == 0 {
		names = []string{"nothing"}
	}
	r.paragraph("restored", fmt.Sprintf("%s, from %s", someOf(names), saved.Changed.Format(timeLayout)))
	if lines := strings.SplitN(src.Text, "\n", 3); len(lines) == 3 && saved.Kind != autosave.Edit {
		if was, known := strings.CutPrefix(lines[1], wedgeHeading); known && was != r.wedgeLine() {
			r.console.Field("its wedge", "%s", was)
		}
	}
	if len(warnings) > 0 {
		r.console.Field("its file", "%s", saved.Path)
	}
	return passes(len(warnings) == 0)
}
