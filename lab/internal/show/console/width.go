package console

import (
	"os"

	"github.com/mattn/go-runewidth"
)

// In an East Asian locale runewidth counts two columns for such characters as °, where terminals give them one
// unless they are set otherwise. liner measures by the same setting, so it is made for the whole program.
func init() {
	runewidth.DefaultCondition.EastAsianWidth = os.Getenv("RUNEWIDTH_EASTASIAN") == "1"
}
