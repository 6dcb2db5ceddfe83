package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"wedgelab/lab"
)

func verifyCommand(l *lab.Lab) *cobra.Command {
	oneFile := func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New("a certificate is missing: wedgelab verify FILE; wedgelab prove --certificate FILE writes one")
		}
		return noArguments(cmd, args[1:])
	}
	cmd := newCommand(l, "verify", oneFile, func(_ *cobra.Command, args []string) error {
		return interruptible(func(ctx context.Context) error { return l.Verify(ctx, args[0]) })
	})
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return nil, cobra.ShellCompDirectiveDefault
	}
	return cmd
}
