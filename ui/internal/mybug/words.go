package mybug

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/finding"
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
	for i, f := range p.log.Findings {
		p.drawFinding(ui, i+1, f)
	}
	drawOthers(ui, p.log.Others)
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
	if p.isNew {
		imgui.SetScrollYFloat(0)
		p.isNew = false
	}
	ui.Write(widget.Title, ui.Ink, finding.Printable(filepath.Base(p.allowed.Command[0])))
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
	}
	ui.Write(widget.Small, ui.Warm, report.Advice)
	ui.Write(widget.Body, ui.Ink, report.Summary)
	p.drawFindings(ui, report)
	if report.Output != "" {
		ui.Write(widget.Label, ui.Muted, "Its last output")
		ui.Write(widget.SmallCode, ui.Muted, report.Output)
	}
	if !ui.Source().HasCode {
		p.drawMoreState(ui)
	}
	if report.Inspected && report.Output == "" {
		drawLines(ui, "What the layer saw", append([]string{report.Ending}, report.Seen...))
	} else {
		drawLines(ui, "What the layer saw", report.Seen)
	}
	drawLines(ui, "Not tried", report.NotTried)
	drawLines(ui, "What it cannot see", report.Unseen)
	if isClosed {
		p.reset(ui)
	}
}

func drawLines(ui *panel.Context, heading string, lines []string) {
	if len(lines) > 0 {
		ui.Gap(2)
		ui.Write(widget.Label, ui.Muted, heading)
		for _, line := range lines {
			ui.Write(widget.Small, ui.Ink, strings.TrimSpace(line))
		}
	}
}

// drawFindings puts the funnel after the causes of the picture, and before what is merely true.
func (p *Page) drawFindings(ui *panel.Context, report *inspect.Report) {
	causes := 0
	for causes < len(report.Findings) && (causes == 0 || report.Findings[causes].ExplainsPicture) {
		causes++
	}
	draw := func(from, to int) {
		for i := from; i < to; i++ {
			ui.Write(widget.Label, ui.Muted, report.HeadingBefore(i))
			p.drawFinding(ui, i+1, report.Findings[i])
		}
	}
	draw(0, causes)
	if !ui.Source().HasCode {
		p.drawChanges(ui)
	}
	p.drawFunnel(ui, report.Draws)
	draw(causes, len(report.Findings))
	drawOthers(ui, report.Others)
}

func drawOthers(ui *panel.Context, others []finding.Other) {
	for i, other := range others {
		ui.Write(widget.Small, ui.Muted, other.Sentence())
		ui.Write(widget.Small, ui.Ink, other.Text)
		ui.DrawPlace(fmt.Sprint("other place ", i+1), other.At)
	}
}

// drawEvidence folds a finding's measurements away, since they are long. It keeps the columns of a matrix, and wraps every other line.
func (p *Page) drawEvidence(ui *panel.Context, number int, lines []string) {
	if len(lines) == 0 {
		return
	}
	fold := widget.Button{ID: fmt.Sprint("measured ", number), Label: "What was measured", Before: widget.Right, Flat: true}
	if p.unfolded == number {
		fold.Before = widget.Down
	}
	isClicked := ui.Button(fold)
	switch {
	case isClicked && p.unfolded == number:
		p.unfolded = 0
	case isClicked:
		p.unfolded = number
	}
	if p.unfolded != number {
		return
	}
	ui.Tight(func() {
		for _, line := range lines {
			cells := strings.Fields(line)
			if !strings.HasPrefix(line, " ") || len(cells) != 4 {
				ui.Write(widget.SmallCode, ui.Ink, strings.TrimSpace(line))
				continue
			}
			corner, width := imgui.CursorScreenPos(), min(ui.Width()/4, ui.U(84))
			for column, cell := range cells {
				ui.PutBeside(widget.SmallCode, ui.Code, corner.Add(widget.V(width*float32(column+1), ui.LineHeight(widget.SmallCode)/2)), 1, cell)
			}
			imgui.Dummy(widget.V(4*width, ui.LineHeight(widget.SmallCode)))
		}
	})
}

func (p *Page) drawFinding(ui *panel.Context, number int, f finding.Finding) {
	color := ui.Warm
	if f.Certain {
		color = ui.Bad
	}
	ui.Card(widget.Warning, f.Heading(), color, func() {
		ui.Write(widget.Body, ui.Ink, f.Cause)
		ui.Write(widget.SmallCode, ui.Code, f.Member)
		ui.DrawPlace(fmt.Sprint("place ", number), f.At)
		ui.Write(widget.Small, ui.Ink, "Fix: "+f.Fix)
		p.drawEvidence(ui, number, f.Evidence)
		if f.MessageID != nil {
			ui.Write(widget.SmallCode, ui.Muted, strings.Join(append([]string{*f.MessageID}, f.FollowOns...), "\nthen "))
		}
		if remedy, exists := p.remedyOf(f); exists && ui.Button(widget.Button{ID: fmt.Sprint("try ", number), Label: "Try the fix", Primary: true, Tip: "On the replay"}) {
			ui.Shot().Settings = remedy
		}
		if f.Lesson != "" && ui.Button(widget.Button{ID: fmt.Sprint("learn ", number), Label: "Open its lesson", Tip: f.Lesson}) {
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
