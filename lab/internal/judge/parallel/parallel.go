// Package parallel works on all cores, and uses the results in a fixed order. What is
// made of them then depends neither on the number of cores nor on their speed.
//
//	parallel.InOrder(ctx, parallel.Limits{}, slices.Values(cases), judge, tally.add)
package parallel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"runtime/debug"
	"sync"
)

// ErrEnough ends the work early, and is no error of it.
var ErrEnough = errors.New("no more results are needed")

// Limits bounds a sweep. A field that is 0 has its default.
type Limits struct {
	Workers int // by default the number of cores
	Ahead   int // how many results may wait for their turn, and hold memory; by default 64
}

// InOrder calls work on each job, and use on the results in the order of the jobs, until
// either gives an error. It then ends the context of the work under way, and waits for that.
func InOrder[J, R any](ctx context.Context, limits Limits, jobs iter.Seq[J], work func(context.Context, J) (R, error), use func(R) error) error {
	type task struct {
		job    J
		result R
		err    chan error
		turn   chan struct{} // closed once all earlier results are used
	}
	ctx, stop := context.WithCancel(ctx)
	toDo, toUse := make(chan *task), make(chan *task, cmp.Or(limits.Ahead, 64))
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() {
		defer close(toDo)
		defer close(toUse)
		for job := range jobs {
			if ctx.Err() != nil {
				return
			}
			t := &task{job: job, err: make(chan error, 1), turn: make(chan struct{})}
			select {
			case toUse <- t:
				toDo <- t
			case <-ctx.Done():
			}
		}
	})
	for range cmp.Or(limits.Workers, runtime.GOMAXPROCS(0)) {
		running.Go(func() {
			for t := range toDo {
				var err error
				t.result, err = Guard(func() (R, error) { return work(context.WithValue(ctx, turnKey{}, t.turn), t.job) })
				t.err <- err
			}
		})
	}
	for t := range toUse {
		close(t.turn)
		err := <-t.err
		if err == nil {
			err = use(t.result)
		}
		if errors.Is(err, ErrEnough) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

type turnKey struct{}

// AwaitTurn lets the work of InOrder wait until all earlier results are used, or ctx ends.
// That is for costly work which an earlier result may well make needless.
func AwaitTurn(ctx context.Context) {
	if turn, inOrder := ctx.Value(turnKey{}).(chan struct{}); inOrder {
		select {
		case <-turn:
		case <-ctx.Done():
		}
	}
}

// Guard turns a panic into an error, so that one piece of work cannot end all the others.
func Guard[R any](work func() (R, error)) (result R, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error, which says nothing of the script: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}
