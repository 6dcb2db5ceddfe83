package picture_test

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// startBrowser starts Chromium, cut off from the network. Without one it skips the test, unless one is required.
func startBrowser(t *testing.T) context.Context {
	t.Helper()
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" && os.Getenv("WEDGELAB_REQUIRE_BROWSER") != "" {
		t.Fatal("WEDGELAB_REQUIRE_BROWSER is set, but there is no chromium or chrome on PATH")
	} else if path == "" {
		t.Skip("the page is not tested: there is no chromium or chrome on PATH")
	}
	flags := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1400, 900), chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
	)
	if os.Geteuid() == 0 {
		flags = append(flags, chromedp.NoSandbox)
	}
	// This only ends a test that hangs.
	ctx, stopWaiting := context.WithTimeout(context.Background(), 5*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, flags...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() {
		closeTab()
		stopBrowser()
		stopWaiting()
	})
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("cannot start %s: %v", path, err)
	}
	return ctx
}

// A tab is a page that a test has open.
type tab struct {
	*testing.T
	ctx context.Context
}

// open loads a page. Anything that it writes to the console, such as an exception or a refused request, fails the test.
func open(browser context.Context, t *testing.T, path string) tab {
	t.Helper()
	p := tab{t, browser}
	listening, stop := context.WithCancel(browser)
	messages := chromedp.Console(listening)
	t.Cleanup(func() {
		defer stop()
		const end = "the test has ended"
		p.painted()
		p.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf("console.log(%q)", end)))
		for message, err := range messages {
			if err != nil || message.Text == end {
				return
			}
			if message.Type == "error" || message.IsException() {
				t.Errorf("console: %v", message)
			}
		}
	})
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	p.do(chromedp.Navigate(address.String()), chromedp.WaitReady(chromedp.CSS("body[data-ready], #problem:not([hidden])")))
	if problem := p.text("#problem"); problem != "" {
		t.Fatal(problem)
	}
	return p
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func evaluate[T any](p tab, format string, args ...any) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(format, args...), chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatal(err)
	}
	return value
}

func (p tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p tab) press(keys string) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys))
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
	p.do(chromedp.Poll[chromedp.Void](condition, chromedp.WithPollingTimeout(0)))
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
