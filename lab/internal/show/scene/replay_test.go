package scene_test

import (
	"fmt"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/scene"
)

func TestARunAndItsRecordingAreOneScene(t *testing.T) {
	a, c, err := trial.Prepare(t.Context(), load.References(nil), given.Case{Radius: new(int64(4)), Steps: new(int64(300))}, given.Agent{})
	if err != nil {
		t.Fatal(err)
	}
	run, err := c.Run(t.Context(), a, trial.Hooks{})
	if err != nil {
		t.Fatal(err)
	}
	recorded := recording.New(c)
	run.Replay(walk.Config{OnMove: func(m automaton.Move) {
		if m.Act != automaton.Keep {
			recorded.SetPebble(m.Act == automaton.Drop)
		}
		recorded.Add(m.Port, 0)
	}}).Advance(t.Context(), run.Steps)

	describe := func(w *scene.Walk) string {
		text := fmt.Sprintln(w.Pebbles, w.End.Step, w.End.At, w.Visited, w.Missed)
		for i := range int64(15 * 15) {
			n := grid.Node{X: i%15 - 7, Y: i/15 - 7}
			text += fmt.Sprint(w.Visits(n), w.Misses(n))
		}
		agent := w.Replay(t.Context())
		for _, step := range []int64{0, 17, 200} {
			reached := agent.Skip(step)
			move, _ := agent.Step()
			text += fmt.Sprintln(reached, move, agent.Position(), len(agent.Pebbles()), agent.Visited())
		}
		return text
	}
	got, want := describe(scene.OfRecording(recorded, "", "", run.Walker.Carried()).Walk), describe(scene.OfRun(run).Walk)
	if got != want || recorded.Steps() != 300 {
		t.Errorf("the recording:\n%s\nthe run:\n%s", got, want)
	}
}
