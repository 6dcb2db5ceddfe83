package certificate

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"wedgelab/engine/internal/text"
)

// MaxSize bounds the bytes of a certificate's file.
const MaxSize = 128 << 20

// maxValues bounds the objects and lists in a file, and with them the memory that it takes once read.
const maxValues = 6_000_000

// maxDepth is more than the loops of any path can nest.
const maxDepth = 64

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
	// A later format may have other fields, so its number is read on its own.
	var head struct{ Format json.RawMessage }
	err = json.Unmarshal(data, &head)
	if syntax, is := errors.AsType[*json.SyntaxError](err); is {
		if strings.HasPrefix(syntax.Error(), "unexpected end") {
			return nil, fmt.Errorf("%v: the file ends too soon", text.Beginning.Past(data))
		}
		return nil, fmt.Errorf("%v: it is not JSON: %w", text.Beginning.Past(data[:syntax.Offset-1]), err)
	}
	if head.Format == nil {
		return nil, errors.New(`it lacks "format", so it is no certificate`)
	}
	if format, err := strconv.Atoi(string(head.Format)); err == nil && format != Format {
		return nil, fmt.Errorf("its format is %d, and this version reads %d", format, Format)
	}
	var c Certificate
	err = decode(data, &c)
	if err != nil {
		return nil, err
	}
	if c.Claim == "" {
		return nil, errors.New(`it lacks "claim", so it is no certificate`)
	}
	return &c, nil
}
