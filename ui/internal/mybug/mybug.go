// Package mybug is the page for a student's own program: its validation messages, or its frames.
package mybug

import (
	"context"
	"image"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/internal/teaching/search"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// Page holds a log or a program, whichever came last.
type Page struct {
	// WantsWall is set when the student asks for the wall of symptoms. The layout takes it.
	WantsWall bool

	log     *finding.Explanation
	problem string
	busy    string
	// job counts the background jobs, so that only the last one's result is taken.
	job    int
	cancel context.CancelFunc

	form     progress.Program
	isFilled bool
	browser  browser
	// symptom is the student's own words. fitting are the steps that were found for those in searched.
	symptom, searched string
	fitting           []*course.Step
	index             *search.Index

	// allowed is what the student has asked to be run. Nothing else ever is.
	allowed *launch.Request
	// asWritten is its last run, and overruled a later one with the replay's changes.
	asWritten, overruled run
	showsMoreState       bool
	// followed is the index of the draw whose funnel is shown.
	followed int
	// unfolded is the number of the finding whose measurements are shown, or 0.
	unfolded int
	// isNew marks a report that has not been drawn yet.
	isNew bool
}

// Replay is the settings that draw the program's frame again, if the page has one.
func (p *Page) Replay() (s state.Settings, exists bool) {
	if p.asWritten.Report == nil {
		return s, false
	}
	return p.asWritten.Replay, p.asWritten.Replay != state.Settings{}
}

// Explain reads a log in the background.
func (p *Page) Explain(ui *panel.Context, read func() ([]byte, error)) {
	p.reset(ui)
	p.start(ui, "Reading the messages…", func(context.Context) (func(), error) {
		log, err := read()
		if err != nil {
			return nil, err
		}
		start := string(log[:min(len(log), longestDescription+1)]) // reading changes the log in place
		said, err := readlog.Explain(log)
		return func() { p.showLog(said, start) }, err
	})
}

const longestDescription = 200

// showLog takes a few words without any message for the description of a symptom.
func (p *Page) showLog(said finding.Explanation, text string) {
	if said.IsEmpty() && len(text) > 0 && len(text) <= longestDescription {
		p.symptom = strings.Join(strings.Fields(finding.Printable(strings.ReplaceAll(text, "\n", " "))), " ")
		return
	}
	p.log = &said
}

// reset keeps what the student has typed.
func (p *Page) reset(ui *panel.Context) {
	if p.cancel != nil {
		p.cancel()
	}
	p.asWritten.forget(ui)
	p.overruled.forget(ui)
	*p = Page{job: p.job + 1, form: p.form, isFilled: p.isFilled, index: p.index}
}

// start drops the job before it.
func (p *Page) start(ui *panel.Context, busy string, work func(context.Context) (func(), error)) {
	if p.cancel != nil {
		p.cancel()
	}
	dropped, cancel := context.WithCancel(context.Background())
	p.job, p.cancel, p.busy, p.problem = p.job+1, cancel, busy, ""
	job := p.job
	ui.Background(func(closing context.Context) func() {
		defer context.AfterFunc(closing, cancel)()
		finish, err := work(dropped)
		return func() {
			if job != p.job {
				return
			}
			p.busy = ""
			if err != nil {
				p.problem = err.Error() + "."
			} else {
				finish()
			}
		}
	})
}

// Draw is for a page without a replay. A program's pictures stand beside its findings, or above them.
func (p *Page) Draw(ui *panel.Context, area image.Rectangle) {
	report := p.asWritten.Report
	if report == nil || report.Color == nil && report.Depth == nil {
		margin := max(area.Dx()-ui.Px(760), 0) / 2
		area.Min.X, area.Max.X = area.Min.X+margin, area.Max.X-margin
		ui.Panel("my bug", area, widget.V(20, 16), func() { p.drawWords(ui) })
		return
	}
	var words image.Rectangle
	if width := area.Dx(); width >= ui.Px(900) {
		words = widget.CutLeft(&area, min(max(width*32/100, ui.Px(300)), ui.Px(460)))
		ui.RuleLeft(area)
	} else {
		words = widget.CutBottom(&area, area.Dy()/2)
		ui.RuleAbove(words)
	}
	p.drawBothPictures(ui, area)
	p.DrawFindings(ui, words)
}

// DrawFindings is the column of words beside a program's pictures.
func (p *Page) DrawFindings(ui *panel.Context, area image.Rectangle) {
	ui.Panel("findings", area, widget.V(16, 12), func() { p.drawWords(ui) })
}
