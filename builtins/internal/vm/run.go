package vm

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

func (m *Machine) push(v starlark.Value) { m.stack = append(m.stack, v) }

func (m *Machine) pop() starlark.Value { return m.popN(1)[0] }

// popN returns the top n operands, which the next push overwrites.
func (m *Machine) popN(n int) starlark.Tuple {
	rest := len(m.stack) - n
	top := m.stack[rest:]
	m.stack = m.stack[:rest]
	return top
}

// execute runs until the frame at index floor returns, and gives its result.
// If the machine is suspended before that, the result is nil.
func (m *Machine) execute(floor int) (starlark.Value, error) {
	for {
		f := &m.frames[len(m.frames)-1]
		if m.pauser != nil && m.pauses(f) {
			return nil, errPaused
		}
		in := f.code.instructions[f.pc]
		arg := int(in.arg)
		f.pc++
		m.meter.spent++
		var err error
		switch in.op {
		case opConstant:
			m.push(m.meter.note(f.code.constants[arg]))
		case opPredeclared:
			m.push(m.predeclared[string(f.code.constants[arg].(starlark.String))])
		case opLocal:
			err = m.pushVariable(m.stack[f.base+arg], "local", &f.code.locals[arg])
		case opCell:
			err = m.pushVariable(m.stack[f.base+arg].(*cell).value, "local", &f.code.locals[arg])
		case opFree:
			err = m.pushVariable(f.free[arg].value, "local", &f.code.free[arg])
		case opGlobal:
			err = m.pushVariable(m.modules[f.code.unit.id].globals[arg], "global", &f.code.unit.globals[arg].variable)
		case opSetLocal:
			m.stack[f.base+arg] = m.pop()
		case opSetCell:
			m.stack[f.base+arg].(*cell).value = m.pop()
		case opSetGlobal:
			m.modules[f.code.unit.id].globals[arg] = m.pop()
		case opCopy:
			m.push(m.stack[len(m.stack)-1-arg])
		case opPop:
			m.pop()
		case opSwap:
			slices.Reverse(m.stack[len(m.stack)-2:])
		case opJump:
			if arg < f.pc && m.meter.spent > m.meter.nextCycleCheck {
				err = m.atLoopEnd(f)
			}
			if err == nil {
				f.pc = arg
			}
		case opJumpIf, opJumpUnless:
			if bool(m.pop().Truth()) == (in.op == opJumpIf) {
				f.pc = arg
			}
		case opLoop:
			err = m.openLoop(m.pop(), f.pc-1, arg == 1)
		case opNext:
			switch it := &m.loops[len(m.loops)-1]; {
			case it.left <= 0:
				f.pc = arg
			case it.unknown:
				it.left--
				m.push(nil) // which unbinds the loop's variable
			default:
				item := it.advance()
				if it.items == nil && it.next != int64(int32(it.next)) {
					m.spend(boxCost(item))
				}
				m.push(m.meter.note(item))
			}
		case opEndLoop:
			m.closeLoops(len(m.loops) - 1)
		case opFunction:
			m.makeFunction(f, f.code.inner[arg])
		case opCall:
			err = m.call(&f.code.calls[arg])
			if err == nil && m.suspending {
				return nil, nil
			}
		case opReturn:
			result := m.pop()
			m.unwind(len(m.frames) - 1)
			if len(m.frames) == floor {
				return result, nil
			}
			m.push(result)
		case opLoad:
			err = m.load(&f.code.loads[arg])
		case opMain:
			if main := m.modules[f.code.unit.id].globals[arg]; main != nil {
				m.push(main)
			} else {
				m.push(starlark.None)
				f.pc = f.code.mainCall
			}
		default:
			err = m.operate(in.op, arg, f.code)
		}
		if err != nil {
			return nil, m.fail(err)
		}
	}
}

func (m *Machine) pushVariable(v starlark.Value, scope string, name *variable) error {
	if v == nil {
		return fmt.Errorf("%s variable %s referenced before assignment", scope, name.name)
	}
	m.push(v)
	return nil
}

// operate executes the instructions that work on values alone.
func (m *Machine) operate(op opcode, arg int, c *code) (err error) {
	var result starlark.Value
	switch op {
	case opUnary:
		m.spend(copyCost(m.stack[len(m.stack)-1]))
		result, err = starlark.Unary(syntax.Token(arg), m.pop())
	case opBinary:
		x := m.popN(2)
		result, err = m.binary(syntax.Token(arg), x[0], x[1])
	case opInPlace:
		x := m.popN(2)
		result, err = m.inPlace(syntax.Token(arg), x[0], x[1])
	case opCompare:
		x := m.popN(2)
		result, err = m.compare(syntax.Token(arg), x[0], x[1])
	case opIndex:
		result, err = m.index(m.popN(2))
	case opSetIndex:
		err = m.setIndex(m.popN(3))
	case opSlice:
		result, err = m.slice(m.popN(4))
	case opAttr:
		result, err = m.attribute(m.pop(), string(c.constants[arg].(starlark.String)))
	case opSetAttr:
		err = fmt.Errorf("can't assign to .%s field of %s", string(c.constants[arg].(starlark.String)), m.popN(2)[0].Type())
	case opTuple:
		result, err = slices.Clone(m.popN(arg)), m.allocate(int64(arg))
	case opList:
		result, err = starlark.NewList(slices.Clone(m.popN(arg))), m.allocate(int64(arg)+3)
	case opDict:
		m.spend(tableCost)
		result = new(starlark.Dict)
	case opAppend:
		x := m.popN(2)
		m.change(x[0])
		m.spend(itemCost)
		err = x[0].(*starlark.List).Append(x[1])
	case opInsert:
		err = m.insert(m.popN(3), arg == 1)
	case opUnpack:
		err = m.unpack(m.pop(), arg)
	}
	if err == nil && result != nil {
		m.push(m.meter.note(result))
		err = m.pay(boxCost(result))
	}
	return err
}
