package repl

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/options"
	"wedgelab/scripts"
)

var (
	// lastName is a name at the end of code, after the value that it is a field of, if any.
	lastName = regexp.MustCompile(`(?:([\w[:^ascii:].]*)\.)?([\w[:^ascii:]]*)$`)
	loadPath = regexp.MustCompile(`\bload\(\s*["']([^"']*)$`)
	// lastWord is the word that a command ends in: in open quotes, or with its spaces escaped.
	lastWord = regexp.MustCompile(`\s(?:["']([^"']*)|((?:\\ |[^\s"'])*))$`)

	keywords = strings.Fields("and break continue def elif else for if in lambda load not or pass return while")
)

// complete lists the ways to go on from the text before the cursor.
func (r *repl) complete(before string) (head string, completions []string) {
	var typed string
	var candidates []string
	if line := strings.TrimSpace(before); strings.HasPrefix(line, ":") {
		typed, candidates = r.commandCandidates(before)
	} else if match := loadPath.FindStringSubmatch(before); match != nil {
		typed, candidates = match[1], append(paths(match[1]), builtInNames()[1:]...)
	} else if match := lastName.FindStringSubmatch(before); !strings.HasSuffix(builtins.CodeOnly(before+"x"), "x") {
		return before, nil // in a string or a comment
	} else if strings.Contains(match[0], ".") {
		typed, candidates = match[2], r.session.Fields(match[1])
	} else if match[2] != "" {
		typed, candidates = match[2], slices.Concat(r.session.Names(), keywords, r.variableNames())
	}
	candidates = slices.DeleteFunc(candidates, func(candidate string) bool { return !strings.HasPrefix(candidate, typed) })
	return strings.TrimSuffix(before, typed), slices.Compact(slices.Sorted(slices.Values(candidates)))
}

func (r *repl) commandCandidates(before string) (typed string, candidates []string) {
	fields := strings.Fields(before)
	if len(fields) == 1 && strings.HasSuffix(before, fields[0]) {
		return fields[0], commandNames()
	}
	command, known := findCommand(fields[0][1:])
	match := lastWord.FindStringSubmatch(before)
	if !known || match == nil {
		return "", nil
	}
	typed, flags := match[1]+match[2], newCall(command).flags
	files := paths(strings.ReplaceAll(typed, `\ `, " "))
	for i := range files {
		if match[1] == "" {
			files[i] = strings.ReplaceAll(files[i], " ", `\ `)
		}
	}
	earlier := strings.Fields(strings.TrimSuffix(before, match[0]))
	if name, isFlag := strings.CutPrefix(earlier[len(earlier)-1], "--"); isFlag {
		switch flag := flags.Lookup(name); {
		case flag == nil || flag.NoOptDefVal != "":
		case flag.Value.Type() == "FILE":
			return typed, files
		case flag.Value.Type() == "SCRIPT":
			return typed, append(files, builtInNames()...)
		default:
			return typed, slices.Clone(options.Choices(flag))
		}
	}
	if strings.HasPrefix(typed, "-") {
		flags.VisitAll(func(flag *pflag.Flag) { candidates = append(candidates, "--"+flag.Name) })
		return typed, candidates
	}
	if strings.HasPrefix(typed, "@") && command.argument != other {
		return typed, builtInNames()
	}
	switch command.argument {
	case aScript:
		return typed, append(files, r.procedures()...)
	case aPath:
		return typed, files
	case aName:
		return typed, append(r.variableNames(), r.procedures()...)
	case aTopic:
		candidates = helpTopics()
		for _, name := range commandNames() {
			candidates = append(candidates, name[1:])
		}
		return typed, candidates
	}
	return typed, slices.Clone(command.choices)
}

func (r *repl) variableNames() (names []string) {
	_, agent := r.inView()
	for _, scope := range agent.Scopes(0) {
		for _, v := range scope.Variables {
			names = append(names, v.Name)
		}
	}
	return names
}

// builtInNames lists @reference, and then the scripts that can be loaded too.
func builtInNames() []string {
	names := []string{load.Reference}
	for _, script := range scripts.All() {
		names = append(names, "@"+script.Name)
	}
	return names
}

// paths lists the folder that a path is being typed in. Hidden files count only once their dot is typed.
func paths(typed string) (list []string) {
	folder, name := filepath.Split(typed)
	entries, _ := os.ReadDir(filepath.Clean(expandHome(folder))) // what cannot be read offers nothing
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), name) || name == "" && strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		path := folder + entry.Name()
		if info, err := os.Stat(expandHome(path)); err == nil && info.IsDir() {
			path += "/"
		}
		list = append(list, path)
	}
	return list
}
