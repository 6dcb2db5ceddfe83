//go:build unix

package main

// These tests drive the binary through a pseudo-terminal. They wait for what
// must appear, never for a time.

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// hangLimit only turns a hang into a failure that shows the screen.
const hangLimit = 2 * time.Minute

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

type promptTerminal struct {
	t        *testing.T
	cmd      *exec.Cmd
	keyboard *os.File
	device   *os.File
	modes    *term.State // before the program ran
	chunks   chan string
	screen   string
	seen     int
}

func replCommand(t *testing.T, environment ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "wedgelab", "--radius", "3")
	cmd.Dir = t.TempDir()
	cmd.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR=", "FORCE_COLOR=", "CLICOLOR_FORCE=", "XDG_STATE_HOME="+cmd.Dir)
	cmd.Env = append(cmd.Env, environment...)
	return cmd
}

// startInTerminal gives a command the terminal for each of its streams that is not set.
func startInTerminal(t *testing.T, cmd *exec.Cmd) *promptTerminal {
	t.Helper()
	keyboard, device, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	t.Cleanup(func() { _, _ = keyboard.Close(), device.Close() })
	p := &promptTerminal{t: t, cmd: cmd, keyboard: keyboard, device: device, chunks: make(chan string, 1<<16)}
	p.check(pty.Setsize(keyboard, &pty.Winsize{Cols: 80, Rows: 24}))
	p.modes, err = term.GetState(int(keyboard.Fd()))
	p.check(err)
	if cmd.Stdin == nil {
		cmd.Stdin = device
	}
	if cmd.Stdout == nil {
		cmd.Stdout = device
	}
	cmd.Stderr, cmd.SysProcAttr = device, &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 2}
	p.check(cmd.Start())
	// It may be saving its work, and its folder is removed next. Both calls fail if it has been waited for.
	t.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
	go func() {
		for chunk := make([]byte, 1<<12); ; {
			n, err := keyboard.Read(chunk)
			if p.chunks <- string(chunk[:n]); err != nil {
				return
			}
		}
	}()
	return p
}

func openPrompt(t *testing.T, environment ...string) *promptTerminal {
	t.Helper()
	return startInTerminal(t, replCommand(t, environment...)).expect(">>> ")
}

func (p *promptTerminal) check(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatalf("%v; the screen:\n%s", err, p.screen)
	}
}

func (p *promptTerminal) send(keys string) *promptTerminal {
	p.t.Helper()
	_, err := p.keyboard.WriteString(keys)
	p.check(err)
	return p
}

// expect waits for each text in turn.
func (p *promptTerminal) expect(texts ...string) *promptTerminal {
	p.t.Helper()
	for _, text := range texts {
		for !strings.Contains(p.screen[p.seen:], text) {
			select {
			case chunk := <-p.chunks:
				p.screen += chunk
			case <-time.After(hangLimit):
				p.t.Fatalf("%q never came; the screen:\n%s", text, p.screen)
			}
		}
		p.seen += strings.Index(p.screen[p.seen:], text) + len(text)
	}
	return p
}

// expectExit also requires that the terminal is as it was.
func (p *promptTerminal) expectExit(status int) {
	p.t.Helper()
	_ = p.cmd.Wait() // the status tells
	modes, err := term.GetState(int(p.keyboard.Fd()))
	p.check(err)
	if got := p.cmd.ProcessState.ExitCode(); got != status || !reflect.DeepEqual(modes, p.modes) {
		p.t.Errorf("the status is %d, and the modes went from %v to %v; the screen:\n%s", got, p.modes, modes, p.screen)
	}
}

