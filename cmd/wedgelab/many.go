package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"wedgelab/lab"
)

func checkCommand(l *lab.Lab) *cobra.Command {
	someScripts := func(cmd *cobra.Command, args []string) error { return oneScript(cmd, args[:min(len(args), 1)]) }
	cmd := newCommand(l, "check", someScripts, func(_ *cobra.Command, args []string) error {
		return watchable(l, args, func(ctx context.Context) error { return l.CheckMany(ctx, args) })
	})
	cmd.ValidArgsFunction = func(cmd *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return completeScript(cmd, nil, typed)
	}
	return cmd
}

func mergeCommand(l *lab.Lab) *cobra.Command {
	someFiles := func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New("the reports are missing: wedgelab merge FILE..., with the JSON of each shard")
		}
		return nil
	}
	cmd := newCommand(l, "merge", someFiles, func(_ *cobra.Command, args []string) error {
		return interruptible(func(ctx context.Context) error { return l.Merge(ctx, args) })
	})
	cmd.ValidArgsFunction = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	return cmd
}
