package verifier_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"wedgelab/engine/certificate"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/internal/linear"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/outline"
	"wedgelab/engine/verifier"
)

// stored returns the certificates in testdata, by name, up to a size. Those in 5ecb220 were written by that release.
func stored(t testing.TB, size int) map[string][]byte {
	t.Helper()
	paths, _ := filepath.Glob("testdata/*/*.json")
	files := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if len(data) <= size {
			files[strings.TrimSuffix(filepath.Base(path), ".json")] = data
		}
	}
	return files
}

func verifyFile(ctx context.Context, file []byte) (*certificate.Certificate, *verifier.Theorem, error) {
	c, err := certificate.Read(bytes.NewReader(file))
	if err != nil {
		return nil, nil, err
	}
	theorem, err := verifier.Verify(ctx, c, 1)
	return c, theorem, err
}

func TestCertificatesOfTheReleaseAreVerified(t *testing.T) {
	files, endless := stored(t, certificate.MaxSize), map[string]bool{"halts": false, "loops": true, "grows": true, "onward": true, "zones-fails": true}
	if len(files) < 13 {
		t.Fatalf("there are %d files", len(files))
	}
	for name, file := range files {
		_, theorem, err := verifyFile(t.Context(), file)
		if goesOn, fails := endless[name]; err != nil || fails && (theorem.Claim != certificate.Fails || theorem.Endless != goesOn) {
			t.Errorf("%s: %v, %v", name, theorem, err)
		}
	}
}

// A value is JSON as a tree, in which an object may repeat a key.
type value struct {
	key   string // within an object
	text  string // a scalar as it is written, or the opening bracket
	parts []*value
}

var zeroFraction = regexp.MustCompile(`^(-?\d+)\.0+$`)

func parse(d *json.Decoder) *value {
	d.UseNumber()
	token, _ := d.Token()
	bracket, opens := token.(json.Delim)
	if !opens {
		text, _ := json.Marshal(token)
		return &value{text: zeroFraction.ReplaceAllString(string(text), "$1")}
	}
	v := &value{text: bracket.String()}
	for d.More() {
		key := json.Token("")
		if bracket == '{' {
			key, _ = d.Token()
		}
		v.parts = append(v.parts, parse(d))
		v.parts[len(v.parts)-1].key = key.(string)
	}
	_, _ = d.Token()
	return v
}

func treeOf(text string) *value { return parse(json.NewDecoder(strings.NewReader(text))) }

func (v *value) appendTo(file []byte) []byte {
	file = append(file, v.text...)
	for i, p := range v.parts {
		if i > 0 {
			file = append(file, ',')
		}
		if v.text == "{" {
			file = append(file, `"`+p.key+`":`...)
		}
		file = p.appendTo(file)
	}
	if v.text == "{" || v.text == "[" {
		file = append(file, v.text[0]+2) // the closing bracket
	}
	return file
}

func (v *value) clone() *value {
	twin := &value{v.key, v.text, slices.Clone(v.parts)}
	for i, p := range twin.parts {
		twin.parts[i] = p.clone()
	}
	return twin
}

func (v *value) all() []*value {
	all := []*value{v}
	for _, p := range v.parts {
		all = append(all, p.all()...)
	}
	return all
}

// leaves lists where each scalar stands, and what it is, less those that a file may leave out.
func (v *value) leaves(path string) (leaves []string) {
	for i, p := range v.parts {
		if v.text == "[" {
			leaves = append(leaves, p.leaves(path+"/"+strconv.Itoa(i))...)
		} else if p.key != "automaton" { // whose guards are written anew
			leaves = append(leaves, p.leaves(path+"/"+p.key)...)
		}
	}
	if !slices.Contains([]string{"{", "[", "0", "-0", "false", "null", `""`}, v.text) {
		leaves = append(leaves, path+"="+v.text)
	}
	return leaves
}

