package command

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/options"
)

// maxReportFile bounds a file of reports. The shards of the largest check take a quarter of it together.
const maxReportFile = 1 << 30

// Merged is the outcome of a merge: the Report on one script, or else the Summary of several.
type Merged struct {
	Report  *check.Report
	Summary *check.Summary
	whole   check.Whole
	shards  int
}

// Verdict returns that of the report or the summary.
func (m *Merged) Verdict() check.Verdict {
	if m.Summary != nil {
		return m.Summary.Verdict
	}
	return m.Report.Verdict
}

// A savedReport is either sort of JSON that check writes.
type savedReport struct {
	check.Report
	Scripts []check.Script `json:"scripts"`
	place   string
}

// MergeFiles joins the reports of shards in some files, of which "-" is stdin. A file may hold several.
func MergeFiles(ctx context.Context, names []string, stdin io.Reader) (*Merged, error) {
	var parts []check.Part
	var summaries []check.SummaryPart
	for _, name := range names {
		reports, err := readReports(ctx, name, stdin)
		if err != nil {
			return nil, err
		}
		for _, r := range reports {
			if r.Scripts != nil {
				summaries = append(summaries, check.SummaryPart{Place: r.place, Summary: &check.Summary{Scripts: r.Scripts}})
			} else {
				parts = append(parts, check.Part{Place: r.place, Report: &r.Report})
			}
		}
	}
	switch {
	case len(summaries) == 0:
		merged, err := check.Merge(ctx, parts)
		if err != nil {
			return nil, err
		}
		return &Merged{Report: merged, whole: parts[0].Shard.Whole, shards: len(parts)}, nil
	case len(parts) == 0:
		merged, err := check.MergeSummaries(ctx, summaries)
		return &Merged{Summary: merged, shards: len(summaries)}, err
	}
	err := parts[0].Validate()
	if err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("%s is from another check than %s: it is of one script, and not of several", parts[0].Place, summaries[0].Place)
}

// Merge joins the reports of shards, and writes the whole.
func Merge(ctx context.Context, c *console.Console, names []string, stdin io.Reader, o *options.Options) (*Merged, error) {
	m, err := MergeFiles(ctx, names, stdin)
	if err != nil {
		return nil, err
	}
	if m.Summary != nil {
		return m, write(c, o, m.Summary, func() { report.MergedSummary(c, m.shards, m.Summary) })
	}
	return m, write(c, o, m.Report, func() { report.Merged(c, m.shards, m.whole, m.Report) })
}

func readReports(ctx context.Context, name string, stdin io.Reader) ([]*savedReport, error) {
	text, err := readText(ctx, name, stdin)
	if name == "-" {
		name = "<stdin>"
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	text = bytes.TrimRight(text, " \t\r\n")
	var reports []*savedReport
	for decoder := json.NewDecoder(bytes.NewReader(text)); ; {
		rest := bytes.TrimLeft(text[decoder.InputOffset():], " \t\r\n")
		if len(rest) == 0 {
			break
		}
		line := 1 + bytes.Count(text[:len(text)-len(rest)], []byte("\n"))
		r := &savedReport{place: fmt.Sprintf("%s:%d", name, line)}
		err = decoder.Decode(r)
		switch {
		case rest[0] != '{':
			first, _, _ := bytes.Cut(rest, []byte("\n"))
			return nil, fmt.Errorf("%s: %.40q is no JSON report; the shard needs --json, and a file for its standard output alone", r.place, first)
		case errors.Is(err, io.ErrUnexpectedEOF):
			return nil, fmt.Errorf("%s: the report is cut off; run that shard again", r.place)
		case err != nil:
			return nil, fmt.Errorf("%s: this is not the JSON report of a check: %w", r.place, err)
		}
		reports = append(reports, r)
	}
	if len(reports) == 0 {
		return nil, fmt.Errorf("%s is empty: that shard has not finished, or was killed", name)
	}
	if len(reports) == 1 {
		reports[0].place = name
	}
	return reports, nil
}

// readText reads a file in UTF-8, or in the UTF-16 that PowerShell redirects to. It heeds ctx even while it waits.
func readText(ctx context.Context, name string, stdin io.Reader) ([]byte, error) {
	var text []byte
	done := make(chan error, 1)
	go func() {
		var err error
		text, err = readWhole(name, stdin)
		done <- err
	}()
	select {
	case err := <-done:
		return text, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func readWhole(name string, r io.Reader) ([]byte, error) {
	errTooLarge := fmt.Errorf("it is larger than the limit of %d MiB", maxReportFile>>20)
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }() // it was only read
		info, err := file.Stat()
		if err == nil && info.Size() > maxReportFile {
			return nil, errTooLarge
		}
		r = file
	}
	if r == nil {
		return nil, errors.New("there is no standard input")
	}
	text, err := io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), maxReportFile+1))
	if len(text) > maxReportFile {
		return nil, errTooLarge
	}
	// Files that were joined end to end may each have had a byte-order mark.
	return bytes.ReplaceAll(text, []byte("\n\ufeff"), []byte("\n")), err
}
