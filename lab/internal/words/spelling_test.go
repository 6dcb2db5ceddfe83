package words_test

import (
	"testing"

	"wedgelab/engine/grid"
	"wedgelab/lab/internal/words"
)

func TestSpellings(t *testing.T) {
	for want, got := range map[string]string{
		"-1,234,567":                             words.Number(-1234567),
		"1 step":                                 words.Count(1, "step"),
		"0 steps":                                words.Count(0, "step"),
		"(0,0) (1,-2)":                           words.List([]grid.Node{{}, {X: 1, Y: -2}}),
		`@a -1,2 '1,sqrt(2)' '' 'it'\''s $HOME'`: words.ShellLine([]string{"@a", "-1,2", "1,sqrt(2)", "", "it's $HOME"}),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
