package picture_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The keys that have no letter, as WebDriver spells them.
const (
	keyBackspace = "\ue003"
	keyTab       = "\ue004"
	keyEnter     = "\ue007"
	keyEscape    = "\ue00c"
	keyEnd       = "\ue010"
	keyHome      = "\ue011"
	keyLeft      = "\ue012"
	keyUp        = "\ue013"
	keyRight     = "\ue014"
	keyDown      = "\ue015"
)

// inBrowsers runs some tests in each browser that WEDGELAB_REQUIRE_BROWSER lists, as in
// "chromium,firefox,webkit". Without that list it runs them in the first that is installed.
func inBrowsers(t *testing.T, tests map[string]func(browser, *testing.T)) {
	slow(t)
	var chosen []engine
	for name := range strings.FieldsFuncSeq(os.Getenv("WEDGELAB_REQUIRE_BROWSER"), func(r rune) bool { return r == ',' }) {
		i := slices.IndexFunc(engines, func(e engine) bool { return e.name == name })
		if i < 0 || !engines[i].installed() {
			t.Fatalf("WEDGELAB_REQUIRE_BROWSER names %q, which is not an installed one of chromium, firefox and webkit", name)
		}
		chosen = append(chosen, engines[i])
	}
	if first := slices.IndexFunc(engines, engine.installed); chosen == nil && first < 0 {
		t.Skip("the page is not tested: there is no chromedriver, firefox-esr or WebKitWebDriver on PATH")
	} else if chosen == nil {
		chosen = engines[first : first+1]
	}
	for _, e := range chosen {
		t.Run(e.name, func(t *testing.T) {
			b := e.start(t)
			must(b(setWindowRect, object{"width": 1500, "height": 1100}))
			for name, test := range tests {
				t.Run(name, func(t *testing.T) { test(b, t) })
			}
		})
	}
}

func (e engine) installed() bool {
	return !slices.ContainsFunc(e.programs, func(name string) bool {
		_, err := exec.LookPath(name)
		return err != nil
	})
}

// A tab is a page that a test has open.
type tab struct {
	*testing.T
	browser browser
}

// open loads a page at the size of a desktop's window.
func open(b browser, t *testing.T, path string) tab {
	t.Helper()
	return openAt(b, t, path, 1400, 900)
}

// openAt loads a page into a frame, since no browser makes its window as small as a phone's.
// An exception or a refused request fails the test.
func openAt(b browser, t *testing.T, path string, width, height int) tab {
	t.Helper()
	p, host := tab{t, b}, filepath.Join(filepath.Dir(path), fmt.Sprintf("%dx%d.html", width, height))
	frame := fmt.Sprintf(`<!DOCTYPE html><body style="margin: 0"><iframe src=%q width=%d height=%d style="border: 0"></iframe>`, filepath.Base(path), width, height)
	if err := os.WriteFile(host, []byte(frame), 0o666); err != nil {
		t.Fatal(err)
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(host), "/")}
	p.do(navigate, object{"url": address.String()})
	p.do(switchToFrame, object{"id": 0})
	p.waitFor("document.querySelector('body[data-ready], #problem:not([hidden])') !== null")
	p.expect("#problem", "")
	p.run(`for (const type of ["error", "unhandledrejection", "securitypolicyviolation"]) {
		addEventListener(type, (e) => document.querySelector("#problem").append(e.message ?? e.reason ?? e.blockedURI));
	}`)
	// This gives the frame the keyboard.
	p.clickAt(1, 1)
	t.Cleanup(func() {
		p.painted()
		p.expect("#problem", "")
	})
	return p
}

func (p tab) do(c command, parameters object) json.RawMessage {
	p.Helper()
	value, err := p.browser(c, parameters)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

func (p tab) run(script string) json.RawMessage {
	p.Helper()
	return p.do(execute, object{"script": script, "args": []int{}})
}

// evaluate returns the value of an expression, or of the promise that it makes.
func evaluate[T any](p tab, format string, args ...any) (value T) {
	p.Helper()
	if err := json.Unmarshal(p.run("return "+fmt.Sprintf(format, args...)), &value); err != nil {
		p.Fatal(err)
	}
	return value
}

func moveTo(x, y float64) object {
	return object{"type": "pointerMove", "x": int(x), "y": int(y), "duration": 0}
}

var down, up = object{"type": "pointerDown", "button": 0}, object{"type": "pointerUp", "button": 0}

// point acts with a "mouse", or by "touch".
func (p tab) point(kind string, actions ...object) {
	p.Helper()
	p.do(performActions, object{"actions": []object{{"type": "pointer", "id": kind, "parameters": object{"pointerType": kind}, "actions": actions}}})
}

func (p tab) clickAt(x, y float64) {
	p.Helper()
	p.point("mouse", moveTo(x, y), down, up)
}

func (p tab) click(selector string) {
	p.Helper()
	p.clickAt(p.pointIn(selector, 0.5))
}

func (p tab) press(keys string) {
	p.Helper()
	actions := []object{{"type": "pause", "duration": 0}}
	for _, key := range keys {
		actions = append(actions, object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
	p.do(performActions, object{"actions": []object{{"type": "key", "id": "keyboard", "actions": actions}}})
}

func (p tab) focus(selector string) {
	p.Helper()
	evaluate[bool](p, "document.querySelector(%q).focus(), true", selector)
}

func (p tab) text(selector string) string {
	p.Helper()
	return evaluate[string](p, "document.querySelector(%q)?.textContent ?? ''", selector)
}

func (p tab) expect(selector, want string) {
	p.Helper()
	if got := p.text(selector); got != want {
		p.Errorf("%s is %q, want %q", selector, got, want)
	}
}

func (p tab) waitFor(condition string) {
	p.Helper()
	eventually(p.T, func() error {
		if !evaluate[bool](p, "%s", condition) {
			return errors.New("it never holds that " + condition)
		}
		return nil
	})
}

// painted waits until the canvas shows what the page holds.
func (p tab) painted() {
	p.Helper()
	evaluate[bool](p, "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))")
}

// pointIn returns the point at a share of an element's width, halfway down.
func (p tab) pointIn(selector string, share float64) (x, y float64) {
	p.Helper()
	box := evaluate[struct{ X, Y, Width, Height float64 }](p, "document.querySelector(%q).getBoundingClientRect().toJSON()", selector)
	return box.X + share*box.Width, box.Y + box.Height/2
}
