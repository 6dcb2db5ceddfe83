package source

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"
	"go.starlark.net/resolve"
	"go.starlark.net/syntax"
)

type habit struct {
	pattern *regexp.Regexp
	advice  string
}

const shareAdvice = "keep a value that a function changes in a dict or a list: state = {\"n\": 0}, then state[\"n\"] += 1"

// habits lists what other languages have and Starlark lacks. In the advice, ${1} is what the pattern captures.
var habits = sync.OnceValue(func() []habit {
	var list []habit
	for _, h := range [][2]string{
		{`^\s*(?:repeat\s+)?until\s+([^:]*)`, "write while not ${1}:"},
		{`^\s*(?i:repeat|loop|do)\s+forever\b`, "write while True:"},
		{`^\s*(?i:repeat|loop|do|times)\b\s*\(?\s*(\w[^:{]*?)\s*\)?(?:\s+times)?\s*[:{]`, "write for _ in range(${1}):"},
		{`^\s*(?:(?:for|repeat)\s+(\d+)\s*(?:times\b|:|$)|(\d+)\s+times\b)`, "write for _ in range(${1}${2}):"},
		{`^\s*(?i:repeat|loop|forever|do)\s*[:{]`, "write while True:"},
		{`^\s*for\s*(?:\(.*;|\w+\s*(?:=|from\b))`, "write for i in range(1, 10): to count from 1 to 9"},
		{`^\s*(?i:foreach|for\s+each)\b`, "write for item in items:"},
		{`^\s*(?:function|func|fn|fun|procedure|define|void)\s+(\w+)`, "write def ${1}():"},
		{`^\s*def\s+(\w+)\s*(?::|$)`, "a definition needs brackets; write def ${1}():"},
		{`^\s*(?:var|let|const|int)\s+(\w+)\s*=`, "a variable needs no declaration; write ${1} = and its value"},
		{`^\s*(?:elseif|elsif)\b`, "write `elif`"},
		{`^\s*else\s+[^i:\s]`, "`else` takes no condition; write `elif` for one that does"},
		{`^\s*(?:if|elif|while)\s[^(]*[^=!<>(]=[^=]`, "write == to compare; = only assigns"},
		{`^\s*(?:if|elif|else|while|for|def)\b.*(?:\bthen|\bdo|\{)\s*$`, "end the line with a colon, and indent the body"},
		{`^\s*(?:take|move|go|step|walk)\s+(\w+)\s*$`, "a call needs brackets; write take(${1})"},
		{"^\\s*```", "remove the lines of ``` that a Markdown page puts round code"},
		{`^\s*(?://|/\*)`, "a comment begins with #"},
		{`\bglobal\b`, "Starlark has no `global`; " + shareAdvice},
		{`\bnonlocal\b`, "Starlark has no `nonlocal`; " + shareAdvice},
		{`\bimport\b`, "Starlark has no `import`; write load(\"file.star\", \"name\")"},
		{`\bis\s+not\b`, "Starlark has no `is not`; write x != None"},
		{`\bis\b`, "Starlark has no `is`; write x == None"},
		{`\b(?:[fF]|rf|fr)["']`, "Starlark has no f-strings; write \"n is %d\" % n, or \"n is {}\".format(n)"},
		{`[\w)\]]\s*\*\*`, "Starlark has no `**`; write x * x, 1 << n for a power of two, or multiply in a loop"},
		{`\b(?:try|except|finally)\b`, "Starlark has no `try`; test first with `if`, as in if port_free(N): take(N)"},
		{`\bclass\b`, "Starlark has no `class`; keep the fields in a dict, and write functions with `def` that take it"},
		{`\braise\b`, "Starlark has no `raise`; write fail(\"why\")"},
		{`^\s*assert\b`, "Starlark has no `assert`; write if not condition: fail(\"why\")"},
		{`\bdel\b`, "Starlark has no `del`; write x.pop(key)"},
		{`\byield\b`, "Starlark has no `yield`; return a list, or move inside the loop"},
		{`^\s*with\b`, "Starlark has no `with`; write the statements on their own"},
		{`^\s*print\s+[\w"']`, "print is a function; write print(x)"},
		{`:=`, "Starlark has no `:=`; write x = 1 as a statement of its own"},
		{`\w(?:\+\+|--)\s*$`, "Starlark has no `++` or `--`; write n += 1"},
		{`&&|\|\||!\s*[\w(]`, "Starlark has no `&&`, `||` or `!`; write `and`, `or` and `not`"},
		{`\belse\s+if\b`, "write `elif` for `else if`"},
		{`\([^\[\]{}]*\S\s+for\s[^\[\]{}]*\bin\b`, "Starlark has no generator expressions; write a list: [f(x) for x in items]"},
		{`\{[^:{}]+\}`, "Starlark has no set literals; write set([a, b])"},
		{`^\s*def\b.*(?:->|\(.*\w\s*:\s*\w.*\)\s*:)`, "Starlark has no type annotations; write def f(x):"},
	} {
		list = append(list, habit{regexp.MustCompile(h[0]), h[1]})
	}
	return list
})

