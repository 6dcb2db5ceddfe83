package proving

import (
	"context"
	"errors"
	"fmt"
	"io"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/outline"
	"wedgelab/engine/verifier"
)

// A Standing is what the verifier makes of a certificate.
type Standing string

// The standings.
const (
	Verified Standing = "verified"
	// Refused says that the certificate is no proof. Its claim may still be true.
	Refused Standing = "refused"
	// Unfinished says that the verifier met one of its own limits. The certificate is not accepted, but no fault was found in it.
	Unfinished Standing = "unfinished"
)

// A Verification is the report on a certificate, as plain data.
type Verification struct {
	Verdict Standing `json:"verdict"`
	// Message is the theorem, or the step at fault, or the limit that was met.
	Message string `json:"message"`

	// These are set only once they are verified.
	Claim        certificate.Claim `json:"claim,omitempty"`
	Wedge        *Shape            `json:"wedge,omitempty"`
	Scope        *Scope            `json:"scope,omitempty"`
	NeverVisited *grid.Node        `json:"never_visited,omitempty"`
	Theorem      string            `json:"theorem,omitempty"`
	Hash         string            `json:"hash,omitempty"`    // of the automaton
	Against      string            `json:"against,omitempty"` // the script that the theorem was found to be about
	Argument     *Argument         `json:"argument,omitempty"`
	// Statement is the Theorem without the Hash.
	Statement string `json:"-"`
	// LowerBound is nil unless the certificate is a search's.
	*LowerBound

	Dump        string `json:"dump,omitempty"`
	Interrupted bool   `json:"interrupted,omitempty"`

	// Certificate is nil if the file is none.
	Certificate *certificate.Certificate `json:"-"`

	theorem *verifier.Theorem
}

// A watchedReader keeps its error, which is the fault of no certificate.
type watchedReader struct {
	io.Reader
	err error
}

func (r *watchedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		r.err = err
	}
	return n, err
}

// Verify reads a certificate and checks it. Its error is that of the reader, or with a report that of ctx.
func Verify(ctx context.Context, r io.Reader, effort int) (*Verification, error) {
	watched := &watchedReader{Reader: r}
	c, err := certificate.Read(watched)
	if watched.err != nil {
		return nil, watched.err
	}
	if err != nil {
		return &Verification{Verdict: Refused, Message: "the file is no certificate: " + err.Error()}, ctx.Err()
	}
	v := &Verification{Certificate: c}
	theorem, err := verifier.Verify(ctx, c, effort)
	if err != nil {
		v.refuse(err, effort)
	} else {
		v.accept(ctx, theorem)
	}
	return v, ctx.Err()
}

func (v *Verification) refuse(err error, effort int) {
	limit, limited := errors.AsType[verifier.Limit](err)
	switch {
	case limit == verifier.Interrupted:
		v.Verdict, v.Interrupted, v.Message = Unfinished, true, "the check was interrupted before it found any fault"
	case limited:
		v.Verdict = Unfinished
		v.Message = fmt.Sprintf("the certificate is refused at a limit of the verifier, which does not show it to be false: %v", err)
		if limit == verifier.OutOfWork && effort < verifier.MaxEffort {
			v.Message += " (--effort raises it)"
		}
	default:
		v.Verdict, v.Message = Refused, "the certificate does not prove its claim: "+err.Error()
	}
}

func (v *Verification) accept(ctx context.Context, theorem *verifier.Theorem) {
	v.Verdict, v.Claim, v.Theorem, v.Message = Verified, theorem.Claim, theorem.String(), theorem.String()
	v.theorem, v.Wedge, v.Scope = theorem, new(shapeOf(theorem.Scope)), new(scopeOf(theorem.Scope))
	v.Statement = theorem.Statement()
	if r := theorem.Ranges; r != nil {
		v.Wedge, v.Argument = &Shape{Kind: v.Wedge.Kind, H1: r.H1.String(), H2: r.H2.String()}, argueByPieces(ctx, theorem)
		return
	}
	v.Hash = theorem.Hash()
	if theorem.Claim == certificate.Fails {
		v.NeverVisited = &theorem.NeverVisited
	}
	// The theorem stands without its outline, which may take more work than is allowed for words.
	w, _ := outline.Main(ctx, theorem.Grounds)
	if w != nil || theorem.Grounds.Zones != nil || theorem.Claim == certificate.Explores {
		v.Argument = argue(theorem.Grounds, theorem, w, nil)
		if w != nil && theorem.Claim == certificate.Explores {
			v.Argument.Pace = pace(ctx, w)
		}
	}
}
