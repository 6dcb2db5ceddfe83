package certificate

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"wedgelab/engine/internal/strictjson"
	"wedgelab/engine/internal/text"
)

// MaxSize bounds the bytes of a certificate's file.
const MaxSize = 128 << 20

// maxValues bounds the objects and lists in a file, and with them the memory that it takes once read.
const maxValues = 6_000_000

// Write writes a certificate as one JSON object.
func (c *Certificate) Write(w io.Writer) error {
	return json.NewEncoder(w).Encode(c)
}

// Read reads a certificate, without checking what it says. It refuses a key that is unknown or repeated, and a value
// of the wrong type or length, at any depth. An error names the place in the file.
func Read(r io.Reader) (*Certificate, error) {
	data, err := io.ReadAll(io.LimitReader(text.Decode(r), MaxSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxSize {
		return nil, fmt.Errorf("it is past the limit of %d MB", MaxSize>>20)
	}
	// Values are counted before any is built.
	if bytes.Count(data, []byte("{"))+bytes.Count(data, []byte("["))+bytes.Count(data, []byte("null")) > maxValues {
		return nil, fmt.Errorf("it is past the limit of %d objects and lists", maxValues)
	}
	tidy(data)
	// A later format may have other fields, so its number is read on its own.
	var head struct{ Format json.RawMessage }
	err = strictjson.Syntax(data, json.Unmarshal(data, &head))
	if err != nil {
		return nil, err
	}
	if head.Format == nil {
		return nil, errors.New(`it lacks "format", so it is no certificate`)
	}
	if format, err := strconv.Atoi(string(head.Format)); err == nil && format != Format {
		return nil, fmt.Errorf("its format is %d, and this version reads %d", format, Format)
	}
	var c Certificate
	err = strictjson.Unmarshal(data, &c)
	if err != nil {
		return nil, err
	}
	if c.Claim == "" {
		return nil, errors.New(`it lacks "claim", so it is no certificate`)
	}
	return &c, nil
}

// tidy overwrites with spaces what editors and other programs add without changing the meaning, so that places stay
// true: a Markdown fence or a line of comment around the object, a comma before a closing bracket, and ".0" after a whole number.
func tidy(data []byte) {
	blank := func(from, to int) { copy(data[from:to], bytes.Repeat([]byte(" "), to-from)) }
	depth, comma := 0, -1
	for i := 0; i < len(data); i++ {
		c, rest := data[i], data[i:]
		switch {
		case c <= ' ':
			continue
		case c == '"':
			for i++; i < len(data) && data[i] != '"'; i++ {
				if data[i] == '\\' {
					i++
				}
			}
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			if depth--; comma >= 0 {
				blank(comma, comma+1)
			}
		case c == '.' && i > 0 && data[i-1] >= '0' && data[i-1] <= '9':
			if after := bytes.TrimLeft(rest[1:], "0"); len(after) > 0 && len(after) < len(rest)-1 && strings.IndexByte(",]} \t\n", after[0]) >= 0 {
				blank(i, len(data)-len(after))
			}
		case depth == 0 && (c == '#' || bytes.HasPrefix(rest, []byte("//")) || bytes.HasPrefix(rest, []byte("```"))):
			line, _, _ := bytes.Cut(rest, []byte("\n"))
			blank(i, i+len(line))
		}
		if comma = -1; c == ',' {
			comma = i
		}
	}
}
