package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"wedgelab/engine/certificate"
	"wedgelab/engine/prover"
	"wedgelab/lab/internal/command"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/options"
)

type (
	// A ProofReport says whether an automaton explores: its Verdict, Scope, Theorem, Argument, any Counterexample and more.
	ProofReport = proving.Report
	// A Verification says what a certificate proves, or why it does not.
	Verification = proving.Verification
)

// A Proof is the report of prove, and the certificate that it rests on.
type Proof struct {
	ProofReport
	// Certificate has been verified. It is nil if the verdict is prover.Undecided.
	Certificate *certificate.Certificate `json:"-"`
}

// The verdicts of Verify. Those of Prove are in package prover.
const (
	Verified   = proving.Verified
	Refused    = proving.Refused
	Unfinished = proving.Unfinished // the verifier met a limit of its own
)

// Prove decides whether an automaton explores. An Origin or a Start that is nil
// stands for every one. If ctx ends, it returns both an undecided report and the error.
func Prove(ctx context.Context, request Request) (*Proof, error) {
	subject, err := request.open()
	err = cmp.Or(err, command.CheckProofOutputs(&request.Options, request.Script))
	if err != nil {
		return nil, err
	}
	a, err := proving.Prepare(ctx, subject, &request.Options)
	if err != nil {
		return nil, err
	}
	p, err := proving.Prove(ctx, a, proving.Request{Options: &request.Options})
	if p == nil {
		return nil, err
	}
	if err == nil {
		err = command.SaveProof(ctx, p, &request.Options, unannounced, unannounced)
	}
	return &Proof{p.Report, p.Certificate}, err
}

// Verify checks the certificate that r holds. Of the options it heeds Effort and Dump.
// A certificate that is false or malformed is a result, not an error.
func Verify(ctx context.Context, r io.Reader, o options.Options) (*Verification, error) {
	return command.CheckCertificate(ctx, r, &o)
}

// Prove decides whether a script explores.
func (l *Lab) Prove(ctx context.Context, script string) error {
	subject, err := l.open(ctx, script)
	if err != nil {
		return err
	}
	p, err := command.Prove(ctx, l.console(), subject, &l.Options)
	if err == nil && p.Verdict == prover.Undecided {
		return ErrUndecided
	}
	return outcome(err == nil && p.Verdict == prover.Explores, err)
}

// Verify checks the certificate in a file, or in In if that is "-".
func (l *Lab) Verify(ctx context.Context, path string) error {
	// A pipe or a terminal may never give its text, and ctx must end the wait.
	r, w := io.Pipe()
	defer func() { _ = r.Close() }() // which cannot fail
	defer context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })()
	go func() { w.CloseWithError(l.copyFile(w, path)) }()

	v, err := command.Verify(ctx, l.console(), r, &l.Options)
	return outcome(err == nil && v.Verdict == Verified, err)
}

func (l *Lab) copyFile(w io.Writer, path string) error {
	if path == "-" && l.In != nil {
		_, err := io.Copy(w, l.In)
		return err
	}
	file, err := os.Open(path)
	if err == nil {
		defer func() { _ = file.Close() }() // it is only read
		// Hiding the file's own WriteTo keeps an error in its plain form.
		_, err = io.Copy(w, struct{ io.Reader }{file})
	}
	if failed, is := errors.AsType[*fs.PathError](err); is {
		return fmt.Errorf("%s: %w", path, failed.Err)
	}
	return err
}
