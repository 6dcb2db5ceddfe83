// Package job is the one path from a request to its result. The functions of package lab,
// the commands and the REPL all go through it, and differ only in what they print.
//
// A job validates its options, refuses outputs that would lose work, gives each judge its
// part of the options, and writes the files that they ask for:
//
//	j := &job.Job{Options: &options.Options{Trace: "walk.txt"}}
//	run, err := j.Run(ctx, subject) // j.Wrote is now [walk.txt]
//
// A script that fails is a result, and no error. If the context ends, or a file cannot
// be written, a job returns both what it has and the error.
package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// A Job is the options of one request, and who listens to it. Any listener may be nil.
type Job struct {
	*options.Options
	OnWarning func(...string)
	// OnProgress may be called from several goroutines.
	OnProgress func(done, total int64, what string)
	// OnPrint hears what a script prints in a run.
	OnPrint func(line string)
	// Wrote lists the files that the job has written.
	Wrote []string
}

func (j *Job) warn(warnings ...string) {
	if j.OnWarning != nil && len(warnings) > 0 {
		j.OnWarning(warnings...)
	}
}

func (j *Job) progress(done, total int64, what string) {
	if j.OnProgress != nil {
		j.OnProgress(done, total, what)
	}
}

// counting returns a listener that tells the progress through so many things of a kind.
func (j *Job) counting(lead, noun string) func(done, total int) {
	return func(done, total int) {
		j.progress(int64(done), int64(total), lead+words.Number(done)+" of "+words.Count(total, noun))
	}
}

// begin is the first step of every job on a subject.
func (j *Job) begin(subject *load.Subject) error {
	j.warn(subject.Warnings...)
	return j.Vet(subject.Files...)
}

// Heeding calls read, and heeds ctx even while that waits: a pipe or a terminal may never give its text.
func Heeding[T any](ctx context.Context, read func() (T, error)) (none T, _ error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// Open returns a reader of a file, or of stdin if name is "-". It heeds ctx, and its errors name the file.
func Open(ctx context.Context, name string, stdin io.Reader) io.ReadCloser {
	r, w := io.Pipe()
	stop := context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })
	go func() {
		defer stop()
		err := copyFile(w, name, stdin)
		if failed, is := errors.AsType[*fs.PathError](err); is {
			err = fmt.Errorf("%s: %w", name, failed.Err)
		}
		w.CloseWithError(err)
	}()
	return r
}

func copyFile(w io.Writer, name string, r io.Reader) error {
	if name != "-" || r == nil {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // it is only read
		r = file
	}
	// Hiding a file's own WriteTo keeps an error in its plain form.
	_, err := io.Copy(w, struct{ io.Reader }{r})
	return err
}
