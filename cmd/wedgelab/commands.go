package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/lab"
	"wedgelab/lab/options"
	"wedgelab/scripts"
)

const version = "0.1.0"

func fullVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return fmt.Sprintf("%s (%.10s)", version, setting.Value)
			}
		}
	}
	return version
}

// A command is a row of the table of commands. Its flags are in package options, and its page in help.
type command struct {
	name string
	args arguments
	run  func(ctx context.Context, args []string) error
}

// arguments says what a command takes besides its flags.
type arguments struct {
	least, most int
	missing     string // the error if there are too few
	scripts     bool   // and not other files
}

const noScript = "a script is missing: wedgelab %s; wedgelab list names the built-in ones"

var (
	nothing     = arguments{}
	oneScript   = arguments{1, 1, noScript, true}
	someScripts = arguments{1, math.MaxInt, noScript, true}
)

func commands(l *lab.Lab) []command {
	onFirst := func(run func(context.Context, string) error) func(context.Context, []string) error {
		return func(ctx context.Context, args []string) error { return run(ctx, args[0]) }
	}
	return []command{
		{"run", oneScript, onFirst(l.Run)},
		{"check", someScripts, l.CheckMany},
		{"merge", arguments{1, math.MaxInt, "the reports are missing: wedgelab %s, with the JSON of each shard", false}, l.Merge},
		{"test", oneScript, onFirst(l.Test)},
		{"prove", oneScript, onFirst(l.Prove)},
		{"verify", arguments{1, 1, "a certificate is missing: wedgelab %s; wedgelab prove --certificate FILE writes one", false}, onFirst(l.Verify)},
		{"search", arguments{0, 1, "", true}, func(ctx context.Context, args []string) error { return l.Search(ctx, strings.Join(args, "")) }},
		{"export", oneScript, onFirst(l.Export)},
		{"wedge", nothing, func(ctx context.Context, _ []string) error { return l.Wedge(ctx) }},
		{"table", nothing, func(ctx context.Context, _ []string) error { return l.Table(ctx) }},
		{"list", nothing, func(context.Context, []string) error { return l.List() }},
		{"show", oneScript, onFirst(l.Show)},
		{"stubs", nothing, func(context.Context, []string) error { return l.Stubs() }},
	}
}

func newRoot(l *lab.Lab) *cobra.Command {
	root := newCommand(l, command{name: "repl"})
	root.Args, root.RunE = noCommand, func(cmd *cobra.Command, _ []string) error { return l.REPL(cmd.Context()) }
	root.Version, root.SilenceErrors, root.SilenceUsage = fullVersion(), true, true
	root.SetIn(l.In)
	root.SetOut(l.Out)
	root.SetErr(l.Err)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if rest := cmd.Flags().Args(); cmd == root && len(rest) > 0 {
			return noCommand(root, rest) // the flag may be right for the command that was meant
		}
		unknown, isUnknown := errors.AsType[*pflag.NotExistError](err)
		if isUnknown && cmd == root && unknown.GetSpecifiedName() == "json" {
			return errors.New("--json needs a command, as in wedgelab run SCRIPT --json; the REPL writes text")
		}
		return options.Explain(err, cmd.Flags())
	})
	for _, c := range commands(l) {
		root.AddCommand(newCommand(l, c))
	}
	adaptHelp(root)
	return root
}

var breakInProse = regexp.MustCompile(`(\S)\n(\S)`)

// adaptHelp makes cobra's own commands refuse what they do not know, and fits its pages to the terminal.
func adaptHelp(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				found, rest, _ := root.Find(topic) // what is not found is in rest
				if found == root {
					return noCommand(root, rest)
				}
				return nothing.check(found, rest)
			}
		case "completion":
			cmd.Args = cobra.ArbitraryArgs
			cmd.RunE = func(_ *cobra.Command, shell []string) error {
				if len(shell) == 0 {
					return cmd.Help()
				}
				return fmt.Errorf("unknown shell %q; write wedgelab completion bash, zsh, fish or powershell", shell[0])
			}
		}
	}
	out := root.OutOrStdout()
	cobra.AddTemplateFunc("fit", func(text string) string {
		if lab.Columns(out) == 0 {
			return text
		}
		return lab.Wrap(out, "", breakInProse.ReplaceAllString(text, "$1 $2"))
	})
	cobra.AddTemplateFunc("fitAfter", func(lead, text string) string { return lab.Wrap(out, lead, text) })
	cobra.AddTemplateFunc("columns", func() int { return lab.Columns(out) })
	root.SetHelpTemplate(strings.Replace(root.HelpTemplate(), "{{. | trimTrailingWhitespaces}}", "{{. | trimTrailingWhitespaces | fit}}", 1))
	root.SetUsageTemplate(strings.NewReplacer(
		".LocalFlags.FlagUsages ", ".LocalFlags.FlagUsagesWrapped columns ",
		"  {{rpad .Name .NamePadding }} {{.Short}}", `{{fitAfter (print "  " (rpad .Name .NamePadding) " ") .Short}}`,
	).Replace(root.UsageTemplate()))
}

func newCommand(l *lab.Lab, c command) *cobra.Command {
	page := help[c.name]
	cmd := &cobra.Command{
		Use: page.use, Short: page.short, Long: page.short + ".\n\n" + page.long, Example: page.examples,
		Args: c.args.check, ValidArgsFunction: c.args.complete,
		RunE: func(cmd *cobra.Command, args []string) error { return carryOut(cmd.Context(), l, c, args) },
	}
	l.Options.Declare(cmd.Flags(), c.name)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if choices := options.Choices(flag); choices != nil {
			// This fails only for a flag that does not exist.
			_ = cmd.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
		}
	})
	return cmd
}

func noCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, cmd := range root.Commands() {
		names = append(names, cmd.Name())
	}
	hint := builtins.Suggest(args[0], names)
	if strings.HasPrefix(args[0], "@") || strings.HasSuffix(args[0], ".star") {
		hint = fmt.Sprintf(" (did you mean wedgelab run %s?)", args[0])
	}
	return fmt.Errorf("unknown command %q%s; wedgelab --help lists them", args[0], hint)
}

func (a arguments) check(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) < a.least:
		return fmt.Errorf(a.missing, cmd.Use)
	case len(args) > a.most:
		return fmt.Errorf("unexpected argument %q; a value with a space in it needs quotes", args[a.most])
	}
	return nil
}

func (a arguments) complete(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) >= a.most {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	if !a.scripts || !strings.HasPrefix(typed, "@") {
		return nil, cobra.ShellCompDirectiveDefault
	}
	names := []cobra.Completion{"@reference"}
	for _, script := range scripts.All() {
		names = append(names, cobra.CompletionWithDesc("@"+script.Name, script.Summary))
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
