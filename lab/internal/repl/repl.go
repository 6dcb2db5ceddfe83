// Package repl is wedgelab's prompt. Starlark typed there walks in a live world,
// and a line that begins with a colon is a command of the lab. Only commands see
// the position, so what works at the prompt works as a script.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/fatih/color"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/repl/autosave"
	"wedgelab/lab/internal/repl/debugger"
	"wedgelab/lab/internal/repl/input"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/textmap"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

var (
	// errReported is the failure of an input that has said what went wrong.
	errReported = errors.New("the input failed")
	errQuit     = errors.New("the session is over")
)

type repl struct {
	reader      *input.Reader
	out, errOut io.Writer
	console     *console.Console

	session *builtins.Session
	setting
	past []undoable
	// undoTakesLast says that the input before this one is the last of past.
	undoTakesLast bool
	line          int // of the input in hand

	subject        string // of the last command that took one, as it was typed
	counterexample *trial.Run
	// lastRun is what the last :run or :check showed, and runIsLatest that the wedge has not been set since.
	lastRun     *trial.Run
	runIsLatest bool
	// undrawn names the command that has come since then, if :picture cannot draw what it found.
	undrawn  string
	debugger *debugger.Debugger // nil unless it is open
	again    string             // the command that an empty line repeats

	editing editable // what :edit opens by default
	keeper  keeper
}

// A setting is what :undo restores, besides the session's variables.
type setting struct {
	options options.Options
	walk    *recording.Recording
	// call is the procedure that was tried since the agent last walked at the prompt, if any.
	call string
	// edited says that the obstacles have changed since the walk began.
	edited bool
}

// Run reads inputs from in and carries them out, until they end or one is :quit.
// It reports false if one of them failed, unless a person typed them. Ctrl-C
// stops only what a person has typed last, but any other session with context.Canceled.
func Run(ctx context.Context, in io.Reader, out, errOut io.Writer, o options.Options) (passed bool, err error) {
	err = o.Validate()
	if err != nil {
		return false, err
	}
	r := &repl{out: out, errOut: errOut, session: builtins.NewSession()}
	r.reader = input.Open(in, out, errOut, r.complete)
	defer r.reader.Close()
	_, r.keeper.active = in.(*os.File)
	r.keeper.Kind = autosave.Typed
	defer r.keep()
	if !r.reader.Interactive() {
		r.keeper.Kind = autosave.Piped
		// A session that nobody types has no maps and no colour, unless it asks for them.
		r.out, r.errOut = textmap.Mapless{Writer: out}, textmap.Mapless{Writer: errOut}
	}
	if err := r.reader.Interruptibly(ctx, func(ctx context.Context) error { return r.setWedge(ctx, o, true) }); err != nil {
		return false, err
	}
	if r.console.Terminal() {
		r.showWedge()
		r.redraw()
		r.paragraph("", "Try take(N). :help lists the commands, and Ctrl-D leaves.")
		r.offerEarlier()
	}
	return r.loop(ctx)
}

func (r *repl) loop(ctx context.Context) (passed bool, err error) {
	interactive := r.reader.Interactive()
	for passed = true; ctx.Err() == nil; {
		prompt := input.Prompt
		if r.debugger != nil {
			prompt = input.DebugPrompt
		}
		in, err := r.reader.Next(prompt)
		if _, skipped := errors.AsType[input.LineError](err); err == nil {
			err = r.reader.Interruptibly(ctx, func(ctx context.Context) error { return r.carryOut(ctx, in) })
			r.keepIfDue()
		} else if errors.Is(err, io.EOF) && interactive {
			err = r.quit(ctx, nil)
		} else if errors.Is(err, io.EOF) {
			err = errQuit
		} else if !skipped && !errors.Is(err, input.ErrAborted) {
			return false, fmt.Errorf("cannot read the input: %w", err)
		}
		switch stopped := errors.Is(err, input.ErrAborted) || errors.Is(err, context.Canceled); {
		case errors.Is(err, errQuit):
			return passed || interactive, nil
		case stopped && !interactive:
			return false, context.Canceled
		case errors.Is(err, context.Canceled):
			r.complain("interrupted", "")
		case err != nil && !stopped && !errors.Is(err, errReported):
			r.complain("error", err.Error())
		}
		passed = passed && err == nil
	}
	return false, ctx.Err()
}

func (r *repl) carryOut(ctx context.Context, in input.Input) error {
	r.line = in.Line
	text := strings.TrimSpace(in.Text)
	if text == "" && r.reader.Interactive() && r.debugger != nil {
		text = r.again
	}
	if text == "" {
		return nil
	}
	replaces := in.Replaces && r.undoTakesLast
	if strings.TrimSpace(builtins.CodeOnly(text)) != "" {
		r.undoTakesLast, r.again = false, ""
	}
	if line, isCommand := r.asCommand(text); isCommand {
		return r.command(ctx, line)
	}
	if r.debugger != nil && builtins.IsExpression(in.Text) {
		return r.missingColon(text, r.inspect(ctx, in.Text, in.Line))
	}
	compiled, err := r.session.CompileTyped(in.Text, in.Line)
	if err != nil && strings.Contains(text, "\n") {
		r.editing = editable{text: in.Text, unloaded: true}
	}
	if err != nil || compiled.Empty() {
		return r.explainUndefined(r.missingColon(text, err))
	}
	if strings.HasPrefix(text, "def ") {
		r.editing = editable{}
	}
	if replaces {
		r.takeBack()
	}
	err = r.evaluate(ctx, compiled, text)
	if r.debugger != nil && err == nil && r.reader.Interactive() {
		r.paragraph("", "That statement ran in the prompt's world. The debugger's run is as it was.")
	}
	return err
}

// complain writes a line to standard error.
func (r *repl) complain(label, message string) {
	if message != "" {
		label, message = label+":", " "+message
	}
	fmt.Fprintln(r.errOut, console.Wrap(r.errOut, "", r.errConsole().Paint(label, color.Bold, color.FgRed)+words.Printable(message)))
}

func (r *repl) errConsole() *console.Console { return console.New(r.errOut, r.errOut, r.options.Color) }
