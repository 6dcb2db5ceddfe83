package lab

import "wedgelab/builtins"

// Stubs writes a Python stub file, from which an editor learns the builtins.
func (l *Lab) Stubs() error {
	c := l.console()
	if l.Options.JSON {
		return c.JSON(map[string]string{"source": builtins.Stubs()})
	}
	c.Printf("%s", builtins.Stubs())
	return c.Failure()
}
