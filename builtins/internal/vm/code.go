package vm

import (
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

type opcode uint8

// Each comment shows the top of the operand stack before and after.
const (
	opConstant    opcode = iota // → constants[arg]
	opPredeclared               // → the host's value of the name constants[arg]
	opLocal                     // → value
	opCell                      // → value of the cell in a local slot
	opFree                      // → value of a captured cell
	opGlobal                    // → value
	opSetLocal                  // value →
	opSetCell                   // value →
	opSetGlobal                 // value →
	opCopy                      // → the operand arg below the top
	opPop                       // x →
	opSwap                      // x y → y x
	opUnary                     // x → op x
	opBinary                    // x y → x op y
	opCompare                   // x y → x op y
	opInPlace                   // x y → x op= y
	opIndex                     // x i → x[i]
	opSetIndex                  // x i v →
	opSlice                     // x lo hi step → x[lo:hi:step]
	opAttr                      // x → x.name
	opSetAttr                   // x v →
	opTuple                     // arg items → tuple
	opList                      // arg items → list
	opDict                      // → {}
	opAppend                    // list v →
	opInsert                    // dict k v →; arg is 1 if k must be new
	opUnpack                    // sequence → arg items, the first on top
	opFunction                  // defaults → function of the code inner[arg]
	opCall                      // function arguments → result, as calls[arg] says
	opReturn                    // result →
	opJump                      // to arg
	opJumpIf                    // x →, to arg if x
	opJumpUnless                // x →, to arg if not x
	opLoop                      // iterable →, opening a loop; arg is 1 if nothing reads its items
	opNext                      // → item, or to arg if there is none
	opEndLoop                   // closes a loop
	opLoad                      // → the values that loads[arg] names, the first on top
	opMain                      // → the global main, or → None and return if it is not bound
)

type instruction struct {
	op  opcode
	arg int32
}

// A variable is a name with where it is first bound and where it is last assigned.
type variable struct {
	name            string
	bound, assigned syntax.Position
}

type callSite struct {
	positional     int
	named          []starlark.String
	star, starStar bool
}

type loadSite struct {
	unit  *Unit
	path  string
	names []string
}

// A capture tells where a new closure finds one of its cells.
type capture struct {
	free  bool // among the maker's own captured cells, rather than its locals
	index int
}

// A code is the compiled form of a function or of a file's top level.
type code struct {
	id   int
	unit *Unit
	name string

	instructions []instruction
	positions    []syntax.Position
	constants    []starlark.Value
	calls        []callSite
	loads        []loadSite
	inner        []*code
	starts       []start // of its statements, in order

	locals   []variable // the parameters first
	cells    []int      // the locals that closures share
	free     []variable
	captures []capture
	params   signature

	topLevel bool
	mainCall int // the place after the implicit call of main, or 0
	live     liveness
}
