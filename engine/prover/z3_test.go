package prover

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/layout"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/trace"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// smt writes a form in SMT-LIB, with the given terms for its variables.
func smt(f linear.Form, vars ...string) string {
	number := func(n int64) string {
		if n < 0 {
			return fmt.Sprintf("(- %d)", -n)
		}
		return fmt.Sprint(n)
	}
	sum := "(+ 0 " + number(f[0])
	for i, v := range vars {
		sum += fmt.Sprintf(" (* %s %s)", number(f[i+1]), v)
	}
	return sum + ")"
}

// member states that (x, y) is in a footprint of up to two variables. It solves for them by Cramer's rule, and so
// needs no quantifier and none of the verifier's arithmetic. It fails if two rounds can give one node.
func member(set linear.Set) (string, bool) {
	x, y := set.Coords[0], set.Coords[1]
	vars := 0
	for _, f := range slices.Concat(set.Coords, set.Bounds) {
		vars = max(vars, f.Last())
	}
	quotient := func(a, b, by int64) string {
		return fmt.Sprintf("(div %s %s)", smt(linear.Form{-a*x[0] - b*y[0], a, b}, "x", "y"), smt(linear.Form{by}))
	}
	values := []string{"0", "0"}
	switch det := x[1]*y[2] - x[2]*y[1]; {
	case vars == 2 && det != 0:
		values = []string{quotient(y[2], -x[2], det), quotient(-y[1], x[1], det)}
	case vars == 1 && (x[1] != 0 || y[1] != 0):
		values[0] = quotient(x[1], y[1], x[1]*x[1]+y[1]*y[1])
	case vars > 0:
		return "", false
	}
	terms := fmt.Sprintf("(= x %s) (= y %s)", smt(x, values...), smt(y, values...))
	for _, bound := range set.Bounds {
		terms += fmt.Sprintf(" (>= %s 0)", smt(bound, values...))
	}
	return "(and " + terms + ")", true
}

// TestZ3AgreesOnCovers takes runs out of true walks, and asks both whether the rest still covers the wedge.
func TestZ3AgreesOnCovers(t *testing.T) {
	if testing.Short() {
		t.Skip("z3 takes a second")
	}
	z3, err := exec.LookPath("z3")
	if err != nil && os.Getenv("WEDGELAB_REQUIRE_Z3") == "" {
		t.Skip("z3 is not installed")
	}
	r := rand.New(rand.NewPCG(9, 10))
	var script strings.Builder
	var want, names []string
	for _, text := range []string{
		"rows walled -1,2 3,1 1/2,1/3 7,30", "rows walled N 1,1 0,0 3,90", "rows walled -2,3 1,1 0,1/2 0,4", "quadrant walled N E 0,0 40,3",
		"diagonal semi-walled N 2,3 0,0 0,0", "diagonal semi-walled N 9,8 0,0 0,0", "triangle free N N 0,0 0,0",
	} {
		q := request(t, text)
		w, err := wedge.New(q.Scope.Shape, *q.Scope.Origin)
		if err != nil {
			t.Fatal(err)
		}
		s := newSearch(linear.NewSolver(context.Background(), verifier.Work), q.Automaton, layout.New(w.Shape(), w.Origin(), nil))
		rule, err := s.walkFrom(s.newWalk(trace.Agent{Node: q.Scope.Start.Sub(w.Corner())}))
		whole, followErr := s.follow(&rule)
		if err != nil || followErr != nil {
			t.Fatal(err, followErr)
		}
		for round := range max(enginetest.Rounds(5), 2) {
			kept := trace.Trace{}
			script.WriteString("(reset) (declare-const x Int) (declare-const y Int)\n")
			for _, run := range whole.Runs {
				_, plain := member(run.First)
				if !plain || round > 0 && r.IntN(len(whole.Runs)) < 2 {
					continue
				}
				kept.Runs = append(kept.Runs, run)
				for i := range run.Offsets {
					visits, _ := member(run.Footprint(i))
					fmt.Fprintf(&script, "(assert (not %s))\n", visits)
				}
			}
			outside, _ := s.layout.Outside(q.Scope.Shape)
			for _, polygon := range outside {
				beyond, _ := member(linear.Set{Coords: trace.Params(2), Bounds: polygon})
				fmt.Fprintf(&script, "(assert (not %s))\n", beyond)
			}
			script.WriteString("(check-sat)\n")
			_, missed, err := s.coverWedge(kernel.Plane(&rule), q.Scope.Shape, s.footprintsOf(&kept, 0))
			if err != nil {
				t.Fatal(err)
			}
			want, names = append(want, map[bool]string{true: "unsat", false: "sat"}[missed == nil]), append(names, text)
		}
	}
	command := exec.CommandContext(t.Context(), z3, "-in")
	command.Stdin = strings.NewReader(script.String())
	out, err := command.Output()
	if err != nil {
		t.Fatalf("z3: %v\n%s", err, out)
	}
	if got := strings.Fields(string(out)); !slices.Equal(got, want) {
		t.Errorf("z3 says %v,\nand the cover %v,\nfor %q", got, want, names)
	}
	if !slices.Contains(want, "sat") || !slices.Contains(want, "unsat") {
		t.Errorf("the questions all have one answer: %v", want)
	}
}
