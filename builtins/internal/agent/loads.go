package agent

import (
	"path/filepath"
	"strings"

	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
)

// Loads lists the paths that compiling a source tries to read, and reports
// whether it got through. If not, those after the error are unknown.
func Loads(src Source) (paths []string, whole bool) {
	program := vm.NewProgram(new(Agent).Predeclared(), func(from *source.File, path string) (*source.File, error) {
		file, err := openLoaded(from, path)
		switch {
		case strings.HasPrefix(path, "@"):
		case err == nil:
			paths = append(paths, file.Name)
		case filepath.IsAbs(path) || from.Dir == "":
			paths = append(paths, path)
		default:
			// It is not cleaned, so that the system resolves any .. after a link.
			paths = append(paths, from.Dir+string(filepath.Separator)+filepath.FromSlash(path))
		}
		return file, err
	})
	_, err := program.Compile(FileOf(src), false)
	return paths, err == nil
}
