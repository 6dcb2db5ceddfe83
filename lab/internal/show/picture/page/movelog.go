package page

// This file records a walk for the page. Each step is a 16-bit number that names
// a row in a table of details, and zlib does the rest: the walk of an automaton
// repeats itself so much that millions of steps take some kilobytes. A walk that
// is too long for that is held as segments: its beginning, its failure and its end.

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
)

const (
	// lead is how many steps before its failure or its end a walk is taken up again.
	lead = 2000
	// A hopeless walk that cannot be held whole is left when it has gone on this many
	// times as long as it found new nodes, so that those do not vanish on the slider.
	hopelessFactor = 8
	// flushSteps is how many steps are compressed at a time.
	flushSteps = 1 << 14

	// A call stack keeps this many frames at its two ends.
	outerFrames, innerFrames = 3, 9
	// These bound what one step prints, and all the source, in bytes of JSON.
	maxPrintBytes  = 8 << 10
	maxSourceBytes = 512 << 10
)

// An allowance is what a move log may have grown to at the end of a segment.
type allowance struct{ steps, details, bytes int }

// The second allowance leaves room for the lead, and for the detail of a stop. Two move logs that spend it fit in 10 MB.
func allowances() [2]allowance {
	return [2]allowance{{25_000_000, 60_000, 2 << 20}, {26_000_000, 1<<16 - 1, 5 << 19}}
}

// A move log is a walk as the page reads it.
type moveLog struct {
	Segments []segment `json:"segments"`
	// A detail is a move (its port, plus four times its act), a state, and an index into each of Stacks, Prints and Moves.
	Details [][5]int   `json:"details"`
	Moves   []string   `json:"moves"` // in words
	Stacks  [][]frame  `json:"stacks"`
	Prints  [][]string `json:"prints"`
	Files   []file     `json:"files"`
	// Stop is the detail of a script that stopped, or -1.
	Stop int `json:"stop"`
	// Failure is the step that best shows what went wrong, if anything did.
	Failure *int64 `json:"failure"`
}

// A segment is consecutive steps, and the pose that they start from.
type segment struct {
	Step    int64       `json:"step"`
	At      grid.Node   `json:"at"`
	Ground  []grid.Node `json:"ground"`
	Details []byte      `json:"details"` // little-endian, and compressed

	end int64
}

type frame struct {
	File     int    `json:"file"`
	Line     int    `json:"line"`
	Function string `json:"function"`
}

type file struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

type recorder struct {
	moveLog
	walk                  *scene.Walk
	situations            map[uint64]uint16
	stacks, prints, moves map[string]int // by their JSON

	// stalled is the step of the last new node of the target, or the end if that is not known.
	stalled int64

	steps, bytes, sourceBytes int
	cutSource, cutPrints      bool
}

// record returns the move log of a walk, and a sentence for each way in which it holds less than the whole.
func record(ctx context.Context, w *scene.Walk) (moveLog, []string) {
	r := &recorder{
		moveLog: moveLog{Details: [][5]int{}, Stacks: [][]frame{}, Prints: [][]string{}, Stop: -1},
		walk:    w, situations: map[uint64]uint16{}, stacks: map[string]int{}, prints: map[string]int{}, moves: map[string]int{}, stalled: w.End.Step,
	}
	r.file(w.Script)
	agent := w.Replay(ctx)
	r.recordSegment(ctx, agent, allowances()[0])
	resume := w.End.Step
	switch {
	case w.Repetition != nil:
		r.Failure, resume = &w.Repetition.First, w.Repetition.First
	case w.Verdict == trial.Incomplete:
		r.Failure = &r.stalled
	case w.Verdict != "" && w.Verdict != trial.Covered:
		r.Failure = &w.End.Step
	}
	if agent.Steps() < w.End.Step && agent.Skip(resume-lead) {
		r.recordSegment(ctx, agent, allowances()[1])
	}
	notes := r.omissions()
	// The last pose is always there, and may hold a drop that no move has carried yet.
	r.Segments = append(r.Segments, segment{Step: w.End.Step, At: w.End.At, Ground: append([]grid.Node{}, w.End.Ground...), Details: compress(nil)})
	if w.Stopped {
		r.Stop = int(r.add(automaton.Move{}, w.Last()))
	}
	if r.cutSource {
		notes = append(notes, "The source is too long to be shown whole.")
	}
	if r.cutPrints {
		notes = append(notes, "Long prints are cut short.")
	}
	return r.moveLog, notes
}

func (r *recorder) omissions() []string {
	if int64(r.steps) == r.walk.End.Step {
		return nil
	}
	var held []string
	for _, segment := range r.Segments {
		held = append(held, fmt.Sprintf("%s to %s", words.Number(segment.Step), words.Number(segment.end)))
	}
	if r.Segments[len(r.Segments)-1].end < r.walk.End.Step {
		held = append(held, "the last")
	}
	return []string{fmt.Sprintf("This page holds less than the whole run of %s: only steps %s.",
		words.Count(r.walk.End.Step, "step"), strings.Join(held, " and "))}
}