// explain adds to a syntax error what to write instead, if its line shows a habit from Python.
func (f *File) explain(failure syntax.Error, text string) error {
	if strings.Contains(failure.Msg, "does not associate with") {
		failure.Msg = "Starlark has no chained comparisons such as a < b < c; write a < b and b < c"
		return failure
	}
	code := File{Text: CodeOnly(text), Skipped: f.Skipped}
	// In a string that is left open, the brackets are not what they seem.
	if !strings.HasSuffix(failure.Msg, "in string") {
		explained, ok := explainBrackets(failure, &code)
		if ok {
			return explained
		}
	}
	number := int(failure.Pos.Line)
	if failure.Pos.Col == 1 && strings.Contains(failure.Msg, "got newline") {
		number-- // the scanner has passed the end of the line at fault
		failure.Pos.Line, failure.Pos.Col = int32(number), int32(len(code.Line(number))+1)
	}
	line := code.Line(number)
	advice := cmp.Or(habitAdvice(line), layoutAdvice(failure, &code))
	if strings.Contains(failure.Msg, "indent") {
		advice = layoutAdvice(failure, &code)
	}
	if advice != "" {
		failure.Msg = advice + " (" + failure.Msg + ")"
	}
	return failure
}

// habitAdvice says what to write for a line that shows a habit from another language, or returns "".
func habitAdvice(line string) string {
	// Advice may quote the line.
	const longest = 300
	line = line[:min(len(line), longest)]
	for _, h := range habits() {
		if match := h.pattern.FindStringSubmatchIndex(line); match != nil {
			return string(h.pattern.ExpandString(nil, h.advice, line, match))
		}
	}
	return ""
}

// missingNames holds names of Python and its kin that Starlark lacks.
var missingNames = map[string]string{
	"true": "True", "false": "False", "null": "None", "nil": "None", "xrange": "range",
	"sum": "a loop that adds", "pow": "a loop that multiplies", "round": "int(x + 0.5)", "divmod": "a // b, a % b",
	"isinstance": `type(x) == "int"`, "map": "[f(x) for x in items]", "filter": "[x for x in items if f(x)]",
	"repeat": "for _ in range(3):",
	"exit":   "return, or let the script end", "__name__": "def main(): and it is called for you",
}

// otherWords holds what people call the builtins before they know them.
var otherWords = map[string]string{
	"take": "move go step walk goto forward advance moveto", "drop": "put place putdown leave droppebble putpebble placepebble",
	"pick": "pickup grab lift collect pickpebble takepebble", "port_free": "free isfree canmove cango isopen open blocked isblocked wall iswall look",
	"pebble_here": "pebble haspebble onpebble ispebble", "carried": "pebbles carrying numpebbles",
	"N": "north up", "E": "east right", "S": "south down", "W": "west left",
}

// builtinFor returns the builtin that a word means, or "".
func builtinFor(word string) string {
	word = strings.ReplaceAll(strings.ToLower(word), "_", "")
	for builtin, words := range otherWords {
		if slices.Contains(strings.Fields(words), word) {
			return builtin
		}
	}
	return ""
}

// ExplainNames adds the nearest known name to the resolver's errors about unknown ones.
func ExplainNames(err error, known []string) error {
	failures, ok := errors.AsType[resolve.ErrorList](err)
	if !ok {
		return err
	}
	failure := slices.MinFunc(failures, func(a, b resolve.Error) int { return int(a.Pos.Line - b.Pos.Line) })
	if rest, undefined := strings.CutPrefix(failure.Msg, "undefined: "); undefined {
		name, hint, _ := strings.Cut(rest, " ")
		if instead, missing := missingNames[name]; missing {
			failure.Msg = fmt.Sprintf("undefined: %s (Starlark has no %[1]s; write %s)", name, instead)
			return failure
		}
		if builtin := builtinFor(name); builtin != "" {
			failure.Msg = fmt.Sprintf("undefined: %s (did you mean %s?)", name, builtin)
			return failure
		}
		if hint != "" {
			known = append(slices.Clone(known), strings.TrimSuffix(strings.TrimPrefix(hint, "(did you mean "), "?)"))
		}
		// Half of the letters of a short word may be those of None by chance.
		if !sameLetters(name, "None") && levenshtein.ComputeDistance(strings.ToLower(name[:min(len(name), maxSuggested)]), "none") > 1 {
			known = slices.DeleteFunc(slices.Clone(known), func(other string) bool { return other == "None" })
		}
		failure.Msg = "undefined: " + name + Suggest(name, known)
	}
	return failure
}

// maxSuggested bounds the names that are compared, since that takes quadratic time.
const maxSuggested = 100

// Suggest returns " (did you mean x?)" for the known name nearest to a misspelt one, or "".
func Suggest(name string, known []string) string {
	fold := strings.NewReplacer("_", "", "-", "", "@", "")
	folded := fold.Replace(strings.ToLower(name))
	if len(folded) > maxSuggested {
		return ""
	}
	best, least := "", float64(len(folded)/2)+0.5
	for _, candidate := range slices.Sorted(slices.Values(known)) {
		other := fold.Replace(strings.ToLower(candidate))
		distance := float64(levenshtein.ComputeDistance(folded, other))
		if distance > 1 && (sameLetters(folded, other) || len(folded) > 3 && strings.Contains(other, folded)) {
			distance = 1.25
		}
		if distance < least {
			best, least = candidate, distance
		}
	}
	if best == "" {
		return ""
	}
	return " (did you mean " + best + "?)"
}

func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b))))
}
