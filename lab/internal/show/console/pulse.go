package console

import (
	"fmt"
	"sync"
	"time"
)

// A Pulse is a Progress for work that seldom reports: it redraws itself, with the seconds gone by.
// It is safe for concurrent use.
type Pulse struct {
	mutex     sync.Mutex
	done, all int
	text      string

	// Stop takes the bar off the screen for good. It may be called again.
	Stop func()
}

// Pulse starts a bar at nothing done.
func (c *Console) Pulse(text string) *Pulse {
	p := &Pulse{text: text}
	progress, began, stopped := c.Progress(), time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		defer progress.Clear()
		for ticks := time.Tick(progressPeriod); ; {
			select {
			case <-stopped:
				return
			case <-ticks:
			}
			p.mutex.Lock()
			progress.Show(int64(p.done), int64(p.all), func() string { return fmt.Sprintf("%s (%.0f s)", p.text, time.Since(began).Seconds()) })
			p.mutex.Unlock()
		}
	})
	p.Stop = sync.OnceFunc(func() {
		close(stopped)
		drawing.Wait()
	})
	return p
}

// Set says how much of the work is done, and what it is.
func (p *Pulse) Set(done, all int, text string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.all, p.text = done, all, text
}
