package format

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/text"
)

// maxToken bounds a string, or a field that is skipped, since the decoder holds it whole.
const maxToken = 4 << 20

// A window keeps the bytes that a decoder has read ahead, to turn its offsets into places.
type window struct {
	source io.Reader
	ahead  []byte
	offset int64      // of ahead[0]
	place  text.Place // of ahead[0]
}

func (w *window) Read(p []byte) (int, error) {
	if len(w.ahead) > maxToken {
		return 0, w.place.Errorf("the next value is longer than the limit of %d MB", maxToken>>20)
	}
	n, err := w.source.Read(p)
	w.ahead = append(w.ahead, p[:n]...)
	return n, err
}

// advance returns the place of an offset, and forgets all before it.
func (w *window) advance(offset int64) text.Place {
	n := min(max(offset-w.offset, 0), int64(len(w.ahead)))
	place := w.place
	for _, b := range w.ahead[:n] {
		place = place.After(b)
	}
	w.ahead, w.offset, w.place = w.ahead[n:], w.offset+n, place
	return place
}

// A jsonReader keeps its first error, and reads nothing after it.
type jsonReader struct {
	window  window
	decoder *jsontext.Decoder
	begin   int64 // the offset of the last value read
	err     error
}

func (r *jsonReader) place() text.Place { return r.window.advance(r.begin) }

func (r *jsonReader) failAt(place text.Place, format string, args ...any) {
	if r.err == nil {
		r.err = place.Errorf(format, args...)
	}
}

func (r *jsonReader) fail(format string, args ...any) { r.failAt(r.place(), format, args...) }

// note takes an error of the decoder.
func (r *jsonReader) note(err error) {
	if err == nil || r.err != nil {
		return
	}
	var placed *text.Error
	var syntax *jsontext.SyntacticError
	switch {
	case errors.As(err, &placed):
		r.err = placed
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		r.failAt(r.window.advance(MaxFileSize), "the file ends before the automaton does")
	case errors.As(err, &syntax):
		r.failAt(r.window.advance(syntax.ByteOffset), "not valid JSON: %v", syntax.Err)
	default:
		r.fail("%v", errors.Unwrap(err))
	}
}

// value returns the text of the next value, which is good until the next read.
func (r *jsonReader) value() jsontext.Value {
	if r.err != nil {
		return nil
	}
	value, err := r.decoder.ReadValue()
	r.note(err)
	r.begin = r.decoder.InputOffset() - int64(len(value))
	return value
}

// open reads the bracket that begins an object or an array.
func (r *jsonReader) open(bracket jsontext.Kind, complaint string) {
	if r.err != nil {
		return
	}
	if r.decoder.PeekKind() != bracket {
		r.value()
		r.fail("%s", complaint)
		return
	}
	_, err := r.decoder.ReadToken()
	r.note(err)
	r.begin = r.decoder.InputOffset() - 1
}

// more reports whether an object or an array goes on, and otherwise reads its closing bracket.
func (r *jsonReader) more() bool {
	if r.err != nil {
		return false
	}
	kind := r.decoder.PeekKind()
	if kind != '}' && kind != ']' && kind != 0 { // zero is an error, which the read below reports
		return true
	}
	_, err := r.decoder.ReadToken()
	r.note(err)
	return false
}

// unquote returns the text of a string, and nil for any other value.
func unquote(value jsontext.Value) []byte {
	if value.Kind() != '"' {
		return nil
	}
	if bytes.IndexByte(value, '\\') < 0 {
		return value[1 : len(value)-1]
	}
	plain, _ := jsontext.AppendUnquote(nil, value) // the decoder has checked it
	return plain
}

// brief shortens a piece of a file for a message.
func brief(piece []byte) string {
	const most = 40
	words := strings.Join(strings.Fields(string(piece[:min(len(piece), most)])), " ")
	if len(piece) > most {
		words += "…"
	}
	return strings.ToValidUTF8(words, "")
}

// number reads a whole number from 0 to most.
func (r *jsonReader) number(name string, most int) int {
	value := r.value()
	n, err := strconv.ParseFloat(string(value), 64)
	switch {
	case value.Kind() == '0' && n > float64(most):
		r.fail("%q is %s, past the limit of %d", name, brief(value), most)
	case err != nil || n < 0 || n != float64(int(n)):
		r.fail("%q must be a whole number from 0 up, not %s", name, brief(value))
	default:
		return int(n)
	}
	return 0
}

// A fieldSet is the fields that an object may have, and those that it has shown.
type fieldSet struct {
	names []string
	seen  uint
}

func (f *fieldSet) has(name string) bool { return f.seen>>slices.Index(f.names, name)&1 != 0 }

// field reads a key. If it is none of the set, field returns it with false.
func (r *jsonReader) field(set *fieldSet) (string, bool) {
	key := unquote(r.value())
	for i, name := range set.names {
		if string(key) != name {
			continue
		}
		if set.seen>>i&1 != 0 {
			r.fail("%q is given twice", name)
		}
		set.seen |= 1 << i
		return name, true
	}
	return brief(key), false
}

var (
	automatonFields  = []string{"format", "pebbles", "states", "start", "transitions"}
	transitionFields = []string{"from", "if", "act", "take", "to", "comment"}
	conditionFields  = append(mealy.Senses[:], "carried")
)

