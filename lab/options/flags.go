package options

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/pflag"

	"wedgelab/builtins"
	"wedgelab/engine/exact"
	"wedgelab/engine/verifier"
	"wedgelab/engine/walk"
	"wedgelab/engine/wedge"
)

// maxCases bounds --cases, since a check lists its cases before it runs them.
const maxCases = 10_000_000

// A value is a pflag.Value.
type value struct {
	placeholder, usage string
	choices            []string
	set                func(text string) error
}

func (v value) String() string        { return "" }
func (v value) Type() string          { return v.placeholder }
func (v value) Set(text string) error { return v.set(text) }

// Choices returns the usual values of a flag that Declare made, for completion.
func Choices(flag *pflag.Flag) []string {
	v, _ := flag.Value.(value)
	return v.choices
}

func optional[T any](field **T, parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		parsed, err := parse(text)
		if err == nil {
			*field = &parsed
		}
		return err
	}
}

// direction reads one direction, or else a range if there is a field for that.
func direction(one **exact.Direction, many **exact.Arc) func(string) error {
	return func(text string) error {
		arc, err := exact.ParseArc(text)
		switch {
		case err != nil:
			return err
		case arc.Single():
			*one = &arc.From
		case many == nil:
			return errors.New("only prove and check take a range of directions")
		default:
			*one, *many = nil, &arc
		}
		if arc.Single() && many != nil {
			*many = nil
		}
		return nil
	}
}

func oneOf(field *string, usage string, choices ...string) value {
	return value{"WORD", usage, choices, func(text string) (err error) {
		*field, err = choose(text, choices)
		return err
	}}
}

func path(field *string, placeholder, usage string) value {
	return value{placeholder, usage, nil, func(text string) (err error) {
		*field, err = parsePath(text)
		return err
	}}
}

var (
	compassPoints = []string{"N", "NE", "E", "SE", "S", "SW", "W", "NW"}
	formats       = []string{"json", "dot", "aalpy", "star"}
	colorModes    = []string{"auto", "always", "never"}
	sizes         = []string{"small", "large"}
)

// values is the table of the flags that take a value.
func (o *Options) values() map[string]value {
	return map[string]value{
		"kind":          {"KIND", "walled, semi-walled or free", kindNames, optional(&o.Kind, parseKind)},
		"h1":            {"DIRECTION", "the first boundary: a vector (2,-1 or -1,sqrt(2)), a bearing (30deg), or N, NE, … NW", compassPoints, direction(&o.H1, nil)},
		"h2":            {"DIRECTION", "the second boundary, clockwise from the first; equal directions mean 360°", compassPoints, direction(&o.H2, nil)},
		"origin":        {"X,Y", "where the boundaries meet, any rational point: 1/2,0.25", nil, optional(&o.Origin, parsePoint)},
		"start":         {"X,Y", "the agent's first node", nil, optional(&o.Start, parseNode)},
		"pebbles":       {"N", "the agent's pebbles (default: the fewest that the wedge needs)", nil, optional(&o.Pebbles, whole[int](0, builtins.MaxPebbles))},
		"radius":        {"R", "the target: all wedge nodes within R of the origin or the start", nil, optional(&o.Radius, whole[int64](0, wedge.MaxRadius))},
		"steps":         {"N", "the step budget (default: grows with the target)", nil, optional(&o.Steps, whole[int64](0, walk.MaxSteps))},
		"max-states":    {"N", "the state budget (default 1,000,000)", nil, optional(&o.MaxStates, whole[int](1, walk.MaxStates))},
		"set":           {"NAME=VALUE", "give param(NAME) the value of a Starlark expression; may be repeated", nil, o.setParam},
		"trace":         path(&o.Trace, "FILE", "write the walk to a file, one port letter a step"),
		"picture":       {"FILE", "draw to a .pdf, .tex, .svg, .png, .gif or .html file; may be repeated", nil, o.addPicture},
		"format":        oneOf(&o.Format, "json (default), dot to look at, aalpy for AALpy to step, or star for a script", formats...),
		"color":         oneOf(&o.Color, "auto (default), always or never", colorModes...),
		"size":          oneOf(&o.Size, "only small or only large wedges", sizes...),
		"cases":         {"N", "how many cases to try", nil, optional(&o.Cases, whole[int](1, maxCases))},
		"seed":          {"N", "picks the cases that are not exhaustive (default 1)", nil, optional(&o.Seed, whole[int64](-1<<63, 1<<63-1))},
		"shard":         {"I/N", "run only share I of N of the cases", nil, optional(&o.Shard, parseShard)},
		"against":       path(&o.Against, "SCRIPT", "compare with this script (default @reference)"),
		"at-most":       {"LIMIT", "fail a script with more than states=N, or more than ratio=X times the reference's steps on a case; may be repeated", []string{"states=", "ratio="}, o.setLimit},
		"csv":           path(&o.CSV, "FILE", "write a row for each script, for a spreadsheet"),
		"only":          {"NAME", "run only this test", nil, func(name string) error { o.Test = name; return nil }},
		"block":         {"NODES", "obstacles, as in '3,1 4,-2', where 0..5,2 is six in a row; may be repeated", nil, o.addBlock},
		"map":           {"FILE", "obstacles from rows of . and #, a Moving AI map, or a maze drawn as +--+; its bottom left node is 0,0", nil, o.addMap},
		"closed-map":    {"FILE", "the same, with obstacles all around it, which makes a maze of it", nil, o.addClosedMap},
		"mazes":         {"K", "the cases are mazes within K by K nodes: all of the smallest from every start, and then generated ones", nil, optional(&o.Mazes, whole(1, MaxMazeSide))},
		"obstacles":     {"N", "check, test: also place up to N obstacles, which touch only with --touching; export: if above 0, allow for obstacles", nil, optional(&o.Obstacles, whole(0, MaxObstacles))},
		"obstacle-size": {"K", "each obstacle that is placed fits in K by K nodes (default 1, or 12 with --touching)", nil, optional(&o.ObstacleSize, whole(1, MaxMazeSide))},
		"argument":      path(&o.Argument, "FILE", "write the theorem and its argument to a .tex file, for an appendix"),
		"certificate":   path(&o.Certificate, "FILE", "write the proof to a file, for wedgelab verify"),
		"states":        {"N", "the most states to try, counted as in the paper (default: as many as a few minutes reach)", nil, optional(&o.States, whole(1, walk.MaxStates))},
		"out":           path(&o.Out, "FILE", "write the automaton that a search has found to a .json, .dot or .star file"),
		"vary":          {"NAME=LIST", "try each value of a Starlark list as param(NAME); may be repeated", nil, o.addVary},
		"effort":        {"N", "multiply the work that a proof may take (default 1)", nil, optional(&o.Effort, whole(1, verifier.MaxEffort))},
	}
}

