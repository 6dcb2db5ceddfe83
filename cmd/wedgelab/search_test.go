//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"wedgelab/scripts"
)

var smallerSearch = strings.NewReplacer("--states 3", "--pebbles 1 --states 2", "1-64", "1-3", "/64", "/3")

func TestSearchUnderGNUParallel(t *testing.T) {
	if _, err := exec.LookPath("parallel"); err != nil && os.Getenv("WEDGELAB_REQUIRE_PARALLEL") == "" {
		t.Skip("GNU parallel is not installed")
	}
	slow(t)
	output, status := runRecipe(t, "", smallerSearch.Replace(recipe(t, "search.md", "parallel"))+"wedgelab verify none.json")
	if status != passed || !strings.Contains(output, "merged     8 shards") || strings.Count(output, "no automaton of up to 2 states and 1 pebble explores") != 2 {
		t.Errorf("status %d, and\n%s", status, output)
	}
}

func TestSearchUnderSlurm(t *testing.T) {
	output, _ := runRecipe(t, "", fakeSlurm+smallerSearch.Replace(recipe(t, "search.md", "sbatch"))+"cat report.txt")
	if !strings.Contains(output, "merged     3 shards") || !strings.Contains(output, "none       proved") {
		t.Errorf("it gives\n%s", output)
	}
}

func TestSearchGoesOnAfterItIsKilled(t *testing.T) {
	slow(t)
	dir := t.TempDir()
	// This takes hours. Each run is ended as soon as it has saved its progress.
	search := func(signal os.Signal) (report struct{ Resumed, Interrupted bool }, status int) {
		var out bytes.Buffer
		cmd := inFolder(t, dir, "search --kind free --h1 N --h2 E --pebbles 1 --states 5 --json")
		cmd.Env, cmd.Stdout = append(os.Environ(), "XDG_STATE_HOME="+dir), &out
		began := time.Now()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for saved := false; !saved && time.Since(began) < time.Minute; time.Sleep(20 * time.Millisecond) {
			files, _ := filepath.Glob(filepath.Join(dir, "wedgelab", "searches", "*", "progress.json"))
			for _, file := range files {
				info, err := os.Stat(file)
				saved = err == nil && info.ModTime().After(began.Add(time.Second))
			}
		}
		_ = cmd.Process.Signal(signal) // the status tells if it came too late
		status = exitStatus(cmd.Wait())
		_ = json.Unmarshal(out.Bytes(), &report) // a killed search writes none
		return report, status
	}
	search(os.Kill)
	if report, status := search(os.Interrupt); !report.Resumed || !report.Interrupted || status != interrupted {
		t.Errorf("%+v, status %d", report, status)
	}
}

// TestRecords holds each record to its row of the manual.
func TestRecords(t *testing.T) {
	row := regexp.MustCompile("(?m)^\\| ([a-z-]+) \\| (\\w+), (\\w+) \\| (\\d) \\| (\\d+) \\| `(@[a-z-]+)`")
	rows, records := row.FindAllStringSubmatch(pages(t)["../../docs/search.md"], -1), 0
	for _, script := range scripts.All() {
		if script.Group == "records" {
			records++
		}
	}
	if len(rows) != records || records == 0 {
		t.Fatalf("the manual has %d rows for %d records", len(rows), records)
	}
	for _, r := range rows {
		var out bytes.Buffer
		status, stderr := runTo(&out, "prove", r[6], "--kind", r[1], "--h1", r[2], "--h2", r[3], "--json")
		var report struct {
			Pebbles     int
			PaperStates int `json:"paper_states"`
		}
		if err := json.Unmarshal(out.Bytes(), &report); err != nil || status != passed || strconv.Itoa(report.Pebbles) != r[4] || strconv.Itoa(report.PaperStates) != r[5] {
			t.Errorf("%s: status %d, %+v, %s", r[0], status, report, stderr)
		}
	}
}
