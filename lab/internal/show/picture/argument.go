package picture

// This file writes a theorem and its argument as LaTeX, to stand beside the figure of the proof.

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"

	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/show/picture/canvas"
)

// headings replaces the labels that suit only a terminal.
var headings = map[string]string{"so": "conclusion"}

// WriteArgument writes a decided proof for \input. It needs no package.
func WriteArgument(w io.Writer, p *proving.Proof) error {
	var out strings.Builder
	text := canvas.EscapeTeX
	out.WriteString("% A theorem and its argument, by wedgelab. \\input this file; it needs no package.\n" + canvas.PlainSigns)
	fmt.Fprintf(&out, "\\par\\medskip\\raggedright\\noindent\\textbf{Theorem.} {\\itshape %s\\par}\n\\smallskip\\noindent\\textit{Proof.}\n", withFormulas(p.Statement))
	if p.Hash == "" {
		fmt.Fprintf(&out, "The automata are those of \\texttt{%s}.\n", breakable(p.Script))
	} else {
		fmt.Fprintf(&out, "The automaton is that of \\texttt{%s}, and its hash is \\texttt{%s}.\n", breakable(p.Script), breakable(p.Hash))
	}
	if !p.Finite {
		out.WriteString("It is the part of the script that these walks reach; the whole is not proved finite.\n")
	}
	out.WriteString("The following outlines a certificate, which the verifier of wedgelab has checked in full.\n")
	if p.Argument != nil && p.Argument.WayIn != "" {
		out.WriteString("A move is a step N, E, S or W; a d before it drops a pebble first, a p picks one up, and a power repeats it.\n")
	}
	lines := p.Argument.Lines(false)
	if len(lines) > 0 {
		out.WriteString("\\begin{description}\n")
	}
	for _, line := range lines {
		body := text(line.Text)
		if !line.Quotes {
			body = withFormulas(line.Text)
		}
		if line.Source != "" {
			body = text(line.Source) + ": " + body
		}
		switch {
		case !line.Within:
			fmt.Fprintf(&out, "\\item[%s.] %s%s\n", withFormulas(capital(cmp.Or(headings[line.Label], line.Label))), capital(body), fullStop(line.Text))
		case line.Label == "":
			fmt.Fprintf(&out, "\\par %s\n", capital(body))
		default:
			fmt.Fprintf(&out, "\\par\\textit{%s} %s\n", text(line.Label), body)
		}
	}
	if len(lines) > 0 {
		out.WriteString("\\end{description}\n")
	}
	out.WriteString("\\nopagebreak\\noindent\\mbox{}\\hfill\\rule{1ex}{1ex}\\par\\medskip\n\\endgroup\n")
	_, err := io.WriteString(w, out.String())
	return err
}

// capital begins a sentence of ours, whose first letter is ASCII.
func capital(text string) string {
	if text == "" || text[0] > unicode.MaxASCII {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

func fullStop(text string) string {
	if strings.HasSuffix(text, ":") || strings.HasSuffix(text, "…") {
		return ""
	}
	return "."
}

// breakable escapes a name, and lets a line end within it.
func breakable(name string) string {
	const piece = 16
	var pieces []string
	for runes := []rune(name); len(runes) > 0; runes = runes[min(piece, len(runes)):] {
		pieces = append(pieces, canvas.EscapeTeX(string(runes[:min(piece, len(runes))])))
	}
	return strings.Join(pieces, `\allowbreak{}`)
}

var (
	// formulaWord is made of numbers, signs, moves and names of one letter. So it holds nothing that TeX would obey.
	formulaWord = regexp.MustCompile(`^(?:(?:[dp]?[NESW]|[a-zATOCPH])(?:[-+^(),:<=≤≥\[\]0-9]|$)|[-+^(),:<=≤≥\[\]0-9])+$`)
	operator    = regexp.MustCompile(`^[-+<=≤≥]$`)
	// symbolic tells a formula from a number in a sentence.
	symbolic = regexp.MustCompile(`[a-zA-Z(]`)
	power    = regexp.MustCompile(`\^(?:\(([^()]*)\)|(\w+))`)
	indexed  = regexp.MustCompile(`([PHn])(\d)`)
	bearing  = regexp.MustCompile(`(-?\d+(?:\.\d+)?)deg`)
	move     = regexp.MustCompile(`[dp]?[NESW]`)
)

// withFormulas escapes a sentence of ours, and sets its formulas as mathematics.
func withFormulas(sentence string) string {
	words := strings.Fields(sentence)
	inFormula := func(i int) bool {
		if words[i] == "a" { // the article, unless a sign stands beside it
			return i > 0 && operator.MatchString(words[i-1]) || i+1 < len(words) && operator.MatchString(words[i+1])
		}
		return formulaWord.MatchString(strings.TrimRight(words[i], ";."))
	}
	var out []string
	for i := 0; i < len(words); i++ {
		first := i
		for inFormula(i) && i+1 < len(words) && inFormula(i+1) && !strings.ContainsAny(words[i], ";.") {
			i++
		}
		run := strings.Join(words[first:i+1], " ")
		if formula := strings.TrimRight(run, ",:;."); inFormula(first) && symbolic.MatchString(formula) {
			out = append(out, "$"+mathematics(formula)+"$"+run[len(formula):])
		} else {
			out = append(out, bearing.ReplaceAllString(canvas.EscapeTeX(run), `$$${1}^\circ$$`))
		}
	}
	return strings.Join(out, " ")
}

func mathematics(formula string) string {
	for _, sign := range []string{"-", "+", "<", "=", "≤", "≥"} {
		formula = strings.ReplaceAll(formula, " "+sign+" ", sign)
	}
	formula = power.ReplaceAllString(formula, `^{$1$2}`)
	formula = move.ReplaceAllString(indexed.ReplaceAllString(formula, `${1}_$2`), `\mathsf{$0}`)
	return strings.NewReplacer("≤", `\le `, "≥", `\ge `, " ", `\allowbreak\ `).Replace(formula)
}
