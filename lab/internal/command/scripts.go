package command

import (
	"context"
	"strings"

	"github.com/fatih/color"

	"wedgelab/builtins"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/options"
	"wedgelab/scripts"
)

type listedScript struct {
	Name    string `json:"name"`
	Group   string `json:"group"`
	Summary string `json:"summary"`
}

// List names the built-in scripts.
func List(c *console.Console, o *options.Options) error {
	list, width := []listedScript{{load.Reference, "algorithms", "Whichever of these fits the wedge."}}, 0
	for _, script := range scripts.All() {
		list = append(list, listedScript{"@" + script.Name, script.Group, script.Summary})
		width = max(width, len(script.Name)+1)
	}
	if o.JSON {
		return c.JSON(map[string][]listedScript{"scripts": list})
	}
	for i, script := range list {
		if i == 0 || script.Group != list[i-1].Group {
			c.Printf("%s\n", c.Paint(script.Group, color.Bold))
		}
		c.Paragraph("  "+c.Paint(script.Name, color.FgCyan)+strings.Repeat(" ", width-len(script.Name)+2), script.Summary)
	}
	return c.Failure()
}

// Show writes the source of a built-in script, whose @ may be left out. The options tell which @reference is meant.
func Show(ctx context.Context, c *console.Console, name string, o *options.Options) error {
	name, err := load.Resolve(ctx, "@"+strings.TrimPrefix(name, "@"), o.Shape())
	if err != nil {
		return err
	}
	src, err := builtins.Open(name)
	if err != nil {
		return err
	}
	if o.JSON {
		return c.JSON(map[string]string{"name": src.Name, "source": src.Text})
	}
	for line := range strings.Lines(src.Text) {
		if text, ended := strings.CutSuffix(line, "\n"); ended && strings.HasPrefix(strings.TrimSpace(line), "#") {
			line = c.Paint(text, color.FgGreen) + "\n"
		}
		c.Printf("%s", line)
	}
	return c.Failure()
}
