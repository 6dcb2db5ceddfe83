package console

import (
	"time"

	"github.com/schollz/progressbar/v3"
)

const (
	progressDelay  = 500 * time.Millisecond // shorter work shows no bar
	progressPeriod = 100 * time.Millisecond
)

// A Progress is a bar on standard error. It shows only on a terminal, and only
// once the work has lasted a moment. It is not safe for concurrent use.
type Progress struct {
	console *Console // nil if there is no terminal
	due     time.Time
	bar     *progressbar.ProgressBar
}

// Progress starts the clock of a bar.
func (c *Console) Progress() *Progress {
	if !isTerminal(c.Err) {
		return &Progress{}
	}
	return &Progress{console: c, due: time.Now().Add(progressDelay)}
}

// Show sets the bar to done out of total. It calls describe only if it draws.
func (p *Progress) Show(done, total int64, describe func() string) {
	if p.console == nil || time.Now().Before(p.due) {
		return
	}
	const full = 1000
	if p.bar == nil {
		p.bar = progressbar.NewOptions(full, progressbar.OptionSetWriter(p.console.Err), progressbar.OptionSetWidth(24),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	p.bar.Describe(describe())
	// A full bar would finish itself. A bar that cannot be drawn is no reason to stop the work.
	_ = p.bar.Set(min(int(full*float64(done)/float64(max(total, 1))), full-1))
	p.due = time.Now().Add(progressPeriod)
}

// Clear takes the bar off the screen, until the next Show.
func (p *Progress) Clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}
