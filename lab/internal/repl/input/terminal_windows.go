package input

import (
	"os"

	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

// setKeyModes makes the console send and obey the sequences of a terminal.
func setKeyModes(in, out *os.File) (restore func(), err error) {
	screen := windows.Handle(out.Fd())
	var screenMode uint32
	if err := windows.GetConsoleMode(screen, &screenMode); err != nil {
		return nil, err
	}
	if err := windows.SetConsoleMode(screen, screenMode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING); err != nil {
		return nil, err
	}
	before, err := term.MakeRaw(int(in.Fd()))
	return func() {
		// These fail only if the console is gone.
		_ = term.Restore(int(in.Fd()), before)
		_ = windows.SetConsoleMode(screen, screenMode)
	}, err
}

// Windows has no job control.

func continueSignals() []os.Signal { return nil }

func stopJob() {}
