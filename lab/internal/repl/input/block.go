package input

// A block is Starlark that is gathered line by line. It only looks for where the
// text can end: what the text means, and its mistakes, are for the parser.

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"wedgelab/builtins"
)

type block struct {
	first  int // the number of its first line
	lines  []string
	margin string // before its first line, and so before all
	quoted bool   // it was copied with its prompts

	quote     string // opens the string that the last line left open
	depth     int    // of open brackets
	backslash bool   // ends the last line

	statements []statement
	hasBody    bool
	wantsBody  bool // the last line ends with a colon
	isIf       bool

	selfIndenting bool // the typist has taken the indentation that was offered
}

// A statement is a line of a block that has code and continues no other.
type statement struct {
	indent    string
	takesElse bool
	endsBody  bool // nothing can follow it at its depth
}

var (
	ifLine      = regexp.MustCompile(`^\s*(if|elif)\b`)
	jumpLine    = regexp.MustCompile(`^\s*(return|break|continue|pass)\b`)
	elseLine    = regexp.MustCompile(`^(else|elif|except|finally)\b`)
	commandLine = regexp.MustCompile(`^:[a-z]+(\s|$)`)
)

func indentOf(line string) string {
	return line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

// newBlock begins a block with a line, which may stand as it did in a manual or a transcript.
func newBlock(line string, number int) *block {
	b := &block{first: number, margin: indentOf(line)}
	line = line[len(b.margin):]
	for _, prompt := range []string{Prompt, DebugPrompt} {
		if rest, quoted := strings.CutPrefix(line, prompt); quoted {
			line, b.quoted = strings.TrimLeftFunc(rest, unicode.IsSpace), true
		}
	}
	b.isIf = ifLine.MatchString(line)
	b.scan(line)
	return b
}

// unwrap takes off a line's margin and prompt, and reports whether it had the margin.
func (b *block) unwrap(line string) (string, bool) {
	line, aligned := strings.CutPrefix(line, b.margin)
	if rest, quoted := strings.CutPrefix(line, strings.TrimSpace(morePrompt)); quoted && b.quoted {
		line = strings.TrimPrefix(rest, " ")
	}
	return line, aligned
}

func (b *block) add(line string) {
	line, _ = b.unwrap(line)
	b.scan(line)
}

func (b *block) scan(line string) {
	b.lines = append(b.lines, line)
	// A letter on a line of its own is blanked out only if a string is still open.
	const probe = "\nx"
	code, closed := strings.CutSuffix(builtins.CodeOnly(b.quote+line+probe), probe)
	code = strings.TrimRightFunc(code, unicode.IsSpace)
	if !b.midLine() && code != "" {
		b.statements = append(b.statements, statement{indentOf(code), ifLine.MatchString(code), jumpLine.MatchString(code)})
	}
	for _, r := range code {
		if strings.ContainsRune("([{", r) {
			b.depth++
		} else if strings.ContainsRune(")]}", r) {
			b.depth = max(b.depth-1, 0)
		}
	}
	b.quote, b.backslash = "", strings.HasSuffix(code, `\`)
	if !closed {
		b.quote = code[len(code)-1:]
		if strings.HasSuffix(code, strings.Repeat(b.quote, 3)) {
			b.quote = strings.Repeat(b.quote, 3)
		}
	}
	if !b.midLine() && code != "" {
		b.wantsBody = strings.HasSuffix(code, ":")
		b.hasBody = b.hasBody || b.wantsBody
	}
}

// midLine reports whether the last line runs on into the next.
func (b *block) midLine() bool { return b.quote != "" || b.depth > 0 || b.backslash }

// awaitsFirstBody reports whether the block is so far only a line that ends with a colon.
func (b *block) awaitsFirstBody() bool { return b.wantsBody && !b.midLine() && len(b.statements) == 1 }

// unfinished reports whether the block must be offered another line.
func (b *block) unfinished() bool {
	return b.midLine() || b.hasBody && !isBlank(b.lines[len(b.lines)-1])
}

// extensible reports whether the block may have another line.
func (b *block) extensible() bool { return b.midLine() || b.hasBody || b.isIf }

// takes reports whether a line belongs to the block.
func (b *block) takes(line string) bool {
	line, aligned := b.unwrap(line)
	switch {
	case b.quote != "":
		return true
	case b.midLine():
		return !commandLine.MatchString(line)
	case isBlank(builtins.CodeOnly(line)):
		return b.extensible()
	}
	// A body that is not indented is taken too, so that it is refused with its block and not run by itself.
	if b.wantsBody && !isBlank(b.lines[len(b.lines)-1]) && !commandLine.MatchString(line) {
		return true
	}
	return aligned && (b.hasBody && indentOf(line) != "" || b.extensible() && elseLine.MatchString(line))
}

// resumesWith reports whether a line can only mean that the block, which has ended, was not yet complete.
func (b *block) resumesWith(line string) bool {
	inner, _ := b.unwrap(line)
	indent := indentOf(inner)
	aligned := slices.ContainsFunc(b.statements, func(s statement) bool { return s.indent == indent })
	return !b.midLine() && b.takes(line) && !isBlank(builtins.CodeOnly(inner)) && (aligned && !b.wantsBody || b.wantsBody && indent != "")
}

func (b *block) text() string { return strings.Join(b.lines, "\n") }
