package command

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// scriptsOf puts in the place of each folder the .star files in it.
func scriptsOf(names []string) ([]string, error) {
	var scripts []string
	for _, name := range names {
		if !load.IsFolder(name) {
			scripts = append(scripts, name)
			continue
		}
		inside, err := load.InFolder(name)
		if err != nil {
			return nil, err
		}
		scripts = append(scripts, inside...)
	}
	return scripts, nil
}

// ManyRequest checks the arguments of a check of several scripts, and returns its request and its scripts.
func ManyRequest(names []string, o *options.Options) (check.Request, []string, error) {
	switch {
	case len(names) == 0:
		return check.Request{}, nil, errors.New("there is no script to check")
	case slices.Contains(names, "-"):
		return check.Request{}, nil, errors.New("standard input cannot be one of several scripts")
	case len(o.Pictures()) > 0:
		return check.Request{}, nil, errors.New("--picture draws one script; check that one alone")
	}
	scripts, err := scriptsOf(names)
	if err != nil {
		return check.Request{}, nil, err
	}
	request, err := check.RequestOf(nil, o)
	return request, scripts, err
}

// CheckMany checks several scripts, and writes a row for each. An interrupted
// check is reported too, and returns the error of ctx.
func CheckMany(ctx context.Context, c *console.Console, names []string, o *options.Options) (*check.Summary, error) {
	request, scripts, err := ManyRequest(names, o)
	if err != nil {
		return nil, err
	}
	progress := c.Progress()
	request.OnProgress = func(done, total int) {
		progress.Show(int64(done), int64(total), func() string {
			return words.Number(done/check.ProgressPerScript) + " of " + words.Count(len(scripts), "script")
		})
	}
	table, begun := report.NewRows(c, scripts), false
	summary, err := check.RunMany(ctx, request, scripts, func(row check.Script) {
		progress.Clear()
		for _, warning := range row.Warnings {
			c.Warn(named(row.Name, warning))
		}
		if o.JSON {
			return
		}
		if !begun {
			report.Given(c, o)
			table.Head()
			begun = true
		}
		table.Row(row)
	})
	progress.Clear()
	if summary == nil {
		return nil, err
	}
	writeErr := write(c, o, summary, func() { table.Foot(summary) })
	return summary, cmp.Or(writeErr, err)
}

func named(script, warning string) string {
	if strings.HasPrefix(warning, script) {
		return warning
	}
	return script + ": " + warning
}
