package certificate

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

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
	err := json.MarshalWrite(w, c)
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, "\n")
	return err
}

// Read reads a certificate, without checking what it says. An error names the place in the file.
func Read(r io.Reader) (*Certificate, error) {
	data, err := io.ReadAll(io.LimitReader(text.Decode(r), MaxSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxSize {
		return nil, fmt.Errorf("it is past the limit of %d MB", MaxSize>>20)
	}
	err = checkSize(data)
	if err != nil {
		return nil, err
	}
	// A later format may have other fields, so its number is read on its own.
	var head struct {
		Format *int `json:"format"`
	}
	err = json.Unmarshal(data, &head)
	if err != nil {
		return nil, placed(data, err)
	}
	if head.Format == nil {
		return nil, errors.New(`it lacks "format", so it is no certificate`)
	}
	if *head.Format != Format {
		return nil, fmt.Errorf("its format is %d, and this version reads %d", *head.Format, Format)
	}
	var c Certificate
	err = json.Unmarshal(data, &c)
	if err != nil {
		return nil, placed(data, err)
	}
	if c.Claim == "" {
		return nil, errors.New(`it lacks "claim", so it is no certificate`)
	}
	return &c, nil
}

// checkSize counts values before any is built.
func checkSize(data []byte) error {
	if bytes.Count(data, []byte("{"))+bytes.Count(data, []byte("["))+bytes.Count(data, []byte("null")) > maxValues {
		return fmt.Errorf("it is past the limit of %d objects and lists", maxValues)
	}
	decoder := jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true))
	for {
		_, err := decoder.ReadToken()
		if err != nil {
			return placed(data, err)
		}
		if decoder.StackDepth() > maxDepth {
			return fmt.Errorf("%v: it nests deeper than the limit of %d", placeOf(data, decoder.InputOffset()), maxDepth)
		}
		if decoder.StackDepth() == 0 {
			return nil
		}
	}
}

func placeOf(data []byte, offset int64) text.Place {
	place := text.Beginning
	for _, b := range data[:min(offset, int64(len(data)))] {
		place = place.After(b)
	}
	return place
}

// placed words an error of the JSON library, with its line and column.
func placed(data []byte, err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("%v: the file ends too soon", placeOf(data, int64(len(data))))
	}
	if syntax, is := errors.AsType[*jsontext.SyntacticError](err); is {
		return fmt.Errorf("%v: it is not JSON: %w", placeOf(data, syntax.ByteOffset), syntax.Err)
	}
	if meaning, is := errors.AsType[*json.SemanticError](err); is {
		cause := meaning.Err
		switch {
		case cause == nil:
			cause = errors.New("a value of the wrong type")
		case errors.Is(cause, strconv.ErrSyntax):
			cause = fmt.Errorf("%.40s is not written as a whole number, with no point or exponent", meaning.JSONValue)
		}
		return fmt.Errorf("%v: at %.200q: %w", placeOf(data, meaning.ByteOffset), meaning.JSONPointer, cause)
	}
	return err
}