// A toggle is a flag without a value.
type toggle struct {
	field *bool
	usage string
}

func (o *Options) toggles() map[string]toggle {
	return map[string]toggle{
		"strict":     {&o.Strict, "fail unless the script is proved to be a finite automaton"},
		"touching":   {&o.Touching, "the obstacles that are placed may touch, hold holes, and shut the start in"},
		"no-skip":    {&o.NoSkip, "fail a case that the script's assume turns down"},
		"no-library": {&o.NoLibrary, "fail a script that loads a built-in @NAME"},
		"verbose":    {&o.Verbose, "add the details to the report"},
		"watch":      {&o.Watch, "do it again whenever the script, or a file that it loads, is saved"},
		"shrink":     {&o.Shrink, "look for a smaller automaton that still explores, starting from the script's"},
		"dump":       {&o.Dump, "write the certificate as text to read"},
		"carried":    {&o.Carried, "write an automaton that may test the number carried, as the paper's does, and so has fewer states"},
		"json":       {&o.JSON, "write one JSON object to standard output, and nothing else there"},
	}
}

const wedgeFlags = "kind h1 h2 origin start block map closed-map "

// flagsOf lists the flags of each command. The REPL is "repl", and a command that is not here has --json. All have --color.
var flagsOf = map[string]string{
	"repl":   wedgeFlags + "pebbles radius steps max-states set",
	"run":    wedgeFlags + "pebbles radius steps max-states strict set trace picture watch verbose json",
	"check":  wedgeFlags + "pebbles radius steps max-states strict set size obstacles obstacle-size touching mazes cases seed shard against effort no-skip no-library at-most csv picture watch verbose json",
	"test":   wedgeFlags + "pebbles steps set size obstacles obstacle-size touching mazes cases seed only no-skip picture watch verbose json",
	"prove":  wedgeFlags + "pebbles max-states set effort certificate argument picture radius steps strict watch verbose json",
	"table":  "effort json",
	"verify": "against set max-states effort dump verbose json",
	"search": "kind h1 h2 origin start pebbles states out certificate shard effort shrink vary set max-states radius verbose json",
	"merge":  "csv out certificate verbose json",
	"export": wedgeFlags + "pebbles obstacles max-states set format carried json",
	"wedge":  wedgeFlags + "radius picture json",
	"show":   wedgeFlags + "json",
}

// usageIn says what a flag means to a command, where that differs. Prove takes those of run, so that one counterexample serves both.
var usageIn = map[string]string{
	"table effort":       "multiply the work that goes into the share of directions that is proved (default 1)",
	"verify against":     "refuse the certificate unless its theorem is about this script",
	"search origin":      "where the boundaries meet, any rational point (default: every one)",
	"search start":       "the agent's first node (default: every one)",
	"search certificate": "write the proof that none is smaller, for wedgelab verify; a shard writes its share, for merge",
	"search shard":       "search only share I of N, for wedgelab merge",
	"search effort":      "multiply the work that shrinking, a size and each proof may take (default 1)",
	"search radius":      "with --vary: solutions are ordered by their steps to cover this radius (default 20)",
	"merge certificate":  "join the shares that the shards of a search wrote into one certificate",
	"prove origin":       "where the boundaries meet, any rational point (default: every one)",
	"prove start":        "the agent's first node (default: every one)",
	"prove radius":       "how far a picture extends; the proof is for every radius",
	"prove steps":        "for a script that is not proved finite: how far to walk to find its states",
	"prove strict":       "leave a script undecided unless it is proved to be a finite automaton",
}

// Declare adds to flags those of a command, which then set the fields of o.
func (o *Options) Declare(flags *pflag.FlagSet, command string) {
	values, toggles := o.values(), o.toggles()
	flags.SortFlags = false
	if command == "prove" || command == "check" {
		for name, set := range map[string]func(string) error{"h1": direction(&o.H1, &o.H1Range), "h2": direction(&o.H2, &o.H2Range)} {
			values[name] = value{values[name].placeholder, values[name].usage + "; or all clockwise in a range A..B", compassPoints, set}
		}
	}
	for name := range strings.FieldsSeq(cmp.Or(flagsOf[command], "json") + " color") {
		if t, is := toggles[name]; is {
			flags.BoolVar(t.field, name, *t.field, cmp.Or(usageIn[command+" "+name], t.usage))
		} else {
			flags.Var(values[name], name, cmp.Or(usageIn[command+" "+name], values[name].usage))
		}
		if name == "picture" {
			o.Framing.Declare(flags, command != "wedge" && command != "prove")
			if command == "prove" {
				o.Framing.declareForProof(flags)
			}
		}
	}
}
