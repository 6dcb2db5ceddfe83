package scene

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/words"
)

// CheckStep reports a step that the scene's walk never gets to.
func (s *Scene) CheckStep(step int64) error {
	if s.Walk == nil {
		return errors.New("this picture has no walk")
	}
	if step > s.Walk.End.Step {
		return fmt.Errorf("the walk ends at step %s, before step %s", words.Number(s.Walk.End.Step), words.Number(step))
	}
	return nil
}

// During returns the scene of the part of the walk between two steps, or from the first to its end.
func (s *Scene) During(ctx context.Context, from, to int64) (*Scene, error) {
	err := s.CheckStep(from)
	if err != nil {
		return nil, err
	}
	whole, part, w := s.Walk, *s, *s.Walk
	to = min(to, whole.End.Step)
	if from == 0 && to == whole.End.Step {
		return s, nil
	}
	agent := whole.Replay(ctx)
	poseAt := func(step int64) (Pose, error) {
		if !agent.Skip(step) {
			return Pose{}, cmp.Or(ctx.Err(), fmt.Errorf("the walk is too slow to make again as far as step %s", words.Number(step)))
		}
		return PoseOf(agent), nil
	}
	begin, err := poseAt(from)
	if err != nil {
		return nil, err
	}
	w.Begin = &begin
	w.Replay = func(ctx context.Context) Agent {
		agent := whole.Replay(ctx)
		agent.Skip(from) // it has got there once, so only ctx can stop it
		return agent
	}
	if to < whole.End.Step {
		w.End, err = poseAt(to)
		if err != nil {
			return nil, err
		}
		// How the walk came out belongs to its end.
		w.Stopped, w.Blocked, w.Repetition, w.Missed, w.SomeMissed = false, 0, nil, 0, nil
		w.Misses = func(grid.Node) bool { return false }
	}
	part.Walk = &w
	part.Summary = fmt.Sprintf("steps %s to %s of %s", words.Number(from), words.Number(to), words.Number(whole.End.Step))
	return &part, nil
}

// Beginning returns the pose that the scene's walk sets out from.
func (s *Scene) Beginning() Pose {
	if s.Walk.Begin != nil {
		return *s.Walk.Begin
	}
	return Pose{At: s.Start}
}
