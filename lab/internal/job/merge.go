package job

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"wedgelab/engine/charset"
	"wedgelab/lab/internal/judge/check"
	"wedgelab/lab/internal/judge/search"
	"wedgelab/lab/internal/load"
)

const (
	// maxReportFile bounds a file of reports. The shards of the largest check take half of it together.
	maxReportFile = 512 << 20
	// maxPreamble bounds what may stand before the first report, so that an endless stream of something else is soon refused.
	maxPreamble = 16 << 20
)

// Merged is the outcome of a merge: the Report on one script, or else the Summary of several.
type Merged struct {
	Report  *check.Report
	Summary *check.Summary
	// Search is set in their place if the shards are a search's.
	Search *search.Search
	// Whole is the check that a Report is of.
	Whole  check.Whole `json:"-"`
	Shards int         `json:"-"`
}

// Verdict returns that of the report or the summary.
func (m *Merged) Verdict() check.Verdict {
	if m.Search != nil {
		return map[search.Verdict]check.Verdict{search.Found: check.Pass, search.None: check.Fail, search.Undecided: check.Undecided}[m.Search.Verdict]
	}
	if m.Summary != nil {
		return m.Summary.Verdict
	}
	return m.Report.Verdict
}

// A SavedReport is one JSON object that a command wrote, and where it was read.
type SavedReport struct {
	File, Place string
	JSON        json.RawMessage
}

// textOrWhole matches a JSON string, or a whole number that a tool has written with a point.
var textOrWhole = regexp.MustCompile(`("(?:[^"\\]|\\.)*")|(\d)\.0+\b`)

// Decode reads the report into a struct.
func (s SavedReport) Decode(report any) error {
	err := json.Unmarshal(s.JSON, report)
	if err != nil {
		err = json.Unmarshal(textOrWhole.ReplaceAll(s.JSON, []byte("$1$2")), report)
	}
	if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		err = fmt.Errorf("its field %s cannot be a %s", wrong.Field, wrong.Value)
	}
	if err != nil {
		return fmt.Errorf("%s: this is not a report as wedgelab writes it: %w", s.Place, err)
	}
	return nil
}

// Merge joins the reports of the shards of a check or a search.
func (j *Job) Merge(ctx context.Context, reports []SavedReport) (*Merged, error) {
	var files []string
	for _, saved := range reports {
		files = append(files, saved.File)
	}
	if err := j.Vet(files...); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(reports, func(saved SavedReport) bool { return search.IsReport(saved.JSON) }) {
		return j.mergeSearch(ctx, reports)
	}
	if j.Out != "" || j.Certificate != "" {
		return nil, errors.New("--out and --certificate are for the shards of a search, and these are not")
	}
	var parts []check.Part
	var summaries []check.SummaryPart
	for _, saved := range reports {
		var r check.Report
		var s check.Summary
		if err := cmp.Or(saved.Decode(&r), saved.Decode(&s)); err != nil {
			return nil, err
		}
		if s.Scripts != nil {
			summaries = append(summaries, check.SummaryPart{Place: saved.Place, Summary: &s})
		} else {
			parts = append(parts, check.Part{Place: saved.Place, Report: &r})
		}
	}
	m, err := &Merged{Shards: len(reports)}, error(nil)
	switch {
	case len(summaries) == 0:
		if m.Report, err = check.Merge(ctx, parts); err == nil {
			m.Whole = parts[0].Shard.Whole
		}
	case len(parts) == 0:
		m.Summary, err = check.MergeSummaries(ctx, summaries)
	default:
		err = cmp.Or(parts[0].Validate(), fmt.Errorf("%s is from another check than %s: it is of one script, and not of several", parts[0].Place, summaries[0].Place))
	}
	if err != nil {
		return nil, err
	}
	if m.Summary != nil {
		return m, j.saveRows(m.Summary.Scripts...)
	}
	return m, j.saveRows(check.Script{Name: m.Whole.Script, Report: *m.Report})
}

// ReadReports finds the reports in some files, of which "-" is stdin. A file may hold several, among other text.
func ReadReports(ctx context.Context, names []string, stdin io.Reader) (reports []SavedReport, _ error) {
	for _, name := range names {
		file := Open(ctx, name, stdin)
		if name == "-" {
			name = load.Stdin
		}
		text, err := readLog(name, file)
		_ = file.Close() // which cannot fail
		if err != nil {
			return nil, err
		}
		found, err := findReports(name, text)
		if err != nil {
			return nil, err
		}
		reports = append(reports, found...)
	}
	return reports, nil
}

// readLog reads UTF-8, or the UTF-16 that PowerShell redirects to.
func readLog(name string, r io.Reader) ([]byte, error) {
	r = charset.Narrow(r)
	text, err := io.ReadAll(io.LimitReader(r, maxPreamble))
	if err != nil || len(text) < maxPreamble {
		return text, err
	}
	if !objectStart.Match(text) {
		return nil, fmt.Errorf("%s: no JSON report begins within the limit of its first %d MiB", name, maxPreamble>>20)
	}
	text, err = io.ReadAll(io.LimitReader(io.MultiReader(bytes.NewReader(text), r), maxReportFile+1))
	if len(text) > maxReportFile {
		return nil, fmt.Errorf("%s: it is larger than the limit of %d MiB", name, maxReportFile>>20)
	}
	return text, err
}

var objectStart = regexp.MustCompile(`\{\s*"(\w+)"`)

// findReports takes each JSON object that has a verdict. A scheduler's own lines, JSON or not, are passed over.
func findReports(name string, text []byte) (reports []SavedReport, _ error) {
	for rest, line := text, 1; ; {
		at := objectStart.FindSubmatchIndex(rest)
		if at == nil {
			break
		}
		line += bytes.Count(rest[:at[0]], []byte("\n"))
		place, end := fmt.Sprintf("%s:%d", name, line), at[1]
		var object struct{ Verdict string }
		decoder := json.NewDecoder(bytes.NewReader(rest[at[0]:]))
		if err := decoder.Decode(&object); err == nil {
			end = at[0] + int(decoder.InputOffset())
		} else if string(rest[at[2]:at[3]]) == "verdict" {
			return nil, fmt.Errorf("%s: the report is cut off or damaged (%w); run that shard again", place, err)
		} else if broken, is := errors.AsType[*json.SyntaxError](err); is {
			end = max(end, at[0]+int(broken.Offset)-1)
		} else if errors.Is(err, io.ErrUnexpectedEOF) {
			end = len(rest)
		}
		if object.Verdict != "" {
			reports = append(reports, SavedReport{name, place, rest[at[0]:end]})
		}
		line, rest = line+bytes.Count(rest[at[0]:end], []byte("\n")), rest[end:]
	}
	first, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	switch {
	case len(first) == 0:
		return nil, fmt.Errorf("%s is empty: that shard has not finished, or was killed", name)
	case len(reports) == 0:
		return nil, fmt.Errorf("%s holds no JSON report, and begins with %.40q; the shard needs --json, and must have finished", name, first)
	case len(reports) == 1:
		reports[0].Place = name
	}
	return reports, nil
}
