package builtins

import (
	"fmt"
	"regexp"
	"strings"
)

// The manual gives the names, the parameters and the text of a stub. These tables add the types.
var (
	// stubClasses names the class of each receiver in a Usage, in the order that they are written.
	stubClasses = [][2]string{{"d", "Direction"}, {"view", "View"}, {"t", "Test"}}

	stubTypes = map[string]string{
		"N": "str", "E": "str", "S": "str", "W": "str", "wedge": "View",
		"take": "None", "drop": "None", "pick": "None", "port_free": "bool", "pebble_here": "bool", "carried": "int",
		"param": "Any", "assume": "None", "face": "View", "direction": "Direction",
		"view.kind": "str", "view.size": "str", "view.small": "bool",
		"view.h1": "Direction", "view.h2": "Direction", "view.walls": "tuple[Direction, ...]",
		"view.turned": "View", "view.mirrored": "View", "view.turns": "tuple[View, ...]", "view.views": "tuple[View, ...]",
		"d.sign_x": "int", "d.sign_y": "int", "d.vector": "tuple[int, int] | Any", "d.cross": "int", "d.dot": "int",
		"d.simplest_to": "tuple[int, int]", "d.steps_to": "int", "d.turned": "Direction",
		"t.position": "tuple[int, int]", "t.start": "tuple[int, int]", "t.corner": "tuple[int, int]", "t.origin": "tuple[float, float]",
		"t.steps": "int", "t.pebbles": "list[tuple[int, int]]", "t.visited": "bool", "t.in_wedge": "bool",
	}

	// stubParameters holds those that are not of any type, or that may be left out.
	stubParameters = map[string]string{
		"port": "port: str", "n": "n: int", "n = 1": "n: int = 1", "name": "name: str", "default": "default: Any = ...",
		"why": "why: str = ...", "view": "view: View = ...", "y": "y: int = ...",
		"e": "e: Direction | str | tuple[int, int]", "start": "start: tuple[int, int]", "step": "step: tuple[int, int]",
	}
)

const stubHead = `# The names that wedgelab gives a script, for an editor. Written by wedgelab stubs.

from typing import Any, NoReturn

def load(module: str, *names: str, **renamed: str) -> None:
    """Binds names of another file, or of a built-in script such as "@moves"."""

def fail(*message: Any, sep: str = " ") -> NoReturn:
    """Ends the script, or fails the test, with a message."""
`

// usageItem matches one name of a Usage: its receiver, the name, and any parentheses.
var usageItem = regexp.MustCompile(`(?:(\w+)\.)?(\w+)(\([^)]*\))?`)

// Stubs returns the Manual as a Python stub file, from which an editor learns the builtins.
func Stubs() string {
	var text strings.Builder
	text.WriteString(stubHead)
	for _, class := range stubClasses {
		fmt.Fprintf(&text, "\nclass %s:", class[1])
		writeStubs(&text, class[0])
		if class[0] == "d" {
			text.WriteString("\n    def __neg__(self) -> Direction: ...\n")
		}
	}
	writeStubs(&text, "")
	return text.String()
}

// writeStubs writes the members of a receiver, or with none the globals.
func writeStubs(text *strings.Builder, receiver string) {
	indent, self := "", []string(nil)
	if receiver != "" {
		indent, self = "    ", []string{"self"}
	}
	for _, entry := range manual {
		doc := `"""` + strings.ReplaceAll(entry.Doc, `"""`, `\"\"\"`) + `"""`
		for _, item := range usageItem.FindAllStringSubmatch(entry.Usage, -1) {
			if item[1] != receiver {
				continue
			}
			name, parentheses := item[2], item[3]
			result := stubTypes[strings.TrimSuffix(item[0], parentheses)]
			if parentheses == "" {
				fmt.Fprintf(text, "\n%s%s: %s\n%[1]s%[4]s\n", indent, name, result, doc)
				continue
			}
			parameters := strings.Join(append(self, typed(parentheses)...), ", ")
			fmt.Fprintf(text, "\n%sdef %s(%s) -> %s:\n%[1]s    %[5]s\n", indent, name, parameters, result, doc)
		}
	}
}

func typed(parentheses string) []string {
	var parameters []string
	for parameter := range strings.SplitSeq(strings.Trim(parentheses, "()"), ", ") {
		spelt, known := stubParameters[parameter]
		switch {
		case known:
			parameters = append(parameters, spelt)
		case parameter != "":
			parameters = append(parameters, parameter+": Any")
		}
	}
	return parameters
}
