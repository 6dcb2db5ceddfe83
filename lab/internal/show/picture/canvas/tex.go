package canvas

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// texSigns spells what is not itself in LaTeX, in ways that work in every engine and font encoding.
var texSigns = map[rune]string{
	'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`,
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '`': `\textasciigrave{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '"': `\texttt{\char34}`,
	'°': `\ensuremath{^\circ}`, '−': `\ensuremath{-}`, '×': `\ensuremath{\times}`, '±': `\ensuremath{\pm}`,
	'≤': `\ensuremath{\le}`, '≥': `\ensuremath{\ge}`, '→': `\ensuremath{\to}`, '√': `\ensuremath{\surd}`, '∞': `\ensuremath{\infty}`,
	'…': `\dots{}`, '–': `\textendash{}`, '—': `\textemdash{}`, '\u00a0': `~`,
	'‘': `\textquoteleft{}`, '’': `\textquoteright{}`, '“': `\textquotedblleft{}`, '”': `\textquotedblright{}`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`,
}

// texGreek names the letters from α on.
var texGreek = strings.Fields(`\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega`)

var texAccents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`, '\u0307': `\.`,
	'\u0308': `\"`, '\u030a': `\r`, '\u030b': `\H`, '\u030c': `\v`, '\u0323': `\d`, '\u0327': `\c`,
}

// EscapeTeX returns LaTeX that prints a text and does nothing else.
func EscapeTeX(text string) string {
	var out strings.Builder
	var before rune
	for _, r := range visible(text) {
		// A pair such as -- or '' would become one other sign.
		if r == before && strings.ContainsRune("-', ", r) {
			out.WriteString("{}")
		}
		out.WriteString(spellTeX(r))
		before = r
	}
	return out.String()
}

func spellTeX(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	switch {
	case texSigns[r] != "":
		return texSigns[r]
	case r <= unicode.MaxASCII:
		return string(r)
	case 'α' <= r && r <= 'ω':
		return `\ensuremath{` + texGreek[r-'α'] + `}`
	case len(parts) == 2 && unicode.IsLetter(r) && parts[0] <= unicode.MaxASCII && texAccents[parts[1]] != "":
		return fmt.Sprintf(`%s{%c}`, texAccents[parts[1]], parts[0])
	case r == unicode.ReplacementChar || !unicode.IsGraphic(r):
		return fmt.Sprintf(`[%U]`, r)
	}
	// pdfLaTeX stops at a letter that it has no font for. Only the engines that read Unicode have \Umathchar.
	return fmt.Sprintf(`\ifdefined\Umathchar %c\else[%[1]U]\fi{}`, r)
}
