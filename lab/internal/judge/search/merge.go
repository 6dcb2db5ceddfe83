package search

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"

	"wedgelab/engine/automaton"
	engine "wedgelab/engine/search"
)

// A Share is what a shard adds to its report, for merge.
type Share struct {
	Index  int      `json:"index"`
	Of     int      `json:"of"`
	Search Question `json:"search"`
	// One of these is set, unless the shard was interrupted.
	Progress  *engine.Progress `json:"progress,omitempty"`
	Variation *Variation       `json:"variation,omitempty"`
	// Parts is the file that has its share of the certificate, if it wrote one.
	Parts    string `json:"parts,omitempty"`
	PartsSum string `json:"parts_sha256,omitempty"`
}

// A Saved is the JSON report of a shard, with its file and its place in that.
type Saved struct {
	File, Place string
	JSON        json.RawMessage
	// Decode reads it into a struct. Its error names the place.
	Decode func(report any) error
}

// IsReport reports whether some JSON is a search's.
func IsReport(report json.RawMessage) bool {
	var fields struct{ Sizes, Minimal json.RawMessage }
	return json.Unmarshal(report, &fields) == nil && fields.Sizes != nil && fields.Minimal != nil
}

type placedShare struct {
	*Share
	Saved
}

// Merge joins the reports of all the shards of a search into the one that a single machine would give.
func Merge(ctx context.Context, reports []Saved, certifies bool) (*Search, error) {
	shares, err := sharesOf(reports)
	if err != nil {
		return nil, err
	}
	q := shares[0].Search
	request, err := q.request(nil)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", shares[0].Place, err)
	}
	s := newSearch(q, request.Scope)
	if q.Vary != nil {
		joined := new(Variation)
		for _, share := range shares {
			joined.add(share.Variation)
		}
		s.settle(joined, true)
		if err = s.takeAutomaton(shares); err != nil {
			return nil, err
		}
	} else if s, err = joinProgress(ctx, request, shares); err != nil {
		return nil, err
	}
	for _, share := range shares {
		if certifies && share.Parts == "" {
			return nil, fmt.Errorf("--certificate: the shard of %s has no share of one; run each with a --certificate FILE of its own", share.Place)
		}
	}
	s.Merged, s.Message = len(shares), s.sentence()
	s.parts = func(w io.Writer) (err error) {
		for i := 0; err == nil && i < len(shares); i++ {
			err = shares[i].copyParts(w)
		}
		return err
	}
	return s, nil
}

// takeAutomaton takes that of the best solution from the report of the shard that has it.
func (s *Search) takeAutomaton(shares []placedShare) error {
	for _, share := range shares {
		if own := share.Variation.Solutions; len(own) == 0 || own[0].Number != s.Solutions[0].Number {
			continue
		}
		var report struct{ Automaton json.RawMessage }
		if err := share.Decode(&report); err != nil {
			return err
		}
		stored, err := automaton.Read(share.Place, bytes.NewReader(report.Automaton))
		if err != nil {
			return err
		}
		s.Automaton = stored.Paper(s.Pebbles, s.Claim.Inputs(s.Pebbles))
	}
	return nil
}

func joinProgress(ctx context.Context, request engine.Request, shares []placedShare) (*Search, error) {
	var all []*engine.Progress
	for _, share := range shares {
		if err := share.Progress.Check(request); err != nil {
			return nil, fmt.Errorf("%s: the report is damaged: %w", share.Place, err)
		}
		all = append(all, share.Progress)
	}
	joined, err := engine.Join(all)
	if err != nil {
		return nil, fmt.Errorf("a report is damaged: %w", err)
	}
	return conclude(ctx, shares[0].Search, request, joined)
}

// sharesOf returns each shard of one search once, in order.
func sharesOf(reports []Saved) (shares []placedShare, _ error) {
	for _, saved := range reports {
		if !IsReport(saved.JSON) {
			return nil, fmt.Errorf("%s is not the report of a search, as others here are", saved.Place)
		}
		var report struct{ Shard *Share }
		if err := saved.Decode(&report); err != nil {
			return nil, err
		}
		share := report.Shard
		switch {
		case share == nil:
			return nil, fmt.Errorf("%s is the report of a whole search, and not of a shard", saved.Place)
		case share.Search.Method != engine.Method:
			return nil, fmt.Errorf("%s is from a version of wedgelab that searches in another order; run that shard again", saved.Place)
		case share.Search.Vary != nil && share.Variation == nil || share.Search.Vary == nil && (share.Progress == nil || !share.Progress.Done):
			return nil, fmt.Errorf("%s: shard %d/%d was interrupted; the same command goes on with it", saved.Place, share.Index, share.Of)
		case share.Index < 1 || share.Index > share.Of:
			return nil, fmt.Errorf("%s: there is no shard %d/%d", saved.Place, share.Index, share.Of)
		case len(shares) > 0 && !share.belongsWith(shares[0].Share):
			return nil, fmt.Errorf("%s is from another search than %s", saved.Place, shares[0].Place)
		}
		shares = append(shares, placedShare{share, saved})
	}
	slices.SortStableFunc(shares, func(a, b placedShare) int { return a.Index - b.Index })
	for i := range max(shares[0].Of, len(shares)) {
		if i > 0 && i < len(shares) && shares[i].Index == shares[i-1].Index {
			return nil, fmt.Errorf("shard %d/%d is doubled: it is in %s and in %s", shares[i].Index, shares[i].Of, shares[i-1].Place, shares[i].Place)
		}
		if i == len(shares) || shares[i].Index != i+1 {
			return nil, fmt.Errorf("shard %d/%d is missing", i+1, shares[0].Of)
		}
	}
	return shares, nil
}

func (s *Share) belongsWith(other *Share) bool {
	a, b := s.Search, other.Search
	a.Script, b.Script = "", "" // machines may name one script differently
	return s.Of == other.Of && reflect.DeepEqual(a, b)
}

// copyParts looks for the shard's file where the shard wrote it, and then beside its report.
func (s placedShare) copyParts(w io.Writer) error {
	file, err := os.Open(s.Parts)
	if errors.Is(err, os.ErrNotExist) {
		file, err = os.Open(filepath.Join(filepath.Dir(s.File), filepath.Base(s.Parts)))
	}
	if err != nil {
		return fmt.Errorf("the share of shard %d/%d: %w", s.Index, s.Of, err)
	}
	sum := sha256.New()
	_, err = io.Copy(io.MultiWriter(w, sum), file)
	if err = cmp.Or(err, file.Close()); err == nil && fmt.Sprintf("%x", sum.Sum(nil)) != s.PartsSum {
		err = fmt.Errorf("%s is not as shard %d/%d wrote it; each needs a file of its own", file.Name(), s.Index, s.Of)
	}
	return err
}
