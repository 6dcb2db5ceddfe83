// Package strictjson reads the files of proofs, in which nothing may go unread.
//
// encoding/json passes over unknown keys, repeated keys, the case of a key and the end of a list that is too long. A reader
// would take any of those for a part of the theorem, as in {"kind": "free", "Obstacles": [[0,3]]}. This package decodes
// by the Go type, so a new field needs nothing here, and refuses all that the type has no place for.
package strictjson

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/text"
)

// MaxDepth bounds the nesting of a file. It is more than the loops of any path need.
const MaxDepth = 64

// automatonFile is all that an automaton in a certificate may say. The reader of stored automata is more forgiving.
type automatonFile struct {
	Format      int `json:"format"`
	Pebbles     int `json:"pebbles"`
	States      int `json:"states"`
	Start       int `json:"start"`
	Transitions []struct {
		From int `json:"from"`
		If   struct {
			N, E, S, W bool
			Pebble     bool `json:"pebble"`
			Carried    int  `json:"carried"`
		} `json:"if"`
		Act  string `json:"act"`
		Take string `json:"take"`
		To   int    `json:"to"`
	} `json:"transitions"`
}

// writtenAs has the keys of each type that reads itself from an object. Any other such type is read from a string.
var writtenAs = map[reflect.Type]reflect.Type{
	reflect.TypeFor[automaton.Mealy](): reflect.TypeFor[automatonFile](),
	reflect.TypeFor[automaton.Paper](): reflect.TypeFor[automatonFile](),
}

// A decoder walks a text that is known to be JSON.
type decoder struct {
	data []byte
	at   int
	path []step // to the value being read
	keys map[reflect.Type]map[string][]int
}

// A step is a key, or if that is nil an index.
type step struct {
	key   []byte
	index int
}

// Unmarshal fills what target points to. An error names the line, the column and the keys that lead there.
// A json.RawMessage is kept as it is, and is for the caller to read as strictly.
func Unmarshal(data []byte, target any) error {
	if !json.Valid(data) {
		return Syntax(data, json.Unmarshal(data, new(any)))
	}
	d := decoder{data: data, keys: map[reflect.Type]map[string][]int{}}
	err := d.value(reflect.ValueOf(target).Elem())
	if err == nil {
		return nil
	}
	var pointer strings.Builder
	for _, s := range d.path {
		pointer.WriteString("/" + cmp.Or(string(s.key), strconv.Itoa(s.index)))
	}
	return fmt.Errorf("%v: at %.200q: %w", text.Beginning.Past(data[:d.at]), pointer.String(), err)
}

// Syntax adds the place to an error of encoding/json if that is one of syntax, and else returns nil.
func Syntax(data []byte, err error) error {
	syntax, is := errors.AsType[*json.SyntaxError](err)
	switch {
	case !is:
		return nil
	case strings.HasPrefix(syntax.Error(), "unexpected end"):
		return fmt.Errorf("%v: the file ends too soon", text.Beginning.Past(data))
	}
	return fmt.Errorf("%v: it is not JSON: %w", text.Beginning.Past(data[:syntax.Offset-1]), err)
}

// next skips white space and separators, and returns the byte after them.
func (d *decoder) next() byte {
	for c := d.data[d.at]; c <= ' ' || c == ',' || c == ':'; c = d.data[d.at] {
		d.at++
	}
	return d.data[d.at]
}

// token returns the string, the number or the word that comes next, without passing it. It is empty at a bracket.
func (d *decoder) token() []byte {
	rest := d.data[d.at:]
	if rest[0] != '"' {
		if end := bytes.IndexAny(rest, "[]{}, \t\r\n"); end >= 0 {
			return rest[:end]
		}
		return rest
	}
	end := 1
	for ; rest[end] != '"'; end++ {
		if rest[end] == '\\' {
			end++
		}
	}
	return rest[:end+1]
}

// wrongType is the error for the value that comes next, where another sort is wanted.
func (d *decoder) wrongType() error {
	got := map[byte]string{'{': "an object", '[': "a list", '"': "a text in quotes", 'n': "null", 't': "true", 'f': "false"}[d.next()]
	return fmt.Errorf("a value of the wrong type: %s does not belong here", cmp.Or(got, "a number"))
}

