package mybug

import (
	"fmt"
	"path/filepath"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

func (p *Page) drawWords(ui *panel.Context) {
	switch {
	case p.asWritten.Report != nil:
		p.drawProgram(ui)
	case p.browser.folder != "":
		if picked := p.browser.draw(ui); picked != "" {
			p.form.Path = picked
		}
	case p.log != nil:
		p.drawLog(ui)
	default:
		p.drawDoor(ui)
	}
}

func (p *Page) drawLog(ui *panel.Context) {
	ui.Write(widget.Title, ui.Ink, "What the messages say")
	if p.log.IsEmpty() {
		ui.Write(widget.Body, ui.Ink, "There is no validation message in that text. One has an id such as VUID-…, or starts with a call such as vkCreateImage().")
	}
	p.drawExplanation(ui, *p.log)
	drawPaste(ui)
	if ui.Beside(widget.Button{ID: "Forget", Label: "Back", Flat: true}) {
		p.reset(ui)
	}
}

func (p *Page) drawStatus(ui *panel.Context) {
	ui.Write(widget.Strong, ui.Accent, p.busy)
	if p.problem != "" {
		ui.WriteWithIcon(widget.Cross, widget.Small, ui.Bad, "It did not work: "+p.problem)
	}
}

func (p *Page) drawProgram(ui *panel.Context) {
	report := p.asWritten.Report
	ui.Write(widget.Title, ui.Ink, launch.Printable(filepath.Base(p.allowed.Command[0])))
	if ui.Button(widget.Button{ID: "Run", Label: "Run again", Before: widget.Restart, Tip: "After a rebuild. Key: R"}) {
		p.RunAgain(ui)
	}
	isClosed := ui.Beside(widget.Button{ID: "Forget", Label: "Change the program", Flat: true})
	p.drawStatus(ui)
	if p.allowed.Set != nil {
		ui.Write(widget.SmallCode, ui.Muted, "Overruled with "+strings.Join(p.allowed.Set, " "))
	}
	if !report.Inspected || report.Output != "" {
		ui.Write(widget.Body, ui.Ink, report.Ending)
		ui.Write(widget.SmallCode, ui.Muted, report.Output)
	}
	if !report.Inspected && report.Output != "" {
		ui.Write(widget.Small, ui.Ink, "If it cannot find its shaders or models, change the folder that it starts in.")
	}
	ui.Write(widget.Body, ui.Ink, report.Summary)
	p.drawExplanation(ui, report.Explanation)
	if !ui.Source().HasCode {
		p.drawChanges(ui)
		p.drawMoreState(ui)
	}
	if report.Inspected && report.Output == "" {
		drawLines(ui, "What the layer saw", append([]string{report.Ending}, report.Seen...))
	} else {
		drawLines(ui, "What the layer saw", report.Seen)
	}
	drawLines(ui, "What it cannot see", report.Unseen)
	if isClosed {
		p.reset(ui)
	}
}

func drawLines(ui *panel.Context, heading string, lines []string) {
	if len(lines) > 0 {
		ui.Gap(2)
		ui.Write(widget.Label, ui.Muted, heading)
		ui.Write(widget.Small, ui.Ink, strings.Join(lines, "\n"))
	}
}

func (p *Page) drawExplanation(ui *panel.Context, said finding.Explanation) {
	for i, f := range said.Findings {
		p.drawFinding(ui, i+1, f)
	}
	for _, other := range said.Others {
		ui.Write(widget.Small, ui.Muted, fmt.Sprintf("%s (%s) %s.", other.Name(), view.Count(other.Count, "time"), other.Verdict()))
	}
}

func (p *Page) drawFinding(ui *panel.Context, number int, f finding.Finding) {
	color := ui.Warm
	if f.Certain {
		color = ui.Bad
	}
	ui.Card(widget.Warning, f.Heading(), color, func() {
		ui.Write(widget.Body, ui.Ink, f.Cause)
		ui.Write(widget.SmallCode, ui.Code, f.Member)
		ui.Write(widget.Small, ui.Ink, f.Fix)
		if f.MessageID != nil {
			ui.Write(widget.SmallCode, ui.Muted, strings.Join(append([]string{*f.MessageID}, f.FollowOns...), "\nthen "))
		}
		if remedy, exists := p.remedyOf(f); exists && ui.Button(widget.Button{ID: fmt.Sprint("try ", number), Label: "Try the fix", Primary: true, Tip: "On the replay"}) {
			ui.Shot().Settings = remedy
		}
		if ui.Button(widget.Button{ID: fmt.Sprint("learn ", number), Label: "Open its lesson", Tip: f.Lesson}) {
			ui.Open("tutor " + f.Lesson)
		}
		if f.Command() != "" && ui.Beside(widget.Button{ID: fmt.Sprint("make ", number), Label: "Make this mistake", Tip: "Open the tutor's own scene with " + strings.Join(f.Settings, " ")}) {
			ui.Open(f.Command())
		}
	})
}

func (p *Page) remedyOf(f finding.Finding) (remedy state.Settings, exists bool) {
	if p.asWritten.Report == nil {
		return remedy, false
	}
	remedy, exists = p.asWritten.Remedies[f.Mistake]
	return remedy, exists
}
