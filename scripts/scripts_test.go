package scripts

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEveryScriptIsFoundByItsNameAndHasASummary(t *testing.T) {
	for _, script := range All() {
		spelling := strings.ToUpper(strings.ReplaceAll(script.Name, "-", "_")) + ".star"
		if found, ok := Find(spelling); !ok || found != script {
			t.Errorf("%s finds %s/%s, want %s/%s", spelling, found.Group, found.Name, script.Group, script.Name)
		}
		if !strings.HasPrefix(script.Text, "# "+script.Summary+"\n") || !strings.HasSuffix(script.Summary, ".") {
			t.Errorf("@%s does not open with a comment of one sentence", script.Name)
		}
	}
}

func TestTheReferencesAreTheAlgorithms(t *testing.T) {
	var algorithms []string
	for _, script := range All() {
		if script.Group == "algorithms" {
			algorithms = append(algorithms, script.Name)
		}
	}
	if references := slices.Sorted(slices.Values(References())); !slices.Equal(references, algorithms) {
		t.Errorf("the references are %v, but the algorithms %v", references, algorithms)
	}
}

func TestEveryProcedureNamesItsPlaceInThePaper(t *testing.T) {
	place := regexp.MustCompile(`:  # (§[1-4](\.[1-3])*|not in the paper)`)
	erratum := regexp.MustCompile(`; errat(?:um|a) (.*)`)
	errata, err := os.ReadFile("../docs/errata.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, script := range All() {
		for line := range strings.Lines(script.Text) {
			if strings.HasPrefix(line, "def ") && !place.MatchString(line) {
				t.Errorf("@%s names no place for %s", script.Name, line)
			}
			for _, number := range regexp.MustCompile(`\d+`).FindAllString(erratum.FindString(line), -1) {
				if !strings.Contains(string(errata), "\n"+number+". **") {
					t.Errorf("@%s cites erratum %s, which the errata page lacks", script.Name, number)
				}
			}
		}
	}
}
