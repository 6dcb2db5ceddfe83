package builtins

import _ "embed" // for the stubs

//go:embed stubs.pyi
var stubs string

// Stubs returns the Manual as a Python stub file, from which an editor learns the builtins.
func Stubs() string { return stubs }
