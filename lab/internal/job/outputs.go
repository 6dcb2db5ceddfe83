package job

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"wedgelab/lab/internal/load"
	"wedgelab/lab/internal/show/picture"
	"wedgelab/lab/internal/show/scene"
	"wedgelab/lab/internal/wholefile"
	"wedgelab/lab/options"
)

// Vet finds before any work what is wrong with the options, or would keep a file from being
// written. No output may replace another, the map, or one of the inputs.
func (j *Job) Vet(inputs ...string) error {
	problems := []error{j.Validate()}
	for _, path := range j.Pictures() {
		problems = append(problems, picture.CheckName(path))
	}
	outputs := j.Outputs()
	for i, out := range outputs {
		problems = append(problems, j.vetOutput(out, outputs[i+1:], inputs))
	}
	return cmp.Or(problems...)
}

func (j *Job) vetOutput(out options.Output, others []options.Output, inputs []string) error {
	if out.Path == "-" {
		return fmt.Errorf("--%s needs a file, since the report goes to standard output", out.Flag)
	}
	for _, other := range others {
		if sameFile(out.Path, other.Path) {
			return fmt.Errorf("--%s and --%s name the same file", out.Flag, other.Flag)
		}
	}
	if m := j.Blocked.Map(); m != nil && sameFile(out.Path, m.Name) {
		return fmt.Errorf("cannot write %s: it is the map", out.Path)
	}
	for _, input := range inputs {
		if sameFile(out.Path, input) {
			return fmt.Errorf("cannot write %s: it is the script, or a file that the command reads", out.Path)
		}
	}
	return wholefile.Check(out.Path)
}

// sameFile reports whether writing to a would replace b, which need not exist yet.
func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if b == load.Stdin {
		second, errSecond = os.Stdin.Stat()
	}
	if errFirst != nil && errSecond != nil && filepath.Base(a) == filepath.Base(b) {
		first, errFirst = os.Stat(filepath.Dir(a))
		second, errSecond = os.Stat(filepath.Dir(b))
	} else if errFirst == nil && !first.Mode().IsRegular() {
		return false // a stream is added to, and never replaced
	}
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// save writes a file whole, if a flag has named one.
func (j *Job) save(path string, write func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	err := wholefile.Write(path, write)
	if err == nil {
		j.Wrote = append(j.Wrote, path)
	}
	return err
}

// Draw writes the pictures that the options ask for. It makes the scene only if there are any.
func (j *Job) Draw(ctx context.Context, makeScene func() *scene.Scene) error {
	makeScene = sync.OnceValue(makeScene)
	return j.eachPicture(func(path string) error { return picture.Write(ctx, path, makeScene(), j.Framing) })
}

func (j *Job) eachPicture(draw func(path string) error) error {
	for i, path := range j.Pictures() {
		j.progress(int64(i), int64(len(j.Pictures())), "drawing "+path)
		if err := draw(path); err != nil {
			return err
		}
		j.Wrote = append(j.Wrote, path)
	}
	return nil
}

func (j *Job) nothingToDraw(why string) {
	if paths := j.Pictures(); len(paths) > 0 {
		j.warn(why + ", so there is nothing to draw to " + strings.Join(paths, ", "))
	}
}
