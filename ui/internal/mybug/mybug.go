// Package mybug is the page for a student's own program: its validation messages, or its frames.
package mybug

import (
	"context"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore"
)

// Page holds a log or a program, whichever came last.
type Page struct {
	IsOpen bool

	log     *finding.Explanation
	problem string
	busy    string
	// job counts the background jobs, so that only the last one's result is taken.
	job    int
	cancel context.CancelFunc

	program, arguments string
	// isAllowed is set by a click on Run, and by nothing else.
	isAllowed bool
	// set is the overrides, before the run without any, and after the run with them.
	set           []string
	before, after run
}

// Offer shows a program, and asks before it runs it.
func (p *Page) Offer(r *room.Room, program string) {
	p.reset(r)
	p.program = program
}

// Explain reads a log in the background.
func (p *Page) Explain(r *room.Room, read func() ([]byte, error)) {
	p.reset(r)
	p.start(r, "Reading the messages…", func(context.Context) (func(), error) {
		log, err := read()
		if err != nil {
			return nil, err
		}
		said, err := readlog.Explain(log)
		return func() { p.log = &said }, err
	})
}

func (p *Page) reset(r *room.Room) {
	if p.cancel != nil {
		p.cancel()
	}
	p.before.forget(r)
	p.after.forget(r)
	*p = Page{IsOpen: true, job: p.job + 1}
}

// start drops the job before it.
func (p *Page) start(r *room.Room, busy string, work func(context.Context) (func(), error)) {
	if p.cancel != nil {
		p.cancel()
	}
	dropped, cancel := context.WithCancel(context.Background())
	p.job, p.cancel, p.busy, p.problem = p.job+1, cancel, busy, ""
	job := p.job
	r.Background(func(closing context.Context) func() {
		defer context.AfterFunc(closing, cancel)()
		finish, err := work(dropped)
		return func() {
			if job != p.job {
				return
			}
			if p.busy = ""; err != nil {
				p.problem = err.Error() + "."
			} else {
				finish()
			}
		}
	})
}

// run is the program as written, or with the overrides if there are any.
func (p *Page) run(r *room.Room) {
	request := launch.Request{Command: append([]string{p.program}, strings.Fields(p.arguments)...), Folder: filepath.Dir(p.program), Set: slices.Clone(p.set)}
	needsBefore := len(p.set) == 0 || p.before.isStale
	p.start(r, "Running it…", func(ctx context.Context) (func(), error) {
		var before, after *inspect.Report
		var err error
		if plain := request; needsBefore {
			plain.Set = nil
			before, err = inspect.Run(ctx, plain, func() (*vkcore.GPU, error) { return vkcore.Open(vkcore.Options{}) })
		}
		if err == nil && len(request.Set) > 0 {
			after, err = inspect.Run(ctx, request, func() (*vkcore.GPU, error) { return vkcore.Open(vkcore.Options{}) })
		}
		return func() {
			if before != nil {
				p.before.show(r, before, firstTexture)
			}
			p.after.show(r, after, firstTexture+2)
		}, err
	})
}

// overrule takes NAME=VALUE, or a name alone for the program's own value.
func (p *Page) overrule(r *room.Room, assignments ...string) {
	for _, assignment := range assignments {
		name, value, _ := strings.Cut(assignment, "=")
		if p.set = slices.DeleteFunc(p.set, func(old string) bool { return strings.HasPrefix(old, name+"=") }); value != "" {
			p.set = append(p.set, assignment)
		}
	}
	p.run(r)
}

// Draw puts the words on the left, the pictures in the middle and the toggles on the right, as far as there is room.
func (p *Page) Draw(r *room.Room, area image.Rectangle) {
	if p.before.Report == nil {
		margin := max(area.Dx()-r.Px(760), 0) / 2
		area.Min.X, area.Max.X = area.Min.X+margin, area.Max.X-margin
		r.Panel("my bug", area, kit.V(20, 16), func() { p.drawWords(r) })
		return
	}
	var words, toggles image.Rectangle
	if width := area.Dx(); width >= r.Px(900) {
		words, toggles = kit.CutLeft(&area, min(max(width*28/100, r.Px(300)), r.Px(430))), kit.CutRight(&area, r.Px(230))
		r.RuleLeft(area)
	} else {
		words = kit.CutBottom(&area, area.Dy()/2)
		r.RuleAbove(words)
		toggles = kit.CutRight(&words, min(r.Px(230), width/2))
	}
	r.RuleLeft(toggles)
	r.Panel("findings", words, kit.V(16, 12), func() { p.drawWords(r) })
	r.Panel("overrides", toggles, kit.V(12, 12), func() { p.drawToggles(r) })
	if p.before.Report != nil { // a button may just have closed it
		p.drawPictures(r, area)
	}
}
