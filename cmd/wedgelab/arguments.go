package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wedgelab/lab/options"
)

// execute carries out a command line.
func execute(root *cobra.Command, args []string) error {
	args = commandFirst(root, args)
	cmd, rest, err := root.Find(args)
	// A line that is being completed may well lack a value.
	if err == nil && !slices.Contains(args, cobra.ShellCompRequestCmd) && !slices.Contains(args, cobra.ShellCompNoDescRequestCmd) {
		err = options.CheckValues(rest, cmd.Flags())
		if err != nil {
			return err
		}
	}
	root.SetArgs(args)
	return root.Execute()
}

// commandFirst moves the command before any flags that precede it. Cobra would
// take it for the value of a flag that only the command knows.
func commandFirst(root *cobra.Command, args []string) []string {
	allKnown := true
	for i := 0; i < len(args) && args[i] != "--" && args[i] != "--version"; i++ {
		if !strings.HasPrefix(args[i], "-") {
			// After an unknown flag, a word that is no command may be its value.
			if !allKnown && !slices.ContainsFunc(root.Commands(), func(cmd *cobra.Command) bool { return cmd.Name() == args[i] }) {
				break
			}
			return slices.Concat(args[i:i+1], args[:i], args[i+1:])
		}
		flag := flagOfAny(root, strings.TrimPrefix(args[i], "--"))
		allKnown = allKnown && flag != nil
		if flag != nil && flag.NoOptDefVal == "" {
			i++
		}
	}
	return args
}

func flagOfAny(root *cobra.Command, name string) *pflag.Flag {
	for _, cmd := range root.Commands() {
		if flag := cmd.Flags().Lookup(name); flag != nil {
			return flag
		}
	}
	return nil
}

// asksForJSON reads the arguments itself, since parsing them may fail before it gets to --json.
func asksForJSON(args []string) (asks bool) {
	for _, arg := range args {
		name, value, hasValue := strings.Cut(arg, "=")
		if arg == "--" {
			break
		}
		if name == "--json" {
			given, err := strconv.ParseBool(value)
			asks = !hasValue || given || err != nil
		}
	}
	return asks
}
