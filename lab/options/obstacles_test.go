package options

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wedgelab/engine/grid"
)

func TestNodesAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"3,1 4,-2":            "[(3,1) (4,-2)]",
		" 3, 1\r\n4 ,−2\t":    "[(3,1) (4,-2)]",
		"(3,1) (4,-2)":        "[(3,1) (4,-2)]",
		"[[3, 1], [4, -2]]":   "[(3,1) (4,-2)]",
		"3,1;4,-2":            "[(3,1) (4,-2)]",
		"1..-1,2 0, 0 .. 1":   "[(-1,2) (0,2) (1,2) (0,0) (0,1)]",
		"":                    "[]",
		"3":                   `"3" is not a node: write X,Y`,
		"3,1,4,-2":            "a space between two nodes",
		"0,0 1/2,1":           `"1/2,1" is not a node: both coordinates must be whole`,
		"1e13,0":              "coordinate limit",
		"0..1000,0..1000":     "the limit of 1,000,000 nodes",
		"-1e12..1e12,0..1e12": "the limit of 1,000,000 nodes",
	} {
		nodes, err := ParseNodes(text)
		got := fmt.Sprint(nodes)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestOnlyAWholeLargeMapIsNamedByItsFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "wide.map")
	err := os.WriteFile(path, []byte(strings.Repeat("#", 2000+1)), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	var o Options
	for _, err := range []error{o.addBlock("5,5"), o.addMap(path), o.addBlock("0,0 -1,7")} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if got := ObstacleArgs(o.Blocked); !slices.Equal(got, []string{"--map", path, "--block", "5,5 -1,7"}) {
		t.Errorf("got %.80q", got)
	}
	if got := ObstacleArgs(o.Blocked.Without(grid.Node{})); len(got) != 2 || got[1] != "1..2000,0 5,5 -1,7" {
		t.Errorf("without a node of the map, got %.80q", got)
	}
}
