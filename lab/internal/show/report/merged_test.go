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
		nil:          {"fail       it misses a row\n", "1 of 9 cases failed"},
		{Refuted: 1}: {"fail       it misses a row\n", "by the prover, after 9 cases had passed"},
	} {
		var out bytes.Buffer
		r := &check.Report{Verdict: check.Fail, Cases: 9, Failed: 1, Counterexample: example, Proofs: proofs}
		report.Check(console.New(&out, io.Discard, "never"), "a.star", &check.Check{Report: *r}, func() {})
		for _, want := range wants {
			if !strings.Contains(out.String(), want) {
				t.Errorf("%q is missing from\n%s", want, &out)
			}
		}
	}
}
