package options

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/exact"
	"wedgelab/engine/verifier"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/words"
)

// Validate holds options that were set from Go to the limits of their flags.
// Whether the start lies in the wedge is for World to tell.
func (o *Options) Validate() error {
	problems := []error{
		within("pebbles", o.Pebbles, 0, builtins.MaxPebbles),
		within("radius", o.Radius, 0, wedge.MaxRadius),
		within("steps", o.Steps, 0, walk.MaxSteps),
		within("max-states", o.MaxStates, 1, walk.MaxStates),
		within("obstacles", o.Obstacles, 0, MaxObstacles), o.checkPlaced(), o.checkArgument(), o.checkMazes(),
		within("effort", o.Effort, 1, verifier.MaxEffort),
		within("at-most", o.AtMostStates, 1, walk.MaxStates),
		within("states", o.States, 1, walk.MaxStates), o.checkVary(),
		within("cases", o.Cases, 1, maxCases),
		among("format", o.Format, formats), among("color", o.Color, colorModes), among("size", o.Size, sizes),
		checkDirection("h1", o.H1), checkDirection("h2", o.H2), checkRange("h1", o.H1, o.H1Range), checkRange("h2", o.H2, o.H2Range), o.validateFraming(),
	}
	if o.AtMostRatio != nil && !(*o.AtMostRatio > 0) {
		problems = append(problems, fmt.Errorf("--at-most: %w", errLimit))
	}
	if o.Kind != nil && *o.Kind > wedge.Free {
		problems = append(problems, among("kind", fmt.Sprint(uint8(*o.Kind)), kindNames))
	}
	if o.Origin != nil && (o.Origin.X == nil || o.Origin.Y == nil) {
		problems = append(problems, errors.New("--origin: it needs both coordinates"))
	} else if o.Origin != nil && !o.Origin.InRange() {
		problems = append(problems, fmt.Errorf("--origin: %w", errTooFar))
	}
	if o.Start != nil && !wedge.PointAt(*o.Start).InRange() {
		problems = append(problems, fmt.Errorf("--start: %w", errTooFar))
	}
	if s := o.Shard; s != nil && (s.Index < 1 || s.Index > s.Of || s.Of > maxCases) {
		problems = append(problems, fmt.Errorf("--shard %d/%d: %w", s.Index, s.Of, errShard))
	}
	return errors.Join(problems...)
}

func within[T int | int64](flag string, given *T, least, most T) error {
	if given == nil || least <= *given && *given <= most {
		return nil
	}
	return fmt.Errorf("--%s %d: it must be a whole number from %s to %s", flag, *given, words.Number(least), words.Number(most))
}

func among(flag, given string, choices []string) error {
	if given == "" || slices.Contains(choices, given) {
		return nil
	}
	return fmt.Errorf("--%s %.60q: it must be one of %s", flag, given, strings.Join(choices, ", "))
}

func (o *Options) checkArgument() error {
	if o.Argument != "" && !strings.HasSuffix(strings.ToLower(o.Argument), ".tex") {
		return fmt.Errorf("--argument %s: it is written as LaTeX, so the name must end in .tex", o.Argument)
	}
	return nil
}

func checkRange(flag string, one *exact.Direction, many *exact.Arc) error {
	switch {
	case many == nil:
		return nil
	case one != nil || many.OpenFrom || many.OpenTo:
		return fmt.Errorf("--%s: a range stands in place of the direction, and holds both its ends", flag)
	}
	return errors.Join(checkDirection(flag, &many.From), checkDirection(flag, &many.To))
}

func checkDirection(flag string, given *exact.Direction) error {
	if given != nil && *given == (exact.Direction{}) {
		return fmt.Errorf("--%s: the zero Direction points nowhere", flag)
	}
	return nil
}
