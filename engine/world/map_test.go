package world_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"wedgelab/engine/grid"
	"wedgelab/engine/internal/enginetest"
	"wedgelab/engine/world"
)

const header = "type octile\nheight 2\nwidth 4\nmap\n"

func TestMapsAsPeopleSaveThem(t *testing.T) {
	const small, maze = "#..#\n.##.\n", "#.###\n.....\n#.###\n#.#..\n#####\n"
	if m, _ := world.ReadMap("m", strings.NewReader(small)); !slices.Equal(m.Obstacles.Nodes(), []grid.Node{{X: 1}, {X: 2}, {Y: 1}, {X: 3, Y: 1}}) {
		t.Fatalf("the plain map has %v", m.Obstacles.Nodes())
	}
	for clean, plain := range map[string]string{
		small: small, header + "@GSO\nETW.\n": small, "Type Octile\nwidth\t4\nheight  2\n\nmap\n@..@\n.@@.\n": small,
		"+  +--+\n\n+  +--+\n|  |\n+--+--+\n":             maze,
		"o   o---o\n  S\no   o---o\n| é | G\no-------o\n": maze,
		"+ +-+\n ...\n+ +-+\n|*|1\n+-+-+\n":               maze,
		"+-+-+\n|   |\n+   +\n|   |\n+-+-+\n":             "#####\n#...#\n#...#\n#...#\n#####\n",
	} {
		want, _ := world.ReadMap("m", strings.NewReader(plain))
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
		for _, saved := range []string{
			clean, wide, "\ufeff" + clean, strings.TrimSpace(clean), "\n \n" + clean + "\n\t\n",
			strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"), strings.ReplaceAll(clean, "\n", " \t\n"),
			strings.ReplaceAll("\n"+clean, "\n", "\n    "),
		} {
			m, err := world.ReadMap("m", strings.NewReader(saved))
			if err != nil {
				t.Fatalf("%q: %v", saved, err)
			}
			if m.Bounds() != want.Bounds() || !slices.Equal(m.Obstacles.Nodes(), want.Obstacles.Nodes()) {
				t.Errorf("%q: %d by %d with %v", saved, m.Width, m.Height, m.Obstacles.Nodes())
			}
		}
	}
}

func TestAMapKnowsWhereANodeIsDrawn(t *testing.T) {
	m, err := world.ReadMap("m", strings.NewReader(header+"....\n..@.\n"))
	if err != nil {
		t.Fatal(err)
	}
	if line, column := m.DrawnAt(grid.Node{X: 2}); line != 6 || column != 3 {
		t.Errorf("got %d:%d", line, column)
	}
	m, err = world.ReadMap("m", strings.NewReader("\n o---o---o\n |   |   |\n o---o---o\n"))
	if err != nil {
		t.Fatal(err)
	}
	if line, column := m.DrawnAt(grid.Node{X: 3}); line != 4 || column != 7 {
		t.Errorf("got %d:%d for a thin wall", line, column)
	}
}

func TestBadMapsAreRefusedAtTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "1:1: the map is empty",
		"...\n..\n...\n":                    "2:3: the map is ragged",
		"...\n....\n":                       "2:4: the map is ragged",
		"...\n ..\n":                        "2:2: the map is ragged",
		"...\n..":                           "2:3: the map is cut short",
		"...\n\n...\n":                      "2:1: an empty line",
		"...\n.x.\n":                        "2:2: 'x' is not a cell",
		"..█\n":                             "1:3: '█' is not a cell",
		".@.\n":                             "1:2: '@' is not a cell",
		". #\n":                             "1:2: a blank inside a row",
		"this\n":                            "1:1: this is not a map",
		"type hex\n":                        "1:1: the type",
		"type octile\nheight 2\n":           "3:1: the map is cut short",
		"type octile\nheight 2\nheight 2\n": "3:1: the header needs",
		"type octile\nheight -2\n":          "2:1: the height is \"-2\"",
		"type octile\nwidth 4097\n":         "2:1: the width is \"4097\"",
		"type octile\nheight 1\nwidth 1\n.": "4:1: the header needs the line \"map\"",
		header + "....\n":                   "6:1: the map is cut short: it ends after 1 of the 2 rows",
		header + "....\n..":                 "6:3: the map is cut short",
		header + "...\n...\n":               "5:4: the map is ragged",
		header + "....\n.#..\n":             "6:2: '#' is not a cell",
		header + "....\n....\n....\n":       "7:1: the map goes on",
		"+--+\n":                            "2:1: the maze is cut short",
		"+--+\n|  |\n":                      "3:1: the maze is cut short",
		"+--+\n|  |\n+--":                   "3:4: a post is missing",
		"+--+-\n":                           "1:6: half a wall",
		"+--+\n|  |\n|  |\n+--+\n":          "4:1: '+' in a row of cells",
		"+--+\n|  |\n\n\n\n+--+\n":          "3:1: an empty line",
		"+--+--+\n|     |\n+-+---+\n":       "3:3: this post is out of line",
		"+--+--+\n| |   |\n+--+--+\n":       "2:3: this wall is out of line",
		"+--+\n|# |\n+--+\n":                "2:2: '#' is neither",
		"+--+\nI  I\n+--+\n":                "2:1: 'I' stands where",
		"+--+\n|  | x\n+--+\n":              "2:5: the maze is ragged",
		" +--+\n|  |\n +--+\n":              "2:1: the maze is ragged",
		"+—+\n":                             "1:2: '—' is neither",
		"++\n":                              "1:2: the first row needs a second post",
		"+" + strings.Repeat("-+", 2048):    "1:4097: the maze is wider than the limit",
		strings.Repeat("+-+\n| |\n", 2049):  "4097:1: the maze is higher than the limit",
		strings.Repeat(".", 4097):           "1:4097: the map is wider than the limit",
		strings.Repeat("#\n", 4097):         "4097:1: the map is higher than the limit",
	} {
		_, err := world.ReadMap("m", strings.NewReader(text))
		if err == nil || !strings.HasPrefix(err.Error(), "m:"+want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzMap(f *testing.F) {
	for _, seed := range []string{"#.\n.#\n", header + "@GSO\nETW.\n", "+--+--+\n|S    |\n+--+  +\n"} {
		f.Add(seed)
	}
	placed := regexp.MustCompile(`^m:\d+:\d+: `)
	f.Fuzz(func(t *testing.T, text string) {
		m, err := world.ReadMap("m", strings.NewReader(text))
		if err != nil && !placed.MatchString(err.Error()) {
			t.Errorf("the error has no place: %v", err)
		}
		if err == nil && slices.ContainsFunc(m.Obstacles.Nodes(), func(n grid.Node) bool { return !m.Bounds().Contains(n) }) {
			t.Errorf("%v are not all in %v", m.Obstacles.Nodes(), m.Bounds())
		}
	})
}

// BenchmarkLargeMap reads a noisy map of 1,024 by 1,024, and finds what can be reached in it.
func BenchmarkLargeMap(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for range 1024 {
		for range 1024 {
			text.WriteByte("..#"[r.IntN(3)])
		}
		text.WriteByte('\n')
	}
	placed := enginetest.Wedge(b, "free N N -1,-1")
	for b.Loop() {
		m, err := world.ReadMap("m", strings.NewReader(text.String()))
		if err != nil {
			b.Fatal(err)
		}
		world.New(placed, m.Obstacles).Target(placed.Corner(), 1024)
	}
}
