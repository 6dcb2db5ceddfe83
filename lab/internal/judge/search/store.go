package search

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"wedgelab/lab/internal/statedir"
	"wedgelab/lab/internal/wholefile"
)

// savePeriod is how much work a crash may lose.
const savePeriod = 2 * time.Second

// A store is the folder in which one search keeps its progress, and the parts of its certificate.
//
// Each run adds parts to a file of its own, and the progress says how much of which files it
// stands for. So neither a crash nor a second run of the same search can put them out of step.
type store struct {
	folder   string // "" if there is none
	warn     func(...string)
	segments []segment
	file     *os.File // the last segment
	parts    *bufio.Writer
	savedAt  time.Time
	saved    bool
	warned   bool
}

type segment struct {
	Path  string `json:"path"`
	Bytes int64  `json:"bytes"`
}

// A checkpoint is the file of the progress. Damage to it could pass for a refutation, so it has a sum.
type checkpoint struct {
	Sum      string          `json:"sum"`
	Segments []segment       `json:"segments"`
	Progress json.RawMessage `json:"progress"`
}

func (c checkpoint) sum() string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, c.Segments, string(c.Progress))))
}

// resume returns the store of a search, and its progress, which is empty unless it was resumed.
func resume[P any](r *Request, q Question) (s *store, progress *P, resumed bool) {
	s = &store{warn: r.warn, savedAt: time.Now()}
	state, err := statedir.Path()
	if err != nil {
		return s, new(P), false
	}
	q.Script = "" // the digest stands for it
	s.folder = filepath.Join(state, "searches", fmt.Sprintf("%.12x", sha256.Sum256(fmt.Append(nil, q, r.Shard, r.Certifies))))
	data, err := os.ReadFile(s.path())
	if err != nil {
		return s, new(P), false
	}
	var c checkpoint
	progress = new(P)
	whole := json.Unmarshal(data, &c) == nil && c.Sum == c.sum() && json.Unmarshal(c.Progress, progress) == nil
	for _, part := range c.Segments {
		info, err := os.Stat(part.Path)
		whole = whole && err == nil && info.Size() >= part.Bytes
	}
	if !whole {
		s.forget()
		return s, new(P), false
	}
	s.segments, s.saved = c.Segments, true
	return s, progress, true
}

func (s *store) path() string { return filepath.Join(s.folder, "progress.json") }

// forget drops progress that cannot be used.
func (s *store) forget() {
	s.warn("the progress in " + s.folder + " is damaged, so the search starts again")
	_ = os.RemoveAll(s.folder) // what stays is written over
	s.segments, s.saved = nil, false
}

func (s *store) saveOften(progress any) {
	if time.Since(s.savedAt) >= savePeriod {
		s.save(progress)
	}
}

// save writes the progress. A failure costs only the chance to resume, so it is a warning.
func (s *store) save(progress any) {
	err := s.write(progress)
	s.savedAt, s.saved = time.Now(), s.saved || err == nil
	if err != nil && !s.warned {
		s.warned = true
		s.warn("the progress cannot be kept, so this search would start again after a stop: " + err.Error())
	}
}

func (s *store) write(progress any) (err error) {
	if s.folder == "" {
		return errors.New("there is no home folder")
	}
	if s.file != nil {
		if err = cmp.Or(s.parts.Flush(), s.file.Sync()); err != nil {
			return err
		}
	}
	c := checkpoint{Segments: s.segments}
	c.Progress, err = json.Marshal(progress)
	if err = cmp.Or(err, os.MkdirAll(s.folder, 0o700)); err != nil {
		return err
	}
	c.Sum = c.sum()
	return wholefile.Write(s.path(), func(w io.Writer) error { return json.NewEncoder(w).Encode(c) })
}

// addPart keeps a line of the certificate, after its number of states.
func (s *store) addPart(states int, line []byte) (err error) {
	if s.file == nil {
		folder := s.folder
		if os.MkdirAll(folder, 0o700) != nil {
			folder = os.TempDir()
		}
		if s.file, err = os.CreateTemp(folder, "wedgelab-parts-"); err != nil {
			return fmt.Errorf("cannot keep the parts of the certificate: %w", err)
		}
		s.parts, s.segments = bufio.NewWriter(s.file), append(s.segments, segment{Path: s.file.Name()})
	}
	n, err := fmt.Fprintf(s.parts, "%d %s", states, line)
	s.segments[len(s.segments)-1].Bytes += int64(n)
	return err
}

// writeParts writes all that addPart was given, in this run and those before.
func (s *store) writeParts(w io.Writer) error {
	if s.file != nil {
		if err := s.parts.Flush(); err != nil {
			return err
		}
	}
	for _, part := range s.segments {
		file, err := os.Open(part.Path)
		if err != nil {
			return err
		}
		_, err = io.CopyN(w, file, part.Bytes)
		if err = cmp.Or(err, file.Close()); err != nil {
			return err
		}
	}
	return nil
}

// remove deletes the store. What it cannot delete is only clutter.
func (s *store) remove() {
	if s.file != nil {
		_ = s.file.Close()
	}
	if s.folder != "" {
		_ = os.Remove(s.path())
	}
	for _, part := range s.segments {
		_ = os.Remove(part.Path)
	}
	_ = os.Remove(s.folder) // unless another run has files in it
}
