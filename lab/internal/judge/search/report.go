package search

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	engine "wedgelab/engine/search"
	"wedgelab/engine/verifier"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/words"
)

// A Verdict is the answer of a search.
type Verdict string

// The verdicts.
const (
	Found     Verdict = "found" // an automaton, or values, proved to explore
	None      Verdict = "none"  // all that were asked about are refuted
	Undecided Verdict = "undecided"
)

// A Report is the answer of a search, as plain data.
type Report struct {
	Verdict Verdict `json:"verdict"`
	Message string  `json:"message"`

	// Automaton is proved to explore, with Found. It is Minimal if every one with fewer states is refuted.
	Automaton   *automaton.Paper `json:"automaton,omitempty"`
	PaperStates int              `json:"paper_states,omitempty"`
	Minimal     bool             `json:"minimal"`
	// RefutedUpTo is the most states of which every automaton is refuted.
	RefutedUpTo int `json:"refuted_up_to"`
	// UpperBound counts the states of an explorer that was found, but has more than were asked for.
	UpperBound int `json:"upper_bound,omitempty"`
	// ShrunkFrom counts the states of the script that was shrunk.
	ShrunkFrom int                `json:"shrunk_from,omitempty"`
	Sizes      []engine.Size      `json:"sizes"`
	Undecided  []engine.Undecided `json:"undecided"`
	Beyond     *Beyond            `json:"out_of_reach,omitempty"`
	// Variation is what came of varying a script's parameters.
	*Variation

	Script      string        `json:"script,omitempty"`
	Wedge       proving.Shape `json:"wedge"`
	Scope       proving.Scope `json:"scope"`
	Pebbles     int           `json:"pebbles"`
	Shard       *Share        `json:"shard,omitempty"`
	Resumed     bool          `json:"resumed,omitempty"`
	Interrupted bool          `json:"interrupted,omitempty"`
}

// Beyond is a size that was not tried, with an estimate of its work.
type Beyond struct {
	States   int     `json:"states"`
	Automata float64 `json:"partial_automata"`
	Seconds  float64 `json:"cpu_seconds"`
	// Effort is the least at which it would be tried.
	Effort float64 `json:"effort"`
}

// A Question is all that decides the answer of a search. Its shards have the same one.
type Question struct {
	Method  int               `json:"method"`
	Wedge   certificate.Wedge `json:"wedge"`
	Pebbles int               `json:"pebbles"`
	States  int               `json:"states"`
	Effort  int               `json:"effort"`
	// Script is the one that is shrunk From so many states, or whose parameters Vary. The Digest tells it from others.
	Script string   `json:"script,omitempty"`
	Digest string   `json:"digest,omitempty"`
	From   int      `json:"from,omitempty"`
	Vary   []string `json:"vary,omitempty"`
	// Set has the flags that give its other parameters.
	Set []string `json:"set,omitempty"`
}

func (q Question) request(shard *given.Shard) (engine.Request, error) {
	scope, err := verifier.ScopeOf(q.Wedge)
	r := engine.Request{Scope: scope, Pebbles: q.Pebbles, States: q.States, Effort: q.Effort, MostlyShrink: q.From > 0}
	if shard != nil {
		r.Shard, r.Shards = shard.Index, shard.Of
	}
	return r, err
}

// Args returns the flags that name the wedge and the pebbles.
func (q Question) Args() []string {
	args := []string{"--kind", q.Wedge.Kind, "--h1", q.Wedge.H1, "--h2", q.Wedge.H2}
	if q.Wedge.Origin != certificate.All {
		args = append(args, "--origin", q.Wedge.Origin)
	}
	if q.Wedge.Start != certificate.All {
		args = append(args, "--start", q.Wedge.Start)
	}
	return append(args, "--pebbles", strconv.Itoa(q.Pebbles))
}

func newSearch(q Question, scope verifier.Scope) *Search {
	s := &Search{Question: q, Claim: scope, Report: Report{
		Verdict: Undecided, Sizes: []engine.Size{}, Undecided: []engine.Undecided{}, Script: q.Script, ShrunkFrom: q.From, Pebbles: q.Pebbles,
	}}
	s.Wedge, s.Scope = proving.Describe(scope)
	return s
}

// sentence says what the report amounts to.
func (s *Search) sentence() string {
	var clauses []string
	add := func(format string, args ...any) { clauses = append(clauses, fmt.Sprintf(format, args...)) }
	switch {
	case s.Variation != nil:
		add("%s", s.Variation.sentence(s.Verdict))
	case s.Verdict == Found:
		add("proved: an automaton of %s and %s explores", words.Count(s.PaperStates, "state"), words.Count(s.Pebbles, "pebble"))
		if s.ShrunkFrom > s.PaperStates {
			clauses[0] += fmt.Sprintf(", where the script has %s", words.Number(s.ShrunkFrom))
		}
		if s.Minimal {
			add("none has fewer states")
		} else if s.ShrunkFrom == s.PaperStates {
			add("that is as many as the script has, and no smaller one was found")
		}
	case s.Verdict == None:
		add("proved: no automaton of up to %s and %s explores", words.Count(s.RefutedUpTo, "state"), words.Count(s.Pebbles, "pebble"))
	case s.Question.States > 0:
		add("no explorer of up to %s was found, and not all are refuted", words.Count(s.Question.States, "state"))
	default:
		add("no explorer was found")
	}
	if s.RefutedUpTo > 0 && !s.Minimal && s.Verdict != None {
		add("none of up to %s explores", words.Count(s.RefutedUpTo, "state"))
	}
	if s.UpperBound > 0 {
		add("one of %s does", words.Count(s.UpperBound, "state"))
	}
	if s.Interrupted {
		add("the search was interrupted")
	} else if s.Shard != nil && s.Shard.Of > 1 {
		add("this is shard %d of %d, and wedgelab merge gives the answer of all", s.Shard.Index, s.Shard.Of)
	}
	if s.Beyond != nil {
		add("%v", s.Beyond)
	}
	return strings.Join(clauses, "; ")
}

func (b *Beyond) String() string {
	text := fmt.Sprintf("%s would take about %s partial automata and %s on one core", words.Count(b.States, "state"), roughly(b.Automata), duration(b.Seconds))
	if b.Effort > verifier.MaxEffort {
		return text + ", which is out of reach"
	}
	return fmt.Sprintf("%s, which is out of reach without --effort %.0f", text, math.Ceil(b.Effort))
}

// roughly spells an estimate by its first digit.
func roughly(n float64) string {
	exponent := math.Floor(math.Log10(max(n, 1)))
	digit := math.Round(n / math.Pow(10, exponent))
	if exponent < 9 {
		return words.Number(int64(digit * math.Pow(10, exponent)))
	}
	return strings.Replace(fmt.Sprintf("%.0e", n), "e+0", "e+", 1)
}

func duration(seconds float64) string {
	unit := "second"
	for _, larger := range []struct {
		name  string
		times float64
	}{{"minute", 60}, {"hour", 60}, {"day", 24}, {"year", 365}} {
		if seconds < 2*larger.times {
			break
		}
		seconds, unit = seconds/larger.times, larger.name
	}
	return roughly(seconds) + " " + unit + "s"
}
