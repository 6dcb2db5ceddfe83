package source

// A script's main is called for it. This file finds the two slips that follow:
// calling main as well, and giving it another name.

import (
	"fmt"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"
)

// globalsUsed lists the globals that a resolved statement names, besides the one that it defines.
func globalsUsed(stmt syntax.Stmt) (used []*syntax.Ident) {
	def, _ := stmt.(*syntax.DefStmt)
	for id := range Names(stmt) {
		if id.Binding.(*resolve.Binding).Scope == resolve.Global && (def == nil || id.Name != def.Name.Name) {
			used = append(used, id)
		}
	}
	return used
}

// SecondMain warns if the top level of a resolved file leads to a call of main.
func SecondMain(tree *syntax.File) []string {
	bodies := map[string]*syntax.DefStmt{}
	var queue []syntax.Node
	for _, stmt := range tree.Stmts {
		if def, ok := stmt.(*syntax.DefStmt); ok {
			bodies[def.Name.Name] = def
		} else {
			queue = append(queue, stmt)
		}
	}
	var warnings []string
	for ; len(queue) > 0 && warnings == nil; queue = queue[1:] {
		syntax.Walk(queue[0], func(node syntax.Node) bool {
			call, ok := node.(*syntax.CallExpr)
			if !ok {
				// A function that is only defined here is not run here.
				_, isDef := node.(*syntax.DefStmt)
				_, isLambda := node.(*syntax.LambdaExpr)
				return node == queue[0] || !isDef && !isLambda
			}
			id, ok := Unparen(call.Fn).(*syntax.Ident)
			if !ok || id.Binding.(*resolve.Binding).Scope != resolve.Global {
				return true
			}
			if id.Name == "main" && warnings == nil {
				warnings = []string{fmt.Sprintf("%s: main is called for you once the file has run, so with this call it runs twice; remove the call", id.NamePos)}
			} else if def := bodies[id.Name]; def != nil {
				queue = append(queue, def)
				delete(bodies, id.Name)
			}
			return true
		})
	}
	return warnings
}

// NeverCalled says which functions of a resolved file nothing calls, or returns "".
func NeverCalled(tree *syntax.File, hasMain bool) string {
	const shown = 3
	used := map[string]bool{"main": true}
	for _, stmt := range tree.Stmts {
		// A name on its own is no call.
		if e, ok := stmt.(*syntax.ExprStmt); ok {
			if _, bare := e.X.(*syntax.Ident); bare {
				continue
			}
		}
		for _, id := range globalsUsed(stmt) {
			used[id.Name] = true
		}
	}
	var names []string
	for _, stmt := range tree.Stmts {
		if def, ok := stmt.(*syntax.DefStmt); ok && !used[def.Name.Name] {
			names, used[def.Name.Name] = append(names, def.Name.Name), true
		}
	}
	if len(names) == 0 {
		return ""
	}
	list, last := strings.Join(names[:min(len(names), shown)], " or "), names[len(names)-1]
	if hasMain {
		return "nothing calls " + list
	}
	return fmt.Sprintf("nothing calls %s: a function named main would be called for you, so rename it, or end the file with %s()", list, last)
}