// ReadJSON reads the JSON form alone.
func ReadJSON(source io.Reader) (*File, error) {
	r := &jsonReader{window: window{source: source, place: text.Beginning}}
	// Doubled keys are found by field, at less cost.
	r.decoder = jsontext.NewDecoder(&r.window, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	r.open('{', "an automaton must be a JSON object")
	beginning := r.place()

	var rules []rule
	var pebbles *int
	var states, start int
	startPlace := beginning
	fields := fieldSet{names: automatonFields}
	for r.more() {
		name, _ := r.field(&fields)
		switch name {
		case "format":
			r.format()
		case "pebbles":
			pebbles = new(r.number(name, MaxPebbles))
		case "states":
			states = r.number(name, MaxStates)
			if states == 0 {
				r.fail("an automaton needs at least one state")
			}
		case "start":
			start = r.number(name, MaxStates)
			startPlace = r.place()
		case "transitions":
			rules = r.transitions(states)
		default: // a name, a note, or a field that a later release adds
			r.value()
			r.place()
		}
	}
	for _, name := range []string{"transitions", "format", "states"} {
		if !fields.has(name) {
			r.failAt(beginning, "this JSON is no exported automaton: it lacks %q", name)
		}
	}
	r.end()
	r.checkState(startPlace, "start", mealy.State(start), states)
	for _, t := range rules {
		r.checkRule(t, states)
	}
	if r.err != nil {
		return nil, r.err
	}
	p, err := (&ruleList{rules: rules}).automaton(states, mealy.State(start))
	return &File{p, pebbles}, err
}

func (r *jsonReader) format() {
	version := r.number("format", 1<<30)
	switch {
	case version > formatVersion:
		r.fail("format %d is from a later wedgelab; this one reads format %d", version, formatVersion)
	case version < formatVersion:
		r.fail("there is no format %d; wedgelab reads format %d", version, formatVersion)
	}
}

// end checks that nothing follows the automaton.
func (r *jsonReader) end() {
	if r.err != nil {
		return
	}
	end := r.decoder.InputOffset()
	_, err := r.decoder.ReadToken()
	if !errors.Is(err, io.EOF) {
		r.failAt(r.window.advance(end), "the automaton ends here, but the file goes on")
	}
}

func (r *jsonReader) checkState(place text.Place, name string, state mealy.State, states int) {
	if int(state) >= states {
		r.failAt(place, "%q is state %d, which is out of range: the states are 0 to %d", name, state, states-1)
	}
}

func (r *jsonReader) checkRule(t rule, states int) {
	r.checkState(t.place, "from", t.from, states)
	r.checkState(t.place, "to", t.To, states)
}

// transitions reads the list. The states are 0 if the file names them only later.
func (r *jsonReader) transitions(states int) []rule {
	var list ruleList
	r.open('[', `"transitions" must be a list`)
	for r.more() {
		t := r.transition()
		if states > 0 {
			r.checkRule(t, states)
		}
		if r.err == nil {
			r.err = list.add(t)
		}
	}
	return list.rules
}

func (r *jsonReader) transition() rule {
	r.open('{', `a transition must be an object such as {"from": 0, "if": {}, "take": "N", "to": 0}`)
	t := unconditional
	t.place = r.place()
	fields := fieldSet{names: transitionFields}
	for r.more() {
		name, known := r.field(&fields)
		if !known {
			r.fail(`a transition has no field %q; it has "from", "if", "act", "take" and "to"`, name)
		}
		switch name {
		case "from":
			t.from = mealy.State(r.number(name, MaxStates))
		case "to":
			t.To = mealy.State(r.number(name, MaxStates))
		case "if":
			r.condition(&t)
		case "act":
			t.Act = r.act()
		case "take":
			t.Port = r.port()
		default:
			r.value()
		}
	}
	for _, name := range [...]string{"from", "take", "to"} {
		if !fields.has(name) {
			r.failAt(t.place, "this transition lacks %q", name)
		}
	}
	return t
}

func (r *jsonReader) condition(t *rule) {
	r.open('{', `"if" must be an object such as {"N": true, "pebble": false}`)
	fields := fieldSet{names: conditionFields}
	for r.more() {
		name, known := r.field(&fields)
		if !known {
			r.fail(`"if" cannot test %q; it tests "N", "E", "S", "W", "pebble" and "carried"`, name)
			return
		}
		if name == "carried" {
			t.Carried = int32(r.number(name, MaxPebbles))
			continue
		}
		sense := mealy.Input(1) << slices.Index(mealy.Senses[:], name)
		holds := sense.Agreeing(sense)
		value := r.value()
		switch value.Kind() {
		case 't':
			t.On &= holds
		case 'f':
			t.On &^= holds
		default:
			r.fail("%q must be true or false, not %s", name, brief(value))
		}
	}
}

func (r *jsonReader) act() mealy.Act {
	value := r.value()
	switch string(unquote(value)) {
	case "drop":
		return mealy.Drop
	case "pick":
		return mealy.Pick
	}
	if string(value) != "null" && string(value) != `""` {
		r.fail(`"act" must be "drop" or "pick", or be left out, not %s`, brief(value))
	}
	return mealy.Keep
}

func (r *jsonReader) port() grid.Port {
	value := r.value()
	port, ok := grid.ParsePort(string(unquote(value)))
	if !ok {
		r.fail(`"take" must be "N", "E", "S" or "W", not %s`, brief(value))
	}
	return port
}