var oddValues = strings.Fields(`0 1 -1 2 7 -7 1.5 1e3 2147483648 4611686018427387904 9223372036854775807 -9223372036854775807
	-9223372036854775808 99999999999999999999 null true "" "1" "all" "returns" "covers" "continues" "explores" "fails" [] {} [0] [[0]] [null]
	[0,0,0,0,0,0,0,0,0,1] {"steps":1} {"call":[{"use":1}]} {"loop":{"count":[0],"shift":[[0,0]],"body":[{"steps":7}]}} {"split":[1]}`)

// change alters a tree in one of the ways that JSON allows, with parts from some donors. It reports whether the result is sure to be malformed.
func change(r *rand.Rand, root *value, donors []*value) (malformed bool) {
	// The automaton is most of a small file, and would take most of the changes.
	all := root.all()
	if r.IntN(8) > 0 {
		all = append((&value{parts: slices.DeleteFunc(slices.Clone(root.parts), func(v *value) bool { return v.key == "automaton" })}).all()[1:], root)
	}
	v, donor := all[r.IntN(len(all))], donors[r.IntN(len(donors))]
	if r.IntN(2) == 0 {
		donor = treeOf(oddValues[r.IntN(len(oddValues))])
		donor.key = donors[r.IntN(len(donors))].key
	}
	if n, err := strconv.Atoi(v.text); err == nil && r.IntN(2) == 0 {
		v.text = strconv.Itoa([]int{n + 1, n - 1, -n, 2 * n}[r.IntN(4)])
		return false
	}
	if len(v.parts) == 0 || r.IntN(8) == 0 {
		v.text, v.parts = donor.text, donor.clone().parts
		return false
	}
	i := r.IntN(len(v.parts))
	twin := v.parts[i].clone()
	switch r.IntN(7) {
	case 0:
		v.parts = slices.Delete(v.parts, i, i+1)
	case 1:
		v.parts = append(v.parts, twin)
		return v.text == "{"
	case 2:
		twin.key = []string{strings.ToUpper(twin.key) + "S", strings.Map(otherCase, twin.key), twin.key + " ", "note"}[r.IntN(4)]
		v.parts = slices.Insert(v.parts, i, twin)
		return v.text == "{"
	case 3:
		v.parts[i].text, v.parts[i].parts = "[", []*value{twin}
	case 4:
		v.text, v.parts = twin.text, twin.parts
	default:
		v.parts = slices.Insert(v.parts, i+r.IntN(2), donor.clone())
	}
	return false
}

func otherCase(r rune) rune { return r ^ 0x20 }

// sabotages lists changes that keep a certificate well formed, and that the verifier must notice if it looks at the part at all.
// Each is undone by making it again.
func sabotages(c *certificate.Certificate) (all []func()) {
	cover := func(cuts certificate.Cover) {
		for i := range cuts {
			other := append(slices.Clone(cuts[i].Then), 0)
			all = append(all, func() { cuts[i].Then, other = other, cuts[i].Then })
		}
	}
	var path func(certificate.Path)
	path = func(items certificate.Path) {
		for i, item := range items {
			cover(item.Call)
			if item.Loop != nil {
				path(item.Loop.Body)
			} else if item.Steps > 0 {
				all = append(all, func() { items[i].Steps ^= 1 << 50 })
			}
		}
	}
	path(c.Path)
	for _, g := range graphsOf(c) {
		for i := range g.Nodes {
			// With no bound the agent may be anywhere, and with no successor it has nowhere to go.
			other := zone.Node{State: g.Nodes[i].State, Laid: g.Nodes[i].Laid, Ranks: g.Nodes[i].Ranks}
			all = append(all, func() { g.Nodes[i], other = other, g.Nodes[i] })
		}
	}
	for i := range c.Pieces {
		other := c.Pieces[i]
		other.Proof = -1
		all = append(all, func() { c.Pieces[i], other = other, c.Pieces[i] })
	}
	cases := c.Cases
	if c.Onward != nil {
		cases = append(slices.Clip(cases), certificate.Case{Rules: c.Onward.Rules, Starts: c.Onward.Entry})
	}
	for _, k := range cases {
		cover(k.Starts)
		for i, rule := range k.Rules {
			path(rule.Path)
			cover(rule.Cover)
			other := []linear.Form{{-1}}
			all = append(all, func() { k.Rules[i].Domain, other = other, k.Rules[i].Domain })
		}
	}
	return all
}

