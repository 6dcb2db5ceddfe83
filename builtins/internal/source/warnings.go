package source

import (
	"fmt"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"
)

// UncalledFunctions warns of each function that is named as a condition, or
// as a statement, where a call was surely meant. The tree must be resolved.
func UncalledFunctions(tree *syntax.File, isBuiltin func(name string) bool) []string {
	defined := map[*syntax.Ident]bool{}
	for _, stmt := range tree.Stmts {
		if def, ok := stmt.(*syntax.DefStmt); ok {
			defined[def.Name] = true
		}
	}
	var warnings []string
	warned := map[*syntax.Ident]bool{}
	suspect := func(e syntax.Expr, effect string) {
		id, ok := Unparen(e).(*syntax.Ident)
		if !ok || warned[id] {
			return
		}
		if b := id.Binding.(*resolve.Binding); defined[b.First] || b.Scope == resolve.Predeclared && isBuiltin(id.Name) {
			warned[id] = true
			warnings = append(warnings, fmt.Sprintf("%s: %s is a function, and without a call it %s; write %[2]s()", id.NamePos, id.Name, effect))
		}
	}
	var condition func(e syntax.Expr)
	condition = func(e syntax.Expr) {
		if both, ok := Unparen(e).(*syntax.BinaryExpr); ok && (both.Op == syntax.AND || both.Op == syntax.OR) {
			condition(both.X)
			condition(both.Y)
		}
		suspect(e, "is always true")
	}
	syntax.Walk(tree, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.IfStmt:
			condition(n.Cond)
		case *syntax.WhileStmt:
			condition(n.Cond)
		case *syntax.CondExpr:
			condition(n.Cond)
		case *syntax.IfClause:
			condition(n.Cond)
		case *syntax.UnaryExpr:
			if n.Op == syntax.NOT {
				condition(n.X)
			}
		case *syntax.ExprStmt:
			suspect(n.X, "does nothing")
		}
		return true
	})
	return warnings
}
