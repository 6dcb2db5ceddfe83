package input

import (
	"strings"
	"unicode/utf8"
)

// A search is Ctrl-R's look through the history.
type search struct {
	query    []rune
	failed   bool
	original string // the text before it began
	from     int    // the entry that was shown then
}

func (s *search) prompt() string {
	if s.failed {
		return "(failed reverse-i-search)`" + string(s.query) + "': "
	}
	return "(reverse-i-search)`" + string(s.query) + "': "
}

// pressInSearch reports whether a key was the search's. Any other ends it, and keeps what it has found.
func (d *draft) pressInSearch(k key) bool {
	s := d.search
	switch k.action {
	case insert:
		s.query = append(s.query, k.char)
		d.findQuery(min(d.recalled, len(d.history.entries)-1), -1)
	case deleteLeft:
		s.query = s.query[:max(len(s.query)-1, 0)]
		d.findQuery(len(d.history.entries)-1, -1)
	case searchBack:
		d.findQuery(d.recalled-1, -1)
	case searchForward:
		d.findQuery(d.recalled+1, 1)
	case cancelSearch:
		d.search, d.buffer, d.recalled = nil, bufferOf(s.original), s.from
	default:
		d.search = nil
		return false
	}
	return true
}

func (d *draft) findQuery(from, step int) {
	query := string(d.search.query)
	found, ok := d.history.find(from, step, func(entry string) bool { return strings.Contains(entry, query) })
	d.search.failed = !ok
	if ok {
		entry := d.history.entries[found]
		before, _, _ := strings.Cut(entry, query)
		d.recalled, d.buffer = found, buffer{[]rune(entry), utf8.RuneCountInString(before)}
	}
}
