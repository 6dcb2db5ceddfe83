package exhaustive_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/automaton"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/treefile"
	"wedgelab/engine/prover"
	"wedgelab/engine/search"
	"wedgelab/engine/verifier"
	"wedgelab/engine/verifier/exhaustive"
)

// A file is a certificate, taken apart.
type file struct {
	treefile.Head
	Parts []treefile.Part `json:"parts"`
}

func (f file) verify(t testing.TB) error {
	data, err := json.Marshal(f)
	if err != nil {
		t.Fatal(err)
	}
	_, err = exhaustive.Verify(t.Context(), bytes.NewReader(data), 1, nil)
	return err
}

func searched(t testing.TB, wedge string, pebbles, states int) (f file) {
	t.Helper()
	parts, progress := map[int][]byte{}, new(search.Progress)
	r := search.Request{Scope: verifier.Scope{Shape: enginetest.Wedge(t, wedge).Shape()}, Pebbles: pebbles, States: states, OnPart: func(n int, line []byte) error {
		parts[n] = append(parts[n], line...)
		return nil
	}}
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	must(search.Run(t.Context(), r, progress))
	result, err := search.Conclude(t.Context(), r, progress)
	must(err)
	var data bytes.Buffer
	must(result.WriteCertificate(&data, r, bytes.NewReader(parts[result.Refuted])))
	must(json.Unmarshal(data.Bytes(), &f))
	for i, packed := range f.Parts {
		line, err := json.Marshal(packed)
		must(err)
		f.Parts[i], err = treefile.ParsePart(line)
		must(err)
	}
	must(f.verify(t))
	return f
}

func refused(t *testing.T, f file, want string, change func(*file)) {
	t.Helper()
	f.Parts = slices.Clone(f.Parts)
	change(&f)
	if err := f.verify(t); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("want an error with %q, and got: %v", want, err)
	}
}

func TestForgedClaims(t *testing.T) {
	f := searched(t, "walled N NE", 0, 3)
	if f.Claim != exhaustive.Minimal || f.States != 2 {
		t.Fatalf("the claim is %s for %d states", f.Claim, f.States)
	}
	none := func(f *file) { f.Claim, f.Explorer = exhaustive.None, nil }
	refused(t, f, "where the claim needs", func(f *file) { f.States = 3 })
	refused(t, f, "where the claim needs", func(f *file) { f.States = 0 })
	refused(t, f, "lacks \"explorer\"", func(f *file) { f.Explorer = nil })
	refused(t, f, "another wedge", func(f *file) { f.Wedge.H2 = "E" })
	refused(t, f, "these pebbles", func(f *file) { f.Pebbles = 1 })
	refused(t, f, "claim", func(f *file) { f.Claim = exhaustive.None })
	refused(t, f, "format", func(f *file) { f.Format++ })
	refused(t, f, "part 0", func(f *file) { none(f); f.States = 3 })
	refused(t, f, "part 0", func(f *file) { none(f); f.Pebbles = 1 })
	refused(t, f, "part 0", func(f *file) { none(f); f.Wedge.Kind = "semi-walled" })
	refused(t, f, "another origin or start", func(f *file) { none(f); f.Wedge.Origin, f.Wedge.Start = "0,0", "0,0" })
	refused(t, f, "no obstacles", func(f *file) { none(f); f.Wedge.Origin, f.Wedge.Obstacles = "0,0", []grid.Node{{Y: 5}} })
	refused(t, f, "a branch is missing", func(f *file) { f.Parts = f.Parts[:0] })
}

var leaf = regexp.MustCompile(`[pf]\d+`)

func TestEveryLeafIsNeeded(t *testing.T) {
	f := searched(t, "walled NW NE", 0, 1)
	tree := f.Parts[0].Tree
	for _, at := range leaf.FindAllStringIndex(tree, -1) {
		for _, sign := range []string{"", "+", "p99"} {
			refused(t, f, "", func(f *file) { f.Parts[0].Tree = tree[:at[0]] + sign + tree[at[1]:] })
		}
	}
}

