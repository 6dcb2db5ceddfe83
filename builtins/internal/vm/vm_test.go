package vm_test

import (
	"errors"
	"slices"
	"testing"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
)

type noHost struct{}

func (noHost) Save(snapshot []byte) []byte { return snapshot }
func (noHost) Load(snapshot string) string { return snapshot }
func (noHost) Print(string)                {}

// An emitter runs a script that emit suspends, and that sense tells its input.
type emitter struct {
	*vm.Machine
	t       *testing.T
	emitted string
	input   starlark.Bool
}

func newEmitter(t *testing.T, text string) *emitter {
	t.Helper()
	e := &emitter{t: t}
	emit := func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
		e.emitted = args[0].String()
		return starlark.None, e.Suspend()
	}
	sense := func(*starlark.Thread, *starlark.Builtin, starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
		return e.input, nil
	}
	predeclared := starlark.StringDict{"emit": starlark.NewBuiltin("emit", emit), "sense": starlark.NewBuiltin("sense", sense)}
	program := vm.NewProgram(predeclared, nil)
	main, err := program.Compile(&source.File{Name: "test", Identity: "test", Text: text}, true)
	if err != nil {
		t.Fatal(err)
	}
	e.Machine = vm.NewMachine(program, main, predeclared, noHost{})
	return e
}

// next returns the next values that the script emits, and its state after them.
func (e *emitter) next(count int) (values []string, snapshot string) {
	e.t.Helper()
	for range count {
		suspended, err := e.Resume(e.t.Context())
		if !suspended || err != nil {
			e.t.Fatalf("the script has ended: %v", err)
		}
		values = append(values, e.emitted)
	}
	bytes, _, err := e.Snapshot()
	if err != nil {
		e.t.Fatal(err)
	}
	return values, string(bytes)
}

func TestARestoredMachineGoesOnAlike(t *testing.T) {
	e := newEmitter(t, `
def counter(seen):
    def count():
        seen.append(len(seen))
        return emit(seen) or len(seen)
    return count

def main():
    shared = []
    a, b = counter(shared), counter(shared)
    emit([a() + b() for _ in range(2)])
`)
	_, midway := e.next(1)
	for range 2 {
		got, _ := e.next(4)
		if want := []string{"[0, 1]", "[0, 1, 2]", "[0, 1, 2, 3]", "[3, 7]"}; !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
		e.Restore(midway)
	}
}

// This is the example of the package's comment.
func TestSnapshotsDifferOnlyInWhatIsLive(t *testing.T) {
	e := newEmitter(t, `
def main():
    side, steps = 0, 0
    while True:
        emit(side)
        steps = side + 7
        side = 1 - side
`)
	_, first := e.next(1)
	_, second := e.next(1)
	_, third := e.next(1)
	if first == second || first != third {
		t.Errorf("got %q, %q and %q", first, second, third)
	}
}

// A restored machine must know all that decides its future, so each script runs once straight through and once restored before each step.
func TestEveryKindOfValueSurvivesARestore(t *testing.T) {
	for _, text := range []string{
		"x = [None, True, -3, 1 << 80, -0.0, 'N', 'text', 'long' * 20, b'b', (1, (2,)), range(3)]\nemit(0)\nemit(x)",
		"a = [1]\nb = {'k': a, 'self': None}\nb['self'] = b\nemit(0)\na.append(2)\nemit(b['self']['k'])",
		"table = [[i] for i in range(100)]\nrow = table[7]\nemit(0)\nrow.append(1)\nemit(table[7])",
		"s = set([3, 1])\nadd = s.add\nemit(0)\nadd(2)\nemit(s)",
		"def f(n, seen = []):\n    seen.append(n)\n    emit(seen)\nf(1)\nf(2)",
		"for k in {'a': 1, 'b': 2}:\n    for i in range(9, 0, -5): emit((k, i))",
		"def down(n): return n and (emit(n) or n + down(n - 1))\nemit(down(3))",
	} {
		straight, restored := newEmitter(t, text), newEmitter(t, text)
		for steps := 0; ; steps++ {
			if suspended, err := straight.Resume(t.Context()); !suspended {
				if err != nil || steps < 2 {
					t.Errorf("%s\nends after %d steps: %v", text, steps, err)
				}
				break
			}
			got, snapshot := restored.next(1)
			if got[0] != straight.emitted {
				t.Errorf("%s\nemits %s, want %s", text, got[0], straight.emitted)
			}
			restored.RestoreAndFree(snapshot)
		}
	}
}

func TestSnapshotsTellApartWhatAScriptCan(t *testing.T) {
	for _, c := range []struct {
		first, second string
		same          bool
	}{
		{"[1, 2]", "[1] + [2]", true},
		{"list(range(500))", "[i for i in range(500)]", true},
		{"[[]] * 2", "[[], []]", false}, // aliases
		{"0.0", "-0.0", false},
		{"1", "1.0", false},
		{"{1: 0, 2: 0}", "{2: 0, 1: 0}", false}, // the order of a loop
		{"list(range(500))", "list(range(499)) + [0]", false},
	} {
		// The machine takes both branches from one state, as it does for two inputs.
		e := newEmitter(t, "x = "+c.first+" if emit(0) or sense() else "+c.second+"\nemit(0)\nemit(x)")
		_, before := e.next(1)
		_, second := e.next(1)
		e.Restore(before)
		e.input = true
		if _, first := e.next(1); (first == second) != c.same {
			t.Errorf("%s and %s are one state: %t", c.first, c.second, !c.same)
		}
	}
}

func TestALimitIsToldFromAFaultOfTheScript(t *testing.T) {
	for line, isLimit := range map[string]bool{
		"1 // 0": false, "fail('number too large')": false, "while True: pass": false, "[1][2]": false,
		"[0] * 20000000": true, "1 << 600": true, "f = lambda: f()\nf()": true, "sorted([1, 2], key = emit)": true,
	} {
		_, err := newEmitter(t, "pass\n"+line).Resume(t.Context())
		failure, _ := errors.AsType[*vm.Error](err)
		if failure == nil || errors.Is(err, vm.ErrLimit) != isLimit || failure.Stack[len(failure.Stack)-1].Pos.Line != 2 {
			t.Errorf("%s: got %v, want a limit on line 2: %t", line, err, isLimit)
		}
	}
}

func TestAForkLeavesItsMachineAlone(t *testing.T) {
	e := newEmitter(t, "def main():\n    seen = [1]\n    emit(0)\n    emit(seen)")
	e.next(1)
	fork, err := e.Fork()
	if err != nil {
		t.Fatal(err)
	}
	changed, err := fork.Evaluate(t.Context(), &source.File{Text: "seen.append(2) or seen"})
	if kept, _ := e.next(1); err != nil || changed.String() != "[1, 2]" || kept[0] != "[1]" {
		t.Errorf("the fork has %v, and the machine %s: %v", changed, kept[0], err)
	}
}

func TestAPausedMachineShowsItsVariablesAndGoesOn(t *testing.T) {
	e := newEmitter(t, "def main():\n    n = 1\n    n += 1\n    emit(n)")
	e.PauseWhen(func(pos syntax.Position) bool { return pos.Line == 3 })
	_, _ = e.Resume(t.Context()) // a pause is an error
	if pos, paused := e.Paused(); !paused || pos.Line != 3 || e.Scopes()[1][0].Value.String() != "1" {
		t.Fatalf("at %v, with %v", pos, e.Scopes())
	}
	if got, _ := e.next(1); got[0] != "2" {
		t.Errorf("got %s", got[0])
	}
}
