package vm

// This file compiles statements. The order of evaluation and the position of
// each error are those of go.starlark.net, which the tests compare it with.

import (
	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/source"
)

type compiler struct {
	program *Program
	code    *code
	loaded  map[*syntax.LoadStmt]*Unit
	pos     syntax.Position // of the instructions emitted next
	loops   []*loopLabels
}

type loopLabels struct {
	head   int
	breaks []int
}

func (p *Program) newCompiler(unit *Unit, name string, locals []*resolve.Binding) *compiler {
	c := &code{id: len(p.codes), unit: unit, name: name, locals: variables(locals)}
	p.codes = append(p.codes, c)
	for i, local := range locals {
		if local.Scope == resolve.Cell {
			c.cells = append(c.cells, i)
		}
	}
	return &compiler{program: p, code: c}
}

func variables(bindings []*resolve.Binding) []variable {
	list := make([]variable, len(bindings))
	for i, b := range bindings {
		list[i] = variable{b.First.Name, b.First.NamePos, b.First.NamePos}
	}
	return list
}

func (c *compiler) finish() *code {
	c.constant(starlark.None)
	c.emit(opReturn, 0)
	c.code.analyse()
	return c.code
}

// emit appends an instruction and returns its place.
func (c *compiler) emit(op opcode, arg int) int {
	c.code.instructions = append(c.code.instructions, instruction{op, int32(arg)})
	c.code.positions = append(c.code.positions, c.pos)
	return len(c.code.instructions) - 1
}

func (c *compiler) emitAt(pos syntax.Position, op opcode, arg int) int {
	c.pos = pos
	return c.emit(op, arg)
}

func (c *compiler) here() int { return len(c.code.instructions) }

// patchJumps points jumps at the next instruction.
func (c *compiler) patchJumps(jumps ...int) {
	for _, jump := range jumps {
		c.code.instructions[jump].arg = int32(c.here())
	}
}

func (c *compiler) pool(v starlark.Value) int {
	c.code.constants = append(c.code.constants, v)
	return len(c.code.constants) - 1
}

func (c *compiler) constant(v starlark.Value) { c.emit(opConstant, c.pool(v)) }

func (c *compiler) callMain(slot int) {
	c.emitAt(c.code.unit.globals[slot].assigned, opMain, slot)
	c.code.calls = append(c.code.calls, callSite{})
	c.code.mainCall = c.emit(opCall, len(c.code.calls)-1) + 1
	c.emit(opPop, 0)
}

func (c *compiler) statements(stmts []syntax.Stmt) {
	for _, stmt := range stmts {
		first := c.here()
		c.code.starts = append(c.code.starts, start{first, syntax.Start(stmt)})
		c.statement(stmt)
		if c.here() == first {
			c.code.starts = c.code.starts[:len(c.code.starts)-1]
		}
	}
}

func (c *compiler) statement(stmt syntax.Stmt) {
	switch s := stmt.(type) {
	case *syntax.ExprStmt:
		if _, isDoc := s.X.(*syntax.Literal); !isDoc {
			c.expression(s.X)
			c.emit(opPop, 0)
		}
	case *syntax.AssignStmt:
		c.assignment(s)
	case *syntax.DefStmt:
		c.function(s.Function.(*resolve.Function))
		c.store(s.Name, true)
	case *syntax.IfStmt:
		c.branch(s.Cond, func() { c.statements(s.True) }, func() { c.statements(s.False) })
	case *syntax.ForStmt:
		c.forLoop(s.For, s.Vars, s.X, func() { c.statements(s.Body) })
	case *syntax.WhileStmt:
		c.loop(s.While, func() []int { return c.exitsUnless(s.Cond) }, func() { c.statements(s.Body) })
	case *syntax.BranchStmt:
		c.jumpOut(s)
	case *syntax.ReturnStmt:
		c.optional(s.Result)
		c.emit(opReturn, 0)
	case *syntax.LoadStmt:
		site := loadSite{unit: c.loaded[s], path: s.ModuleName()}
		for _, from := range s.From {
			site.names = append(site.names, from.Name)
		}
		c.code.loads = append(c.code.loads, site)
		c.emitAt(s.Load, opLoad, len(c.code.loads)-1)
		for _, to := range s.To {
			c.store(to, false)
		}
	}
}

