package scene

// This file finds the main loop of a script, and tells from two call stacks whether it has turned between them.

import (
	"slices"

	"go.starlark.net/syntax"

	"wedgelab/builtins"
)

// A loop is the lines of a while or a for.
type loop struct{ first, last int }

func (l loop) holds(line int) bool { return l.first <= line && line <= l.last }

// A mainLoop is the outermost loop that the walk is in last. It is nil if the walk is never in one.
type mainLoop struct {
	loop
	// calls is the stack of a move in it, down to the function that has the loop.
	calls  []builtins.Place
	source func(file string) string
	loops  map[string][]loop // by file, the outer before the inner
}

func (c *calls) mainLoop(source func(file string) string) *mainLoop {
	m, tried := &mainLoop{source: source, loops: map[string][]loop{}}, make([]bool, len(c.stacks))
	for _, i := range slices.Backward(c.moves) {
		for depth := 0; !tried[i] && depth < len(c.stacks[i]); depth++ {
			place := c.stacks[i][depth]
			if j := slices.IndexFunc(m.loopsOf(place.File), func(l loop) bool { return l.holds(place.Line) }); j >= 0 {
				m.loop, m.calls = m.loops[place.File][j], c.stacks[i][:depth+1]
				return m
			}
		}
		tried[i] = true
	}
	return nil
}

func (m *mainLoop) loopsOf(file string) []loop {
	loops, parsed := m.loops[file]
	if parsed {
		return loops
	}
	// The file has run, so it parses; one that did not would have no loops.
	if tree, err := new(syntax.FileOptions).Parse(file, m.source(file), 0); err == nil {
		var visit func([]syntax.Stmt)
		add := func(statement syntax.Stmt, body []syntax.Stmt) {
			first, last := statement.Span()
			loops = append(loops, loop{int(first.Line), int(last.Line)})
			visit(body)
		}
		visit = func(statements []syntax.Stmt) {
			for _, statement := range statements {
				switch s := statement.(type) {
				case *syntax.WhileStmt:
					add(s, s.Body)
				case *syntax.ForStmt:
					add(s, s.Body)
				case *syntax.DefStmt:
					visit(s.Body)
				case *syntax.IfStmt:
					visit(slices.Concat(s.True, s.False))
				}
			}
		}
		visit(tree.Stmts)
	}
	m.loops[file] = loops
	return loops
}

// holds reports whether a move with the stack is made within the loop.
func (m *mainLoop) holds(stack []builtins.Place) bool {
	return m != nil && commonCallers(stack, m.calls) == len(m.calls) && m.loop.holds(stack[len(m.calls)-1].Line)
}

// turns reports whether the loop begins anew between two moves in it: the script goes back to
// an earlier line, and no loop within this one can have taken it there.
func (m *mainLoop) turns(before, after []builtins.Place) bool {
	depth, shared := len(m.calls)-1, commonCallers(before, after)
	for depth < shared && before[depth].Line == after[depth].Line {
		depth++
	}
	if depth == shared || after[depth].Line > before[depth].Line {
		return false
	}
	for ; depth >= len(m.calls)-1; depth-- {
		for _, l := range m.loopsOf(after[depth].File) {
			if l.holds(before[depth].Line) && l.holds(after[depth].Line) && (l != m.loop || depth >= len(m.calls)) {
				return false
			}
		}
	}
	return true
}
