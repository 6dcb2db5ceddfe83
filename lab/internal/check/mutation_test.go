package check

// The references are broken in small ways, to see what check lets through. A
// mutant that passes must then pass a search that goes wider, with another seed:
// that is the evidence that it still explores.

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

	"wedgelab/scripts"
)

var allMutants = flag.Bool("mutants", false, "try every mutant of the references, and not just a sample")

type mutant struct {
	script        string
	line          int
	before, after string
}

var mutations = []struct {
	pattern *regexp.Regexp
	into    func(match string) []string
}{
	{regexp.MustCompile(`\b[NESW]\b`), func(port string) []string { return []string{string("ESWN"[strings.Index("NESW", port)])} }},
	{regexp.MustCompile(`(take|drop|pick)\(.*\)$`), func(string) []string { return []string{"pass"} }},
	{regexp.MustCompile(` [<>] `), func(less string) []string { return []string{less[:2] + "= "} }},
	{regexp.MustCompile(`\b\d+\b`), func(n string) []string { return []string{"(" + n + " + 1)", "(" + n + " - 1)"} }},
	{regexp.MustCompile(`, (x|y|rows|stairs|width)\)`), func(count string) []string {
		return []string{strings.Replace(count, ")", " + 1)", 1), strings.Replace(count, ")", " - 1)", 1)}
	}},
}

var notBehaviour = regexp.MustCompile(`^\s*(#|def |load\(|assume\()|"""`)

func mutants() (all []mutant) {
	for _, script := range scripts.All() {
		used := slices.ContainsFunc(scripts.References(), func(name string) bool { return loads(name, script.Name) })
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

func TestMutants(t *testing.T) {
	tried, usual, wider := mutants(), "--cases 2000", "--seed 2 --radius 100 --cases 800"
	if !*allMutants {
		rand.New(rand.NewPCG(1, 0)).Shuffle(len(tried), func(i, j int) { tried[i], tried[j] = tried[j], tried[i] })
		tried, usual, wider = tried[:10], "--cases 150", "--seed 2 --radius 60 --cases 40"
	}
	dir, caught := t.TempDir(), 0
	for _, m := range tried {
		affected := m.write(t, dir)
		firstFailure := func(flags string) *Check {
			for _, path := range affected {
				if r := checked(t, path, flags); r.Verdict != Pass {
					return r
				}
			}
			return nil
		}
		if firstFailure(usual) != nil {
			caught++
			t.Logf("caught   %v", m)
		} else if r := firstFailure(wider); r == nil {
			t.Logf("explores %v", m)
		} else if firstFailure("") != nil {
			caught++
			t.Logf("caught, but only by the default number of cases   %v", m)
		} else {
			t.Errorf("escaped  %v: %s %v", m, r.Message, r.Counterexample)
		}
	}
	if t.Logf("%d of %d mutants were caught", caught, len(tried)); caught < len(tried)/3 {
		t.Error("that is too few")
	}
}
