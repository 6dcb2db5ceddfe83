package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(awayFromHome{m}, map[string]func(){"wedgelab": main}) }

// awayFromHome runs the tests so that their sessions at the prompt do not join the user's own.
type awayFromHome struct{ *testing.M }

func (m awayFromHome) Run() int {
	dir, err := os.MkdirTemp("", "wedgelab-state")
	if err != nil || os.Setenv("XDG_STATE_HOME", dir) != nil {
		panic("cannot make a folder for the prompt's state")
	}
	defer func() { _ = os.RemoveAll(dir) }()
	return m.M.Run()
}

func keepStateInWork(env *testscript.Env) error {
	env.Setenv("XDG_STATE_HOME", env.Getenv("TMPDIR"))
	return nil
}

// TestCommands runs the transcripts in testdata/script.
func TestCommands(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Setup: keepStateInWork, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"status": status, "field": field, "reproduce": reproduce,
	}})
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// status N ARGS... runs wedgelab, which must exit with N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	if got := exitStatus(ts.Exec("wedgelab", args[1:]...)); strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// field PATH=VALUE... holds fields of the JSON object on standard output to their values.
func field(ts *testscript.TestScript, _ bool, args []string) {
	for _, arg := range args {
		path, want, _ := strings.Cut(arg, "=")
		value := json.RawMessage(ts.ReadFile("stdout"))
		for key := range strings.SplitSeq(path, ".") {
			var object map[string]json.RawMessage
			ts.Check(json.Unmarshal(value, &object))
			value = object[key]
		}
		if got := string(value); got != want && got != fmt.Sprintf("%q", want) {
			ts.Fatalf("%s is %s, want %s", path, got, want)
		}
	}
}

// reproduce SCRIPT runs the counterexample of the check on standard output, which must give its result.
func reproduce(ts *testscript.TestScript, _ bool, args []string) {
	var report struct {
		Counterexample struct {
			Args   []string
			Result map[string]json.RawMessage
		}
	}
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &report))
	err := ts.Exec("wedgelab", append([]string{"run", args[0], "--json"}, report.Counterexample.Args...)...)
	var result map[string]json.RawMessage
	if json.Unmarshal([]byte(ts.ReadFile("stdout")), &result) != nil || !reflect.DeepEqual(result, report.Counterexample.Result) {
		ts.Fatalf("the run gives another result (%v)", err)
	}
}

func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes seconds")
	}
}
