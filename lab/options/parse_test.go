package options_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wedgelab/lab/options"
)

func parseCheck(args ...string) (*options.Options, error) {
	o, flags := new(options.Options), pflag.NewFlagSet("check", pflag.ContinueOnError)
	o.Declare(flags, "check")
	err := flags.Parse(args)
	if err != nil {
		return nil, options.Explain(err, flags)
	}
	return o, o.Validate()
}

func TestSpellingsOfACount(t *testing.T) {
	for _, text := range []string{"20000", "2e4", "20_000", "20,000"} {
		o, err := parseCheck("--cases", text)
		if err != nil || *o.Cases != 20000 {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestErrorsNameTheFlagAndTheCause(t *testing.T) {
	for args, want := range map[string]string{
		"--pebbles -1":    `--pebbles "-1": it must be a whole number from 0 to 1,000`,
		"--radius 1.5":    `--radius "1.5": it must be a whole number`,
		"--start 1/2,0":   "whole numbers",
		"--origin 1e13,0": "coordinate limit",
		"--shard 3/2":     "I from 1 to N",
		"--set width":     "NAME=VALUE",
		"--kind waled":    "did you mean walled?",
		"--raduis 3":      "did you mean --radius?",
	} {
		_, err := parseCheck(strings.Fields(args)...)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", args, err, want)
		}
	}
}

func TestTheArgsOfAWorldNameItAgain(t *testing.T) {
	args := strings.Fields("--kind Semi_Walled --h1 −1,√2 --h2 30° --origin 0.5,1/4")
	var spellings [2][]string
	for i := range spellings {
		o, err := parseCheck(args...)
		if err != nil {
			t.Fatal(err)
		}
		w, start, err := o.World()
		if err != nil {
			t.Fatal(err)
		}
		args = options.WorldArgs(w, start)
		spellings[i] = args
	}
	if !slices.Equal(spellings[0], spellings[1]) || !slices.Contains(args, "semi-walled") || !slices.Contains(args, "1/2,1/4") {
		t.Errorf("got %q", spellings)
	}
}
