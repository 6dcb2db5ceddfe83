package search

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wedgelab/builtins"
	"wedgelab/engine/automaton"
	"wedgelab/engine/prover"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/parallel"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/words"
)

// MaxSettings bounds the combinations of values in one search.
const MaxSettings = 100_000

// maxUnsettled bounds the undecided settings that are listed.
const maxUnsettled = 20

// A Variation is what came of trying the values of some parameters.
type Variation struct {
	// Solutions are proved to explore. The fewest steps come first.
	Solutions []Solution `json:"solutions"`
	// Of the settings Tried, the others are Refuted, or Declined by the script's assume, or Unsettled.
	Tried     int `json:"tried"`
	Refuted   int `json:"refuted"`
	Declined  int `json:"declined"`
	Unsettled int `json:"unsettled"`
	// Open lists the first that are unsettled.
	Open []OpenSetting `json:"unsettled_sets,omitempty"`
}

// A Setting is one value of each parameter, as a Starlark expression, with its number among all.
type Setting struct {
	Set    map[string]string `json:"set"`
	Number int               `json:"number"`
}

// Args returns the flags that give the setting.
func (s Setting) Args() (args []string) {
	for _, name := range slices.Sorted(maps.Keys(s.Set)) {
		args = append(args, "--set", name+"="+s.Set[name])
	}
	return args
}

// A Solution is a setting with which the script is proved to explore.
type Solution struct {
	Setting
	PaperStates int `json:"paper_states"`
	// Steps are those of the run that the same flags give. If that is not Covered, they are its budget.
	Steps   int64 `json:"steps"`
	Covered bool  `json:"covered"`
}

// An OpenSetting is one that was neither proved nor refuted.
type OpenSetting struct {
	Setting
	Why string `json:"why"`
}

func (v *Variation) add(w *Variation) {
	v.Solutions, v.Open = append(v.Solutions, w.Solutions...), append(v.Open, w.Open...)
	v.Tried, v.Refuted, v.Declined, v.Unsettled = v.Tried+w.Tried, v.Refuted+w.Refuted, v.Declined+w.Declined, v.Unsettled+w.Unsettled
	slices.SortFunc(v.Open, func(a, b OpenSetting) int { return a.Number - b.Number })
	v.Open = v.Open[:min(len(v.Open), maxUnsettled)]
}

// settle gives the verdict on a variation, which is whole if no setting is left to try.
func (s *Search) settle(v *Variation, whole bool) {
	v.Solutions = append([]Solution{}, v.Solutions...)
	slices.SortFunc(v.Solutions, func(a, b Solution) int {
		if a.Covered != b.Covered && a.Covered {
			return -1
		} else if a.Covered != b.Covered {
			return 1
		}
		return cmp.Or(cmp.Compare(a.Steps, b.Steps), a.PaperStates-b.PaperStates, a.Number-b.Number)
	})
	s.Variation = v
	if len(v.Solutions) > 0 {
		s.Verdict, s.PaperStates = Found, v.Solutions[0].PaperStates
	} else if whole && v.Unsettled == 0 && v.Refuted > 0 {
		s.Verdict = None
	}
}

func (v *Variation) sentence(verdict Verdict) string {
	text := fmt.Sprintf("the script is proved to explore with %s of %s", words.Number(len(v.Solutions)), words.Count(v.Tried, "setting"))
	if verdict == None {
		text = fmt.Sprintf("proved: the script fails with each of %s", words.Count(v.Refuted, "setting"))
	} else if v.Refuted > 0 {
		text += ", and to fail with " + words.Number(v.Refuted)
	}
	if v.Declined > 0 {
		text += "; it turns down " + words.Number(v.Declined)
	}
	if v.Unsettled > 0 {
		text += "; undecided: " + words.Number(v.Unsettled)
	}
	return text
}

// An Opener returns a script with some values for its parameters.
type Opener func(params map[string]string) (*load.Subject, error)

// A varier tries the settings of one script.
type varier struct {
	Request
	open   Opener
	names  []string
	values [][]string
}

