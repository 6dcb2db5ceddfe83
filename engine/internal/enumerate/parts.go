package enumerate

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"wedgelab/engine/internal/treefile"
)

// partWork is the work after which a part is cut: a tenth of a second or so.
var partWork int64 = 1 << 25

// fewestBranches is how many subtrees the top of a tree is cut into, if it has so many. Shards share those out.
var fewestBranches = 1024

// A Part is a subtree that is still to be searched.
type Part struct {
	Branch int   `json:"branch"` // the subtree of the top that it lies in, from 1
	Given  Rules `json:"given"`
}

// A job is a part on its way through a worker.
type job struct {
	Part
	taken, done bool
	outcome
	line []byte
}

// searchTop searches the top of the tree, which is branch 0, and opens this shard's branches.
func (s *search) searchTop(ctx context.Context, size *Size) error {
	w, top := newWorker(s.ledBy(size.Estimate.Lead), size.States), &job{}
	for depth, deeper := 1, true; deeper && len(top.open) < fewestBranches; depth++ {
		w.do(ctx, top, task{work: math.MaxInt64, depth: depth, quick: true, writes: s.OnPart != nil})
		if top.err != nil {
			return top.err
		}
		deeper = slices.ContainsFunc(top.open, func(given Rules) bool { return len(given) == depth })
	}
	size.Begun, size.Branches = true, len(top.open)
	// Every shard searches the top, and the first counts it.
	if s.Shard <= 1 {
		if err := s.count(size, top); err != nil {
			return err
		}
	}
	if top.found != nil {
		size.Found, size.Branches = &Part{0, top.found}, 0
		return nil
	}
	for i, given := range top.open {
		if s.Shards == 0 || i%s.Shards == s.Shard-1 {
			s.Open = append(s.Open, Part{i + 1, given})
		}
	}
	slices.Reverse(s.Open)
	return nil
}

// guard turns a panic into an error, since nothing else can catch one on a worker's goroutine.
func guard(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error of the search: %v\n%s", cause, debug.Stack())
	}
}

func (w *worker) do(ctx context.Context, j *job, t task) {
	defer guard(&j.err)
	t.given, t.most = j.Given, uniform(w.states)
	j.outcome = w.search(ctx, t)
	if j.err != nil || !t.writes {
		return
	}
	part := treefile.Part{Given: make([][2]int, len(j.Given)), Body: j.body}
	for i, r := range j.Given {
		part.Given[i] = [2]int{int(w.cellOf(r)), r.Next*12 + int(r.Move.Act)*4 + int(r.Move.Port)}
	}
	j.line, j.err = part.Line()
	j.body = treefile.Body{}
}

// searchParts works through s.Open, a stack whose top is the first part in the tree's order.
func (s *search) searchParts(ctx context.Context, size *Size) error {
	cores := runtime.GOMAXPROCS(0)
	todo, done := make(chan *job, 2*cores), make(chan *job, 2*cores)
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()
	defer close(todo)
	for range cores {
		workers.Go(func() {
			w := newWorker(s.ledBy(size.Estimate.Lead), size.States)
			for j := range todo {
				if j.err = ctx.Err(); j.err == nil {
					w.do(ctx, j, task{work: partWork, depth: math.MaxInt, writes: s.OnPart != nil})
				}
				done <- j
			}
		})
	}
	jobs := make([]*job, len(s.Open))
	for i, part := range s.Open {
		jobs[i] = &job{Part: part}
	}
	for running := 0; len(jobs) > 0; running-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		// A result waits until those before it are in, so the cores stay near the top of the stack.
		for i := len(jobs) - 1; i >= max(len(jobs)-64*cores, 0) && running < cap(todo); i-- {
			if !jobs[i].taken {
				jobs[i].taken, running = true, running+1
				todo <- jobs[i]
			}
		}
		(<-done).done = true
		for len(jobs) > 0 && jobs[len(jobs)-1].done {
			j := jobs[len(jobs)-1]
			if err := s.count(size, j); err != nil {
				return err
			}
			jobs[len(jobs)-1] = nil
			jobs, s.Open = jobs[:len(jobs)-1], s.Open[:len(jobs)-1]
			if j.found != nil {
				size.Found, s.Open = &Part{j.Branch, j.found}, nil
				return nil
			}
			for _, given := range slices.Backward(j.open) {
				s.Open = append(s.Open, Part{j.Branch, given})
				jobs = append(jobs, &job{Part: Part{j.Branch, given}})
			}
		}
		s.report()
	}
	return nil
}

// count adds a finished job to its size.
func (s *search) count(size *Size, j *job) error {
	if j.err != nil {
		return j.err
	}
	if s.OnPart != nil {
		if err := s.OnPart(size.States, j.line); err != nil {
			return err
		}
	}
	if len(size.Counts) == 0 || size.Counts[len(size.Counts)-1].Branch != j.Branch {
		size.Counts = append(size.Counts, Count{Branch: j.Branch})
	}
	size.Counts[len(size.Counts)-1].add(j.Tally)
	for _, h := range j.undecided[:min(len(j.undecided), MaxHoldouts-len(size.Holdouts))] {
		h.Branch = j.Branch
		size.Holdouts = append(size.Holdouts, h)
	}
	return nil
}
