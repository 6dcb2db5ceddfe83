package search

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"wedgelab/builtins"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/verifier/exhaustive"
	"wedgelab/lab/internal/given"
	"wedgelab/lab/internal/load"
)

// stopped runs a search until its progress has said something so often.
func stopped(t *testing.T, r Request, said string, times int, run func(context.Context, Request) (*Search, error)) *Search {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r.OnProgress = func(_, _ int64, what string) {
		if strings.Contains(what, said) {
			if times--; times == 0 {
				cancel()
			}
		}
	}
	s, err := run(ctx, r)
	if !errors.Is(err, context.Canceled) || !s.Interrupted || !s.Kept || s.Verdict == None || s.Certifiable() {
		t.Fatalf("%+v, %v", s, err)
	}
	s.Close()
	return s
}

func quadrant(t *testing.T) Request {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	return Request{Case: given.Case{H2: new(exact.Toward(grid.East.Shift()))}, Agent: given.Agent{Pebbles: new(1)}, States: 2, Certifies: true}
}

func finished(t *testing.T, r Request, run func(context.Context, Request) (*Search, error)) (*Search, []byte) {
	t.Helper()
	s, err := run(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if s.Certifiable() {
		if err = s.WriteCertificate(&file, ""); err != nil {
			t.Fatal(err)
		}
	}
	s.Close()
	if left, _ := filepath.Glob(filepath.Join(os.Getenv("XDG_STATE_HOME"), "wedgelab", "searches", "*")); len(left) > 0 {
		t.Errorf("it leaves %v", left)
	}
	return s, file.Bytes()
}

func TestSearchGoesOnAfterAStop(t *testing.T) {
	r := quadrant(t)
	r.Agent.Pebbles, r.States = new(0), 7
	want, wantFile := finished(t, r, Run)
	if _, err := exhaustive.Verify(t.Context(), bytes.NewReader(wantFile), 1, nil); err != nil || want.Verdict != None {
		t.Fatal(want.Message, err)
	}
	stopped(t, r, "7 states", 100, Run)
	s := stopped(t, r, "7 states", 100, Run)
	// A crash leaves more parts than the progress stands for.
	file, err := os.OpenFile(s.store.segments[len(s.store.segments)-1].Path, os.O_APPEND|os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	_, err = file.WriteString(`7 {"given":[[15,`)
	if err = errors.Join(err, file.Close()); err != nil {
		t.Fatal(err)
	}
	got, gotFile := finished(t, r, Run)
	if want.Resumed = true; !reflect.DeepEqual(got.Report, want.Report) || !bytes.Equal(gotFile, wantFile) {
		t.Errorf("%+v, want %+v", got.Report, want.Report)
	}
}

func TestDamagedProgressIsNotUsed(t *testing.T) {
	r := quadrant(t)
	r.Agent.Pebbles, r.States = new(0), 7
	path := stopped(t, r, "7 states", 10, Run).store.path()
	data, err := os.ReadFile(path)
	if err = errors.Join(err, os.WriteFile(path, bytes.ReplaceAll(data, []byte(`"ended":false`), []byte(`"ended":true`)), 0o600)); err != nil {
		t.Fatal(err)
	}
	var warnings []string
	r.OnWarning = func(more ...string) { warnings = append(warnings, more...) }
	if s, _ := finished(t, r, Run); s.Resumed || s.Verdict != None || len(warnings) != 1 {
		t.Errorf("%+v, %q", s.Report, warnings)
	}
}

func TestVaryGoesOnAfterAStop(t *testing.T) {
	r := quadrant(t)
	r.States, r.Certifies = 0, false
	vary := func(ctx context.Context, r Request) (*Search, error) {
		return Vary(ctx, func(params map[string]string) (*load.Subject, error) {
			return load.Compile(builtins.Source{Name: "line.star", Text: "take(N, param('n', 0))"}, params)
		}, []string{"n=range(100)"}, r)
	}
	stopped(t, r, "settings", 5, vary)
	if s, _ := finished(t, r, vary); !s.Resumed || s.Verdict != None || s.Refuted != 100 {
		t.Errorf("%+v, %+v", s.Report, s.Variation)
	}
}

func TestEstimatesAreSpelledRoughly(t *testing.T) {
	for b, want := range map[Beyond]string{
		{4, 9.6e10, 20_000, 3.2}:    "4 states would take about 1e+11 partial automata and 6 hours on one core, which is out of reach without --effort 4",
		{2, 2.4e8, 4e12, 2_000_000}: "2 states would take about 200,000,000 partial automata and 100,000 years on one core, which is out of reach",
	} {
		if got := b.String(); got != want {
			t.Errorf("%q, want %q", got, want)
		}
	}
}
