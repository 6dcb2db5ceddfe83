//go:build aix || linux || solaris

package input

import "golang.org/x/sys/unix"

const getModes, setModes, noKey = unix.TCGETS, unix.TCSETS, 0
