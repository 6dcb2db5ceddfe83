package check

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"

	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/trial"
)

// An entry is all that a report needs of one case, as plain data. A shard
// writes its entries out, so that a merge can count them as one machine would have.
type entry struct {
	Number   int   `json:"number"` // in the whole plan
	Group    int   `json:"group"`
	Seeded   bool  `json:"seeded,omitzero"`
	Placed   int   `json:"placed,omitzero"`  // obstacles
	Repeats  bool  `json:"repeats,omitzero"` // an earlier case, to place obstacles in it
	Radius   int64 `json:"radius"`
	Distance int64 `json:"distance"` // of the start from the origin

	Skipped   bool   `json:"skipped,omitzero"`
	Failed    bool   `json:"failed,omitzero"`
	Undecided string `json:"undecided,omitzero"`
	Script    figure `json:"script,omitzero"`
	Rival     figure `json:"against,omitzero"`
	Followed  int64  `json:"followed,omitzero"`
	Mazes     Mazes  `json:"mazes,omitzero"`
	Work      int64  `json:"work"`
	// Rank says how well the case suits a comparison.
	Rank int      `json:"rank"`
	Args []string `json:"args,omitempty"`

	on trial.Case // unless the entry was read back
}

// A figure is what a comparison needs of one run.
type figure struct {
	Script      string `json:"script"`
	Covered     bool   `json:"covered"`
	Finite      bool   `json:"finite"`
	Steps       int64  `json:"steps"`
	States      int    `json:"states"`
	Pebbles     int    `json:"pebbles"`
	PaperStates int    `json:"paper_states,omitempty"`
}

func figureOf(r *trial.Run) figure {
	if r == nil {
		return figure{}
	}
	return figure{r.Script, r.Verdict == trial.Covered, r.Memory == trial.Finite, r.Steps, r.States, r.PebblesUsed, r.PaperStates}
}

func entryOf(c adversary.Case, placed int, r *outcome) entry {
	e := entry{
		Number: c.Number, Group: c.Group, Seeded: c.Seeded, Placed: placed, Repeats: c.Placement != nil && !c.IsMaze(),
		Radius: c.Radius, Distance: c.Start.Distance(c.Wedge().Corner()),
		Skipped: r.skipped, Failed: r.failure != nil, Undecided: r.undecided,
		Script: figureOf(r.script), Rival: figureOf(r.rival), Followed: r.followed, Mazes: mazesOf(r.script), Work: r.work, on: c.Case,
	}
	// A walk in a maze is not to be measured against one in the open.
	if c.InMaze() && !r.skipped && r.beside() == nil {
		e.Rival.Covered = false
	}
	switch {
	case !e.Rival.Covered:
		e.Rank = 1
	case c.Wedge().Shape().Kind == wedge.Walled && !c.World.Endless(c.Start):
		e.Rank = 2
	case placed > 1:
		e.Rank = 4
	default:
		e.Rank = 3
	}
	return e
}

// endsCheck reports whether a case has failed at more cost than is left for all after it. The next would likely cost as much.
func (e *entry) endsCheck(afterFailure int64) bool { return e.Failed && e.Work > afterFailure }

// quote returns the flags of the entry's case, and keeps them.
func (e *entry) quote() []string {
	if e.on.World != nil {
		e.Args = caseArgs(e.on)
	}
	return e.Args
}

// An entryLog holds entries as lines of JSON, compressed. It writes to memory, which cannot fail.
type entryLog struct {
	data bytes.Buffer
	zip  *gzip.Writer
}

func newEntryLog() *entryLog {
	l := &entryLog{}
	l.zip = gzip.NewWriter(&l.data)
	return l
}

func (l *entryLog) write(e *entry) { _ = json.NewEncoder(l.zip).Encode(e) }

func (l *entryLog) close() []byte {
	_ = l.zip.Close()
	return l.data.Bytes()
}

// maxEntrySize bounds a line of a log, whose args may list many obstacles.
const maxEntrySize = 1 << 26

// readEntries returns a function that gives the entries of a log in turn, and then io.EOF.
func readEntries(data []byte) (next func() (*entry, error), err error) {
	zip, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	lines := bufio.NewScanner(zip)
	lines.Buffer(nil, maxEntrySize)
	return func() (*entry, error) {
		if lines.Scan() {
			e := new(entry)
			return e, json.Unmarshal(lines.Bytes(), e)
		}
		if lines.Err() != nil {
			return nil, lines.Err()
		}
		return nil, io.EOF
	}, nil
}