func TestEveryPartIsNeeded(t *testing.T) {
	f := written(t, "free N N", "(15++++)")
	for port := range 4 {
		f.Parts = append(f.Parts, treefile.Part{Given: [][2]int{{15, port}}, Body: treefile.Body{Tree: "p0", Places: []treefile.Place{{Origin: "0,0", Start: "0,0"}}}})
	}
	if err := f.verify(t); err != nil {
		t.Fatal(err)
	}
	refused(t, f, "unused", func(f *file) { f.Parts[0].Places = f.Parts[1].Places })
	refused(t, f, "no value of cell", func(f *file) { f.Parts[1].Given = [][2]int{{15, 12}} })
	for _, i := range []int{0, len(f.Parts) / 2, len(f.Parts) - 1} {
		refused(t, f, "a branch is missing", func(f *file) { f.Parts = slices.Delete(f.Parts, i, i+1) })
	}
	refused(t, f, "one too many", func(f *file) { f.Parts = append(f.Parts, f.Parts[1]) })
	refused(t, f, "a subtree must begin", func(f *file) { f.Parts[1].Tree = "+" })
}

// written returns a certificate of none with one part.
func written(t *testing.T, wedge, tree string, places ...treefile.Place) file {
	scope := verifier.Scope{Shape: enginetest.Wedge(t, wedge).Shape()}
	return file{treefile.Head{Format: 1, Claim: exhaustive.None, Wedge: scope.Written(), States: 1}, []treefile.Part{{Body: treefile.Body{Tree: tree, Places: places}}}}
}

func TestWrongRefutations(t *testing.T) {
	at := func(origin, start string) treefile.Place { return treefile.Place{Origin: origin, Start: start} }
	if err := written(t, "free N N", "(15p0===)", at("0,0", "0,0")).verify(t); err != nil {
		t.Fatal(err)
	}
	for want, f := range map[string]file{
		"comes to an empty cell":      written(t, "walled N E", "(15p0p0p0p0)", at("0,0", "900,900")),
		"no symmetry maps value 2":    written(t, "free N E", "(15p0==p0)", at("0,0", "0,0")),
		"no symmetry maps value 1":    written(t, "semi-walled N E", "(15p0=p0p0)", at("0,0", "5,5")),
		"no symmetry maps value 0":    written(t, "free N N", "(15====)"),
		"a subtree must begin":        written(t, "free N N", "(15p0)", at("0,0", "0,0")),
		"no walk can come to cell 0":  written(t, "free N N", "(0)"),
		"no walk can come to cell 31": written(t, "free N N", "(31p0)"),
		"no empty cell":               written(t, "free N N", "(15(15p0===)===)", at("0,0", "0,0")),
		"outside the wedge":           written(t, "walled N E", "(15p0", at("0,0", "-5,-5")),
		"one origin and one start":    written(t, "walled N E", "(15p0", at("0,0", "all")),
		"finite component":            written(t, "walled 1,5 1,4", "(1(4p0))", at("0,0", "2,9")),
		"more follows":                written(t, "free N N", "(15p0===)p0", at("0,0", "0,0")),
	} {
		refused(t, f, want, func(*file) {})
	}
}

// The prover says fails of any table that lacks a transition, which refutes none of its completions.
func TestWalkThatStopsRefutesNothing(t *testing.T) {
	f := written(t, "walled N NE", "f0")
	scope, _ := verifier.ScopeOf(f.Wedge)
	result, err := prover.Prove(t.Context(), prover.Request{Automaton: &automaton.Mealy{Edges: make([][]automaton.Edge, 1)}, Scope: scope})
	if err != nil || result.Verdict != prover.Fails {
		t.Fatal(result, err)
	}
	result.Certificate.Automaton = nil
	var proof bytes.Buffer
	if err = result.Certificate.Write(&proof); err != nil {
		t.Fatal(err)
	}
	refused(t, f, "goes on for ever", func(f *file) { f.Parts[0].Proofs = []treefile.Proof{{Fails: proof.Bytes()}} })
	refused(t, f, "which is empty", func(f *file) { f.Parts[0].Proofs = []treefile.Proof{{Uses: []int{15}, Fails: proof.Bytes()}} })
}

