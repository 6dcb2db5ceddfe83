package journal

// This file writes entries out as one plain script.

import (
	"fmt"
	"slices"
	"strings"
)

// Walk returns the statements that walk again as a journal's entries did from
// the given one on, after the definitions made before it.
func Walk(journal []*Entry, from int) []*Entry {
	before := DefinitionsIn(journal[:from])
	names := before.Written()
	for _, e := range journal[from:] {
		names = append(names, e.uses...)
	}
	entries, last := before.For(names), len(journal)-1
	for last > from && !journal[last].Walks {
		last--
	}
	for i, e := range journal[from:] {
		// An explorer that was stopped at the end of the walk is meant to go on.
		if e.Instead == "" || e.Cut && from+i == last {
			entries = append(entries, e)
			continue
		}
		part := *e.Part
		part.Text = e.Instead
		comment := "# This did not finish, so here is what it did:\n" + commentedOut(e.Part.Text)
		entries = append(append(entries, &Entry{Part: &part, Comment: comment}), e.Values...)
	}
	return entries
}

func commentedOut(text string) string { return "# " + strings.ReplaceAll(text, "\n", "\n# ") + "\n" }

// Write returns a script, for the folder dir, that runs the entries and then
// the call, if there is one. An entry that uses a name which nothing defines
// would keep it from compiling, so it is kept as a comment, with a warning.
func Write(entries []*Entry, call, dir string, isBuiltin func(name string) bool) (text string, warnings []string) {
	lacks := undefinedIn(entries, isBuiltin)
	var out strings.Builder
	var main *Entry
	apart := false
	for i, e := range entries {
		statement := e.Text(dir) + "\n"
		if name, broken := lacks[e]; broken {
			statement = fmt.Sprintf("# This needs %s, which is not defined:\n%s", name, commentedOut(e.Text(dir)))
			warnings = append(warnings, fmt.Sprintf("%s:%d uses %s, which is not defined, so it is saved as a comment", e.Part.Name, e.Part.Skipped+1, name))
		} else if slices.Contains(e.Binds, "main") && (main == nil || e.load == nil) {
			main = e
		}
		long := e.def || strings.Count(e.Comment+statement, "\n") > 1
		if i > 0 && (apart || long) {
			out.WriteString("\n")
		}
		apart = long
		out.WriteString(e.Comment + statement)
	}
	if end := ending(call, main); end != "" && out.Len() > 0 {
		out.WriteString("\n" + end)
	} else {
		out.WriteString(end)
	}
	return out.String(), warnings
}

// Join returns the entries as they are, for a file in the folder dir.
func Join(entries []*Entry, dir string) string {
	var statements []string
	for _, e := range entries {
		statements = append(statements, e.Comment+e.Text(dir)+"\n")
	}
	return strings.Join(statements, "\n")
}

// ending makes a script make the call and no other. A script's own main is
// called for it, but one that it has only loaded is not.
func ending(call string, main *Entry) string {
	const disarm = "main = lambda: None  # or it would be called now\n"
	called := main != nil && main.load == nil
	switch {
	case call == "" && called:
		return disarm
	case call == "", call == "main()" && called:
		return ""
	case main == nil:
		return "def main():\n    " + call + "\n"
	case called:
		return call + "\n" + disarm
	}
	return call + "\n"
}

// undefinedIn returns, for each entry that cannot stand, a name that it lacks.
func undefinedIn(entries []*Entry, isBuiltin func(name string) bool) map[*Entry]string {
	lacks := map[*Entry]string{}
	for count := -1; count < len(lacks); {
		count = len(lacks)
		defined := map[string]bool{}
		for _, e := range entries {
			for _, name := range e.Binds {
				defined[name] = defined[name] || lacks[e] == ""
			}
		}
		for _, e := range entries {
			i := slices.IndexFunc(e.uses, func(name string) bool { return !defined[name] && !isBuiltin(name) })
			if i >= 0 && lacks[e] == "" {
				lacks[e] = e.uses[i]
			}
		}
	}
	return lacks
}
