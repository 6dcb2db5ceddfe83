package session

// This file gives _ the value that was printed last. That becomes a definition
// only once an input reads it, so looking at a value changes nothing: there is
// nothing to undo, and nothing more to save.

import (
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/session/internal/journal"
	"wedgelab/builtins/internal/source"
)

const lastName = "_"

// A lastValue is the value of an expression, with the entry that assigns it and that entry's place in the journal.
type lastValue struct {
	value starlark.Value
	entry *journal.Entry
	place int
	// replaces says that the expression has an entry there already, since it has changed something.
	replaces bool
}

// bindLastFor assigns the last value, if a text reads it.
func (s *Session) bindLastFor(file *source.File) {
	last := s.last
	if last == nil {
		return
	}
	tree, err := file.Parse()
	if err != nil || !slices.ContainsFunc(tree.Stmts, func(stmt syntax.Stmt) bool { return readsLast(stmt) }) {
		return
	}
	s.last, s.saved = nil, saved{}
	s.agent.Machine.Assign(lastName, last.value)
	rest := last.place
	if last.replaces {
		rest++
	} else if last.place < s.walkStart {
		s.walkStart++
	}
	// The marks of earlier states share the old slice.
	s.journal = slices.Concat(s.journal[:last.place], []*journal.Entry{last.entry}, s.journal[rest:])
}

// readsLast leaves out functions, and the _ that a loop or an assignment binds.
func readsLast(root syntax.Node) (reads bool) {
	syntax.Walk(root, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Ident:
			reads = reads || n.Name == lastName
		case *syntax.ForStmt:
			reads = reads || readsLast(n.X) || slices.ContainsFunc(n.Body, func(stmt syntax.Stmt) bool { return readsLast(stmt) })
			return false
		case *syntax.ForClause:
			reads = reads || readsLast(n.X)
			return false
		case *syntax.AssignStmt:
			_, intoItem := n.LHS.(*syntax.IndexExpr)
			reads = reads || readsLast(n.RHS) || (intoItem || n.Op != syntax.EQ) && readsLast(n.LHS)
			return false
		case *syntax.DefStmt:
			return false
		}
		return true
	})
	return reads
}