// A tried is the outcome of one setting.
type tried struct {
	Variation
	asked     []string
	automaton *automaton.Mealy
	declined  error
}

// Vary tries each combination of some values, given as NAME=LIST. If ctx ends, it returns both a report and the error.
func Vary(ctx context.Context, open Opener, lists []string, r Request) (*Search, error) {
	q, err := r.question()
	if err != nil {
		return nil, err
	}
	v := &varier{Request: r, open: open}
	total, err := v.read(ctx, lists)
	if err != nil {
		return nil, err
	}
	subject, err := open(r.Agent.Params)
	if err != nil {
		return nil, err
	}
	q.Script, q.Vary, q.Set = subject.Argument(), lists, Setting{Set: r.Agent.Params}.Args()
	q.Digest = fmt.Sprint(subject.Digest(), " ", given.Or(r.Agent.MaxStates, 0), given.Or(r.Radius, -1))
	request, err := q.request(nil)
	if err != nil {
		return nil, err
	}
	kept, progress, resumed := resume[struct {
		Variation
		Asked map[string]bool
	}](&r, q)
	if !resumed {
		progress.Asked = map[string]bool{}
	}
	shard := given.Or(r.Shard, given.Shard{Index: 1, Of: 1})
	first, own := shard.Index-1+progress.Tried*shard.Of, (total-shard.Index+shard.Of)/shard.Of
	var declined error
	stopped := parallel.InOrder(ctx, parallel.Limits{}, func(yield func(int) bool) {
		for number := first; number < total && yield(number); {
			number += shard.Of
		}
	}, v.try, func(t *tried) error {
		progress.add(&t.Variation)
		for _, name := range t.asked {
			progress.Asked[name] = true
		}
		declined = cmp.Or(declined, t.declined)
		r.progress(int64(progress.Tried), int64(own), fmt.Sprintf("%s of %s", words.Number(progress.Tried), words.Count(own, "setting")))
		kept.saveOften(progress)
		return nil
	})
	if stopped == nil && r.Shard == nil && progress.Declined == total {
		stopped = declined
	}
	if stopped != nil && ctx.Err() == nil {
		kept.remove()
		return nil, stopped
	}
	s := newSearch(q, request.Scope)
	s.settle(&progress.Variation, stopped == nil && shard.Of == 1)
	if r.Shard != nil {
		s.Shard = &Share{Index: shard.Index, Of: shard.Of, Search: q}
	}
	if stopped != nil {
		kept.save(progress)
	} else if err = v.finish(ctx, s, progress.Asked); err != nil {
		return nil, err
	}
	s.store, s.Kept, s.Resumed, s.Interrupted = kept, kept.saved, resumed, stopped != nil
	s.Message = s.sentence()
	return s, ctx.Err()
}

// finish warns of idle parameters, and adds the automaton of the best solution.
func (v *varier) finish(ctx context.Context, s *Search, asked map[string]bool) error {
	for _, name := range v.names {
		if !asked[name] && s.Tried > s.Declined {
			v.warn(fmt.Sprintf("--vary %s has no effect: the script never asked for param(%[1]q)", name))
		}
	}
	if s.Shard != nil {
		s.Shard.Variation = s.Variation
	}
	if s.Verdict != Found {
		return nil
	}
	best, err := v.try(ctx, s.Solutions[0].Number)
	if err == nil && best.automaton != nil {
		s.Automaton = best.automaton.Paper()
	}
	return err
}

// read evaluates the lists, and returns how many settings they make.
func (v *varier) read(ctx context.Context, lists []string) (total int, _ error) {
	total = 1
	for _, list := range lists {
		name, expression, _ := strings.Cut(list, "=")
		if _, set := v.Agent.Params[name]; set || slices.Contains(v.names, name) {
			return 0, fmt.Errorf("--vary %s: that parameter is given twice", name)
		}
		values, err := valuesOf(ctx, v.Case, name, expression)
		if err != nil {
			return 0, err
		}
		if total *= len(values); total > MaxSettings {
			return 0, fmt.Errorf("--vary: the values make at least %s, past the limit of %s", words.Count(total, "setting"), words.Number(MaxSettings))
		}
		v.names, v.values = append(v.names, name), append(v.values, values)
	}
	return total, nil
}

