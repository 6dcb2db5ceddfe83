package repl

import (
	"strings"
	"testing"
)

func TestTestsAtThePrompt(t *testing.T) {
	const typed = `def climb(): take(N, 2)

def test_climbs(t):
    climb()
    if t.position[1] > 4: fail("too high")

def test_counts(t):
    climb()
    if t.steps != 2: fail()

`
	const flags = "--kind walled --h1 NW --h2 NE"
	for _, c := range []struct {
		line, want string
		passes     bool
	}{
		{":test --cases 40", "reproduce  :test test_climbs --kind walled --h1 NW --h2 NE --origin 0,0 --start 0,3\n", false},
		{":test test_climbs --kind walled --h1 NW --h2 NE --origin 0,0 --start 0,3", `in test_climbs:  if t.position[1] > 4: fail("too high")`, false},
		{":test test_counts --cases 40", "1 of 1 test passed", true},
		{":test test_count", "did you mean test_counts?", false},
		{":test @lemmas --only explore_horizontal --cases 5", "1 of 1 test passed", true},
		{":test --watch", "--watch is for the command line", false},
	} {
		got, passed := pipe(t, flags, typed+c.line+"\n")
		if !strings.Contains(got, c.want) || passed != c.passes {
			t.Errorf("%s: passed is %t, and it says\n%s", c.line, passed, got)
		}
	}
}
