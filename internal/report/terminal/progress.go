package terminal

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// quiet is how long work may take before it is worth a progress line.
	quiet   = 700 * time.Millisecond
	refresh = 150 * time.Millisecond
)

// A Progress is one line on standard error that says how far some work is. It shows
// only on a terminal, and only once the work has taken a while.
type Progress struct {
	console     *Console
	doing       string
	steps       atomic.Int64
	done, total atomic.Int64
	stop        chan struct{}
	stopped     sync.WaitGroup
}

// Progress starts a progress line, which reports the steps of the runs made under
// the context returned.
func (c *Console) Progress(ctx context.Context, doing string) (context.Context, *Progress) {
	p := &Progress{console: c, doing: doing, stop: make(chan struct{})}
	if !c.Err.Terminal {
		return ctx, p
	}
	p.stopped.Go(p.show)
	return engine.WithMeter(ctx, &p.steps), p
}

// Count makes the line show how many of some jobs are done.
func (p *Progress) Count(done, total int) {
	p.done.Store(int64(done))
	p.total.Store(int64(total))
}

// Stop removes the line.
func (p *Progress) Stop() {
	close(p.stop)
	p.stopped.Wait()
}

func (p *Progress) show() {
	c, start := p.console, time.Now()
	for wait := quiet; ; wait = refresh {
		select {
		case <-p.stop:
			c.draw("")
			return
		case <-time.After(wait):
			c.draw(p.line(time.Since(start)))
		}
	}
}

func (p *Progress) line(elapsed time.Duration) string {
	line := p.doing + ":"
	if total := p.total.Load(); total > 0 {
		line += fmt.Sprintf(" %d of %d,", p.done.Load(), total)
	} else if steps := p.steps.Load(); steps > 0 {
		line += fmt.Sprintf(" %d steps,", steps)
	}
	return line + fmt.Sprintf(" %.0f s", elapsed.Seconds())
}

func (c *Console) draw(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.clear(); line == "" || c.midLine {
		return
	}
	if width, _, err := term.GetSize(c.Err.fd); err == nil && width > 2 {
		line = wording.Shorten(line, width-1)
	}
	c.Err.buffer.WriteString(c.Err.Colour.Faint(line))
	c.Err.flush()
	c.showing = true
}

func (c *Console) clear() {
	if c.showing {
		c.Err.buffer.WriteString("\r\x1b[K")
		c.Err.flush()
		c.showing = false
	}
}
