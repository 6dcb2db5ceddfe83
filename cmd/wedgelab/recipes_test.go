package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// fakeSlurm stands in for sbatch. It runs each job at once, and honours the options that the recipe uses.
const fakeSlurm = `
sbatch() {
	tasks=1 err=/dev/stderr
	while [ $# -gt 0 ]; do
		case $1 in
		--array=1-*) tasks=${1#*-*-*-} ;;
		--output=*) out=${1#*=} ;;
		--error=*) err=${1#*=} ;;
		--wrap) shift; line=$1 ;;
		--parsable | --dependency=afterany:7) ;;
		*) echo "sbatch: unknown option $1" >&2; return 1 ;;
		esac
		shift
	done
	for i in $(seq "$tasks"); do
		SLURM_ARRAY_TASK_ID=$i sh -c "$line" >"$(echo "$out" | sed "s/%a/$i/")" 2>"$(echo "$err" | sed "s/%a/$i/")"
	done
	echo '7;cluster'
}
`

// recipe returns the block of shell in a page that has a word.
func recipe(t *testing.T, page, word string) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the recipes are for a POSIX shell")
	}
	for _, block := range fencedBlock.FindAllStringSubmatch(pages(t)["../../docs/"+page], -1) {
		if block[1] == "sh" && strings.Contains(block[2], word) {
			return block[2]
		}
	}
	t.Fatalf("%s has no recipe with %s", page, word)
	return ""
}

// runRecipe runs some shell beside a mine.star, and returns its output and its status.
func runRecipe(t *testing.T, script, lines string) (string, int) {
	t.Helper()
	shell := exec.Command("sh", "-c", lines)
	shell.Dir = t.TempDir()
	shell.Env = append(os.Environ(), "HOME="+shell.Dir)
	err := os.WriteFile(filepath.Join(shell.Dir, "mine.star"), []byte(script), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	output, err := shell.CombinedOutput()
	return string(output), exitStatus(err)
}

var smaller = strings.NewReplacer("--cases 1e6", "--cases 12", "1-64", "1-3", "/64", "/3")

func TestRecipeForGNUParallel(t *testing.T) {
	slow(t)
	_, err := exec.LookPath("parallel")
	if err != nil && os.Getenv("WEDGELAB_REQUIRE_PARALLEL") == "" {
		t.Skip("GNU parallel is not installed")
	}
	output, status := runRecipe(t, "take(N)\n", smaller.Replace(recipe(t, "checking.md", "parallel")))
	if status != finding || !strings.Contains(output, "merged     8 shards") || !strings.Contains(output, "reproduce  wedgelab run mine.star") {
		t.Errorf("status %d, and\n%s", status, output)
	}
}

func TestRecipeForSlurm(t *testing.T) {
	output, _ := runRecipe(t, "take(N)\n", fakeSlurm+smaller.Replace(recipe(t, "checking.md", "sbatch"))+"cat report.txt")
	if !strings.Contains(output, "merged     3 shards") || !strings.Contains(output, "reproduce  wedgelab run mine.star") {
		t.Errorf("it gives\n%s", output)
	}
}

func TestRecipeForCI(t *testing.T) {
	const tested = "def test_stays(t): assume(wedge.kind == 'free')\n"
	job := strings.ReplaceAll(recipe(t, "daily.md", "ci.sh"), "mine.star", "mine.star --cases 5 --steps 1e7")
	for script, want := range map[string]int{
		tested + "load('@acute-walled', go = 'main')\ndef main(): go()\n": passed,
		tested + "def main(): take(N)\n":                                  finding,
	} {
		output, status := runRecipe(t, script, job)
		if status != want {
			t.Errorf("status %d, want %d:\n%s", status, want, output)
		}
	}
}