// valuesOf has a script of its own print each value of a list, so that the list has the builtins and the limits of any script.
func valuesOf(ctx context.Context, where given.Case, name, expression string) (values []string, _ error) {
	lister := fmt.Sprintf(`values = param(%q, None)
if type(values) not in ("list", "tuple", "range", "set"):
    fail("it must be a list of values, such as [1, 2, 3] or range(10), and not a value of type " + type(values))
if not values or len(values) > %d:
    fail("it must have from 1 to %s values, and has %%d" %% len(values))
for value in values:
    print(repr(value))
`, name, MaxSettings, words.Number(MaxSettings))
	reword := func(text string) error {
		return fmt.Errorf("--vary %s: %s", name, strings.TrimPrefix(strings.TrimPrefix(text, "fail: "), "--set "+name+":"))
	}
	subject, err := load.Compile(builtins.Source{Name: "--vary " + name, Text: lister}, map[string]string{name: expression})
	if err != nil {
		return nil, reword(err.Error())
	}
	a, c, err := trial.Prepare(ctx, subject, given.Case{}.On(where.Shape()), given.Agent{})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), reword(err.Error()))
	}
	run, err := c.Run(ctx, a, trial.Hooks{OnPrint: func(line string) {
		// A function has no text of its own.
		if strings.Contains(line, "<") && !strings.HasPrefix(line, `"`) {
			line = fmt.Sprintf("list(%s)[%d]", expression, len(values))
		}
		values = append(values, line)
	}})
	if err != nil {
		return nil, err
	}
	if run.Stop != nil && run.Stop.Reason != builtins.Halted {
		return nil, reword(run.Stop.Message)
	}
	if len(values) == 0 {
		return nil, reword("it has no value")
	}
	return values, nil
}

func (v *varier) try(ctx context.Context, number int) (*tried, error) {
	setting, agent := Setting{map[string]string{}, number}, v.Agent
	for i, rest := len(v.names)-1, number; i >= 0; i, rest = i-1, rest/len(v.values[i]) {
		setting.Set[v.names[i]] = v.values[i][rest%len(v.values[i])]
	}
	agent.Params = maps.Clone(setting.Set)
	maps.Copy(agent.Params, v.Agent.Params)
	subject, err := v.open(agent.Params)
	if err != nil {
		return nil, err
	}
	t := &tried{Variation: Variation{Tried: 1}}
	var p *proving.Proof
	a, err := proving.Prepare(ctx, subject, v.Case, agent)
	if err == nil {
		p, err = proving.Prove(ctx, a, proving.Request{Case: v.Case, Agent: agent, Work: float64(v.Effort)})
	}
	switch {
	case load.IsDeclined(err):
		t.Declined, t.declined = 1, err
		return t, nil
	case err != nil:
		return nil, fmt.Errorf("with %s: %w", words.ShellLine(setting.Args()), err)
	case p.Verdict == prover.Fails:
		t.Refuted = 1
	case p.Verdict == prover.Undecided:
		t.Unsettled, t.Open = 1, []OpenSetting{{setting, p.Message}}
	default:
		t.automaton = p.Certificate.Automaton
		run, err := v.run(ctx, a)
		if err != nil {
			return nil, err
		}
		t.Solutions = []Solution{{setting, t.automaton.PaperStates(), run.Steps, run.Ending == trial.Covered}}
	}
	t.asked = subject.Asked(a.Asked)
	return t, nil
}

func (v *varier) run(ctx context.Context, a *load.Automaton) (*trial.Run, error) {
	where := v.Case
	if where.Origin == nil && where.Check() != nil {
		// With the origin open, any start is as good as the usual one.
		where.Start = nil
	}
	c, err := trial.CaseOf(where)
	if err != nil {
		return nil, err
	}
	return c.Run(ctx, a, trial.Hooks{})
}