// unread names a part of a verified file that the reader dropped, or that the verifier did not look at. It tries up to so many.
func unread(t *testing.T, file []byte, c *certificate.Certificate, tries int) string {
	t.Helper()
	var again strings.Builder
	err := c.Write(&again)
	if err != nil {
		t.Fatal(err)
	}
	kept := treeOf(again.String()).leaves("")
	for _, leaf := range treeOf(string(file)).leaves("") {
		if !slices.Contains(kept, leaf) {
			return leaf
		}
	}
	all := sabotages(c)
	for i := len(all) - 1; i >= 0; i -= 1 + len(all)/tries {
		all[i]()
		_, err = verifier.Verify(t.Context(), c, 1)
		all[i]()
		if err == nil {
			return fmt.Sprintf("part %d of %d", i, len(all))
		}
	}
	return ""
}

func TestNoChangedFilePanicsOrIsVerifiedWithAPartUnread(t *testing.T) {
	r, files := rand.New(rand.NewPCG(21, 2)), stored(t, 5000)
	var trees, donors []*value
	for i, name := range slices.Sorted(maps.Keys(files)) {
		trees = append(trees, treeOf(string(files[name])))
		for _, part := range trees[i].parts {
			donors = append(donors, part)
			if part.key != "automaton" {
				donors = append(donors, part.all()...)
			}
		}
	}
	verified, parsed := 0, 0
	for range enginetest.Rounds(3000) {
		tree := trees[r.IntN(len(trees))].clone()
		for range r.IntN(4) / 3 {
			change(r, tree, donors)
		}
		malformed := change(r, tree, donors)
		file := tree.appendTo(nil)
		c, _, err := verifyFile(t.Context(), file)
		if c != nil {
			parsed++
			_ = outline.Dump(t.Context(), io.Discard, c)
		}
		if malformed && c != nil {
			t.Fatalf("a file with a repeated or unknown key is read:\n%s", file)
		}
		if err != nil {
			continue
		}
		verified++
		if part := unread(t, file, c, 12); part != "" {
			t.Fatalf("it is verified, with %s unread:\n%s", part, file)
		}
	}
	t.Logf("%d changed files were read, and %d verified", parsed, verified)
	if verified < enginetest.Rounds(80) || parsed < 4*verified {
		t.Errorf("%d changed files were read and %d verified: too few to mean much", parsed, verified)
	}
}

func TestPartsThatNothingChecksAreRefused(t *testing.T) {
	const (
		idle  = `{"loop":{"count":[0],"shift":[[0,0]],"body":[{"steps":%d}]}},`
		start = `{"state":0,"at":[[[0],[0]]],`
	)
	files := stored(t, 5000)
	for _, test := range []struct{ file, old, with, want string }{
		{"rows", `"rules":[`, `"rules":[` + start + `"path":[{"call":[{"use":1,"then":[]}]}],"ending":"covers"},{"state":0,"params":-1,"at":[[[0],[0]]],"path":[{"steps":1}],"ending":"returns"},`, "rule 1: it has -1 parameters"},
		{"rows", `}],"starts"`, `},` + start + `"path":[{"steps":1},{"loop":{"count":[5],"shift":[[7,7]],"body":[{"steps":1}]}}],"ending":"returns"}],"starts"`, "rule 1: item 1"},
		{"rows", `"ending":"covers"`, `"ending":"returns"`, "has no level, rank or cover"},
		{"rows", `"starts":[{}]`, `"starts":[{},{"use":9}]`, "starts: cut 1: no cut before it"},
		{"rows", `"starts":[{}]`, `"starts":[{"split":[1,0,0,0,5],"then":[0,1]},{}]`, "along coordinate 4 of 3"},
		{"rows", `"starts":[{}]`, `"starts":[{"split":[1],"use":4,"then":[0,1]},{}]`, "not one of: split"},
		{"rows", `"cases"`, `"never_visited":[0,0],"cases"`, "never_visited: it is no part"},
		{"grows", `"path":[`, `"wider":{"h1":"N","h2":"N"},"path":[`, "wider: it is no part"},
		{"grows", `"path":[`, `"path":[` + fmt.Sprintf(idle, -7), "item 0: item 0: it is not one of"},
		{"grows", `"path":[`, `"path":[` + fmt.Sprintf(idle, 7), "never has a round"},
		{"shut-in", `"pockets"`, `"starts":[{"use":5}],"pockets"`, "nothing checks the rules"},
		{"onward", `"ending":"continues"`, `"ending":"covers"`, `it ends as "covers"`},
		{"onward", `"ending":"continues"`, `"ending":"continues","level":3`, "nothing checks"},
	} {
		_, _, err := verifyFile(t.Context(), bytes.Replace(files[test.file], []byte(test.old), []byte(test.with), 1))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s with %s: the error is %v, want %q", test.file, test.with, err, test.want)
		}
	}
}

