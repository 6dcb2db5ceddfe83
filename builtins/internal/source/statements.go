package source

// This file takes parsed text apart again, for a prompt that remembers it
// statement by statement.

import (
	"iter"
	"strings"

	"go.starlark.net/syntax"
)

// Names yields each name in a resolved statement, and whether it stands in a function.
func Names(stmt syntax.Stmt) iter.Seq2[*syntax.Ident, bool] {
	return func(yield func(*syntax.Ident, bool) bool) {
		inFunction, going := []bool{false}, true
		syntax.Walk(stmt, func(node syntax.Node) bool {
			inside := inFunction[len(inFunction)-1]
			switch n := node.(type) {
			case nil:
				inFunction = inFunction[:len(inFunction)-1]
				return true
			case *syntax.DefStmt, *syntax.LambdaExpr:
				inside = true
			case *syntax.Ident:
				going = going && (n.Binding == nil || yield(n, inside))
			}
			inFunction = append(inFunction, inside)
			return true
		})
	}
}

// Split returns the text of each top-level statement of the file's tree, as a
// part of the file. The comments between statements belong to none.
func (f *File) Split(tree *syntax.File) []*File {
	text, _ := f.tidy() // it has been parsed
	runes, code := []rune(text), []rune(CodeOnly(text))
	lineStarts := []int{0}
	for i, r := range runes {
		if r == '\n' {
			lineStarts = append(lineStarts, i+1)
		}
	}
	parts, end := make([]*File, len(tree.Stmts)), len(runes)
	for i := len(parts) - 1; i >= 0; i-- {
		pos := syntax.Start(tree.Stmts[i])
		begin := lineStarts[int(pos.Line)-1-f.Skipped] + int(pos.Col) - 1
		last := end
		for strings.ContainsRune(" \t\n;\\", code[last-1]) {
			last--
		}
		// A comment at the end of its last line stays with it.
		if rest, _, _ := strings.Cut(string(runes[last:end]), "\n"); strings.Contains(rest, "#") {
			last += len([]rune(rest))
		}
		parts[i], end = &File{Name: f.Name, Text: string(runes[begin:last]), Skipped: int(pos.Line) - 1}, begin
	}
	return parts
}
