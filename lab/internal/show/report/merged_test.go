package report_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
)

func TestMergedSaysWhoFoundTheFailure(t *testing.T) {
	example := &check.Counterexample{Reason: check.NeverVisits, Message: "it misses a row", Result: &trial.Result{Verdict: trial.Incomplete}}
	for proofs, wants := range map[*check.Proofs][]string{
		nil:          {"1 failed", "the simplest failing case", "because    it misses a row"},
		{Refuted: 1}: {"0 failed", "no run failed, but the prover", "because    it misses a row"},
	} {
		var out bytes.Buffer
		r := &check.Report{Verdict: check.Fail, Failed: 1, Counterexample: example, Proofs: proofs}
		report.Merged(console.New(&out, io.Discard, "never"), check.Whole{Script: "a.star"}, r)
		for _, want := range wants {
			if !strings.Contains(out.String(), want) {
				t.Errorf("%q is missing from\n%s", want, &out)
			}
		}
	}
}
