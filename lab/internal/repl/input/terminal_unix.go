//go:build unix

package input

import (
	"os"

	"golang.org/x/sys/unix"
)

// setKeyModes differs from raw mode in that output and Ctrl-\ work as ever, so it can last while work runs.
func setKeyModes(in, _ *os.File) (restore func(), err error) {
	fd := int(in.Fd())
	before, err := unix.IoctlGetTermios(fd, getModes)
	if err != nil {
		return nil, err
	}
	modes := *before
	modes.Iflag &^= unix.ICRNL | unix.INLCR | unix.IGNCR | unix.ISTRIP | unix.IXON
	modes.Lflag &^= unix.ECHO | unix.ICANON | unix.IEXTEN
	modes.Cc[unix.VMIN], modes.Cc[unix.VTIME] = 1, 0
	// As keys, Ctrl-C and Ctrl-Z keep their place among the others.
	modes.Cc[unix.VINTR], modes.Cc[unix.VSUSP] = noKey, noKey
	restore = func() { _ = unix.IoctlSetTermios(fd, setModes, before) } // it fails only if the terminal is gone
	return restore, unix.IoctlSetTermios(fd, setModes, &modes)
}

func continueSignals() []os.Signal { return []os.Signal{unix.SIGCONT} }

// stopJob sends what the terminal would have sent for Ctrl-Z.
func stopJob() { _ = unix.Kill(0, unix.SIGTSTP) } // a process may always signal its own group
