package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// order lists the packages from the bottom up, a layer to a line. Each may import only those
// before it. A package that is not listed stands with the nearest folder above it that is.
var order = strings.Fields(`
	engine/grid engine/charset engine/internal/text engine/internal/linear engine/exact engine/internal/mealy engine/internal/sector
	engine/internal/layout engine/internal/scheme engine/internal/cover engine/internal/trace engine/internal/kernel
	engine/internal/zone engine/internal/zonecheck
	engine/patch engine/wedge
	engine/internal/minimal engine/internal/paper engine/internal/format engine/automaton engine/world engine/walk
	engine/verifier/linear engine/verifier/cover engine/verifier/layout engine/internal/strictjson engine/certificate engine/verifier/trace
	engine/verifier engine/proof engine/internal/treefile engine/verifier/exhaustive
	engine/internal/accelerate engine/count engine/phase engine/internal/zonesearch engine/prover engine/internal/enumerate engine/search
	engine/outline engine/internal/enginetest

	scripts
	builtins/internal/source builtins/internal/vm builtins/internal/geometry builtins/internal/agent builtins/internal/session builtins

	lab/internal/words lab/internal/wholefile lab/internal/statedir lab/internal/given
	lab/internal/load
	lab/internal/judge/parallel lab/internal/judge/budget lab/internal/judge/formula lab/internal/judge/trial lab/internal/judge/recording
	lab/internal/judge/adversary lab/internal/judge/proving lab/internal/judge/check lab/internal/judge/suite lab/internal/judge/search lab/internal/judge
	lab/internal/show/console lab/internal/show/scene lab/internal/show/textmap lab/internal/show/report
	lab/options lab/internal/show/picture
	lab/internal/job lab/internal/command lab/internal/repl lab/internal/watch lab
	cmd`)

// rank returns the place of a package in the order, or -1 if it needs a place of its own.
func rank(dir string) int {
	for ; dir != "." && dir != "lab/internal" && dir != "builtins/internal"; dir = path.Dir(dir) {
		if i := slices.Index(order, dir); i >= 0 {
			return i
		}
	}
	return -1
}

func TestImportsPointDown(t *testing.T) {
	module, imports := os.DirFS("../.."), 0
	err := fs.WalkDir(module, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "testdata/") || name[0] == '.' {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		own := rank(path.Dir(name))
		if own < 0 {
			t.Errorf("%s has no place in the order", name)
			return nil
		}
		for _, spec := range file.Imports {
			if imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "wedgelab/"); ours {
				if imports++; rank(imported) > own {
					t.Errorf("%s imports %s, which stands above it", name, imported)
				}
			}
		}
		return nil
	})
	if err != nil || imports == 0 {
		t.Errorf("%d imports were found: %v", imports, err)
	}
}
