package command

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"wedgelab/lab/internal/show/console"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/wholefile"
	"wedgelab/lab/options"
)

// CheckOutputs finds before any work what would keep its files from being written.
func CheckOutputs(o *options.Options, inputs ...string) error {
	for _, path := range o.Pictures() {
		if err := picture.CheckName(path); err != nil {
			return err
		}
		if filepath.Clean(o.Trace) == filepath.Clean(path) {
			return errors.New("--trace and --picture name the same file")
		}
	}
	if o.Trace == "-" {
		return errors.New("--trace needs a file, since the report goes to standard output")
	}
	for _, path := range append([]string{o.Trace}, o.Pictures()...) {
		if path == "" {
			continue
		}
		if m := o.Blocked.Map(); m != nil && sameFile(path, m.Name) {
			return fmt.Errorf("cannot write %s: it is the map", path)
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

// write writes a result as JSON if the options ask for that, and else as text.
func write[T any](c *console.Console, o *options.Options, result T, asText func()) error {
	if o.JSON {
		return c.JSON(result)
	}
	asText()
	return c.Failure()
}

// announce returns what adds a saved file to a text report.
func announce(c *console.Console, o *options.Options) func(path string) {
	return func(path string) {
		if !o.JSON {
			c.Field("wrote", "%s", path)
		}
	}
}

// eachPicture draws to each file that the options name.
func eachPicture(o *options.Options, onSaved func(path string), draw func(path string) error) error {
	for _, path := range o.Pictures() {
		err := draw(path)
		if err != nil {
			return err
		}
		onSaved(path)
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
