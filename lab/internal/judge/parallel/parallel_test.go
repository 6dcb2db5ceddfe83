package parallel

import (
	"context"
	"errors"
	"io"
	"slices"
	"testing"
)

func TestResultsComeInOrderUntilOneEndsTheWork(t *testing.T) {
	for ending, want := range map[error]error{ErrEnough: nil, io.EOF: io.EOF} {
		secondDone := make(chan struct{})
		var used []int
		err := InOrder(t.Context(), Limits{Workers: 3, Ahead: 2}, slices.Values([]int{0, 1, 2, 3, 4, 5, 6}), func(ctx context.Context, n int) (int, error) {
			switch {
			case n == 0:
				<-secondDone
			case n == 1:
				close(secondDone)
			case n > 2:
				<-ctx.Done()
			}
			return n, nil
		}, func(n int) error {
			if used = append(used, n); n == 2 {
				return ending
			}
			return nil
		})
		if !errors.Is(err, want) || !slices.Equal(used, []int{0, 1, 2}) {
			t.Errorf("used %v, and got %v, want %v", used, err, want)
		}
	}
}

func TestWorkThatAwaitsItsTurnIsSparedAfterEnough(t *testing.T) {
	var done []int // no two write it at once, since each waits for its turn
	err := InOrder(t.Context(), Limits{Workers: 4}, slices.Values([]int{0, 1, 2, 3, 4, 5}), func(ctx context.Context, job int) (int, error) {
		if AwaitTurn(ctx); ctx.Err() == nil {
			done = append(done, job)
		}
		return job, nil
	}, func(job int) error { return map[int]error{2: ErrEnough}[job] })
	if err != nil || !slices.Equal(done, []int{0, 1, 2}) {
		t.Errorf("the jobs %v were done: %v", done, err)
	}
}
