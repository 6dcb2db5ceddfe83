package format

import (
	"io"
	"slices"
	"strconv"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/text"
)

type jsonReader struct {
	jsonStream
	list       ruleList
	states     int             // or 0 until the file names them
	conditions map[string]rule // the same few recur
}

// A fieldSet is the fields that an object may have, and those that it has shown.
type fieldSet struct {
	names []string
	seen  uint
}

var (
	// Those that must be there come first.
	automatonFields  = []string{"transitions", "format", "states", "pebbles", "start"}
	transitionFields = []string{"from", "take", "to", "if", "act", "comment"}
	conditionFields  = append(mealy.Senses[:], "carried")
)

// lacking returns one of the first three fields that has not been seen, or "".
func (f *fieldSet) lacking() string {
	for i, name := range f.names[:3] {
		if f.seen>>i&1 == 0 {
			return name
		}
	}
	return ""
}

// field returns the name of a key, or "" if it is none of the set.
func (r *jsonReader) field(set *fieldSet, key value) string {
	name := key.unquoted()
	i := slices.IndexFunc(set.names, func(known string) bool { return known == string(name) })
	if i < 0 {
		return ""
	}
	if set.seen>>i&1 != 0 {
		r.fail(key, "%q is given twice", set.names[i])
	}
	set.seen |= 1 << i
	return set.names[i]
}

// ReadJSON reads the JSON form.
func ReadJSON(source io.Reader) (*File, error) {
	r := &jsonReader{jsonStream: jsonStream{scanner: text.NewScanner(source)}, conditions: map[string]rule{}}
	r.peek()
	beginning := r.scanner.Place()
	startPlace := beginning
	var pebbles *int
	var start mealy.State
	fields := fieldSet{names: automatonFields}
	for range r.items("{}", "an automaton must be a JSON object") {
		name := r.field(&fields, r.key())
		r.expect(':')
		switch name {
		case "format":
			r.format(r.next())
		case "pebbles":
			pebbles = new(r.number(name, r.next(), MaxPebbles))
		case "states":
			if r.states = r.number(name, r.next(), MaxStates); r.states == 0 {
				r.failAt(r.place, "an automaton needs at least one state")
			}
		case "start":
			start = mealy.State(r.number(name, r.next(), MaxStates))
			startPlace = r.place
		case "transitions":
			for range r.items("[]", `"transitions" must be a list`) {
				r.transition(r.next())
			}
		default: // a name, a note, or a field that a later release adds
			r.next()
		}
	}
	if name := fields.lacking(); name != "" {
		r.failAt(beginning, "this JSON is no exported automaton: it lacks %q", name)
	}
	if end := r.scanner.Place(); r.peek() != text.End {
		r.failAt(end, "the automaton ends here, but the file goes on")
	}
	r.checkState(startPlace, "start", start)
	for _, t := range r.list.rules {
		r.checkRule(t)
	}
	if r.err != nil {
		return nil, r.err
	}
	p, err := r.list.automaton(r.states, start)
	return &File{p, pebbles}, err
}

// number reads a whole number from 0 to most.
func (r *jsonReader) number(name string, v value, most int) int {
	if n, err := strconv.Atoi(string(v.text)); err == nil && 0 <= n && n <= most { // which is quicker
		return n
	}
	n, err := strconv.ParseFloat(string(v.text), 64)
	switch {
	case n > float64(most):
		r.fail(v, "%q is %s, past the limit of %d", name, brief(v.text), most)
	case err != nil || n < 0 || n != float64(int(n)):
		r.fail(v, "%q must be a whole number from 0 up, not %s", name, brief(v.text))
	default:
		return int(n)
	}
	return 0
}

func (r *jsonReader) format(v value) {
	switch version := r.number("format", v, 1<<30); {
	case version > formatVersion:
		r.fail(v, "format %d is from a later wedgelab; this one reads format %d", version, formatVersion)
	case version < formatVersion:
		r.fail(v, "there is no format %d; wedgelab reads format %d", version, formatVersion)
	}
}

func (r *jsonReader) checkState(place text.Place, name string, state mealy.State) {
	if int(state) >= r.states && r.states > 0 {
		r.failAt(place, "%q is state %d, which is out of range: the states are 0 to %d", name, state, r.states-1)
	}
}

func (r *jsonReader) checkRule(t rule) {
	r.checkState(t.place, "from", t.from)
	r.checkState(t.place, "to", t.To)
}

func (r *jsonReader) transition(object value) {
	if object.text[0] != '{' {
		r.fail(object, `a transition must be an object such as {"from": 0, "if": {}, "take": "N", "to": 0}`)
		return
	}
	t, fields := unconditional, fieldSet{names: transitionFields}
	t.place = r.place
	for key, v := range object.members {
		switch name := r.field(&fields, key); name {
		case "from":
			t.from = mealy.State(r.number(name, v, MaxStates))
		case "to":
			t.To = mealy.State(r.number(name, v, MaxStates))
		case "if":
			tested := r.condition(v)
			t.On, t.Carried = tested.On, tested.Carried
		case "act":
			t.Act = r.act(v)
		case "take":
			var ok bool
			if t.Port, ok = grid.ParsePort(string(v.unquoted())); !ok {
				r.fail(v, `"take" must be "N", "E", "S" or "W", not %s`, brief(v.text))
			}
		case "":
			r.fail(key, `a transition has no field %q; it has "from", "if", "act", "take" and "to"`, brief(key.unquoted()))
		}
	}
	if name := fields.lacking(); name != "" {
		r.failAt(t.place, "this transition lacks %q", name)
	}
	r.checkRule(t)
	if r.err == nil {
		r.err = r.list.add(t)
	}
}

func (r *jsonReader) condition(object value) rule {
	t, known := r.conditions[string(object.text)]
	if known {
		return t
	}
	if t = unconditional; object.text[0] != '{' {
		r.fail(object, `"if" must be an object such as {"N": true, "pebble": false}`)
		return t
	}
	fields := fieldSet{names: conditionFields}
	for key, v := range object.members {
		switch name := r.field(&fields, key); {
		case name == "":
			r.fail(key, `"if" cannot test %q; it tests "N", "E", "S", "W", "pebble" and "carried"`, brief(key.unquoted()))
		case name == "carried":
			t.Carried = int32(r.number(name, v, MaxPebbles))
		case v.text[0] == 't' || v.text[0] == 'f':
			t.require(name, v.text[0] == 't')
		default:
			r.fail(v, "%q must be true or false, not %s", name, brief(v.text))
		}
	}
	if len(r.conditions) < maxRemembered && len(object.text) < maxRemembered {
		r.conditions[string(object.text)] = t
	}
	return t
}

func (r *jsonReader) act(v value) mealy.Act {
	switch string(v.unquoted()) {
	case "drop":
		return mealy.Drop
	case "pick":
		return mealy.Pick
	}
	if string(v.text) != "null" && string(v.text) != `""` {
		r.fail(v, `"act" must be "drop" or "pick", or be left out, not %s`, brief(v.text))
	}
	return mealy.Keep
}
