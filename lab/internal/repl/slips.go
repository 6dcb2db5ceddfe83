package repl

// This file knows a command that is typed as other prompts would take it.

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

var (
	// helpRequest is help(take), help("take"), take? or ?take.
	helpRequest = regexp.MustCompile(`^(?:help\s*\(\s*["']?(:?[\pL\w.]+)(?:\(\))?["']?\s*\)|([\pL\w.]+)\?\??|\?\??\s*([\pL\w.]+))$`)
	// calledCommand is a word, and then nothing, a call's arguments, or other words.
	calledCommand = regexp.MustCompile(`^([[:alpha:]]+)(?:\s*\((.*)\)|\s+(.+))?$`)
	undefinedName = regexp.MustCompile(`^(.*undefined: (\S+))`)
	plainArgument = regexp.MustCompile(`^["']([^"']*)["']$`)
)

// asHelp returns the command that a request for help in Python's manner stands for.
func (r *repl) asHelp(text string) (line string, ok bool) {
	if text == "?" {
		return ":help", true
	}
	match := helpRequest.FindStringSubmatch(text)
	if match == nil || match[1] != "" && r.session.Defines("help") {
		return "", false
	}
	return ":help " + match[1] + match[2] + match[3], true
}

// missingColon explains an input that has failed to compile, if it is a command without its colon.
func (r *repl) missingColon(text string, failure error) error {
	match := calledCommand.FindStringSubmatch(text)
	if match == nil || failure == nil || errors.Is(failure, errReported) {
		return failure
	}
	word, arguments, rest := match[1], strings.TrimSpace(match[2]), match[3]
	command, known := findCommand(word)
	switch {
	case !known, word == command.alias && len(word) == 1 && command.name != "quit":
		return failure
	case r.session.Defines(word) && rest == "", rest != "" && !startsWord(rest) && !strings.ContainsAny(rest[:1], `./~"'`):
		return failure // it is Starlark, with a mistake of its own
	case command.name == "load" && strings.Contains(arguments, ","):
		return failure
	}
	if plain := plainArgument.FindStringSubmatch(arguments); plain != nil {
		arguments = plain[1]
	}
	return fmt.Errorf("%s is a command of the prompt, so it takes a colon: write %.200s", word, strings.TrimSpace(":"+command.name+" "+arguments+rest))
}

// explainUndefined says why a name has no value, where the reason is the prompt's own.
func (r *repl) explainUndefined(failure error) error {
	if failure == nil {
		return nil
	}
	match := undefinedName.FindStringSubmatch(failure.Error())
	switch {
	case match == nil:
	case match[2] == "_":
		return fmt.Errorf("%s, which is the value that was printed last; there is none yet", match[1])
	case r.debugger != nil && r.isVariable(match[2]):
		return fmt.Errorf("%s; only an expression sees the debugger's variables, and nothing can change them", match[1])
	}
	return failure
}
