package source

// This file finds the slips that would let a test pass whatever happens.

import (
	"cmp"
	"fmt"
	"maps"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"
)

// DroppedComparisons names each statement that compares and does nothing with the answer.
func DroppedComparisons(tree *syntax.File) (slips []string) {
	for _, e := range droppedValues(tree) {
		if op := operator(e); op == syntax.NOT || op == syntax.IN || op == syntax.NOT_IN || syntax.LT <= op && op <= syntax.NEQ {
			slips = append(slips, fmt.Sprintf("%s: the value of this comparison is dropped, so it checks nothing; write `if not (…): fail()`, or = to assign", syntax.Start(e)))
		}
	}
	return slips
}

// DroppedAnswers names each statement that only asks a question of the senses, or of a test's view.
func DroppedAnswers(tree *syntax.File) (slips []string) {
	for _, e := range droppedValues(tree) {
		call, isCall := e.(*syntax.CallExpr)
		if !isCall {
			continue
		}
		name, _ := call.Fn.(*syntax.Ident)
		if method, ok := call.Fn.(*syntax.DotExpr); ok {
			name = method.Name
		}
		if name != nil && questions[name.Name] && (name != call.Fn || name.Binding.(*resolve.Binding).Scope == resolve.Predeclared) {
			slips = append(slips, fmt.Sprintf("%s: the answer of %s is dropped, so it checks nothing", syntax.Start(e), name.Name))
		}
	}
	return slips
}

var questions = map[string]bool{"port_free": true, "pebble_here": true, "carried": true, "visited": true, "in_wedge": true}

// droppedValues lists the expressions that are statements. Of `a or b` it takes b, since a decides whether that runs.
func droppedValues(tree *syntax.File) (dropped []syntax.Expr) {
	syntax.Walk(tree, func(node syntax.Node) bool {
		if stmt, ok := node.(*syntax.ExprStmt); ok {
			e := Unparen(stmt.X)
			for operator(e) == syntax.AND || operator(e) == syntax.OR {
				e = Unparen(e.(*syntax.BinaryExpr).Y)
			}
			// As in Python's `assert a == b, "why"`, with the keyword left out.
			if pair, ok := e.(*syntax.TupleExpr); ok && len(pair.List) > 0 {
				e = Unparen(pair.List[0])
			}
			dropped = append(dropped, e)
		}
		return true
	})
	return dropped
}

func operator(e syntax.Expr) syntax.Token {
	switch e := e.(type) {
	case *syntax.BinaryExpr:
		return e.Op
	case *syntax.UnaryExpr:
		return e.Op
	}
	return syntax.ILLEGAL
}

// DefinedOnce refuses a second def or lambda for a name with a prefix, unless the two are in different branches of an if.
func DefinedOnce(stmts []syntax.Stmt, prefix string, lines map[string]int32) error {
	for _, stmt := range stmts {
		var name *syntax.Ident
		switch s := stmt.(type) {
		case *syntax.DefStmt:
			name = s.Name
		case *syntax.AssignStmt:
			if _, isLambda := Unparen(s.RHS).(*syntax.LambdaExpr); isLambda {
				name, _ = s.LHS.(*syntax.Ident)
			}
		case *syntax.IfStmt:
			other := maps.Clone(lines)
			if err := cmp.Or(DefinedOnce(s.True, prefix, lines), DefinedOnce(s.False, prefix, other)); err != nil {
				return err
			}
			maps.Copy(lines, other)
		}
		if name == nil || !strings.HasPrefix(name.Name, prefix) {
			continue
		}
		if line := lines[name.Name]; line != 0 {
			return fmt.Errorf("%s: %s is defined on line %d too, and that one would never run; rename one of them", name.NamePos, name.Name, line)
		}
		lines[name.Name] = name.NamePos.Line
	}
	return nil
}
