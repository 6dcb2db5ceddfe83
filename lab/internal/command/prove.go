package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"wedgelab/engine/outline"
	"wedgelab/lab/internal/judge/proving"
	"wedgelab/lab/internal/judge/trial"
	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/report"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/wholefile"
	"wedgelab/lab/internal/words"
	"wedgelab/lab/options"
)

// CheckProofOutputs is CheckOutputs, with the certificate too.
func CheckProofOutputs(o *options.Options, script string) error {
	if o.Certificate == "-" {
		return errors.New("--certificate needs a file, since the report goes to standard output")
	}
	for _, path := range o.Pictures() {
		if filepath.Clean(o.Certificate) == filepath.Clean(path) {
			return errors.New("--certificate and --picture name the same file")
		}
	}
	// A certificate is held to what any file that is no picture is held to.
	outputs := *o
	outputs.Trace = o.Certificate
	return CheckOutputs(&outputs, script)
}

// Prove decides whether a script explores, and reports on it. An interrupted search is reported too, and returns the error of ctx.
func Prove(ctx context.Context, c *console.Console, subject *load.Subject, o *options.Options) (*proving.Proof, error) {
	err := CheckProofOutputs(o, subject.Name)
	if err != nil {
		return nil, err
	}
	c.Warn(subject.Warnings...)
	progress := c.Pulse("building the automaton")
	defer progress.Stop()
	a, err := proving.Prepare(ctx, subject, o)
	if err != nil {
		return nil, err
	}
	progress.Set(0, 1, "searching for a proof")
	p, err := proving.Prove(ctx, a, proving.Request{Options: o, OnProgress: func(proved, all int) {
		progress.Set(proved, all, fmt.Sprintf("classes of origins: %s of %s", words.Number(proved), words.Number(all)))
	}})
	progress.Stop()
	if p == nil {
		return nil, err
	}
	c.Warn(subject.Unasked(a.Asked)...)
	c.Warn(a.Idle()...)
	writeErr := write(c, o, p.Report, func() {
		report.Claim(c, p.Claim, o.Blocked)
		report.Script(c, subject, a)
		report.Proof(c, subject.Argument(), p)
	})
	if writeErr != nil || err != nil {
		return p, cmp.Or(writeErr, err)
	}
	return p, SaveProof(ctx, p, o, announce(c, o), func(warning string) { c.Warn(warning) })
}

// SaveProof writes the certificate and the pictures that the options ask for. It tells onSaved of each, and warn of what there is none.
func SaveProof(ctx context.Context, p *proving.Proof, o *options.Options, onSaved, warn func(string)) error {
	if o.Certificate != "" && p.Certificate == nil {
		warn("nothing was decided, so no certificate is written to " + o.Certificate)
	} else if o.Certificate != "" {
		err := wholefile.Write(o.Certificate, p.Certificate.Write)
		if err != nil {
			return err
		}
		onSaved(o.Certificate)
	}
	return drawProof(ctx, p, o, onSaved, warn)
}

// CheckCertificate verifies a certificate, and adds its dump if the options ask for that.
func CheckCertificate(ctx context.Context, r io.Reader, o *options.Options) (*proving.Verification, error) {
	err := o.Validate()
	if err != nil {
		return nil, err
	}
	v, err := proving.Verify(ctx, r, options.Or(o.Effort, 1))
	if err != nil || !o.Dump || v.Certificate == nil {
		return v, err
	}
	var dump strings.Builder
	err = outline.Dump(ctx, &dump, v.Certificate)
	v.Dump = dump.String()
	return v, err
}

// Verify checks a certificate, and reports on it. An interrupted check is reported too, and returns the error of ctx.
func Verify(ctx context.Context, c *console.Console, r io.Reader, o *options.Options) (*proving.Verification, error) {
	progress := c.Pulse("verifying")
	defer progress.Stop()
	v, err := CheckCertificate(ctx, r, o)
	progress.Stop()
	if v == nil {
		return nil, err
	}
	return v, cmp.Or(write(c, o, v, func() { report.Verification(c, v) }), err)
}

func drawProof(ctx context.Context, p *proving.Proof, o *options.Options, onSaved, warn func(string)) error {
	if len(o.Pictures()) == 0 {
		return nil
	}
	example, err := p.Example(ctx, proving.Request{Options: o})
	if errors.Is(err, proving.ErrNoWalk) {
		warn(fmt.Sprintf("%v, so there is nothing to draw to %s", err, strings.Join(o.Pictures(), ", ")))
		return nil
	}
	if err != nil {
		return err
	}
	return SaveScene(ctx, scene.OfProof(p, example, options.Or(o.Radius, trial.DefaultRadius)), o, onSaved)
}
