package options

// This file holds the flags that every command with --picture has.

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
)

// A Framing says how much of a scene its pictures show. The zero value shows all.
type Framing struct {
	Bare    bool       // no caption, legend, notes or outline of the target
	View    *grid.Rect // the nodes to show
	During  *Interval  // the steps to show
	Width   *float64   // in points, 72 to the inch
	Rounds  *Interval  // the rounds of a proof to show
	ColorBy string     // "time", "procedure" or "round"; if it is empty, a walk is coloured by time and a proof by part
	Labels  bool       // names for the pebbles, the start and the origin
}

// An Interval is the part of a walk from when it has made From steps until it has made To, or ends.
type Interval struct{ From, To int64 }

const (
	pointsInInch       = 72
	pointsInCentimetre = pointsInInch / 2.54
	leastWidth         = 2 * pointsInCentimetre
	mostWidth          = 50 * pointsInCentimetre
)

var (
	errView   = errors.New("it must be two corners X0,Y0,X1,Y1 in whole numbers, such as -5,-5,10,10")
	errDuring = errors.New("it must be A..B with A no later than B, such as 100..250; either may be left out")
	errRounds = errors.New("it must be a round, or A..B with A no later than B, such as 2..4")
	colorings = []string{"time", "procedure", "round"}
	errWidth  = errors.New("it must be a length from 2cm to 50cm, in cm, mm, in or pt, such as 12cm")
)

// Pictures lists the files to draw to, each once.
func (o *Options) Pictures() (paths []string) {
	for _, path := range append([]string{o.Picture}, o.MorePictures...) {
		if path != "" && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

func (o *Options) addPicture(text string) error {
	path, err := parsePath(text)
	switch {
	case err != nil:
	case o.Picture == "":
		o.Picture = path
	default:
		// A copy of the options may share the slice.
		o.MorePictures = append(slices.Clip(o.MorePictures), path)
	}
	return err
}

// Declare adds the flags that set the fields of f. Only a picture of a walk has --during.
func (f *Framing) Declare(flags *pflag.FlagSet, ofWalk bool) {
	flags.BoolVar(&f.Bare, "bare", f.Bare, "draw no caption, no legend and no outline of the target")
	flags.BoolVar(&f.Labels, "labels", f.Labels, "name the pebbles, the start, the origin and the walls")
	declare := func(name string, v value) { flags.Var(v, name, v.usage) }
	declare("view", value{"X0,Y0,X1,Y1", "draw this box of nodes", nil, optional(&f.View, parseView)})
	if ofWalk {
		declare("during", value{"A..B", "draw the walk from step A to step B", nil, optional(&f.During, parseInterval)})
		f.declareColorBy(flags)
	}
	declare("width", value{"LENGTH", "lay a figure out for this width (default for .pdf and .tex: 8.4cm)", nil, optional(&f.Width, parseWidth)})
}

func (f *Framing) declareColorBy(flags *pflag.FlagSet) {
	v := oneOf(&f.ColorBy, "what the colour of a walk means: time, procedure or round", colorings...)
	flags.Var(v, "color-by", v.usage)
}

// declareForProof adds the flags that a picture of a proof has besides those of Declare.
func (f *Framing) declareForProof(flags *pflag.FlagSet) {
	v := value{"A..B", "draw these rounds of the argument", nil, optional(&f.Rounds, parseRounds)}
	flags.Var(v, "rounds", v.usage)
	f.declareColorBy(flags)
}

// parseRounds wants a last round, since a proof has none.
func parseRounds(text string) (Interval, error) {
	if !strings.Contains(text, "..") && !strings.Contains(text, "…") {
		text += ".." + text
	}
	rounds, err := parseInterval(text)
	if err != nil || rounds.To == walk.MaxSteps {
		return Interval{}, errRounds
	}
	return rounds, nil
}

var brackets = strings.NewReplacer("(", " ", ")", " ", "[", " ", "]", " ")

// parseView takes any two opposite corners.
func parseView(text string) (grid.Rect, error) {
	fields := strings.Fields(strings.ReplaceAll(brackets.Replace(text), ",", " "))
	if len(fields) != 4 {
		return grid.Rect{}, errView
	}
	first, errFirst := parseNode(fields[0] + "," + fields[1])
	second, errSecond := parseNode(fields[2] + "," + fields[3])
	switch err := errors.Join(errFirst, errSecond); {
	case errors.Is(err, errTooFar):
		return grid.Rect{}, errTooFar
	case err != nil:
		return grid.Rect{}, errView
	}
	return grid.Around(first, 0).Include(second), nil
}

func parseInterval(text string) (Interval, error) {
	from, to, isRange := strings.Cut(strings.ReplaceAll(text, "…", ".."), "..")
	// A third dot must not turn the end into a fraction.
	to = strings.TrimPrefix(to, ".")
	step := func(text string, fallback int64) (int64, error) {
		if strings.TrimSpace(text) == "" {
			return fallback, nil
		}
		return whole[int64](0, walk.MaxSteps)(strings.TrimSpace(text))
	}
	first, errFirst := step(from, 0)
	last, errLast := step(to, walk.MaxSteps)
	if !isRange || errFirst != nil || errLast != nil || first > last {
		return Interval{}, errDuring
	}
	return Interval{first, last}, nil
}

var (
	lengthPattern = regexp.MustCompile(`^(.+?)\s*(cm|mm|in|pt|bp)$`)
	pointsInUnit  = map[string]float64{"cm": pointsInCentimetre, "mm": pointsInCentimetre / 10, "in": pointsInInch, "pt": 1, "bp": 1}
)

func parseWidth(text string) (float64, error) {
	match := lengthPattern.FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if match == nil {
		return 0, errWidth
	}
	number, err := exact.ParseNumber(match[1])
	if err != nil {
		return 0, errWidth
	}
	units, _ := number.Float64() // the nearest is good enough
	width := units * pointsInUnit[match[2]]
	if !isWidth(width) {
		return 0, errWidth
	}
	return width, nil
}

// isWidth allows for the rounding of a limit that is given in another unit.
func isWidth(points float64) bool { return leastWidth-0.01 <= points && points <= mostWidth+0.01 }

// validateFraming also refuses a framing that has no picture to act on.
func (o *Options) validateFraming() error {
	f := o.Framing
	switch {
	case f == Framing{}:
	case len(o.Pictures()) == 0:
		return errors.New("--bare, --view, --during, --width, --labels, --color-by and --rounds shape a picture, so they need --picture FILE")
	case f.View != nil && (f.View.Min.X > f.View.Max.X || f.View.Min.Y > f.View.Max.Y):
		return errors.New("--view: the box is empty")
	case f.View != nil && (!wedge.PointAt(f.View.Min).InRange() || !wedge.PointAt(f.View.Max).InRange()):
		return fmt.Errorf("--view: %w", errTooFar)
	case f.During != nil && (f.During.From < 0 || f.During.From > f.During.To):
		return fmt.Errorf("--during: %w", errDuring)
	case f.Width != nil && !isWidth(*f.Width):
		return fmt.Errorf("--width: %w", errWidth)
	case f.Rounds != nil && (f.Rounds.From < 0 || f.Rounds.From > f.Rounds.To):
		return fmt.Errorf("--rounds: %w", errRounds)
	}
	return among("color-by", f.ColorBy, colorings)
}
