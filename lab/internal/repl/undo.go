package repl

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/recording"
)

// maxUndo bounds the inputs that can be taken back.
const maxUndo = 1000

// An undoable is an input, with how things stood before it.
type undoable struct {
	text string
	setting
	moment recording.Moment
	mark   builtins.Mark
}

// undoably makes a change that :undo can take back. If the change fails, or
// leaves a value that is too large to keep, it is taken back at once.
func (r *repl) undoably(text string, change func() error) error {
	mark, err := r.session.Now()
	if err != nil {
		return err
	}
	before := undoable{text, r.setting, r.walk.Now(), mark}
	if err := change(); err != nil {
		r.restore(before)
		return err
	}
	mark, err = r.session.Now()
	if err != nil {
		r.restore(before)
		return fmt.Errorf("%s:%d: %w, so this input is taken back", builtins.PromptName, r.line, err)
	}
	r.undoTakesLast = !mark.Equal(before.mark) || r.walk != before.walk || r.walk.Now() != before.moment
	if r.undoTakesLast {
		r.keeper.changes++
		r.past = append(r.past[max(len(r.past)+1-maxUndo, 0):], before)
	}
	return nil
}

func (r *repl) restore(to undoable) {
	r.adopt(to.setting)
	r.walk.Rewind(to.moment)
	r.session.Back(to.mark)
}

// takeBack undoes the last input that changed anything, and returns its text.
func (r *repl) takeBack() string {
	last := r.past[len(r.past)-1]
	r.past = slices.Delete(r.past, len(r.past)-1, len(r.past))
	r.restore(last)
	r.keeper.changes++
	return last.text
}

func (r *repl) undo(ctx context.Context, c *call) error {
	count, err := c.count()
	if err != nil {
		return err
	}
	if len(r.past) == 0 {
		return errors.New("there is nothing to undo")
	}
	r.closeDebugger()
	w, moment := r.walk, r.walk.Now()
	for ; count > 0 && len(r.past) > 0 && ctx.Err() == nil; count-- {
		first, _, long := strings.Cut(r.takeBack(), "\n")
		if long {
			first += " …"
		}
		r.console.Field("undid", "%.200s", first)
	}
	if r.walk != w || r.walk.Now() != moment {
		r.redraw()
	}
	return ctx.Err()
}
