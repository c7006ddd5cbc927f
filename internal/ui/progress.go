package ui

import (
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

const barWidth = 40

// Progress is a bar on stderr. Off a terminal it shows nothing. Its methods are safe for
// concurrent use.
type Progress struct {
	ui        *UI
	container *mpb.Progress
	bar       *mpb.Bar
}

// Progress starts a bar that counts to total. Call Done before printing a result. While another
// bar is on the screen, the new one shows nothing.
func (u *UI) Progress(label string, total int) *Progress {
	u.mu.Lock()
	defer u.mu.Unlock()
	if !isDecorated(u.Err) || u.bar != nil {
		return &Progress{}
	}
	container := mpb.New(mpb.WithOutput(u.Err), mpb.WithWidth(barWidth))
	bar := container.AddBar(int64(total), mpb.BarRemoveOnComplete(),
		mpb.PrependDecorators(decor.Name(Clean(label))),
		mpb.AppendDecorators(decor.CountersNoUnit("%d/%d")))
	u.bar = &Progress{ui: u, container: container, bar: bar}
	return u.bar
}

// Add moves the bar on by steps.
func (p *Progress) Add(steps int) {
	if p.bar != nil {
		p.bar.IncrBy(steps)
	}
}

// Set moves the bar to done.
func (p *Progress) Set(done int) {
	if p.bar != nil {
		p.bar.SetCurrent(int64(done))
	}
}

// Done takes the bar off the screen. It may be called more than once.
func (p *Progress) Done() {
	if p.bar == nil {
		return
	}
	p.ui.mu.Lock()
	defer p.ui.mu.Unlock()
	if p.ui.bar == p {
		p.ui.bar = nil
		p.bar.Abort(true)
		p.container.Wait()
	}
}
