package console

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"

	"wedgelab/lab/internal/words"
)

const (
	progressDelay  = 500 * time.Millisecond // shorter work shows no bar
	progressPeriod = 100 * time.Millisecond
	barWidth       = 24
)

// A Progress is a bar on standard error, which redraws itself with the seconds gone by. It shows
// only on a terminal, and only once the work has lasted a moment. It is safe for concurrent use.
type Progress struct {
	// Stop takes the bar off the screen for good. It may be called again.
	Stop func()

	console *Console
	mutex   sync.Mutex
	prints  *bufio.Writer
	share   float64
	what    string
	drawn   int // columns
}

// Progress starts a bar. What is printed beside it goes to prints.
func (c *Console) Progress(prints io.Writer) *Progress {
	p := &Progress{console: c, prints: bufio.NewWriter(prints), what: "working"}
	began, stopped := time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for ticks := time.Tick(progressPeriod); ; {
			select {
			case <-stopped:
				return
			case <-ticks:
				p.aside(func() { p.draw(time.Since(began)) })
			}
		}
	})
	p.Stop = sync.OnceFunc(func() {
		close(stopped)
		drawing.Wait()
		p.aside(func() { c.failure = cmp.Or(c.failure, p.prints.Flush()) })
	})
	return p
}

// Set says how much of the work is done, and what it is.
func (p *Progress) Set(done, total int64, what string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.share, p.what = min(float64(done)/float64(max(total, 1)), 1), what
}

// Print writes a line that a script has printed.
func (p *Progress) Print(line string) {
	p.aside(func() { fmt.Fprintln(p.prints, words.Printable(line)) })
}

// Warn is Console.Warn beside the bar.
func (p *Progress) Warn(warnings ...string) { p.aside(func() { p.console.Warn(warnings...) }) }

// aside calls write with the bar off the screen.
func (p *Progress) aside(write func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.drawn > 0 {
		fmt.Fprintf(p.console.Err, "\r%*s\r", p.drawn, "")
		p.drawn = 0
	}
	write()
}

func (p *Progress) draw(elapsed time.Duration) {
	_ = p.prints.Flush() // an error stays for the last flush
	if elapsed < progressDelay || TerminalOf(p.console.Err) == nil {
		return
	}
	bar := strings.Repeat("█", int(p.share*barWidth))
	line := fmt.Sprintf("%s %3d%% |%-*s| %.0f s", words.Printable(p.what), int(100*p.share), barWidth, bar, elapsed.Seconds())
	// A line that wrapped could not be taken back.
	line = runewidth.Truncate(line, cmp.Or(Columns(p.console.Err), 80)-1, "")
	fmt.Fprint(p.console.Err, "\r"+line)
	p.drawn = runewidth.StringWidth(line)
}