func TestREPLTakesPastes(t *testing.T) {
	const code = "def f():\r\tx = 20\t# tabs\r\r\tif x:\r\t\treturn x + 1\r\rprint('got', f() * 2)\r"
	for name, keys := range map[string]string{
		"unmarked":  code,
		"with CRLF": strings.ReplaceAll(code, "\r", "\r\n"),
		"marked":    "\x1b[200~" + strings.ReplaceAll(code, "return x", "return\tx") + "\x1b[201~",
		"long":      "s = '" + strings.Repeat("a", 5000) + "'\rprint('got', len(s) - 4958)\r",
	} {
		t.Run(name, func(t *testing.T) {
			if p := openPrompt(t).send(keys).expect("got 42"); strings.Contains(p.screen, "error") {
				t.Errorf("the screen:\n%s", p.screen)
			}
		})
	}
	t.Run("a line at a time", func(t *testing.T) {
		p := openPrompt(t)
		for line := range strings.SplitAfterSeq(strings.TrimSuffix(code, "\r"), "\r") {
			if p.send(line); strings.HasSuffix(line, "\r") {
				p.expect("\n")
			}
			if line == "\r" {
				p.expect(">>> ")
			}
		}
		p.send("\r").expect("got 42")
	})
	t.Run("a tab in a string", func(t *testing.T) {
		openPrompt(t).send("\x1b[200~'ta\t' + 'b'\r\x1b[201~").expect(`"ta\tb"`)
	})
}

func TestREPLCompletesAndRemembers(t *testing.T) {
	home := "XDG_STATE_HOME=" + t.TempDir()
	p := openPrompt(t, home).send("print('carries', carr\t())\r").expect("carries 3", ">>> ")
	p.check(p.cmd.Process.Kill())
	_ = p.cmd.Wait() // it was killed
	openPrompt(t, home).send("\x1b[A\r").expect("carries 3")
}

func TestREPLAsksBeforeOverwriting(t *testing.T) {
	p := openPrompt(t).send("take(N)\r:save f.star\r").expect("saved", ">>> ").send("take(E)\r")
	for _, answer := range [][2]string{{"\x03", "left as it was"}, {"\r", "left as it was"}, {"y\r", "saved"}} {
		p.send(":save f.star\r").expect("[y/N] ").send(answer[0]).expect(answer[1], ">>> ")
		text, err := os.ReadFile(filepath.Join(p.cmd.Dir, "f.star"))
		if p.check(err); strings.Contains(string(text), "take(E)") != (answer[1] == "saved") {
			t.Errorf("after the answer %q, the file holds:\n%s", answer[0], text)
		}
	}
}

func TestREPLStopsAnythingAtCtrlC(t *testing.T) {
	p := openPrompt(t).send(":wedge --steps 1e12\rkept = 20\r").expect("kept = 20", ">>> ")
	for _, endless := range []string{
		"print('begun' + '!'); take(N, 1000000000000)",
		"while True: print('begun' + '!'); x = [0 for a in range(999) for b in range(9999) if False]; take(S)",
		"def f():\r while True: print('begun' + '!'); [0 for a in range(999) for b in range(9999) if False]; take(S)\r:debug f\r:continue",
	} {
		p.send(endless+"\r").expect("begun!").send("\x03").expect("interrupted", "> ")
	}
	p.send(":continue 1\r").expect("after 1 step", "debug> ").send(":done\r").expect(">>> ")
	p.send(":check @reference --any --cases 1e6\r").expect("1e6", "\n").send("\x03").expect("interrupted")
	p.send("def half():\r").expect("... ").send("\x03").expect("^C", ">>> ")
	p.send("kept + 22\r").expect("42\r\n", ">>> ").send("\x04").expectExit(passed)
}

func TestREPLRestoresTheTerminal(t *testing.T) {
	const pasteMarksOff = "\x1b[?2004l"
	for _, keys := range []string{":quit\r", "\x04", "1 // 0\rexit\r", "def f():\r\x04\x04"} {
		openPrompt(t).send(keys).expect(pasteMarksOff).expectExit(passed)
	}
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		p := openPrompt(t).send("1 +").expect("1 +")
		p.check(p.cmd.Process.Signal(signal))
		p.expect(pasteMarksOff).expectExit(128 + int(signal))
	}
	cmd := replCommand(t)
	cmd.Args = append(cmd.Args, "--kind", "walled", "--h1", "N", "--h2", "E", "--start", "-1,-1")
	startInTerminal(t, cmd).expect("outside the wedge").expectExit(badUsage)
}

