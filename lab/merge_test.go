package lab_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wedgelab/lab"
)

// holds reports whether a JSON value has all that another has. Later versions may add fields.
func holds(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		for key := range want {
			if !holds(object[key], want[key]) {
				return false
			}
		}
		return true
	case []any:
		list, _ := got.([]any)
		return slices.EqualFunc(list, want, holds)
	}
	return got == want
}

func wantMerged(t *testing.T, check string, files ...string) {
	t.Helper()
	merged, err := lab.Merge(t.Context(), files)
	if err != nil {
		t.Fatal(err)
	}
	text := must(json.Marshal(merged.Report))
	if merged.Summary != nil {
		text = must(json.Marshal(merged.Summary))
	}
	var got, want any
	err = errors.Join(json.Unmarshal(text, &got), json.Unmarshal(must(os.ReadFile("testdata/5ecb220/"+check+"-merged.json")), &want))
	if err != nil || !holds(got, want) {
		t.Errorf("%v merge into %s (%v)", files, text, err)
	}
}

func TestShardsOfTheReleaseMergeAsTheyDid(t *testing.T) {
	for _, check := range []string{"pass", "fail", "many"} {
		wantMerged(t, check, "testdata/5ecb220/"+check+"-2.json", "testdata/5ecb220/"+check+"-1.json")
	}
}

func TestReportsAreFoundAmongASchedulersLines(t *testing.T) {
	first, second := string(must(os.ReadFile("testdata/5ecb220/fail-1.json"))), must(os.ReadFile("testdata/5ecb220/fail-2.json"))
	var indented bytes.Buffer
	if err := json.Indent(&indented, second, "", "  "); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "job.out")
	log := "Job 7 on node{01..04}\n{\"event\": \"start\"}\n{\"half\": of it\r\n0: " + first + "\ufeff" + strings.Replace(indented.String(), `"of": 2`, `"of": 2.0`, 1) + "Used 3 s }\n"
	if err := os.WriteFile(path, []byte(log), 0o666); err != nil {
		t.Fatal(err)
	}
	wantMerged(t, "fail", path)
}

func TestALongStreamOfSomethingElseIsRefused(t *testing.T) {
	err := (&lab.Lab{In: bytes.NewReader(make([]byte, 17<<20))}).Merge(t.Context(), []string{"-"})
	if err == nil || !strings.Contains(err.Error(), "16 MiB") {
		t.Errorf("got %v", err)
	}
}
