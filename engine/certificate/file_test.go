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
	for _, saved := range []string{small, "\ufeff" + strings.ReplaceAll(small, `,"`, ",\r\n\t\"")} {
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
		"1:1: the file ends too soon":   strings.NewReader(""),
		"1:101: the file ends too soon": strings.NewReader(small[:100]),
		"1:1: it is not JSON":           strings.NewReader("def main():"),
		"duplicate object member":       with(`"claim":"fails"`, `"claim":"fails","claim":"explores"`),
		"its format is 2":               with(`"format":1`, `"format":2`),
		`lacks "format"`:                strings.NewReader("{}"),
		`lacks "claim"`:                 strings.NewReader(`{"format":1}`),
		`"/path/0/loop/body/0/steps"`:   with(`"steps":1`, `"steps":"one"`),
		"1.0 is not written as a whole": with(`"steps":1`, `"steps":1.0`),
		"a form has at most 10 numbers": with(`[3,0,-1]`, `[0,0,0,0,0,0,0,0,0,0,1]`),
		"nests deeper":                  strings.NewReader(strings.Repeat("[", 1000)),
		"objects and lists":             strings.NewReader("[" + strings.Repeat("{},", maxValues)),
		"past the limit of 128 MB":      spaces{},
	} {
		_, err := Read(file)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
