//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package input

import "golang.org/x/sys/unix"

const getModes, setModes, noKey = unix.TIOCGETA, unix.TIOCSETA, 0xff