// recordSegment records from where the agent is, until the walk or the allowance ends.
func (r *recorder) recordSegment(ctx context.Context, agent scene.Agent, allowed allowance) {
	from := scene.PoseOf(agent)
	hopeless := r.walk.Verdict == trial.Incomplete && from.Step == 0
	var packed bytes.Buffer
	packer, pending := zlib.NewWriter(&packed), make([]byte, 0, 2*flushSteps)
	for agent.Steps() < r.walk.End.Step && r.steps < allowed.steps && r.bytes+packed.Len() < allowed.bytes {
		if hopeless && r.stalled == r.walk.End.Step && agent.Visited() == r.walk.Visited {
			r.stalled = agent.Steps()
			if r.walk.End.Step > int64(allowed.steps) {
				allowed.steps = min(allowed.steps, hopelessFactor*r.steps+lead)
			}
		}
		situation := agent.Situation()
		number, known := r.situations[situation]
		var detail scene.Detail
		if !known {
			if len(r.Details) >= allowed.details || ctx.Err() != nil {
				break
			}
			detail = agent.Detail()
		}
		move, moved := agent.Step()
		if !moved {
			break
		}
		r.steps++
		if !known {
			number = r.add(move, detail)
			r.situations[situation] = number
		}
		pending = binary.LittleEndian.AppendUint16(pending, number)
		if len(pending) == cap(pending) {
			_, _ = packer.Write(pending) // a Buffer never fails
			pending = pending[:0]
			if ctx.Err() != nil {
				break
			}
		}
	}
	_, _ = packer.Write(pending)
	_ = packer.Close()
	r.bytes += packed.Len()
	r.Segments = append(r.Segments, segment{from.Step, from.At, from.Ground, packed.Bytes(), agent.Steps()})
}

func compress(data []byte) []byte {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(data) // a Buffer never fails
	_ = packer.Close()
	return packed.Bytes()
}

func encode[T any](value T) []byte {
	encoded, _ := json.Marshal(value) // only numbers and strings come here
	return encoded
}

func (r *recorder) add(move automaton.Move, detail scene.Detail) uint16 {
	row := [5]int{
		int(move.Port) + 4*int(move.Act), int(detail.State),
		intern(r, r.stacks, &r.Stacks, r.frames(detail.Stack)), intern(r, r.prints, &r.Prints, r.shortened(detail.Prints)),
		intern(r, r.moves, &r.Moves, words.Move(move, detail.Compass)),
	}
	r.Details, r.bytes = append(r.Details, row), r.bytes+len(encode(row))+1
	return uint16(len(r.Details) - 1)
}

// intern returns the index of a value in a table, to which it is added if it is new.
func intern[T any](r *recorder, index map[string]int, table *[]T, value T) int {
	key := string(encode(value))
	if _, known := index[key]; !known {
		index[key], *table, r.bytes = len(*table), append(*table, value), r.bytes+len(key)+1
	}
	return index[key]
}

func (r *recorder) frames(stack []builtins.Place) []frame {
	if hidden := len(stack) - outerFrames - innerFrames; hidden > 1 {
		gap := builtins.Place{File: r.walk.Script, Function: "… " + words.Count(hidden, "more call")}
		stack = slices.Concat(stack[:outerFrames], []builtins.Place{gap}, stack[outerFrames+hidden:])
	}
	frames := make([]frame, len(stack))
	for i, place := range stack {
		frames[i] = frame{r.file(place.File), place.Line, place.Function}
	}
	return frames
}

func (r *recorder) file(name string) int {
	if i := slices.IndexFunc(r.Files, func(f file) bool { return f.Name == name }); i >= 0 {
		return i
	}
	text, cut := shorten(r.walk.Source(name), maxSourceBytes-r.sourceBytes)
	r.Files, r.sourceBytes, r.cutSource = append(r.Files, file{name, text}), r.sourceBytes+len(encode(text)), r.cutSource || cut
	return len(r.Files) - 1
}

func (r *recorder) shortened(prints []string) []string {
	kept, room := []string{}, maxPrintBytes
	for _, line := range prints {
		line, cut := shorten(line, room)
		kept, room = append(kept, line), room-len(encode(line))-1
		if cut {
			r.cutPrints = true
			break
		}
	}
	return kept
}

// shorten cuts a text until its JSON takes about room bytes at most.
func shorten(text string, room int) (short string, cut bool) {
	if len(text) <= room && len(encode(text)) <= room {
		return text, false
	}
	for text = text[:min(len(text), max(room, 0))]; text != "" && len(encode(text)) > room; {
		text = text[:len(text)*3/4]
	}
	return strings.ToValidUTF8(text, "") + "…", true
}
