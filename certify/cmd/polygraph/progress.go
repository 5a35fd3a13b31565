package main

import (
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"
)

// A progress shows one line on a terminal, once the work has lasted a second. Anywhere else it shows nothing,
// and nor does it on a terminal that takes no escape codes.
type progress struct {
	out        *os.File
	terminal   bool
	started    time.Time
	phase      string
	phaseStart time.Time
	line       atomic.Pointer[string]
	display    *mpb.Progress
	bar        *mpb.Bar
}

func newProgress(out *os.File) *progress {
	terminal := term.IsTerminal(int(out.Fd())) && os.Getenv("TERM") != "dumb"
	return &progress{out: out, terminal: terminal, started: time.Now()}
}

func (p *progress) update(phase string, done int64) {
	if phase != p.phase {
		p.phase, p.phaseStart = phase, time.Now()
	}
	if !p.terminal || time.Since(p.started) < time.Second {
		return
	}
	line := phase
	if seconds := time.Since(p.phaseStart).Seconds(); done != 0 && seconds > 0.05 {
		line += fmt.Sprintf(": %s done, %s/s", humanize.Comma(done), humanize.Comma(int64(float64(done)/seconds)))
	}
	p.line.Store(&line)
	if p.display == nil {
		p.display = mpb.New(mpb.WithOutput(p.out))
		p.bar = p.display.New(0, mpb.NopStyle(), mpb.PrependDecorators(
			decor.Spinner(nil, decor.WCSyncSpaceR),
			decor.Any(func(decor.Statistics) string { return *p.line.Load() }),
		))
	}
}

// clear takes the line off the terminal, until the next update.
func (p *progress) clear() {
	if p.display != nil {
		p.bar.Abort(true)
		p.display.Wait()
		p.display = nil
	}
}
