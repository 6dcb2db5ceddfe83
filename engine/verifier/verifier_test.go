package verifier

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/kernel"
)

// northward is a whole certificate: an agent that always goes North never visits the node East of its start.
const northward = `{"format": 1, "claim": "fails", "never_visited": [1, 0],
 "wedge": {"kind": "walled", "h1": "N", "h2": "E", "origin": "0,0", "start": "0,0"},
 "automaton": {"format": 1, "pebbles": 0, "states": 1, "start": 0, "transitions": [{"from": 0, "if": {}, "take": "N", "to": 0}]},
 "path": [{"loop": {"shift": [[0, 1]], "body": [{"steps": 1}]}}]}`

func ExampleVerify() {
	c, err := certificate.Read(strings.NewReader(northward))
	if err != nil {
		log.Fatal(err)
	}
	theorem, err := Verify(context.Background(), c, 1)
	fmt.Println(theorem.Claim, theorem.NeverVisited, err)

	c.NeverVisited.X, c.NeverVisited.Y = 0, 1_000_000
	_, err = Verify(context.Background(), c, 1)
	fmt.Println(err)
	// Output:
	// fails (1,0) <nil>
	// path: item 0 visits (0,1000000)
}

func TestTheStepAtFaultIsNamed(t *testing.T) {
	for _, test := range []struct{ old, with, want string }{
		{`"fails"`, `"explores"`, "never_visited: it is no part of this proof"},
		{`"fails"`, `"wanders"`, "claim: "},
		{`"walled"`, `"round"`, "wedge: the kind"},
		{`"start": "0,0"`, `"start": "all"`, "must name one origin and one start"},
		{`"start": "0,0"`, `"start": "-1,0"`, "outside the wedge"},
		{`"start": "0,0"`, `"start": "1/2,0"`, "is no node"},
		{`"h1": "N"`, `"h1": "1,1000"`, "path: item 0: item 0: step 0, in state 0: the walk ends on (0,0)"},
		{`"start": "0,0"`, `"start": "0,0", "obstacles": [[0, 999999]]`, "the move is N on (0,0), but not every time"},
		{`[1, 0]`, `[1, -9223372036854775808]`, "64 bits"},
		{`[[0, 1]]`, `[[0, 2]]`, "does not end where the next begins"},
		{`[[0, 1]]`, `[[0, 1], [0, 1]]`, "2 shifts for 1 positions"},
		{`"shift"`, `"count": [5], "shift"`, "goes on after its end"},
		{`"shift"`, `"count": [-5], "shift"`, "can be below 0"},
		{`"shift"`, `"count": [0, 1], "shift"`, "has no value here"},
		{`{"steps": 1}`, `{"steps": -1}`, "it is not one of"},
		{`{"steps": 1}`, `{"call": [{"use": 3}]}`, "there is no rule 3"},
		{`]}}]}`, `]}}, {"steps": 1}]}`, "follows a loop that never ends"},
	} {
		c, err := certificate.Read(strings.NewReader(strings.Replace(northward, test.old, test.with, 1)))
		if err == nil {
			_, err = Verify(t.Context(), c, 1)
		}
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("with %s: the error is %v, want %q", test.with, err, test.want)
		}
	}
}

func TestHolds(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"N E", "N E"}: true, {"N E", "1,2 2,1"}: true, {"N N", "S S"}: true, {"N W", "E S"}: true, {"N S", "N S"}: true,
		{"N E", "E N"}: false, {"N W", "S S"}: false, {"N W", "S E"}: false, {"N W", "W N"}: false, {"N S", "S N"}: false,
		{"N W", "S N"}: false, {"N E", "-1,9 E"}: false, {"N 1,1", "N sqrt(2),1"}: false, {"N 1,1", "N 1,sqrt(2)"}: true,
	} {
		if kernel.Holds(enginetest.Wedge(t, "free "+pair[0]).Shape(), enginetest.Wedge(t, "free "+pair[1]).Shape()) != want {
			t.Errorf("whether %s holds %s: want %t", pair[0], pair[1], want)
		}
	}
}
