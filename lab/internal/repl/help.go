package repl

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/fatih/color"

	"wedgelab/builtins"
)

// synopsisWidth is the room for a command in the list of them.
const synopsisWidth = 24

func (r *repl) help(_ context.Context, c *call) error {
	if len(c.words) == 0 {
		r.overview()
		return nil
	}
	topic := strings.TrimSuffix(c.words[0], "()")
	name, wantsCommand := strings.CutPrefix(topic, ":")
	name = name[strings.LastIndex(name, ".")+1:]
	explained := false
	for _, entry := range builtins.Manual() {
		if !wantsCommand && slices.Contains(entry.Names, name) {
			r.print(r.console.Paint(entry.Usage, color.Bold))
			r.paragraph("", entry.Doc)
			explained = true
		}
	}
	command, known := findCommand(name)
	switch {
	case known && (!explained || name == command.name):
		r.explainCommand(command)
	case explained:
	case slices.Contains(r.procedures(), name):
		return r.listDefinitions(name)
	case r.session.Callable(name):
		r.paragraph("", name+" is one of Starlark's own functions: see https://github.com/google/starlark-go/blob/master/doc/spec.md#"+name)
	default:
		return fmt.Errorf("there is no help on %.60s%s", topic, builtins.Suggest(topic, helpTopics()))
	}
	return nil
}

func helpTopics() []string {
	topics := commandNames()
	for _, entry := range builtins.Manual() {
		topics = append(topics, entry.Names...)
	}
	return topics
}

func (r *repl) overview() {
	var usages []string
	for _, entry := range builtins.Manual() {
		if r.session.Defines(entry.Names[0]) && !strings.Contains(entry.Usage, ".") {
			usages = append(usages, entry.Usage)
		}
	}
	r.paragraph("", "Starlark moves the agent. Its builtins: "+strings.Join(usages, ", ")+".")
	r.print("")
	for _, c := range colonCommands() {
		indent := ""
		if c.debuggerOnly {
			indent = "  "
		}
		synopsis := indent + strings.TrimSuffix(c.synopsis(), " [FLAGS]")
		r.console.Paragraph(r.console.Paint(synopsis, color.FgCyan)+strings.Repeat(" ", max(synopsisWidth-len(synopsis), 1)), c.summary)
	}
	r.print("")
	r.paragraph("", "Try :help take or :help :check. Tab completes, an empty line ends a block, and Ctrl-C stops what is running.")
}

func (r *repl) explainCommand(c colonCommand) {
	r.print(r.console.Paint(c.synopsis(), color.Bold))
	text := strings.ToUpper(c.summary[:1]) + c.summary[1:] + ". " + c.details
	if c.alias != "" {
		text = strings.TrimSpace(text) + " For short, :" + c.alias + "."
	}
	r.paragraph("", strings.TrimSpace(text))
	columns, _ := r.console.Size()
	r.console.Printf("%s", newCall(c).flags.FlagUsagesWrapped(columns))
}
