package vm

import (
	"math/big"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

func (c *compiler) expressions(list ...syntax.Expr) {
	for _, e := range list {
		c.expression(e)
	}
}

// optional compiles an expression that stands for None when it is left out.
func (c *compiler) optional(e syntax.Expr) {
	if e == nil {
		c.constant(starlark.None)
	} else {
		c.expression(e)
	}
}

func (c *compiler) expression(expr syntax.Expr) {
	switch e := expr.(type) {
	case *syntax.ParenExpr:
		c.expression(e.X)
	case *syntax.Ident:
		c.lookup(e)
	case *syntax.Literal:
		c.constant(literal(e))
	case *syntax.TupleExpr:
		c.expressions(e.List...)
		c.emit(opTuple, len(e.List))
	case *syntax.ListExpr:
		c.expressions(e.List...)
		c.emitAt(e.Lbrack, opList, len(e.List))
	case *syntax.DictExpr:
		c.emitAt(e.Lbrace, opDict, 0)
		for _, entry := range e.List {
			c.entry(entry.(*syntax.DictEntry), 1)
		}
	case *syntax.Comprehension:
		if e.Curly {
			c.emitAt(e.Lbrack, opDict, 0)
		} else {
			c.emitAt(e.Lbrack, opList, 0)
		}
		c.clauses(e, e.Clauses)
	case *syntax.CondExpr:
		c.branch(e.Cond, func() { c.expression(e.True) }, func() { c.expression(e.False) })
	case *syntax.IndexExpr:
		c.expressions(e.X, e.Y)
		c.emitAt(e.Lbrack, opIndex, 0)
	case *syntax.SliceExpr:
		for _, operand := range []syntax.Expr{e.X, e.Lo, e.Hi, e.Step} {
			c.optional(operand)
		}
		c.emitAt(e.Lbrack, opSlice, 0)
	case *syntax.DotExpr:
		c.expression(e.X)
		c.emitAt(e.Dot, opAttr, c.pool(starlark.String(e.Name.Name)))
	case *syntax.UnaryExpr:
		c.expression(e.X)
		c.emitAt(e.OpPos, opUnary, int(e.Op))
	case *syntax.BinaryExpr:
		c.binary(e)
	case *syntax.CallExpr:
		c.call(e)
	case *syntax.LambdaExpr:
		c.function(e.Function.(*resolve.Function))
	}
}

func literal(e *syntax.Literal) starlark.Value {
	switch v := e.Value.(type) {
	case int64:
		return starlark.MakeInt64(v)
	case *big.Int:
		return starlark.MakeBigInt(v)
	case float64:
		return starlark.Float(v)
	}
	if e.Token == syntax.BYTES {
		return starlark.Bytes(e.Value.(string))
	}
	return starlark.String(e.Value.(string))
}

func (c *compiler) lookup(id *syntax.Ident) {
	c.pos = id.NamePos
	switch binding := id.Binding.(*resolve.Binding); binding.Scope {
	case resolve.Local:
		c.emit(opLocal, binding.Index)
	case resolve.Cell:
		c.emit(opCell, binding.Index)
	case resolve.Free:
		c.emit(opFree, binding.Index)
	case resolve.Global:
		slot := c.code.unit.slot(id)
		if !c.code.topLevel {
			c.code.unit.globals[slot].shared = true
		}
		c.emit(opGlobal, slot)
	case resolve.Predeclared:
		c.program.Mentioned[id.Name] = true
		c.emit(opPredeclared, c.pool(starlark.String(id.Name)))
	default:
		c.constant(starlark.Universe[id.Name])
	}
}

func (c *compiler) binary(e *syntax.BinaryExpr) {
	c.expression(e.X)
	if e.Op == syntax.AND || e.Op == syntax.OR {
		shortCut := opJumpUnless
		if e.Op == syntax.OR {
			shortCut = opJumpIf
		}
		c.emit(opCopy, 0)
		done := c.emit(shortCut, 0)
		c.emit(opPop, 0)
		c.expression(e.Y)
		c.patchJumps(done)
		return
	}
	c.expression(e.Y)
	switch e.Op {
	case syntax.EQL, syntax.NEQ, syntax.LT, syntax.LE, syntax.GT, syntax.GE:
		c.emitAt(e.OpPos, opCompare, int(e.Op))
	case syntax.NOT_IN:
		c.emitAt(e.OpPos, opBinary, int(syntax.IN))
		c.emit(opUnary, int(syntax.NOT))
	default:
		c.emitAt(e.OpPos, opBinary, int(e.Op))
	}
}

func (c *compiler) entry(e *syntax.DictEntry, mustBeNew int) {
	c.emit(opCopy, 0)
	c.expressions(e.Key, e.Value)
	c.emitAt(e.Colon, opInsert, mustBeNew)
}

// clauses compiles the rest of a comprehension, whose result is the top operand.
func (c *compiler) clauses(e *syntax.Comprehension, rest []syntax.Node) {
	if len(rest) == 0 {
		if e.Curly {
			c.entry(e.Body.(*syntax.DictEntry), 0)
			return
		}
		c.emit(opCopy, 0)
		c.expression(e.Body)
		c.emit(opAppend, 0)
		return
	}
	inner := func() { c.clauses(e, rest[1:]) }
	switch clause := rest[0].(type) {
	case *syntax.IfClause:
		c.branch(clause.Cond, inner, func() {})
	case *syntax.ForClause:
		c.forLoop(clause.For, clause.Vars, clause.X, inner)
	}
}

// call relies on the resolver for the order of arguments: positional, named, *, **.
func (c *compiler) call(e *syntax.CallExpr) {
	c.expression(e.Fn)
	var site callSite
	for _, arg := range e.Args {
		if named, ok := arg.(*syntax.BinaryExpr); ok && named.Op == syntax.EQ {
			site.named, arg = append(site.named, starlark.String(named.X.(*syntax.Ident).Name)), named.Y
		} else if spread, ok := arg.(*syntax.UnaryExpr); ok && spread.Op == syntax.STAR {
			site.star, arg = true, spread.X
		} else if ok && spread.Op == syntax.STARSTAR {
			site.starStar, arg = true, spread.X
		} else {
			site.positional++
		}
		c.expression(arg)
	}
	c.code.calls = append(c.code.calls, site)
	c.emitAt(e.Lparen, opCall, len(c.code.calls)-1)
}

func (c *compiler) function(f *resolve.Function) {
	for _, param := range f.Params {
		if optional, ok := param.(*syntax.BinaryExpr); ok {
			c.expression(optional.Y)
		}
	}
	body := c.program.newCompiler(c.code.unit, f.Name, f.Locals)
	body.pos, body.code.params, body.code.free = f.Pos, newSignature(f), variables(f.FreeVars)
	for _, free := range f.FreeVars {
		body.code.captures = append(body.code.captures, capture{free.Scope == resolve.Free, free.Index})
	}
	body.statements(f.Body)
	c.code.inner = append(c.code.inner, body.finish())
	c.emitAt(f.Pos, opFunction, len(c.code.inner)-1)
}
