package repl

import (
	"io"
	"slices"
	"testing"

	"wedgelab/builtins"
	"wedgelab/lab/internal/repl/input"
	"wedgelab/lab/options"
)

// completing returns a prompt at which a variable and a procedure are defined.
func completing(t testing.TB) *repl {
	r := &repl{out: io.Discard, errOut: io.Discard, session: builtins.NewSession()}
	err := r.setWedge(t.Context(), options.Options{}, true)
	if err == nil {
		err = r.carryOut(t.Context(), input.Input{Text: "my_list = []\ndef my_walk(): pass", Line: 1})
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestCompletion(t *testing.T) {
	writeFiles(t, map[string]string{"my lib/a b.star": "", "mine.star": "", ".hidden": ""})
	r := completing(t)
	for before, want := range map[string][]string{
		"if peb":                  {"if pebble_here"},
		"x = é + my_":             {"x = é + my_list", "x = é + my_walk"},
		"whi":                     {"while"},
		"my_list.app":             {"my_list.append"},
		"wedge.h1.sign":           {"wedge.h1.sign_x", "wedge.h1.sign_y"},
		"print('ta":               nil,
		"take(N) ":                nil,
		"f().":                    nil,
		":c":                      {":check", ":continue", ":counterexample"},
		":run m":                  {":run mine.star", `:run my\ lib/`, ":run my_walk"},
		":run @expand-t":          {":run @expand-triangle"},
		":check f --against @ref": {":check f --against @reference"},
		":wedge --ra":             {":wedge --radius"},
		":wedge --kind s":         {":wedge --kind semi-walled"},
		":run f --trace mi":       {":run f --trace mine.star"},
		":load ":                  {":load mine.star", `:load my\ lib/`},
		`:load my\ lib/a`:         {`:load my\ lib/a\ b.star`},
		`:load "my lib/a`:         {`:load "my lib/a b.star`},
		`load("my l`:              {`load("my lib/`},
		`load("@expand-t`:         {`load("@expand-triangle`},
		":help port_":             {":help port_free"},
		":back pe":                {":back pebble"},
	} {
		head, got := r.complete(before)
		for i := range got {
			got[i] = head + got[i]
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q is completed to %q; want %q", before, got, want)
		}
	}
}
