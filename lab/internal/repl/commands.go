package repl

// This file lists the colon commands. It is the one source of their help, and
// the manual's table is checked against it.

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"wedgelab/builtins"
)

// An argument says what a command's words are, for completion.
type argument uint8

const (
	other argument = iota
	aScript
	aPath
	aName
	aTopic
)

// many is the limit on the words of a command that joins them into one path.
const many = 1 << 30

type colonCommand struct {
	name, alias  string
	usage        string // after the name
	summary      string
	details      string
	run          func(*repl, context.Context, *call) error
	least, most  int    // words
	flagsOf      string // the command line's command whose flags it takes, if any
	argument     argument
	choices      []string // usual words
	debuggerOnly bool
}

var commandWord = regexp.MustCompile(`^([[:alnum:][:^ascii:]@<]|--[[:alpha:]])`)

var goals = []string{"pebble", "drop", "pick", "line"}

const aboutScripts = "SCRIPT is a procedure defined here, with arguments if it needs them, as in sweep(N, 3); or a file; or an @name. " +
	"By default it is the last one named, or else main. It starts afresh, and the prompt's world stays as it is."

func colonCommands() []colonCommand {
	return []colonCommand{
		{
			name: "wedge", usage: "[KIND [H1 H2]] [FLAGS]", summary: "change the wedge and start afresh, or describe it",
			details: "What is not given stays as it is. If the kind, a direction or a --set changes, the definitions are run again, since they may depend on it.",
			run:     (*repl).changeWedge, most: 3, flagsOf: "repl", choices: []string{"walled", "semi-walled", "free"},
		},
		{
			name: "block", usage: "[X,Y ...]", summary: "put obstacles on nodes, or list them",
			details: "A coordinate may be a range: :block 0..5,2 is six in a row. The walk goes on, unless it has been on one of the nodes. :wedge --map FILE reads obstacles from a drawing.",
			run:     (*repl).block, most: many,
		},
		{
			name: "unblock", usage: "X,Y ... or all", summary: "take obstacles away",
			run: (*repl).unblock, least: 1, most: many, choices: []string{"all"},
		},
		{
			name: "reset", usage: "[all]", summary: "go back to the start; with all, forget the definitions too",
			run: (*repl).reset, most: 1, choices: []string{"all"},
		},
		{
			name: "undo", usage: "[N]", summary: "take back the last input whole: moves, pebbles and variables",
			details: "An input that changed nothing does not count. It takes back :wedge, :block, :reset and :load too.",
			run:     (*repl).undo, most: 1,
		},
		{
			name: "show", usage: "[NAME]", summary: "draw a larger map, or show a definition or an @name",
			run: (*repl).show, most: 1, argument: aName,
		},
		{
			name: "list", alias: "l", summary: "list the definitions, or the debugger's nearby lines",
			run: (*repl).list,
		},
		{
			name: "vars", usage: "[NAME]", summary: "show the variables, or one of them in full",
			run: (*repl).variables, most: 1, argument: aName,
		},
		{
			name: "load", usage: "FILE", summary: "run a file or an @name as if it were typed here",
			details: "All its names become yours to redefine. Its main is not called. Loading it again reads it anew, with the files that it loads.",
			run:     (*repl).load, least: 1, most: many, argument: aPath,
		},
		{
			name: "edit", usage: "[NAME or FILE]", summary: "open it in $VISUAL or $EDITOR, and load what is saved",
			details: "A NAME that comes from a file opens that file, and a new one begins a procedure. With neither, it opens the text that has just failed to compile, " +
				"or the file that was loaded last, or else all the definitions that were typed.",
			run: (*repl).edit, most: many, argument: aScript,
		},
		{
			name: "restore", usage: "[N | list]", summary: "bring back the definitions of an earlier session",
			details: "They are kept after every input, however a session ends. By default it takes the last session; list numbers them all.",
			run:     (*repl).restoreSession, most: 1, choices: []string{"list"},
		},
		{
			name: "save", usage: "FILE [PROCEDURE]", summary: "write a script that wedgelab run runs",
			details: "With a PROCEDURE, the script calls it and holds just what it needs. Without, it holds every definition, and it calls main; " +
				"or, if there is none, it does what you tried last: the walk since the start, or the procedure of a :run, :check, :states or :debug.",
			run: (*repl).save, least: 1, most: 2, argument: aScript,
		},
		{
			name: "picture", usage: "FILE [FLAGS]", summary: "draw the walk to a .pdf, .tex, .svg, .png, .gif or .html file",
			details: "It draws the debugger's run if that is open, and the last :run or :check if the agent has not moved at the prompt. It takes several files too.",
			run:     (*repl).drawPicture, least: 1, most: many, argument: aPath,
		},
		{
			name: "run", usage: "[SCRIPT] [FLAGS]", summary: "run it on this wedge, under the bounded-state checker",
			details: aboutScripts, run: (*repl).run, most: many, flagsOf: "run", argument: aScript,
		},
		{
			name: "states", usage: "[SCRIPT] [FLAGS]", summary: "list its automaton, or name what makes it grow",
			details: aboutScripts, run: (*repl).states, most: many, flagsOf: "repl", argument: aScript,
		},
		{
			name: "check", usage: "[SCRIPT] [FLAGS]", summary: "search for an origin and a start that break it",
			details: aboutScripts + " The kind and the directions are the prompt's; but with --any, --kind, --h1, --h2 or --size, all that is not given is varied.",
			run:     (*repl).check, most: many, flagsOf: "check", argument: aScript,
		},
		{
			name: "prove", usage: "[SCRIPT] [FLAGS]", summary: "prove that it explores for ever, or name a node that it misses",
			details: aboutScripts + " The kind and the directions are the prompt's. The proof is for every origin and every start, unless you give --origin or --start; " +
				"among obstacles it is for the prompt's own.",
			run: (*repl).prove, most: many, flagsOf: "prove", argument: aScript,
		},
		{
			name: "search", usage: "[SCRIPT] [FLAGS]", summary: "find the explorer with the fewest states, or shrink or vary a script",
			details: "The kind, the directions and the pebbles are the prompt's, and the search is for every origin and every start unless you give them. " +
				"With --shrink or --vary it starts from a script. " + aboutScripts,
			run: (*repl).search, most: many, flagsOf: "search", argument: aScript,
		},
		{
			name: "test", usage: "[NAME or FILE] [FLAGS]", summary: "run the test_…(t) defined here, one of them, or a file's",
			details: "It varies what :check does. A test sees the agent from outside: see :help t.",
			run:     (*repl).test, most: many, flagsOf: "test", argument: aScript,
		},
		{
			name: "debug", usage: "[SCRIPT] [FLAGS]", summary: "open it in the debugger",
			details: aboutScripts + " In the debugger a command needs no colon, an expression is worked out where the script has stopped, and an empty line repeats the last motion.",
			run:     (*repl).debug, most: many, flagsOf: "repl", argument: aScript,
		},
		{
			name: "counterexample", alias: "cex", summary: "open the failure of the last :check in the debugger",
			details: "It opens where the script stops, or where its walk begins to repeat, or else at the start.",
			run:     (*repl).debugCounterexample,
		},
		{
			name: "step", alias: "s", usage: "[N]", summary: "go forward by moves",
			run: (*repl).step, most: 1, debuggerOnly: true,
		},
		{
			name: "next", alias: "n", usage: "[N]", summary: "go forward by statements, into calls too",
			run: (*repl).next, most: 1, debuggerOnly: true,
		},
		{
			name: "continue", alias: "c", usage: "[N | GOAL]", summary: "go to the end, to move N, or to the next GOAL",
			details: "A GOAL is pebble, drop, pick, line N or FILE:N.",
			run:     (*repl).proceed, most: 2, choices: goals, debuggerOnly: true,
		},
		{
			name: "back", alias: "b", usage: "[N | GOAL]", summary: "go back by moves, or to the last GOAL",
			details: "A GOAL is pebble, drop, pick, line N or FILE:N.",
			run:     (*repl).back, most: 2, choices: goals, debuggerOnly: true,
		},
		{
			name: "where", alias: "w", summary: "show the call stack and all variables",
			run: (*repl).where, debuggerOnly: true,
		},
		{
			name: "done", summary: "close the debugger",
			run: (*repl).done, debuggerOnly: true,
		},
		{
			name: "help", alias: "h", usage: "[NAME]", summary: "explain a command or a builtin",
			run: (*repl).help, most: 1, argument: aTopic,
		},
		{
			name: "quit", alias: "q", summary: "close the debugger, or else leave, as Ctrl-D does",
			run: (*repl).quit,
		},
	}
}