func TestREPLColours(t *testing.T) {
	for environment, coloured := range map[string]bool{"": true, "NO_COLOR=1": false, "TERM=dumb": false} {
		p := openPrompt(t, strings.Fields(environment)...).send("take(N)\r").expect("after 1 step", ">>> ")
		if colourCode.MatchString(p.screen) != coloured || !strings.Contains(p.screen, "wedge node") {
			t.Errorf("with %q, the screen is %q", environment, p.screen)
		}
	}
}

func TestREPLWithItsOutputRedirected(t *testing.T) {
	cmd, out := replCommand(t), new(bytes.Buffer)
	cmd.Stdout = out
	p := startInTerminal(t, cmd).expect(">>> ").send("def f():\r").expect("... ").send("\x03").expect(">>> ")
	p.send("take(N); print(6 * 7)\r").expect(">>> ").send("\x04").expectExit(passed)
	if out.String() != "42\n" {
		t.Errorf("the output is %q", out)
	}
}

func TestREPLWithItsInputPiped(t *testing.T) {
	const session = "take(N)\n:run @expand-triangle\nfail('no')\nprint('last')\n"
	for environment, coloured := range map[string]bool{"": false, "FORCE_COLOR=1": true} {
		cmd := replCommand(t, strings.Fields(environment)...)
		cmd.Stdin = strings.NewReader(session)
		p := startInTerminal(t, cmd).expect("last")
		if p.expectExit(finding); colourCode.MatchString(p.screen) != coloured || regexp.MustCompile(`>>>|agent|\?2004`).MatchString(p.screen) {
			t.Errorf("with %q, the screen is %q", environment, p.screen)
		}
		if _, err := os.Stat(filepath.Join(cmd.Dir, "wedgelab", "history")); err == nil {
			t.Error("piped input made a history")
		}
	}
	cmd := replCommand(t)
	cmd.Stdin = strings.NewReader(":wedge --steps 1e12\nprint('begun'); take(N, 1000000000000)\nprint('after')\n")
	startInTerminal(t, cmd).expect("begun").send("\x03").expectExit(interrupted)
}

func TestREPLIsSuspendedAndGoesOnWithItsLine(t *testing.T) {
	cmd := replCommand(t)
	// A shell with job control stands by, as a user's does.
	cmd.Path, cmd.Args = "/bin/sh", []string{"sh", "-mc", "wedgelab; echo stopped; read go; fg"}
	p := startInTerminal(t, cmd).expect(">>> ").send("6 *").expect("6 *").send("\x1a").expect("stopped")
	if modes, err := term.GetState(int(p.keyboard.Fd())); err != nil || !reflect.DeepEqual(modes, p.modes) {
		t.Errorf("the shell got the modes %v, not %v: %v", modes, p.modes, err)
	}
	p.send("\r").expect(">>> 6 *").send(" 7\r").expect("42\r\n", ">>> ").send("\x04").expectExit(passed)
}

func TestREPLKeepsAHalfTypedLineAtAHangUp(t *testing.T) {
	home := "XDG_STATE_HOME=" + t.TempDir()
	p := openPrompt(t, home).send("6 *").expect("6 *")
	p.check(p.cmd.Process.Signal(syscall.SIGHUP))
	p.expectExit(128 + int(syscall.SIGHUP))
	openPrompt(t, home).send("\x1b[A 7\r").expect("42\r\n")
}

func TestREPLCountsColumnsAsTerminalsDoInAnEastAsianLocale(t *testing.T) {
	openPrompt(t, "LC_ALL=ja_JP.UTF-8").send("'45°漢'").expect(">>> '45°漢'\x1b[12G")
}
