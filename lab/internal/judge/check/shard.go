package check

import (
	"crypto/sha256"
	"fmt"
	"runtime/debug"
	"slices"

	"wedgelab/lab/internal/judge/adversary"
	"wedgelab/lab/internal/words"
)

// A Shard is what Merge needs of a check that ran only one share of its cases.
type Shard struct {
	Index int `json:"index"`
	Of    int `json:"of"`
	// Whole is the same in all shards of one check.
	Whole Whole `json:"check"`
	// Measures holds a comparison for each case that may be the whole check's example, by its number.
	Measures map[int]Measure `json:"measures"`
	// Finding is kept by the first shard.
	Finding *Finding `json:"finding,omitempty"`
	Entries []byte   `json:"entries"` // an entryLog
}

// A Whole identifies a check, and says what its plan holds.
type Whole struct {
	Script string   `json:"script"` // as a command line names it
	Flags  []string `json:"flags"`
	// Digest covers the content of the script, of the rival and of the given obstacles.
	Digest string `json:"digest"`
	Build  string `json:"build"`

	Cases    int    `json:"cases"`
	Skipped  int    `json:"skipped"`
	Exhausts string `json:"exhausts"`
	// AfterFailure is the work that is spent on counting cases once one has failed.
	AfterFailure int64 `json:"after_failure"`
	// IfNoCase is the message of the whole check, should all its cases be skipped.
	IfNoCase string `json:"if_no_case"`
}

func (k *checker) shardOf(plan *adversary.Plan) *Shard {
	hash := sha256.New()
	fmt.Fprint(hash, k.Script.Digest(), k.Blocked.Nodes())
	if k.Against != nil {
		fmt.Fprint(hash, k.Against.Digest())
	}
	return &Shard{
		Index: k.Shard.Index, Of: k.Shard.Of, Measures: map[int]Measure{},
		Whole: Whole{
			Script: k.Script.Argument(), Flags: k.Flags, Digest: fmt.Sprintf("%.16x", hash.Sum(nil)), Build: build(),
			Cases: plan.Whole.Cases, Skipped: plan.Whole.Skipped, Exhausts: plan.Small, AfterFailure: k.afterFailure, IfNoCase: k.whyAllSkipped(),
		},
	}
}

// build names the source that the program was built from, since another may choose other cases.
func build() string {
	info, known := debug.ReadBuildInfo()
	if !known {
		return "unknown"
	}
	return info.Main.Version
}

// Command returns the command line of the whole check.
func (w Whole) Command() string {
	return words.Command("check", w.Script, w.Flags)
}

// differs says how another check differs from w, or returns "".
func (w Whole) differs(other Whole) string {
	switch {
	case w.Script != other.Script || !slices.Equal(w.Flags, other.Flags):
		return fmt.Sprintf("it is of %s, and not of %s", other.Command(), w.Command())
	case w.Digest != other.Digest:
		return "the script, a file that it loads, the rival or the map was changed between the two"
	case w.Build != other.Build:
		return fmt.Sprintf("it was made by wedgelab %s, and not by %s", other.Build, w.Build)
	case w.Cases != other.Cases || w.Skipped != other.Skipped:
		return "it has another plan of cases"
	}
	return ""
}
