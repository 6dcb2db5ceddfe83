package certificate

import (
	"bytes"
	"io"
	"strings"
	"testing"
)

const small = `{"format":1,"claim":"fails","wedge":{"kind":"free","h1":"N","h2":"E","origin":"0,0","start":"0,0"},"never_visited":[1,0],` +
	`"automaton":{"format":1,"pebbles":0,"states":1,"start":0,"transitions":[{"from":0,"if":{"N":true},"take":"N","to":0}]},` +
	`"path":[{"loop":{"count":[3,0,-1],"shift":[[0,1]],"body":[{"steps":1}]}}]}` + "\n"

func TestAFileReadsAsItWasWritten(t *testing.T) {
	for _, saved := range []string{
		small, "\ufeff" + strings.ReplaceAll(small, `,"`, ",\r\n\t\""),
		"// a proof\n```json\n" + strings.NewReplacer("]}", ", ] ,}", ":1,", ":1.00,").Replace(small) + "```\n",
	} {
		c, err := Read(strings.NewReader(saved))
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		err = c.Write(&out)
		if err != nil || out.String() != small {
			t.Errorf("it is written back as %s, %v", &out, err)
		}
	}
}

// spaces is a file with no end.
type spaces struct{}

func (spaces) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = ' '
	}
	return len(p), nil
}

func TestABadFileIsRefusedWithItsPlace(t *testing.T) {
	with := func(old, replacement string) io.Reader {
		return strings.NewReader(strings.Replace(small, old, replacement, 1))
	}
	for want, file := range map[string]io.Reader{
		"1:1: the file ends too soon":                   strings.NewReader(""),
		"1:101: the file ends too soon":                 strings.NewReader(small[:100]),
		"1:1: it is not JSON":                           strings.NewReader("def main():"),
		`the key "claim" is given twice`:                with(`"claim":"fails"`, `"claim":"fails","cl\u0061im":"fails"`),
		`1:18: at "": the key "Claim" is unknown`:       with(`"format":1,`, `"format":1,     "Claim":"explores",`),
		`"/wedge": the key "Obstacles"`:                 with(`"kind"`, `"Obstacles":[[0,3]],"kind"`),
		`"/automaton/transitions/0/if": the key "n"`:    with(`"N":true`, `"N":true,"n":false`),
		`"/never_visited": the list has 1`:              with(`[1,0]`, `[-3]`),
		`"/never_visited": the list may have at most 2`: with(`[1,0]`, `[1,0,99,"x"]`),
		`"/never_visited/1": a value of the wrong type`: with(`[1,0]`, `[1,null]`),
		"passes 64 bits":                                with(`[1,0]`, `[1,-9223372036854775808]`),
		"is given twice":                                with(`"claim":"fails"`, `"claim":"fails","claim":"explores"`),
		`1:227: at "/automaton": "take"`:                with(`"take":"N"`, `"take":"up"`),
		"its format is 2":                               with(`"format":1`, `"format":2`),
		`lacks "format"`:                                strings.NewReader("{}"),
		`lacks "claim"`:                                 strings.NewReader(`{"format":1}`),
		`"/path/0/loop/body/0/steps"`:                   with(`"steps":1`, `"steps":"one"`),
		"1.5 is not written as a whole":                 with(`"steps":1`, `"steps":1.5`),
		"at most 10 entries":                            with(`[3,0,-1]`, `[0,0,0,0,0,0,0,0,0,0,1]`),
		"nests deeper":                                  with(`{"steps":1}`, strings.Repeat(`{"loop":{"body":[`, 30)+strings.Repeat("]}}", 30)),
		"objects and lists":                             strings.NewReader("[" + strings.Repeat("{},", maxValues)),
		"past the limit of 128 MB":                      spaces{},
	} {
		_, err := Read(file)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
