package main

import (
	"context"
	"errors"
	"fmt"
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

func newRoot(l *lab.Lab) *cobra.Command {
	root := newCommand(l, "repl", noCommand, func(cmd *cobra.Command, _ []string) error { return l.REPL(cmd.Context()) })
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
	onScript := func(name string, work func(context.Context, string) error) *cobra.Command {
		cmd := newCommand(l, name, oneScript, func(_ *cobra.Command, args []string) error {
			return watchable(l, args, func(ctx context.Context) error { return work(ctx, args[0]) })
		})
		cmd.ValidArgsFunction = completeScript
		return cmd
	}
	root.AddCommand(
		onScript("run", l.Run),
		checkCommand(l),
		mergeCommand(l),
		onScript("test", l.Test),
		onScript("prove", l.Prove),
		verifyCommand(l),
		onScript("export", l.Export),
		newCommand(l, "wedge", noArguments, func(*cobra.Command, []string) error { return interruptible(l.Wedge) }),
		newCommand(l, "table", noArguments, func(*cobra.Command, []string) error { return interruptible(l.Table) }),
		newCommand(l, "list", noArguments, func(*cobra.Command, []string) error { return l.List() }),
		onScript("show", l.Show),
		newCommand(l, "stubs", noArguments, func(*cobra.Command, []string) error { return l.Stubs() }),
	)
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
				return noArguments(found, rest)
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

func newCommand(l *lab.Lab, name string, args cobra.PositionalArgs, run func(*cobra.Command, []string) error) *cobra.Command {
	page := help[name]
	cmd := &cobra.Command{
		Use: page.use, Short: page.short, Long: page.short + ".\n\n" + page.long, Example: page.examples,
		Args: args, RunE: run, ValidArgsFunction: cobra.NoFileCompletions,
	}
	l.Options.Declare(cmd.Flags(), name)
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

func noArguments(_ *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("unexpected argument %q; a value with a space in it needs quotes", args[0])
	}
	return nil
}

func oneScript(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("a script is missing: wedgelab " + cmd.Use + "; wedgelab list names the built-in ones")
	}
	return noArguments(cmd, args[1:])
}

func completeScript(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	if !strings.HasPrefix(typed, "@") {
		return nil, cobra.ShellCompDirectiveDefault
	}
	names := []cobra.Completion{"@reference"}
	for _, script := range scripts.All() {
		names = append(names, cobra.CompletionWithDesc("@"+script.Name, script.Summary))
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
