package command

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"wedgelab/lab/internal/console"
	"wedgelab/lab/internal/picture"
	"wedgelab/lab/internal/wholefile"
	"wedgelab/lab/options"
)

// checkOutputs finds before any work what would keep its files from being written.
func checkOutputs(o *options.Options, inputs ...string) error {
	if o.Picture != "" {
		if err := picture.CheckName(o.Picture); err != nil {
			return err
		}
		if filepath.Clean(o.Trace) == filepath.Clean(o.Picture) {
			return errors.New("--trace and --picture name the same file")
		}
	}
	if o.Trace == "-" {
		return errors.New("--trace needs a file, since the report goes to standard output")
	}
	for _, path := range []string{o.Trace, o.Picture} {
		if path == "" {
			continue
		}
		for _, input := range inputs {
			if sameFile(path, input) {
				return fmt.Errorf("cannot write %s: it is the script", path)
			}
		}
		if err := wholefile.Check(path); err != nil {
			return err
		}
	}
	return nil
}

// written passes on the error of writing a file, or else adds the file to a text report.
func written(c *console.Console, o *options.Options, path string, err error) error {
	if err == nil && !o.JSON {
		c.Field("wrote", "%s", path)
	}
	return err
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
