// Package wholefile writes a file whole or not at all.
package wholefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Check reports why path cannot be written, if that can be told without changing it.
func Check(path string) error {
	if isStream(path) {
		return nil
	}
	temp, _, err := createBeside(path)
	if err == nil {
		err = errors.Join(temp.Close(), os.Remove(temp.Name()))
	}
	return explain(path, err)
}

// Write replaces path by what write produces. If anything fails, path stays as it was.
func Write(path string, write func(io.Writer) error) error {
	if isStream(path) {
		stream, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err == nil {
			err = fill(stream, write)
		}
		return explain(path, err)
	}
	temp, final, err := createBeside(path)
	if err != nil {
		return explain(path, err)
	}
	err = fill(temp, write)
	if err == nil {
		err = os.Rename(temp.Name(), final)
	}
	if err != nil {
		_ = os.Remove(temp.Name()) // the first error says more
	}
	return explain(path, err)
}

// isStream reports what must be written to and never replaced: a device, a
// pipe, or a name such as /dev/stdout for a file that is open already.
func isStream(path string) bool {
	info, err := os.Stat(path)
	isOpen := strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/")
	return err == nil && !info.IsDir() && (isOpen || !info.Mode().IsRegular())
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 1<<16)
	err := write(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	return errors.Join(err, file.Close())
}

// createBeside makes an empty file that can be renamed to final, the file that path leads to.
func createBeside(path string) (temp *os.File, final string, err error) {
	final, mode := path, fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil {
		if info.IsDir() {
			return nil, "", errors.New("it is a folder")
		}
		mode = info.Mode().Perm()
		if mode&0o222 == 0 {
			return nil, "", errors.New("it is read-only")
		}
		final, err = filepath.EvalSymlinks(path)
		if err != nil {
			return nil, "", err
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, "", err
	}
	// The folder is left as it is spelt, since .. may follow a symbolic link.
	dir, _ := filepath.Split(final)
	temp, err = os.OpenFile(dir+".wedgelab-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return temp, final, err
}

func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