// otherNames holds what people try who know other prompts.
var otherNames = map[string]string{"exit": "quit", "?": "help", "map": "show", "stack": "where", "bt": "where"}

func findCommand(name string) (colonCommand, bool) {
	name, all := strings.ToLower(name), colonCommands()
	i := slices.IndexFunc(all, func(c colonCommand) bool {
		return name == c.name || name != "" && name == c.alias || otherNames[name] == c.name
	})
	if i < 0 {
		return colonCommand{}, false
	}
	return all[i], true
}

func commandNames() []string {
	var names []string
	for _, c := range colonCommands() {
		names = append(names, ":"+c.name)
	}
	return names
}

func (c colonCommand) synopsis() string { return strings.TrimSpace(":" + c.name + " " + c.usage) }

// asCommand returns the command that an input is. Where it cannot be Starlark
// that means something, it may lack its colon.
func (r *repl) asCommand(text string) (line string, ok bool) {
	if strings.HasPrefix(text, ":") {
		return text, true
	}
	if strings.Contains(text, "\n") {
		return "", false
	}
	if line, ok := r.asHelp(text); ok {
		r.paragraph("", "That is "+line+".")
		return line, true
	}
	first, rest, _ := strings.Cut(strings.TrimSuffix(text, "()"), " ")
	rest = strings.TrimSpace(rest)
	if first == "wedgelab" && startsWord(rest) {
		return ":" + rest, true
	}
	if r.debugger != nil && rest == "" && first == text && r.isVariable(first) {
		return ":vars " + first, true
	}
	c, known := findCommand(first)
	bare := r.debugger != nil || (c.name == "help" || c.name == "quit") && first != c.alias
	if known && bare && (rest == "" && !r.session.Defines(first) || startsWord(rest)) {
		return strings.TrimSpace(":" + first + " " + rest), true
	}
	return "", false
}

// startsWord reports whether text, after a name, makes a line that is not Starlark.
func startsWord(text string) bool {
	first, _, _ := strings.Cut(text, " ")
	return commandWord.MatchString(first) && !slices.Contains([]string{"if", "in", "not", "and", "or"}, first)
}

func (r *repl) isVariable(name string) bool {
	return slices.ContainsFunc(r.debugger.Stepper.Scopes(0), func(scope builtins.Scope) bool {
		return slices.ContainsFunc(scope.Variables, func(v builtins.Variable) bool { return v.Name == name && !v.Function })
	})
}

func (r *repl) command(ctx context.Context, line string) error {
	c, err := parseCall(line)
	if err != nil {
		return err
	}
	if c.wantsHelp {
		r.explainCommand(c.command)
		return nil
	}
	if c.command.debuggerOnly {
		if r.debugger == nil {
			return fmt.Errorf(":%s is for the debugger, which :debug SCRIPT or :counterexample opens", c.command.name)
		}
		r.again = line
	}
	return c.command.run(r, ctx, c)
}
