package options

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/words"
)

var kindNames = []string{wedge.Walled.String(), wedge.SemiWalled.String(), wedge.Free.String()}

var (
	errTooFar = fmt.Errorf("it is beyond the coordinate limit of %s", words.Number[int64](wedge.MaxCoordinate))
	errShard  = errors.New("it must be I/N with I from 1 to N, such as 2/8")
)

var separators = strings.NewReplacer("-", "", "_", "", " ", "", "‐", "", "–", "", "−", "")

// choose finds a word among the choices, whatever its case and however its parts are joined.
func choose(text string, choices []string) (string, error) {
	for _, choice := range choices {
		if strings.EqualFold(separators.Replace(text), separators.Replace(choice)) {
			return choice, nil
		}
	}
	return "", fmt.Errorf("it must be one of %s%s", strings.Join(choices, ", "), builtins.Suggest(text, choices))
}

func parseKind(text string) (wedge.Kind, error) {
	name, err := choose(text, kindNames)
	return wedge.Kind(slices.Index(kindNames, name)), err
}

func parsePath(text string) (string, error) {
	if text == "" {
		return "", errors.New("the name is empty")
	}
	return text, nil
}

func parsePoint(text string) (wedge.Point, error) {
	x, y, err := exact.ParsePoint(text)
	p := wedge.Point{X: x, Y: y}
	if err == nil && !p.InRange() {
		err = errTooFar
	}
	return p, err
}

func parseNode(text string) (grid.Node, error) {
	p, err := parsePoint(text)
	if err != nil {
		return grid.Node{}, err
	}
	if !p.IsNode() {
		return grid.Node{}, errors.New("the agent starts on a node, so both coordinates must be whole numbers")
	}
	return p.Floor(), nil
}

var groupedDigits = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+$`)

// whole returns a parser of the whole numbers from least to most.
func whole[T int | int64](least, most T) func(string) (T, error) {
	return func(text string) (T, error) {
		if groupedDigits.MatchString(text) {
			text = strings.ReplaceAll(text, ",", "")
		}
		number, err := exact.ParseNumber(text)
		if err != nil {
			return 0, err
		}
		if n := number.Num(); number.IsInt() && n.IsInt64() && int64(least) <= n.Int64() && n.Int64() <= int64(most) {
			return T(n.Int64()), nil
		}
		return 0, fmt.Errorf("it must be a whole number from %s to %s", words.Number(least), words.Number(most))
	}
}

func parseShard(text string) (Shard, error) {
	index, of, _ := strings.Cut(text, "/")
	i, errIndex := whole(1, maxCases)(index)
	n, errOf := whole(1, maxCases)(of)
	if errIndex != nil || errOf != nil || i > n {
		return Shard{}, errShard
	}
	return Shard{Index: i, Of: n}, nil
}

func (o *Options) setParam(text string) error {
	name, expression, _ := strings.Cut(text, "=")
	name, expression = strings.TrimSpace(name), strings.TrimSpace(expression)
	if name == "" || expression == "" {
		return errors.New("it must be NAME=VALUE, such as width=3")
	}
	// A copy of the options may share the map.
	params := map[string]string{}
	maps.Copy(params, o.Params)
	params[name], o.Params = expression, params
	return nil
}

var errLimit = errors.New("it must be states=N or ratio=X with a number above 0, such as states=40 or ratio=2.5")

func (o *Options) setLimit(text string) error {
	switch name, number, _ := strings.Cut(text, "="); strings.ToLower(strings.TrimSpace(name)) {
	case "states":
		return optional(&o.AtMostStates, whole(1, walk.MaxStates))(strings.TrimSpace(number))
	case "ratio":
		if ratio, err := exact.ParseNumber(strings.TrimSpace(number)); err == nil && ratio.Sign() > 0 {
			near, _ := ratio.Float64() // the nearest is good enough
			o.AtMostRatio = &near
			return nil
		}
	}
	return errLimit
}

// Explain rewrites an error from parsing flags, so that it names the cause and the nearest flag.
func Explain(err error, flags *pflag.FlagSet) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("--%s %.60q: %w", invalid.GetFlag().Name, invalid.GetValue(), invalid.Unwrap())
	}
	if missing, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return missingValue(missing.GetFlag())
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var known []string
		flags.VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
		given := "--" + unknown.GetSpecifiedName()
		if letters := unknown.GetSpecifiedShortnames(); letters != "" {
			given = "-" + letters
		}
		return fmt.Errorf("unknown flag %s%s", given, builtins.Suggest("--"+strings.TrimLeft(given, "-"), known))
	}
	return err
}
