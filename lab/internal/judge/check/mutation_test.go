package check

// The references are broken in small ways, to see what check lets through. A
// mutant that no run fails is put to the prover on every simple pair of
// directions. If that refutes it, so must the default check.

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/prover"
	"wedgelab/engine/wedge"
	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/load"
	"wedgelab/scripts"
)

var allMutants = flag.Bool("mutants", false, "try every mutant of the references, and not just a sample")

type mutant struct {
	script        string
	line          int
	before, after string
}

type mutation struct {
	pattern *regexp.Regexp
	into    func(match string) []string
}

var mutations = []mutation{
	{regexp.MustCompile(`\b[NESW]\b`), func(port string) []string { return []string{string("ESWN"[strings.Index("NESW", port)])} }},
	{regexp.MustCompile(`(take|drop|pick)\(.*\)$`), func(string) []string { return []string{"pass"} }},
	{regexp.MustCompile(` [<>] `), func(less string) []string { return []string{less[:2] + "= "} }},
	{regexp.MustCompile(`\b\d+\b`), func(n string) []string { return []string{"(" + n + " + 1)", "(" + n + " - 1)"} }},
	{regexp.MustCompile(`, (x|y|rows|stairs|width)\)`), func(count string) []string {
		return []string{strings.Replace(count, ")", " + 1)", 1), strings.Replace(count, ")", " - 1)", 1)}
	}},
}

var notBehaviour = regexp.MustCompile(`^\s*(#|def |load\(|assume\()|"""`)

// mutantsOf returns the mutants of some scripts, and of all that they load.
func mutantsOf(names []string, mutations []mutation) (all []mutant) {
	for _, script := range scripts.All() {
		used := slices.ContainsFunc(names, func(name string) bool { return loads(name, script.Name) })
		quotes := 0
		for i, line := range strings.Split(script.Text, "\n") {
			if quotes += strings.Count(line, `"""`); !used || quotes%2 == 1 || notBehaviour.MatchString(line) {
				continue
			}
			code, _, _ := strings.Cut(line, "  #")
			for _, m := range mutations {
				for _, at := range m.pattern.FindAllStringIndex(code, -1) {
					for _, replacement := range m.into(code[at[0]:at[1]]) {
						all = append(all, mutant{script.Name, i, code, code[:at[0]] + replacement + code[at[1]:]})
					}
				}
			}
		}
	}
	return all
}

var builtInLoad = regexp.MustCompile(`load\("@([\w-]+)"`)

func loads(name, wanted string) bool {
	script, _ := scripts.Find(name)
	return name == wanted || slices.ContainsFunc(builtInLoad.FindAllStringSubmatch(script.Text, -1), func(m []string) bool { return loads(m[1], wanted) })
}

// write saves all scripts with the mutation, and returns the files of the algorithms that it bears on.
func (m mutant) write(t *testing.T, dir string) (affected []string) {
	for _, script := range scripts.All() {
		lines := strings.Split(builtInLoad.ReplaceAllString(script.Text, `load("$1.star"`), "\n")
		if script.Name == m.script {
			lines[m.line] = m.after
		}
		path := filepath.Join(dir, script.Name+".star")
		if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o666); err != nil {
			t.Fatal(err)
		}
		if script.Group == "algorithms" && loads(script.Name, m.script) {
			affected = append(affected, path)
		}
	}
	return affected
}

func (m mutant) String() string {
	return fmt.Sprintf("@%s:%d  %s  ->  %s", m.script, m.line+1, strings.TrimSpace(m.before), strings.TrimSpace(m.after))
}

// failsARun reports whether a script fails one of the cases of a check. It spends nothing on the report.
func failsARun(t *testing.T, script, flags string) bool {
	k := &checker{Request: request(t, script, flags), references: load.References(nil)}
	k.afterFailure = 1
	if err := k.prepareMazes(t.Context()); err != nil {
		t.Fatal(err)
	}
	plan, err := k.Plan(func(shapes []wedge.Shape) ([]bool, error) { return k.screen(t.Context(), shapes) })
	if err != nil {
		t.Fatal(err)
	}
	failed, err := k.sweep(t.Context(), plan, newTally())
	if err != nil {
		t.Fatal(err)
	}
	return failed != nil || plan.Size() == 0
}

