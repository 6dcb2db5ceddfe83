package repl

// This file parses a colon command. Its words are split as a shell would split
// them, except that brackets hold a word together and a backslash is part of a path.

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/lab/options"
)

// A call is a command with what it was given.
type call struct {
	line    string
	command colonCommand
	words   []string // those that are not flags
	flags   *pflag.FlagSet

	options                                options.Options
	force, ofRun, anyWedge, all, wantsHelp bool
}

func newCall(command colonCommand) *call {
	c := &call{command: command, flags: pflag.NewFlagSet(command.name, pflag.ContinueOnError)}
	c.flags.SetOutput(io.Discard)
	if command.flagsOf != "" {
		c.options.Declare(c.flags, command.flagsOf)
	}
	_ = c.flags.MarkHidden("watch") // which most commands lack
	switch command.name {
	case "save":
		c.flags.BoolVar(&c.force, "force", false, "overwrite the file without asking")
	case "picture":
		c.flags.BoolVar(&c.ofRun, "run", false, "draw the last :run, or the case that the last :check showed")
		c.options.Framing.Declare(c.flags, true)
	case "check", "test":
		c.flags.BoolVar(&c.anyWedge, "any", false, "vary the kind and the directions too")
	case "states":
		c.flags.BoolVar(&c.all, "all", false, "list every transition")
	}
	return c
}

// parseCall reads a line that begins with a colon.
func parseCall(line string) (*call, error) {
	all, err := split(strings.TrimPrefix(line, ":"))
	if err != nil {
		return nil, err
	}
	if len(all) == 0 {
		return nil, errors.New("a command is missing after the colon; :help lists them")
	}
	command, known := findCommand(all[0])
	if !known {
		return nil, fmt.Errorf("unknown command :%.60s%s; :help lists them", all[0], builtins.Suggest(":"+all[0], commandNames()))
	}
	c := newCall(command)
	c.line = line
	if err := c.take(all[1:]); err != nil || c.wantsHelp {
		return c, err
	}
	if c.options.Watch {
		return nil, errors.New("--watch is for the command line; here :edit loads what you save")
	}
	if len(c.words) < command.least {
		return nil, fmt.Errorf("something is missing: write %s", command.synopsis())
	} else if len(c.words) > command.most {
		return nil, fmt.Errorf("unexpected %.60q; write %s, with quotes around a word that has a space in it", c.words[command.most], command.synopsis())
	}
	return c, nil
}

// take sorts the flags from the other words itself, since pflag would take -1,2 for one.
func (c *call) take(rest []string) error {
	for ; len(rest) > 0; rest = rest[1:] {
		word := rest[0]
		if word == "--help" || word == "-h" {
			c.wantsHelp = true
			continue
		}
		if name := strings.TrimLeft(word, "-"); name == word || name == "" || !unicode.IsLetter(rune(name[0])) || strings.Contains(name, "sqrt") && word[1] != '-' {
			c.words = append(c.words, word)
			continue
		}
		length := 1
		if flag := c.flags.Lookup(strings.TrimPrefix(word, "--")); flag != nil && flag.NoOptDefVal == "" {
			length = min(2, len(rest))
		}
		if err := options.CheckValues(rest[:length], c.flags); err != nil {
			return err
		}
		if err := c.flags.Parse(rest[:length]); err != nil {
			return options.Explain(err, c.flags)
		}
		rest = rest[length-1:]
	}
	return nil
}

// set gives a flag its value.
func (c *call) set(flag, value string) error {
	if err := c.flags.Set(flag, value); err != nil {
		return options.Explain(err, c.flags)
	}
	return nil
}

// path joins the words, so that a path with spaces needs no quotes.
func (c *call) path() string { return expandHome(strings.Join(c.words, " ")) }

func expandHome(path string) string {
	if rest, ok := strings.CutPrefix(filepath.ToSlash(path), "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return home + string(filepath.Separator) + filepath.FromSlash(rest)
		}
	}
	return path
}

// count reads the words as a number, in any form that --steps takes. By default it is 1.
func (c *call) count() (int64, error) {
	if len(c.words) == 0 {
		return 1, nil
	}
	text, counter := strings.Join(c.words, " "), newCall(colonCommand{flagsOf: "repl"})
	if err := counter.flags.Lookup("steps").Value.Set(text); err != nil {
		return 0, fmt.Errorf(":%s %.60q: %w", c.command.name, text, err)
	}
	return *counter.options.Steps, nil
}

var closers = map[rune]rune{'"': '"', '\'': '\'', '“': '”', '‘': '’'}

// split returns the words of a line, up to a comment. Quotes around a word, or
// around the value of --flag=, are taken off. Inside brackets and after any
// other = they are Starlark's, and stay.
func split(line string) (all []string, err error) {
	var word []rune
	var closer rune
	depth, begun, keep := 0, false, false
	finish := func() {
		if begun {
			all = append(all, string(word))
		}
		word, begun = nil, false
	}
	runes := []rune(line)
	for i := 0; i < len(runes); i++ {
		r, next := runes[i], rune(0)
		if i+1 < len(runes) {
			next = runes[i+1]
		}
		afterEquals := len(word) > 0 && word[len(word)-1] == '='
		switch {
		case closer != 0 && keep && r == '\\' && next != 0:
			word, i = append(word, r), i+1
			r = next
		case closer != 0 && r == closer:
			closer = 0
			if !keep {
				continue
			}
		case closer != 0:
		case r == '\\' && next == ' ': // as a terminal spells a file that is dragged into it
			r, i = next, i+1
		case closers[r] != 0 && (!begun || depth > 0 || afterEquals):
			isFlagValue := afterEquals && word[0] == '-' && strings.Count(string(word), "=") == 1
			closer, keep, begun = closers[r], begun && !isFlagValue, true
			if !keep {
				continue
			}
		case depth == 0 && unicode.IsSpace(r):
			finish()
			continue
		case !begun && r == '#' && len(all) > 0 && (next == 0 || next == ' '):
			return all, nil
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth = max(depth-1, 0)
		}
		word, begun = append(word, r), true
	}
	if closer != 0 {
		return nil, fmt.Errorf("a closing %c is missing", closer)
	} else if depth > 0 {
		return nil, errors.New("a closing bracket is missing; a path with an open one needs quotes")
	}
	finish()
	return all, nil
}
