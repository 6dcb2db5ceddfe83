package scene_test

import (
	"slices"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/engine/grid"
	"wedgelab/lab/internal/judge/recording"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// runText runs a script on the plane.
func runText(t *testing.T, text string) *trial.Run {
	t.Helper()
	o := &options.Options{}
	a, c, err := trial.Prepare(t.Context(), must(load.Compile(builtins.Source{Name: "a.star", Text: text}, nil)), o.Case(), o.Agent())
	return must(c.Run(t.Context(), must(a, err), trial.Hooks{}))
}

func TestADropOrAPickJustBeforeAStopIsShown(t *testing.T) {
	for text, want := range map[string]struct {
		ground []grid.Node
		senses string
	}{
		"take(N)\ndrop()\ndrop()":                  {[]grid.Node{{Y: 1}}, "a pebble here, 2 carried"},
		"drop()\ntake(N)\ntake(S)\npick()\npick()": {nil, "no pebble here, 3 carried"},
		"drop()\ntake(N)\ndrop()":                  {[]grid.Node{{}, {Y: 1}}, "a pebble here, 1 carried"},
		"take(N)\ndrop()\npick()\nfail('no')":      {nil, "no pebble here, 3 carried"},
	} {
		r := runText(t, text)
		if ground := scene.OfRun(r).Walk.End.Ground; !slices.Equal(ground, want.ground) || !strings.HasSuffix(r.Sensed.String(), want.senses) {
			t.Errorf("%q leaves pebbles at %v, and senses %v", text, ground, r.Sensed)
		}
	}
}

func TestAMoveIsToldWithThePortThatTheScriptNames(t *testing.T) {
	const text = "take(N)\nface(wedge.turned(1))\ndrop()\ntake(E)\n"
	r := runText(t, text)
	recorded := recording.New(r.Case)
	stepper := must(must(builtins.Compile(builtins.Source{Name: "a.star", Text: text}, nil)).NewStepper(t.Context(), r.Case.Wedge().Shape(), 1))
	for moved := true; moved; {
		moved, _ = stepper.Step(t.Context(), recorded.Unlimited(nil))
	}
	for name, s := range map[string]*scene.Scene{"run": scene.OfRun(r), "recording": scene.OfRecording(recorded, "a.star", text, 0)} {
		agent := s.Walk.Replay(t.Context())
		for _, want := range []string{"take N", "drop, take N (the script's E)"} {
			compass := agent.Detail().Compass
			if move, _ := agent.Step(); words.Move(move, compass) != want {
				t.Errorf("the %s says %q, want %q", name, words.Move(move, compass), want)
			}
		}
	}
}
