package repl

// This file opens definitions and files in the user's editor.

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"

	"wedgelab/builtins"
	"wedgelab/lab/internal/repl/autosave"
	"wedgelab/lab/internal/repl/editor"
	"wedgelab/lab/internal/wholefile"
)

// An editable is what :edit opens: a file, or else a text for the prompt. The zero value is all that was typed.
type editable struct {
	path string
	line int // of the file, or 0

	name string // that the text defines, if it was asked for by one
	text string
	// unloaded says that the text is not in force as it stands. Its draft, if it has one, is kept until it is.
	unloaded bool
	draft    *autosave.File
}

// identifier is compiled on demand, since the class of all letters would slow the start of every command.
var identifier = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL_][\pL\d_]*$`) })

func (r *repl) edit(ctx context.Context, c *call) error {
	e, err := r.editableOf(c.path())
	if err != nil {
		return err
	}
	if e.path != "" {
		return r.editFile(ctx, e, c.line)
	}
	return r.editText(ctx, e, c.line)
}

func (r *repl) editableOf(word string) (editable, error) {
	name := strings.TrimSuffix(word, "()")
	if r.editing.unloaded && (word == "" || name == r.editing.name) || word == "" && r.editing.path != "" {
		return r.editing, nil
	}
	definitions := r.session.Definitions()
	if word == "" {
		typed := slices.DeleteFunc(definitions, func(d builtins.Definition) bool { return d.Place.File != builtins.PromptName })
		return editable{text: textOf(typed)}, nil
	}
	own := slices.DeleteFunc(definitions, func(d builtins.Definition) bool { return !slices.Contains(d.Names, name) })
	_, statErr := os.Stat(word)
	switch {
	case len(own) > 0:
		return r.editableDefinition(name, own), nil
	case strings.HasPrefix(word, "@"):
		return editable{}, fmt.Errorf("%.60s is built in; :load it and :edit a procedure of it, or copy it with wedgelab show", word)
	case statErr == nil || !identifier().MatchString(name):
		return editable{path: word}, nil
	}
	return editable{name: name, text: "def " + name + "():\n    pass\n"}, nil
}

// editableDefinition takes the statements that assign a name. A name that comes from a file is edited there.
func (r *repl) editableDefinition(name string, own []builtins.Definition) editable {
	last := own[len(own)-1]
	place := r.session.Source(name, last.Place)
	if place.File != builtins.PromptName && !strings.HasPrefix(place.File, "@") {
		return editable{path: place.File, line: place.Line, name: name}
	}
	if strings.HasPrefix(last.Text, "def ") {
		own = own[len(own)-1:]
	}
	return editable{name: name, text: textOf(own)}
}

func textOf(definitions []builtins.Definition) string {
	var texts []string
	for _, d := range definitions {
		texts = append(texts, d.Comment+d.Text+"\n")
	}
	return strings.Join(texts, "\n")
}

func (r *repl) runEditor(path string, line int) (err error) {
	r.keep()
	r.reader.Lend(func() { err = editor.Run(path, line, r.reader.Interactive()) })
	return err
}

func (r *repl) editFile(ctx context.Context, e editable, line string) error {
	err := checkReadable(e.path)
	if err != nil {
		return err
	}
	if _, err := os.Stat(e.path); err != nil {
		// The work would be typed into a file that cannot be saved.
		err = wholefile.Check(e.path)
		if err != nil {
			return err
		}
	}
	err = r.runEditor(e.path, e.line)
	if err != nil {
		return fmt.Errorf("%w, so nothing is loaded", err)
	}
	if _, err := os.Stat(e.path); errors.Is(err, os.ErrNotExist) {
		r.paragraph("unchanged", e.path+" was not saved")
		return nil
	}
	if through := r.loaderOf(e.name); through != "" {
		r.editing = e
		return r.evaluateText(ctx, through, line)
	}
	return r.loadFile(ctx, e.path, line)
}

// loaderOf returns the load statement that gives a name its value, if one does.
func (r *repl) loaderOf(name string) string {
	for _, d := range slices.Backward(r.session.Definitions()) {
		if !slices.Contains(d.Names, name) {
			continue
		}
		if d.Loads {
			return d.Text
		}
		break
	}
	return ""
}

func (r *repl) editText(ctx context.Context, e editable, line string) error {
	if e.draft == nil {
		e.draft = &autosave.File{Kind: autosave.Edit}
	}
	// The draft lies among the sessions, where :restore finds it if this one ends meanwhile.
	opened := strings.TrimRight(e.text, "\n") + "\n"
	path, err := draftOf(e.draft, opened)
	if err != nil {
		return err
	}
	editorErr := r.runEditor(path, 0)
	src, err := builtins.Open(path)
	if err != nil {
		return errors.Join(editorErr, err)
	}
	if changed := src.Text != opened; !changed && !e.unloaded {
		_ = os.Remove(path) // it holds nothing new
		if editorErr == nil {
			r.paragraph("unchanged", "nothing is loaded")
		}
		return editorErr
	}
	e.text, e.unloaded = src.Text, true
	r.editing = e
	if editorErr != nil {
		return fmt.Errorf("%w, so nothing is loaded; :edit opens the text again", editorErr)
	}
	text := strings.TrimRight(src.Text, " \t\n")
	r.reader.Remember(text)
	err = r.evaluateText(ctx, text, line)
	if err != nil {
		r.editing = e
		return r.failedEdit(err)
	}
	r.editing = editable{}
	r.keep()
	_ = os.Remove(path) // the session's own file has it now
	return nil
}

// draftOf writes a text for the editor. If the folder of sessions cannot be written, it takes a temporary file.
func draftOf(draft *autosave.File, text string) (path string, err error) {
	if draft.Write(text) == nil {
		return draft.Path(), nil
	}
	file, err := os.CreateTemp("", "wedgelab-*.star")
	if err != nil {
		return "", fmt.Errorf("cannot make a file for the editor: %w", err)
	}
	_, err = file.WriteString(text)
	return file.Name(), errors.Join(err, file.Close())
}

func (r *repl) failedEdit(err error) error {
	if errors.Is(err, context.Canceled) {
		return err
	}
	if !errors.Is(err, errReported) {
		r.complain("error", err.Error())
	}
	r.paragraph("", ":edit opens the text again.")
	return errReported
}

// evaluateText runs a text as if it were typed, as one input.
func (r *repl) evaluateText(ctx context.Context, text, line string) error {
	first := r.reader.Reserve(text)
	in, err := r.session.CompileTyped(text, first)
	if err != nil {
		r.quoteLine(err, text, first)
		return err
	}
	err = r.evaluate(ctx, in, line)
	if err == nil && len(in.Binds()) > 0 {
		r.paragraph("defined", strings.Join(in.Binds(), ", "))
	}
	return err
}

// quoteLine shows the line that an error is about, since nobody has seen the numbers of an edited text.
func (r *repl) quoteLine(err error, text string, first int) {
	var number int
	_, scanErr := fmt.Sscanf(err.Error(), builtins.PromptName+":%d", &number)
	if lines := strings.Split(text, "\n"); scanErr == nil && first <= number && number < first+len(lines) {
		r.sourceLine(number, lines[number-first], true)
	}
}
