package picture_test

// This file starts browsers, and speaks W3C WebDriver to them: over HTTP to the drivers of Chromium and
// WebKit, and to Firefox over its own Marionette, since Debian has no driver for it. The commands are the same.

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

type object = map[string]any

// A command has a path in a driver's session, and a name in Marionette.
type command struct{ path, name string }

var (
	navigate       = command{"/url", "WebDriver:Navigate"}
	execute        = command{"/execute/sync", "WebDriver:ExecuteScript"}
	performActions = command{"/actions", "WebDriver:PerformActions"}
	switchToFrame  = command{"/frame", "WebDriver:SwitchToFrame"}
	setWindowRect  = command{"/window/rect", "WebDriver:SetWindowRect"}
)

// A browser carries out a command, and returns its value.
type browser func(c command, parameters object) (json.RawMessage, error)

// An engine is a kind of browser, with the programs that it needs.
type engine struct {
	name     string
	programs []string
	start    func(*testing.T) browser
}

var engines = []engine{
	{"chromium", []string{"chromedriver"}, startChromium},
	{"firefox", []string{"firefox-esr"}, startFirefox},
	{"webkit", []string{"WebKitWebDriver", "Xvfb"}, startWebKit},
}

// patience only ends a test that hangs.
const patience = 3 * time.Minute

// launch runs a program until the test ends, and returns its standard output if that is wanted.
func launch(t *testing.T, env []string, name string, args ...string) *bufio.Reader {
	t.Helper()
	ctx, stop := context.WithCancel(context.Background())
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, 5*time.Second
	out := must(cmd.StdoutPipe())
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		stop()
		_ = cmd.Wait() // it was told to stop
	})
	return bufio.NewReader(out)
}

// eventually tries until there is no error.
func eventually(t *testing.T, try func() error) {
	t.Helper()
	for began := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		if err := try(); err == nil {
			return
		} else if time.Since(began) > patience {
			t.Fatal(err)
		}
	}
}

// home returns an environment in which a browser keeps its files to a folder of the test.
func home(t *testing.T) (dir string, env []string) {
	// A browser's helpers may still write as it ends, which would fail the removal of a t.TempDir.
	dir = must(os.MkdirTemp("", "browser"))
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir, []string{"HOME=" + dir, "TMPDIR=" + dir, "XDG_CACHE_HOME=" + dir, "XDG_CONFIG_HOME=" + dir, "XDG_DATA_HOME=" + dir}
}

func startChromium(t *testing.T) browser {
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	_, env := home(t)
	return startDriver(t, env, "chromedriver", object{"goog:chromeOptions": object{"args": args}})
}

func startWebKit(t *testing.T) browser {
	// Xvfb picks a free display, and prints its number.
	display := must(launch(t, nil, "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1200x24").ReadString('\n'))
	_, env := home(t)
	return startDriver(t, append(env, "DISPLAY=:"+strings.TrimSpace(display), "WEBKIT_DISABLE_COMPOSITING_MODE=1"), "WebKitWebDriver", object{})
}

func startDriver(t *testing.T, env []string, driver string, capabilities object) browser {
	free := must(net.Listen("tcp", "127.0.0.1:0"))
	address := free.Addr().(*net.TCPAddr)
	_ = free.Close() // only its port was wanted
	launch(t, env, driver, fmt.Sprint("--port=", address.Port))
	client := http.Client{Timeout: patience, Transport: &http.Transport{}}
	send := func(method, path string, body io.Reader) (json.RawMessage, error) {
		response, err := client.Do(must(http.NewRequest(method, "http://"+address.String()+path, body)))
		if err != nil {
			return nil, err
		}
		defer func() { _ = response.Body.Close() }()
		var answer struct{ Value json.RawMessage }
		if err := json.NewDecoder(response.Body).Decode(&answer); err != nil || response.StatusCode != http.StatusOK {
			return nil, fmt.Errorf("%s: %s: %s", path, response.Status, answer.Value)
		}
		return answer.Value, nil
	}
	eventually(t, func() error {
		_, err := send(http.MethodGet, "/status", nil)
		return err
	})
	session := "/session"
	b := func(c command, parameters object) (json.RawMessage, error) {
		return send(http.MethodPost, session+c.path, bytes.NewReader(must(json.Marshal(parameters))))
	}
	created, err := b(command{}, object{"capabilities": object{"alwaysMatch": capabilities}})
	var named struct{ SessionID string }
	if err != nil || json.Unmarshal(created, &named) != nil {
		t.Fatalf("%s cannot start its browser: %v", driver, err)
	}
	session += "/" + named.SessionID
	t.Cleanup(func() { _, _ = send(http.MethodDelete, session, nil) }) // which closes the browser
	return b
}

// firefoxSettings let Marionette pick a free port, and keep Firefox off the network.
const firefoxSettings = `user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
`

func startFirefox(t *testing.T) browser {
	profile, env := home(t)
	if err := os.WriteFile(filepath.Join(profile, "user.js"), []byte(firefoxSettings), 0o666); err != nil {
		t.Fatal(err)
	}
	launch(t, env, "firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile)
	var conn net.Conn
	eventually(t, func() error {
		port, err := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if err == nil {
			conn, err = net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
		}
		return err
	})
	// A message is its length, a colon and JSON. The first is a greeting.
	in := bufio.NewReader(conn)
	receive := func(into any) error {
		var length int
		_ = conn.SetDeadline(time.Now().Add(patience)) // a closed connection fails the read too
		if _, err := fmt.Fscanf(in, "%d:", &length); err != nil {
			return err
		}
		return json.Unmarshal(must(io.ReadAll(io.LimitReader(in, int64(length)))), into)
	}
	b := func(c command, parameters object) (json.RawMessage, error) {
		message := must(json.Marshal([]any{0, 1, c.name, parameters}))
		if _, err := fmt.Fprintf(conn, "%d:%s", len(message), message); err != nil {
			return nil, err
		}
		var failure *struct{ Error, Message string }
		var result struct{ Value json.RawMessage }
		if err := receive(&[]any{new(int), new(int), &failure, &result}); err != nil {
			return nil, err
		} else if failure != nil {
			return nil, fmt.Errorf("%s: %s: %s", c.name, failure.Error, failure.Message)
		}
		return result.Value, nil
	}
	if err := receive(&object{}); err != nil {
		t.Fatal(err)
	}
	must(b(command{name: "WebDriver:NewSession"}, object{}))
	t.Cleanup(func() {
		_, _ = b(command{name: "Marionette:Quit"}, object{}) // it is stopped anyway
		_ = conn.Close()
	})
	return b
}