func (d *decoder) value(v reflect.Value) error {
	first, begin, t := d.next(), d.at, v.Type()
	switch kind := v.Kind(); {
	case len(d.path) > MaxDepth:
		return fmt.Errorf("it nests deeper than the limit of %d", MaxDepth)
	case t == reflect.TypeFor[json.RawMessage]():
		d.skip()
		v.SetBytes(d.data[begin:d.at])
		return nil
	case first == 'n' && (kind == reflect.Pointer || kind == reflect.Slice):
		d.at += len("null")
		return nil
	case first == 'n':
		return d.wrongType()
	case kind == reflect.Pointer:
		v.Set(reflect.New(t.Elem()))
		return d.value(v.Elem())
	case t == reflect.TypeFor[linear.Form]():
		return d.list(1, v.Len(), v.Index)
	case t == reflect.TypeFor[grid.Node]():
		return d.list(2, 2, v.Field)
	case writtenAs[t] != nil:
		err := d.value(reflect.New(writtenAs[t]).Elem())
		if err != nil {
			return err
		}
	case v.CanInt() && first != '"':
		return d.integer(v)
	case first == '{' && kind == reflect.Struct:
		return d.object(v)
	case first == '[' && kind == reflect.Array:
		return d.list(v.Len(), v.Len(), v.Index)
	case first == '[' && kind == reflect.Slice:
		v.Set(reflect.MakeSlice(t, 0, 0))
		return d.list(0, math.MaxInt, func(i int) reflect.Value {
			v.Grow(1)
			v.SetLen(i + 1)
			return v.Index(i)
		})
	case first == '{' || first == '[':
		return d.wrongType()
	default:
		d.at += len(d.token())
	}
	err := json.Unmarshal(d.data[begin:d.at], v.Addr().Interface())
	if err != nil {
		d.at = begin
	}
	if placed, is := errors.AsType[*text.Error](err); is {
		// Its place counts from the value, and not from the file.
		for at := text.Beginning; at != placed.Place && d.at < len(d.data); d.at++ {
			at = at.After(d.data[d.at])
		}
		return errors.New(placed.Message)
	}
	if _, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		return d.wrongType()
	}
	return err
}

// skip passes the next value.
func (d *decoder) skip() {
	for depth := 0; ; {
		switch d.next() {
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		}
		if d.at += max(len(d.token()), 1); depth == 0 {
			return
		}
	}
}

func (d *decoder) integer(v reflect.Value) error {
	token := d.token()
	n, err := strconv.ParseInt(string(token), 10, 64)
	switch {
	case len(token) == 0 || token[0] > '9':
		return d.wrongType()
	case errors.Is(err, strconv.ErrSyntax):
		return fmt.Errorf("%.40s is not written as a whole number", token)
	case err != nil || v.OverflowInt(n) || n == math.MinInt64: // which has no negative
		return fmt.Errorf("%.40s passes %d bits", token, v.Type().Bits())
	}
	v.SetInt(n)
	d.at += len(token)
	return nil
}

func (d *decoder) list(least, most int, element func(int) reflect.Value) error {
	if d.next() != '[' {
		return d.wrongType()
	}
	n := 0
	for d.at++; d.next() != ']'; n++ {
		if n == most {
			return fmt.Errorf("the list may have at most %d entries", most)
		}
		err := d.below(step{index: n}, element(n))
		if err != nil {
			return err
		}
	}
	if n < least {
		return fmt.Errorf("the list has %d entries, and needs %d", n, least)
	}
	d.at++
	return nil
}

func (d *decoder) object(v reflect.Value) error {
	keys := d.keysOf(v.Type())
	seen := make([][]byte, 0, 16)
	for d.at++; d.next() != '}'; {
		token := d.token()
		key := token[1 : len(token)-1]
		if bytes.ContainsRune(key, '\\') {
			var unquoted string
			_ = json.Unmarshal(token, &unquoted) // it is a valid string
			key = []byte(unquoted)
		}
		field, known := keys[string(key)]
		if !known {
			return fmt.Errorf("the key %.40q is unknown, and nothing would check it; the keys here are %s",
				key, strings.Join(slices.Sorted(maps.Keys(keys)), ", "))
		}
		if slices.ContainsFunc(seen, func(earlier []byte) bool { return bytes.Equal(earlier, key) }) {
			return fmt.Errorf("the key %q is given twice", key)
		}
		seen, d.at = append(seen, key), d.at+len(token)
		err := d.below(step{key: key}, v.FieldByIndex(field))
		if err != nil {
			return err
		}
	}
	d.at++
	return nil
}

// below reads a value one step down. After an error, the path stays where that is.
func (d *decoder) below(s step, v reflect.Value) error {
	d.path = append(d.path, s)
	err := d.value(v)
	if err == nil {
		d.path = d.path[:len(d.path)-1]
	}
	return err
}

// keysOf returns the fields of a struct by the keys under which encoding/json writes them.
func (d *decoder) keysOf(t reflect.Type) map[string][]int {
	if d.keys[t] == nil {
		d.keys[t] = map[string][]int{}
		for _, field := range reflect.VisibleFields(t) {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if field.IsExported() && name != "-" && (name != "" || !field.Anonymous) {
				d.keys[t][cmp.Or(name, field.Name)] = field.Index
			}
		}
	}
	return d.keys[t]
}
