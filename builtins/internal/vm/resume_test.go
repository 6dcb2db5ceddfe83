package vm_test

import (
	"slices"
	"testing"

	"go.starlark.net/starlark"

	"wedgelab/builtins/internal/source"
	"wedgelab/builtins/internal/vm"
)

type noHost struct{}

func (noHost) Save(snapshot []byte) []byte { return snapshot }
func (noHost) Load(snapshot string) string { return snapshot }
func (noHost) Print(string)                {}

// An emitter runs a script whose one builtin, emit, suspends it.
type emitter struct {
	*vm.Machine
	t       *testing.T
	emitted string
}

func newEmitter(t *testing.T, text string) *emitter {
	t.Helper()
	e := &emitter{t: t}
	emit := func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
		e.emitted = args[0].String()
		return starlark.None, e.Suspend()
	}
	predeclared := starlark.StringDict{"emit": starlark.NewBuiltin("emit", emit)}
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

func TestSnapshotsDifferOnlyInWhatIsLive(t *testing.T) {
	e := newEmitter(t, `
def main():
    side, dead = 0, 5
    while True:
        emit(side)
        side = 1 - side
        dead = side + 7
`)
	_, first := e.next(1)
	_, second := e.next(1)
	_, third := e.next(1)
	if first == second || first != third {
		t.Errorf("got %q, %q and %q", first, second, third)
	}
}