func TestARuleThatNoStartComesToIsNoPartOfTheGrounds(t *testing.T) {
	c, _, err := verifyFile(t.Context(), stored(t, 5000)["rows"])
	if err != nil {
		t.Fatal(err)
	}
	// The copy is true, and a cut even names it, but only for a part that is empty.
	k := &c.Cases[0]
	k.Rules, k.Starts = append(k.Rules, k.Rules[0]), certificate.Cover{{Split: &linear.Form{1}, Then: []int32{1, 2}}, {Use: 0}, {Use: 1}}
	theorem, err := verifier.Verify(t.Context(), c, 1)
	if err != nil {
		t.Fatal(err)
	}
	if rules := theorem.Grounds.Cases[0].Rules; rules[0].Path != nil || rules[1].Path == nil || k.Rules[0].Path == nil {
		t.Errorf("the grounds are %+v", rules)
	}
}

func TestATheoremAnswersOnlyItsOwnQuestion(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	files := stored(t, 5000)
	for _, name := range []string{"rows", "cubic", "wider", "shut-in", "halts", "onward"} {
		c, theorem, err := verifyFile(t.Context(), files[name])
		if err != nil || theorem.Answers(c.Automaton.Minimal(), theorem.Scope) != nil {
			t.Fatalf("%s does not answer its own question: %v", name, err)
		}
		other := *theorem
		for other.Hash() == theorem.Hash() {
			other.Automaton = enginetest.Mutant(r, c.Automaton)
		}
		if other.String() == theorem.String() || theorem.Answers(other.Automaton, theorem.Scope) == nil {
			t.Errorf("%s is taken for a theorem about another automaton", name)
		}
		turned, every := theorem.Scope, theorem.Scope
		turned.Shape.H1, turned.Shape.H2, every.Start = turned.Shape.H2, turned.Shape.H1, nil
		if theorem.Answers(c.Automaton, turned) == nil {
			t.Errorf("%s is taken for a theorem about another wedge", name)
		}
		if settles := theorem.Claim == certificate.Fails || theorem.Scope.Start == nil; (theorem.Answers(c.Automaton, every) == nil) != settles {
			t.Errorf("%s: whether it settles the question for every start should be %t", name, settles)
		}
	}
}

func FuzzVerify(f *testing.F) {
	for _, file := range stored(f, 5000) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		// A changed number may ask for seconds of work.
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		c, theorem, err := verifyFile(ctx, file)
		if c != nil {
			_ = outline.Dump(ctx, io.Discard, c)
		}
		if err != nil || !json.Valid(file) {
			return
		}
		if g := theorem.Grounds.Zones; g != nil {
			_, err = outline.OfZones(theorem.Scope.Shape.Kind, theorem.Automaton, g, 0)
		} else if theorem.Ranges == nil {
			_, err = outline.Main(ctx, theorem.Grounds)
		}
		if err != nil && !errors.Is(err, verifier.Interrupted) {
			t.Fatalf("%v But it has no outline: %v", theorem, err)
		}
		if part := unread(t, file, c, 4); part != "" {
			t.Fatalf("it is verified, with %s unread", part)
		}
	})
}
