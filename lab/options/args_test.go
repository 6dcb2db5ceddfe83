package options

import (
	"slices"
	"testing"

	"github.com/spf13/pflag"
)

// Shards are told apart by CheckArgs, so it must have each flag that can change a report.
func TestCheckArgsHasEveryFlag(t *testing.T) {
	leftOut := []string{"shard", "picture", "bare", "view", "during", "width", "labels", "color-by", "rounds", "json", "color", "watch", "map", "closed-map", "verbose", "csv"}
	declared := func() (*Options, *pflag.FlagSet) {
		o, flags := &Options{}, pflag.NewFlagSet("check", pflag.ContinueOnError)
		o.Declare(flags, "check")
		return o, flags
	}
	_, all := declared()
	all.VisitAll(func(flag *pflag.Flag) {
		if slices.Contains(leftOut, flag.Name) {
			return
		}
		o, flags := declared()
		accepts := func(value string) bool { return flags.Set(flag.Name, value) == nil }
		if !slices.ContainsFunc([]string{"2", "2,3", "true", "walled", "small", "a=1", "ratio=1.5"}, accepts) {
			t.Fatalf("no value suits --%s", flag.Name)
		}
		args := o.CheckArgs()
		again, flags := declared()
		err := flags.Parse(args)
		if err != nil || !slices.Contains(args, "--"+flag.Name) || !slices.Equal(again.CheckArgs(), args) {
			t.Errorf("--%s gives %q, which reads back as %q (%v)", flag.Name, args, again.CheckArgs(), err)
		}
	})
}
