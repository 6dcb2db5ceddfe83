package picture_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
)

func TestLaTeXSetsAnArgumentInAColumn(t *testing.T) {
	slow(t)
	t.Parallel()
	odd := func(text string) *load.Subject {
		return must(load.Compile(builtins.Source{Name: `50%_&#$x^2{\bye}`, Text: text}, nil))
	}
	var body strings.Builder
	for _, c := range []struct {
		script *load.Subject
		flags  string
	}{
		{must(load.Open("@expand-triangle", nil, nil)), ""},
		{odd("take(N)\nfail('}% \\\\end{document} x^2 é 漢')"), ""},
		{odd("load('@acute-walled', 'explore_south', 'explore_horizontal', sweep = 'main')\nsweep()"), "--kind walled --h1 -30deg --h2 1,sqrt(2)"},
		{odd("def go_on():\n    take(N)\nwhile True:\n    go_on()\n    take(E)\n"), ""},
	} {
		o := optionsFor(t, "prove", c.flags)
		request := proving.Request{Case: o.Case(), Agent: o.Agent()}
		p := must(proving.Prove(t.Context(), must(proving.Prepare(t.Context(), c.script, o.Case(), o.Agent())), request))
		p.Illustrate(t.Context(), request)
		if err := picture.WriteArgument(&body, p); err != nil {
			t.Fatal(err)
		}
	}
	for _, formula := range []string{`\mathsf{W}^{3t+3}`, `$12t^{2}+35t+19$`, `$y(T-A)\ge 0$`, `$-30^\circ$`} {
		if !strings.Contains(body.String(), formula) {
			t.Errorf("%s is not in:\n%s", formula, &body)
		}
	}
	dir := t.TempDir()
	paper := "\\documentclass[twocolumn]{article}\\begin{document}\n" + body.String() + "\\end{document}\n"
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(paper), 0o666); err != nil {
		t.Fatal(err)
	}
	if log := program(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"); strings.Contains(log, "Overfull") {
		t.Errorf("an argument does not fit its column:\n%s", log)
	}
	text := strings.Join(strings.Fields(program(t, dir, "pdftotext", "paper.pdf", "-")), " ")
	for _, part := range []string{"In the plane", "50%", "&#$x", `{\bye}`, `\end{document}`} {
		if !strings.Contains(text, part) {
			t.Errorf("%s is not text in:\n%s", part, text)
		}
	}
}
