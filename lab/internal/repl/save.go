package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"wedgelab/builtins"
	"wedgelab/lab/internal/wholefile"
	"wedgelab/lab/internal/words"
)

// draft says what a saved script is to do: call the procedure that is named, or
// else main, or else do what was tried last.
func (r *repl) draft(c *call, dir string) (builtins.Draft, error) {
	if len(c.words) == 1 && r.session.Callable("main") {
		return builtins.Draft{Call: "main()", All: true, Dir: dir}, nil
	} else if len(c.words) == 1 {
		return builtins.Draft{Call: r.call, All: true, Dir: dir}, nil
	}
	call, ok := r.asCall(c.words[1])
	if !ok {
		return builtins.Draft{}, fmt.Errorf("%w; a path with a space in it needs quotes", r.noProcedure(c.words[1], ""))
	}
	return builtins.Draft{Call: call, Dir: dir}, nil
}

func (r *repl) save(_ context.Context, c *call) error {
	path := expandHome(c.words[0])
	draft, err := r.draft(c, builtins.Dir(path))
	if err != nil {
		return err
	}
	text, warnings, err := r.session.Write(draft)
	if err != nil {
		return err
	}
	if text == "" {
		return errors.New("there is nothing to save yet")
	}
	if _, err := builtins.Compile(builtins.Source{Name: path, Dir: draft.Dir, Text: text}, nil); err != nil {
		// Most likely it loads the very file that it would replace.
		if _, statErr := os.Stat(path); statErr == nil {
			return fmt.Errorf("%s is left as it was, since the new script would not compile in its place: %w; choose another name", path, err)
		}
		warnings = append(warnings, fmt.Sprintf("the script will need mending: %v", err))
	}
	if err := r.mayWrite(path, c.force); err != nil {
		return err
	}
	runLine := r.runLine(path)
	err = wholefile.Write(path, func(w io.Writer) error {
		header := fmt.Sprintf("Written at the wedgelab prompt, on the %v:\n  %s", r.options.Shape(), runLine)
		_, err := fmt.Fprintf(w, "# %s\n\n%s", strings.ReplaceAll(header, "\n", "\n# "), text)
		return err
	})
	if err != nil {
		return err
	}
	does := "calls " + draft.Call
	if draft.Call == "" && r.walk.Steps() > 0 {
		does = "makes this walk"
		if r.edited {
			warnings = append(warnings, "the obstacles changed during the walk, so where the script asks port_free it may go another way")
		}
	} else if draft.Call == "" {
		does = "holds the definitions and makes no move; :save FILE PROCEDURE makes it call one"
	}
	r.console.Warn(warnings...)
	r.console.Field("saved", "%s, which %s", path, does)
	r.console.Field("run it", "%s", runLine)
	return nil
}

// mayWrite asks before a file is replaced.
func (r *repl) mayWrite(path string, force bool) error {
	if strings.HasPrefix(path, "@") || path == "-" {
		return fmt.Errorf("wedgelab run would not take %s for a file; write ./%[1]s", path)
	}
	if err := wholefile.Check(path); err != nil {
		return err
	}
	if _, err := os.Lstat(path); err == nil && !force && !r.reader.Confirm("That file exists. Overwrite it?") {
		return fmt.Errorf("%s exists and is left as it was; :save --force overwrites it", path)
	}
	return nil
}

// runLine returns the shell command that runs a script in the prompt's world.
func (r *repl) runLine(path string) string {
	return words.ShellLine(append([]string{"wedgelab", "run", path}, r.caseArgs()...))
}

// caseArgs returns the flags that make the prompt's world.
func (r *repl) caseArgs() []string {
	task := r.walk.Case
	args := append(task.Args(), "--pebbles", strconv.Itoa(pebblesOf(&r.options)), "--radius", strconv.FormatInt(task.Radius, 10))
	for _, name := range slices.Sorted(maps.Keys(r.options.Params)) {
		args = append(args, "--set", name+"="+r.options.Params[name])
	}
	return args
}