func TestProofsAreCheckedAgainstTheirLeaves(t *testing.T) {
	f := searched(t, "walled N NE", 0, 2)
	i := slices.IndexFunc(f.Parts, func(p treefile.Part) bool { return len(p.Proofs) > 0 })
	proof := f.Parts[i].Proofs[0]
	for _, forged := range []treefile.Proof{
		{Uses: proof.Uses[1:], Fails: proof.Fails},
		{Uses: proof.Uses, Fails: bytes.Replace(proof.Fails, []byte(`"NE"`), []byte(`"E"`), 1)},
		{Uses: proof.Uses, Fails: []byte(`{}`)},
	} {
		refused(t, f, "proof 0", func(f *file) { f.Parts[i].Proofs = append([]treefile.Proof{forged}, f.Parts[i].Proofs[1:]...) })
	}
}

// Three states do explore from N to NE, so no damage to a true certificate may prove that they do not.
func TestDamageProvesNothingFalse(t *testing.T) {
	data, err := json.Marshal(searched(t, "walled N NE", 0, 1))
	if err != nil {
		t.Fatal(err)
	}
	random, tries := rand.New(rand.NewPCG(1, 0)), 100
	if testing.Short() {
		tries = 20
	}
	for range tries {
		damaged := bytes.Replace(data, []byte(`"states":1`), fmt.Appendf(nil, `"states":%d`, 1+2*random.IntN(2)), 1)
		const signs = `0123456789-()pf=+",[]{}`
		damaged[random.IntN(len(damaged))] = signs[random.IntN(len(signs))]
		if theorem, err := exhaustive.Verify(t.Context(), bytes.NewReader(damaged), 1, nil); err == nil && theorem.States > 2 {
			t.Fatalf("this is accepted: %s", damaged)
		}
	}
}

func TestKeysInAnyOrder(t *testing.T) {
	var fields map[string]any
	data, _ := json.Marshal(searched(t, "free N E", 1, 1))
	if err := json.Unmarshal(data, &fields); err != nil {
		t.Fatal(err)
	}
	data, _ = json.MarshalIndent(fields, "", " ")
	r, is := exhaustive.Sniff(bytes.NewReader(data))
	if _, err := exhaustive.Verify(t.Context(), r, 1, nil); !is || err != nil {
		t.Error(is, err)
	}
	if _, is = exhaustive.Sniff(strings.NewReader(`{"claim": "explores", "zones": [{"parts": [{"parts": [null]}]}]}`)); is {
		t.Error("a proof by zones, which has parts too, is taken for a search's")
	}
	if _, is = exhaustive.Sniff(strings.NewReader(`{"parts": [{"proofs": [{"fails": {"claim": "fails"`)); !is {
		t.Error("a file that opens with its parts is not known")
	}
	if _, err := exhaustive.Verify(t.Context(), bytes.NewReader(data[:len(data)/2]), 1, nil); err == nil || !strings.Contains(err.Error(), "ends too soon") {
		t.Error(err)
	}
}

func TestImportsNoSearch(t *testing.T) {
	imports, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil || !bytes.Contains(imports, []byte("engine/internal/kernel")) {
		t.Fatal(err)
	}
	if found := regexp.MustCompile(`engine/(internal/enumerate|internal/accelerate|search|prover)`).Find(imports); found != nil {
		t.Errorf("the checker imports %s", found)
	}
}

func FuzzVerify(f *testing.F) {
	data, _ := json.Marshal(searched(f, "walled N NE", 0, 1))
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		theorem, err := exhaustive.Verify(t.Context(), bytes.NewReader(data), 1, nil)
		if err == nil && theorem.States > 2 && theorem.Scope.Written().H1 == "N" && theorem.Scope.Written().H2 == "NE" && theorem.Scope.Shape.Kind == 0 {
			t.Fatal("a false claim is accepted")
		}
	})
}