// turned returns a shape and an automaton, both turned clockwise by a quarter.
func turned(t *testing.T, s wedge.Shape, m *automaton.Mealy) (wedge.Shape, *automaton.Mealy) {
	for _, d := range []*exact.Direction{&s.H1, &s.H2} {
		x, y, whole := d.Integers()
		if !whole {
			t.Fatalf("%v is not simple", d)
		}
		*d = exact.Toward(grid.Node{X: y.Int64(), Y: -x.Int64()})
	}
	next := &automaton.Mealy{Pebbles: m.Pebbles, Edges: make([][]automaton.Edge, m.States())}
	for from, edges := range m.Edges {
		for _, e := range edges {
			var on automaton.InputSet
			for rest := e.On; rest != 0; rest &= rest - 1 {
				free := rest.First().Free()
				on |= automaton.Sense((free<<1|free>>3)&grid.AllPorts, rest.First().HasPebble()).Set()
			}
			e.On, e.Port = on, (e.Port+1)%4
			next.Edges[from] = append(next.Edges[from], e)
		}
	}
	return s, next.Minimal()
}

// verdicts holds those of the prover, by shape and automaton. A quarter turn of both changes none, so one proof serves four.
type verdicts map[string]prover.Verdict

// on returns the worst verdict on a script, over the simple shapes that it is meant for.
func (known verdicts) on(t *testing.T, script string, shapes []wedge.Shape) prover.Verdict {
	r, worst := request(t, script, ""), prover.Explores
	for _, shape := range shapes {
		a, err := r.Script.Build(t.Context(), r.ClassOf(shape), load.SettingsOf(r.Agent, r.Case))
		if load.IsDeclined(err) {
			continue
		}
		if err != nil {
			t.Fatal(err)
		}
		key := fmt.Sprint(len(known))
		if a.Finite() {
			var keys []string
			for s, m := shape, a.Minimal(); len(keys) < 4; {
				s, m = turned(t, s, m)
				keys = append(keys, fmt.Sprint(adversary.Key(s), m.Pebbles, m.Edges))
			}
			key = slices.Min(keys)
		}
		if known[key] == "" {
			p, err := proving.Prove(t.Context(), a, proving.Request{Case: r.Case})
			if err != nil {
				t.Fatal(err)
			}
			known[key] = p.Verdict
			if p.Verdict != prover.Explores {
				t.Logf("    on the %v: %s", shape, p.Message)
			}
		}
		if known[key] == prover.Fails {
			return prover.Fails
		}
		if known[key] == prover.Undecided {
			worst = prover.Undecided
		}
	}
	return worst
}

// fate says what the prover makes of a mutant that has failed no run.
func (known verdicts) fate(t *testing.T, affected []string, shapes []wedge.Shape) string {
	fate := "proved"
	for _, path := range affected {
		switch known.on(t, path, shapes) {
		case prover.Fails:
			if checked(t, path, "").Verdict != Fail {
				t.Errorf("%s is refuted, and yet the default check does not fail it", filepath.Base(path))
			}
			return "refuted"
		case prover.Undecided:
			fate = "undecided"
		}
	}
	return fate
}

func TestMutants(t *testing.T) {
	slow(t)
	// Most mutants fail the first few cases, which cost far less to plan.
	tried, sweeps := mutantsOf(scripts.References(), mutations), []string{"--cases 150 --radius 24", "--cases 2000"}
	shapes, _ := request(t, load.Reference, "").ShapesToProve()
	if !*allMutants {
		rand.New(rand.NewPCG(1, 0)).Shuffle(len(tried), func(i, j int) { tried[i], tried[j] = tried[j], tried[i] })
		tried, sweeps, shapes = tried[:10], sweeps[:1], shapes[:24]
	}
	dir, known, counts := t.TempDir(), verdicts{}, map[string]int{}
	for _, m := range tried {
		t.Run(m.script, func(t *testing.T) {
			affected, fate := m.write(t, dir), "caught"
			failsSweep := func(flags string) bool {
				return slices.ContainsFunc(affected, func(path string) bool { return failsARun(t, path, flags) })
			}
			if !slices.ContainsFunc(sweeps, failsSweep) {
				fate = known.fate(t, affected, shapes)
			}
			counts[fate]++
			t.Logf("%-9s %v", fate, m)
		})
	}
	t.Logf("of %d mutants: %v", len(tried), counts)
	if !*allMutants && counts["caught"] < len(tried)/3 {
		t.Error("too few were caught")
	}
}
