package source

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"
)

// characters yields each character of a script, and whether it is code rather
// than part of a comment or of a string's contents.
func characters(text string) iter.Seq2[rune, bool] {
	return func(yield func(rune, bool) bool) {
		closer, skipUntil, escaped := "", 0, false
		for i, r := range text {
			isCode := closer == ""
			switch {
			case i < skipUntil: // the rest of a triple quote
				isCode = true
			case escaped:
				escaped = false
			case isCode && r == '#':
				closer, isCode = "\n", false
			case isCode && (r == '"' || r == '\''):
				closer = string(r)
				if strings.HasPrefix(text[i:], strings.Repeat(closer, 3)) {
					closer = text[i : i+3]
				}
				skipUntil = i + len(closer)
			case isCode:
			case r == '\\' && closer != "\n":
				escaped = true
			case strings.HasPrefix(text[i:], closer) || r == '\n' && len(closer) == 1:
				closer, skipUntil, isCode = "", i+len(closer), true
			}
			if !yield(r, isCode) {
				return
			}
		}
	}
}

// CodeOnly blanks out the comments and the contents of strings, keeping every line and column.
func CodeOnly(text string) string {
	var code strings.Builder
	for r, isCode := range characters(text) {
		if !isCode && r != '\n' {
			r = ' '
		}
		code.WriteRune(r)
	}
	return code.String()
}

var plainForms = map[rune]string{
	'“': `"`, '”': `"`, '„': `"`, '«': `"`, '»': `"`, '″': `"`, '‘': "'", '’': "'", '‚': "'", '′': "'", '´': "'",
	'−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-", '×': "*", '∗': "*", '·': "*", '÷': "//",
	'≤': "<=", '≥': ">=", '≠': "!=", '←': "=", '≔': "=", '…': "...", '¬': "not", '∧': "and", '∨': "or",
	'（': "(", '）': ")", '，': ",", '：': ":", '＝': "=", 'ﬁ': "fi", 'ﬂ': "fl", 'ﬀ': "ff",
}

// maxWord bounds a number, which takes quadratic time to read. It admits all that can be computed with.
const maxWord = 320_000

// tidy makes the spaces of a web page or PDF plain, outside strings, and names
// any other character that cannot stand in code.
func (f *File) tidy() (string, error) {
	var out strings.Builder
	line, column, word := f.Skipped+1, 0, 0
	for r, isCode := range characters(f.Text) {
		column++
		if r == '\n' {
			line, column = line+1, 0
		}
		word++
		if !isCode || !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' {
			word = 0
		}
		if word > maxWord {
			return "", fmt.Errorf("%s:%d:%d: a number or a name may have at most %d characters", f.Name, line, column-maxWord, maxWord)
		}
		switch plain, confusable := plainForms[r]; {
		case !isCode || r < utf8.RuneSelf && r != '\f':
		case unicode.Is(unicode.Cf, r) || r == '\f': // invisible, and of no width
			continue
		case unicode.IsSpace(r):
			r = ' '
		case confusable:
			return "", fmt.Errorf("%s:%d:%d: %s cannot stand in code; write %s", f.Name, line, column, describe(r), plain)
		case !unicode.IsLetter(r):
			return "", fmt.Errorf("%s:%d:%d: %s cannot stand outside a string or a comment", f.Name, line, column, describe(r))
		}
		out.WriteRune(r)
	}
	return out.String(), nil
}

func describe(r rune) string {
	return fmt.Sprintf("the character %q (%U, %s)", r, r, strings.ToLower(runenames.Name(r)))
}
