package prover

import (
	"bytes"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wedgelab/engine/certificate"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/verifier"
)

func written(t *testing.T, c *certificate.Certificate) []byte {
	t.Helper()
	var file bytes.Buffer
	err := c.Write(&file)
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// certificateFor proves a request, and returns its certificate as read back from the file.
func certificateFor(t *testing.T, r Request) *certificate.Certificate {
	t.Helper()
	result := prove(t, r)
	if result.Certificate == nil {
		t.Fatalf("%+v is undecided: %s", r.Scope.Written(), result.Hindrance)
	}
	c, err := certificate.Read(bytes.NewReader(written(t, result.Certificate)))
	if err == nil {
		_, err = verifier.Verify(t.Context(), c, 1)
	}
	if err != nil {
		t.Fatalf("%+v: the file of a true certificate is refused: %v", r.Scope.Written(), err)
	}
	return c
}

func theoremOf(t *testing.T, file []byte) (*verifier.Theorem, error) {
	c, err := certificate.Read(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	return verifier.Verify(t.Context(), c, 1)
}

var number = regexp.MustCompile(`-?\d+`)

// withNumberChanged changes one number of a file, wherever it stands.
func withNumberChanged(r *rand.Rand, file []byte, places [][]int) []byte {
	at := places[r.IntN(len(places))]
	n, _ := strconv.ParseInt(string(file[at[0]:at[1]]), 10, 64)
	n = []int64{n + 1, n - 1, -n, 0, 2 * n, n + 1<<40, 1<<63 - 1, -1<<63 + 1, -1 << 63}[r.IntN(9)]
	return slices.Concat(file[:at[0]], []byte(strconv.FormatInt(n, 10)), file[at[1]:])
}

// A forger puts changed certificates to the verifier, and holds each that is accepted to plain stepping.
type forger struct {
	t *testing.T
	r *rand.Rand
	// faultIn says how stepping contradicts a theorem, if it does.
	faultIn           func(*verifier.Theorem) string
	accepted, refused int
}

// try puts a certificate as it is, and then so many times with one number changed.
func (f *forger) try(c *certificate.Certificate, changes int) {
	file := written(f.t, c)
	f.tryFile(file)
	places := number.FindAllIndex(file, -1)
	for range changes {
		f.tryFile(withNumberChanged(f.r, file, places))
	}
}

func (f *forger) tryFile(file []byte) {
	theorem, err := theoremOf(f.t, file)
	if err != nil {
		f.refused++
		return
	}
	f.accepted++
	if fault := f.faultIn(theorem); fault != "" {
		f.t.Fatalf("%v But %s.\n%s", theorem, fault, file)
	}
}

func (f *forger) wantAtLeast(accepted, refused int) {
	f.t.Helper()
	f.t.Logf("%d accepted, %d refused", f.accepted, f.refused)
	if f.accepted < enginetest.Rounds(accepted) || f.refused < enginetest.Rounds(refused) {
		f.t.Errorf("%d forgeries were accepted and %d refused: too few of one to mean much", f.accepted, f.refused)
	}
}

// TestNoForgeryProvesAFalseClaim keeps a proof and changes what it is about, and may then change the proof too.
func TestNoForgeryProvesAFalseClaim(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	f := forger{t: t, r: r, faultIn: func(theorem *verifier.Theorem) string {
		// A huge number may leave a true claim, but one that stepping cannot reach the end of.
		if s := theorem.Scope; s.Start != nil && s.Origin != nil && s.Start.Distance(s.Origin.Floor()) > 1000 {
			return ""
		}
		return contradiction(t, r, theorem)
	}}
	refutations := []string{"diagonal semi-walled N 3,2 0,0 0,0", "rows walled N 1,1 0,0 0,0 5,10", "quadrant walled N 1,1 0,0 2,9", "billiard walled 1,2 2,1 0,0 5,5"}
	for _, text := range slices.Concat(explorers, refutations) {
		original := certificateFor(t, request(t, text))
		for range enginetest.Rounds(12) {
			c := *original
			switch r.IntN(6) {
			case 0:
				c.Wedge.Start = certificate.All
			case 1:
				c.Wedge.H2 = []string{"E", "1,1", "2,1", "S", "1,-1", "sqrt(3),1"}[r.IntN(6)]
			case 2:
				c.Wedge.Obstacles = append(slices.Clone(c.Wedge.Obstacles), grid.Node{X: r.Int64N(6), Y: r.Int64N(9)})
			case 3:
				c.NeverVisited = &grid.Node{X: r.Int64N(9), Y: r.Int64N(12)}
			case 4:
				c.Automaton = enginetest.Mutant(r, c.Automaton)
			}
			f.try(&c, 4)
		}
	}
	f.wantAtLeast(50, 400)
}

func TestAGapInAProofIsNamed(t *testing.T) {
	// rule returns the first rule of the first case that a test holds of.
	rule := func(c *certificate.Certificate, is func(certificate.Rule) bool) *certificate.Rule {
		return &c.Cases[0].Rules[slices.IndexFunc(c.Cases[0].Rules, is)]
	}
	covering := func(r certificate.Rule) bool { return r.Ending == certificate.Covers }
	for _, test := range []struct {
		request string
		forge   func(*certificate.Certificate)
		want    string
	}{
		{"rows walled 1,2 2,1 all all", func(c *certificate.Certificate) { c.Cases = c.Cases[1:] }, "there is none for the origin"},
		{"rows walled 1,2 2,1 all all", func(c *certificate.Certificate) { c.Cases[1] = c.Cases[0] }, "there is none for the origin"},
		{"rows walled 1,2 2,1 0,0 all", func(c *certificate.Certificate) { c.Wedge.Origin = certificate.All }, "there is none for the origin"},
		{"rows walled 1,2 2,1 0,0 5,5", func(c *certificate.Certificate) { c.Wedge.Start = certificate.All }, "starts: cut 0"},
		{"quadrant walled N E 0,0 all", func(c *certificate.Certificate) {
			// One strip of starts is left out: the column beside the wall.
			r := rule(c, func(r certificate.Rule) bool { return r.Params == 2 })
			r.Domain = append(r.Domain, r.At[0][0].Offset(-1))
		}, "starts: cut"},
		{"rows walled 4,5 5,4 1/2,1/2 all", func(c *certificate.Certificate) { c.Cases[0].Pockets = c.Cases[0].Pockets[1:] }, "cut"},
		{"rows walled 4,5 5,4 1/2,1/2 all", func(c *certificate.Certificate) { c.Cases[0].Pockets[0] = grid.Node{X: 50, Y: 50} }, "is infinite"},
		{"west-and-south walled 1,2 2,1 0,0 all", func(c *certificate.Certificate) {
			for i := range c.Cases[0].Rules {
				c.Cases[0].Rules[i].Rank = linear.Form{}
			}
		}, "cover: cut"},
		{"quadrant walled N E 0,0 all", func(c *certificate.Certificate) { rule(c, covering).Level = 9 }, "higher level"},
		{"quadrant walled N E 0,0 0,0", func(c *certificate.Certificate) { rule(c, covering).Cover = nil }, "nothing covers the point"},
		{"quadrant walled N E 0,0 0,0", func(c *certificate.Certificate) {
			path := rule(c, covering).Path
			path[len(path)-1].Loop.Count = &linear.Form{1_000_000}
		}, "cover: cut"},
		{"quadrant walled N E 0,0 0,0", func(c *certificate.Certificate) { rule(c, covering).Path = certificate.Path{{Steps: 1e15}} }, string(linear.OutOfWork)},
		{"diagonal semi-walled N 1,sqrt(2) 0,0 0,0", func(c *certificate.Certificate) { c.Wedge.H2 = "sqrt(2),1" }, "does not hold the whole wedge"},
		{"rows walled N 1,1 0,0 0,0", func(c *certificate.Certificate) {
			c.Wedge.H2, c.Wider = "1,2", &certificate.Sector{H1: "N", H2: "1,1"}
		}, "moves a wall"},
		{"diagonal semi-walled N 3,2 0,0 0,0", func(c *certificate.Certificate) { c.NeverVisited = &grid.Node{Y: 1e9} }, "visits (0,1000000000)"},
		{"diagonal semi-walled N 3,2 0,0 0,0", func(c *certificate.Certificate) { c.NeverVisited = &grid.Node{X: 5} }, "not a node of the wedge"},
		{"diagonal semi-walled N 3,2 0,0 0,0", func(c *certificate.Certificate) { c.Path = nil }, "goes on after its end"},
		{"diagonal semi-walled N 3,2 0,0 0,0", func(c *certificate.Certificate) {
			c.Path = certificate.Path{{Loop: &certificate.Loop{Shift: []grid.Node{{}}}}}
		}, "may make no step"},
		{"billiard walled 1,2 2,1 0,0 5,5", func(c *certificate.Certificate) { c.Onward = nil }, "goes on after its end"},
		{"billiard walled 1,2 2,1 0,0 5,5", func(c *certificate.Certificate) { c.Onward.Entry = nil }, "onward: entry"},
		{"billiard walled 1,2 2,1 0,0 5,5", func(c *certificate.Certificate) { c.Onward.Rules[0].Cover = nil }, "onward: rule 0"},
		{"billiard walled 1,2 2,1 0,0 5,5", func(c *certificate.Certificate) {
			c.Onward.Rules[0].Path, c.Onward.Rules[0].Cover = nil, certificate.Cover{{Then: make([]int32, len(c.Onward.Rules[0].Domain))}}
		}, "may make no step"},
		// The walk goes East along y = 5·4^k, and so through this node.
		{"billiard walled 1,2 2,1 0,0 5,5", func(c *certificate.Certificate) { c.NeverVisited = &grid.Node{X: 5 << 30, Y: 5 << 30} }, "visits"},
		{"quadrant walled 4,5 5,4 1/2,1/2 9,9", func(c *certificate.Certificate) { c.NeverVisited = &grid.Node{X: 1, Y: 1} }, "no path leads"},
	} {
		c := certificateFor(t, request(t, test.request))
		test.forge(c)
		_, err := verifier.Verify(t.Context(), c, 1)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: the error is %v, want %q", test.request, err, test.want)
		}
	}
}