func (c *compiler) jumpOut(s *syntax.BranchStmt) {
	if s.Token == syntax.PASS {
		return
	}
	loop := c.loops[len(c.loops)-1]
	if jump := c.emitAt(s.TokenPos, opJump, loop.head); s.Token == syntax.BREAK {
		loop.breaks = append(loop.breaks, jump)
	}
}

// exitsUnless tests a condition and returns the jumps taken when it is false.
func (c *compiler) exitsUnless(condition syntax.Expr) []int {
	// Seeing that `while True` has no exit keeps what follows it from holding variables alive.
	if id, ok := condition.(*syntax.Ident); ok && id.Name == "True" && id.Binding.(*resolve.Binding).Scope == resolve.Universal {
		return nil
	}
	c.expression(condition)
	return []int{c.emit(opJumpUnless, 0)}
}

func (c *compiler) branch(condition syntax.Expr, then, otherwise func()) {
	exits := c.exitsUnless(condition)
	then()
	done := c.emit(opJump, 0)
	c.patchJumps(exits...)
	otherwise()
	c.patchJumps(done)
}

func (c *compiler) loop(pos syntax.Position, head func() (exits []int), body func()) {
	labels := &loopLabels{head: c.here()}
	labels.breaks = head()
	c.loops = append(c.loops, labels)
	body()
	c.loops = c.loops[:len(c.loops)-1]
	c.emitAt(pos, opJump, labels.head)
	c.patchJumps(labels.breaks...)
}

func (c *compiler) forLoop(pos syntax.Position, vars, iterable syntax.Expr, body func()) {
	c.expression(iterable)
	c.emitAt(pos, opLoop, 0)
	c.loop(pos, func() []int {
		exit := c.emit(opNext, 0)
		c.assign(pos, vars)
		return []int{exit}
	}, body)
	c.emit(opEndLoop, 0)
}

func (c *compiler) assignment(s *syntax.AssignStmt) {
	if s.Op == syntax.EQ {
		c.expression(s.RHS)
		c.assign(s.OpPos, s.LHS)
		return
	}
	update := func() {
		c.expression(s.RHS)
		c.emitAt(s.OpPos, opInPlace, int(s.Op-syntax.PLUS_EQ+syntax.PLUS))
	}
	switch target := source.Unparen(s.LHS).(type) {
	case *syntax.Ident:
		c.lookup(target)
		update()
		c.store(target, true)
	case *syntax.IndexExpr:
		c.expressions(target.X, target.Y)
		c.emit(opCopy, 1)
		c.emit(opCopy, 1)
		c.emitAt(target.Lbrack, opIndex, 0)
		update()
		c.emitAt(target.Lbrack, opSetIndex, 0)
	case *syntax.DotExpr:
		name := c.pool(starlark.String(target.Name.Name))
		c.expression(target.X)
		c.emit(opCopy, 0)
		c.emitAt(target.Dot, opAttr, name)
		update()
		c.emitAt(target.Dot, opSetAttr, name)
	}
}

// assign stores the top operand.
func (c *compiler) assign(pos syntax.Position, target syntax.Expr) {
	unpack := func(targets []syntax.Expr) {
		c.emitAt(pos, opUnpack, len(targets))
		for _, t := range targets {
			c.assign(pos, t)
		}
	}
	switch t := source.Unparen(target).(type) {
	case *syntax.Ident:
		c.store(t, true)
	case *syntax.TupleExpr:
		unpack(t.List)
	case *syntax.ListExpr:
		unpack(t.List)
	case *syntax.IndexExpr:
		c.expression(t.X)
		c.emit(opSwap, 0)
		c.expression(t.Y)
		c.emit(opSwap, 0)
		c.emitAt(t.Lbrack, opSetIndex, 0)
	case *syntax.DotExpr:
		c.expression(t.X)
		c.emit(opSwap, 0)
		c.emitAt(t.Dot, opSetAttr, c.pool(starlark.String(t.Name.Name)))
	}
}

func (c *compiler) store(id *syntax.Ident, defines bool) {
	binding := id.Binding.(*resolve.Binding)
	if binding.Scope == resolve.Global {
		slot := c.code.unit.slot(id)
		g := &c.code.unit.globals[slot]
		g.defined, g.assigned = g.defined || defines, id.NamePos
		c.emit(opSetGlobal, slot)
		return
	}
	c.code.locals[binding.Index].assigned = id.NamePos
	if binding.Scope == resolve.Cell {
		c.emit(opSetCell, binding.Index)
	} else {
		c.emit(opSetLocal, binding.Index)
	}
}
