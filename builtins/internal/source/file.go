// Package source reads script files as people save them, and parses them with
// messages for the slips that people make.
package source

import (
	"errors"
	"fmt"
	"strings"

	"go.starlark.net/syntax"
)

// maxDepth bounds the syntax tree, which the resolver and compiler walk by recursion.
const maxDepth = 5000

// Dialect returns the Starlark that scripts are written in.
func Dialect() *syntax.FileOptions {
	return &syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true, Recursion: true, LoadBindsGlobally: true}
}

// A File is the decoded text of a script.
type File struct {
	Name     string // as positions show it
	Identity string // equal for two names of one file
	Dir      string // where its loads are looked for
	Text     string
	Skipped  int // the lines before Text, if that is only a part of the file
}

// Line returns a line by its number, which counts from 1.
func (f *File) Line(number int) string {
	for line := range strings.SplitSeq(f.Text, "\n") {
		number--
		if number == f.Skipped {
			return line
		}
	}
	return ""
}

// Parse returns a new syntax tree.
func (f *File) Parse() (*syntax.File, error) {
	text, err := f.tidy()
	if err != nil {
		return nil, err
	}
	tree, err := Dialect().Parse(f.Name, syntax.FilePortion{Content: []byte(text), FirstLine: int32(f.Skipped + 1), FirstCol: 1}, 0)
	if failure, ok := errors.AsType[syntax.Error](err); ok {
		return nil, f.explain(failure, text)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	for _, stmt := range tree.Stmts {
		if tooDeep(stmt) {
			return nil, fmt.Errorf("%s: this statement nests more than %d deep", startOf(stmt, tree), maxDepth)
		}
	}
	return tree, nil
}

func tooDeep(stmt syntax.Stmt) (deep bool) {
	depth := 0
	syntax.Walk(stmt, func(n syntax.Node) bool {
		if n == nil {
			depth--
			return true
		}
		if c, ok := n.(*syntax.Comprehension); depth >= maxDepth || ok && len(c.Clauses) > maxDepth {
			deep = true
		}
		if !deep {
			depth++
		}
		return !deep
	})
	return deep
}

// startOf finds a position in a statement without the recursion that Span would make.
func startOf(stmt syntax.Stmt, tree *syntax.File) syntax.Position {
	pos, found := syntax.MakePosition(&tree.Path, 1, 1), false
	syntax.Walk(stmt, func(n syntax.Node) bool {
		if found {
			return false
		}
		found = true
		switch n := n.(type) {
		case *syntax.Ident:
			pos = n.NamePos
		case *syntax.BinaryExpr:
			pos = n.OpPos
		case *syntax.CallExpr:
			pos = n.Lparen
		case *syntax.IndexExpr:
			pos = n.Lbrack
		case *syntax.SliceExpr:
			pos = n.Lbrack
		case *syntax.DotExpr:
			pos = n.Dot
		default:
			found = false
		}
		return !found
	})
	return pos
}

// Unparen strips the parentheses around an expression.
func Unparen(e syntax.Expr) syntax.Expr {
	for {
		inner, ok := e.(*syntax.ParenExpr)
		if !ok {
			return e
		}
		e = inner.X
	}
}
