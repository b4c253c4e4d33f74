package mybug

import (
	"fmt"
	"path/filepath"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

func (p *Page) drawWords(r *room.Room) {
	switch {
	case p.asWritten.Report != nil:
		p.drawProgram(r)
	case p.browser.folder != "":
		if picked := p.browser.draw(r); picked != "" {
			p.form.Path = picked
		}
	case p.log != nil:
		p.drawLog(r)
	default:
		p.drawDoor(r)
	}
}

func (p *Page) drawLog(r *room.Room) {
	r.Write(kit.Title, r.Ink, "What the messages say")
	if p.log.IsEmpty() {
		r.Write(kit.Body, r.Ink, "There is no validation message in that text. One has an id such as VUID-…, or starts with a call such as vkCreateImage().")
	}
	p.drawExplanation(r, *p.log)
	drawPaste(r)
	if r.Beside(kit.Button{ID: "Forget", Label: "Back", Flat: true}) {
		p.reset(r)
	}
}

func (p *Page) drawStatus(r *room.Room) {
	if p.busy != "" {
		r.Write(kit.Strong, r.Accent, p.busy)
	}
	if p.problem != "" {
		r.WriteWithIcon(kit.Cross, kit.Small, r.Bad, "It did not work: "+p.problem)
	}
}

func (p *Page) drawProgram(r *room.Room) {
	report := p.asWritten.Report
	r.Write(kit.Title, r.Ink, launch.Printable(filepath.Base(p.allowed.Command[0])))
	if r.Button(kit.Button{ID: "Run", Label: "Run again", Before: kit.Restart, Tip: "After a rebuild. Key: R"}) {
		p.RunAgain(r)
	}
	isClosed := r.Beside(kit.Button{ID: "Forget", Label: "Change the program", Flat: true})
	p.drawStatus(r)
	if p.allowed.Set != nil {
		r.Write(kit.SmallCode, r.Muted, "Overruled with "+strings.Join(p.allowed.Set, " "))
	}
	if !report.Inspected || report.Output != "" {
		r.Write(kit.Body, r.Ink, report.Ending)
		r.Write(kit.SmallCode, r.Muted, report.Output)
	}
	if !report.Inspected && report.Output != "" {
		r.Write(kit.Small, r.Ink, "If it cannot find its shaders or models, change the folder that it starts in.")
	}
	r.Write(kit.Body, r.Ink, report.Summary)
	p.drawExplanation(r, report.Explanation)
	if !r.Source().HasCode {
		p.drawChanges(r)
		p.drawMoreState(r)
	}
	if report.Inspected && report.Output == "" {
		drawLines(r, "What the layer saw", append([]string{report.Ending}, report.Seen...))
	} else {
		drawLines(r, "What the layer saw", report.Seen)
	}
	drawLines(r, "What it cannot see", report.Unseen)
	if isClosed {
		p.reset(r)
	}
}

func drawLines(r *room.Room, heading string, lines []string) {
	if len(lines) > 0 {
		r.Gap(2)
		r.Write(kit.Label, r.Muted, heading)
		r.Write(kit.Small, r.Ink, strings.Join(lines, "\n"))
	}
}

func (p *Page) drawExplanation(r *room.Room, said finding.Explanation) {
	for i, f := range said.Findings {
		p.drawFinding(r, i+1, f)
	}
	for _, other := range said.Others {
		r.Write(kit.Small, r.Muted, fmt.Sprintf("%s (%s) %s.", other.Name(), view.Count(other.Count, "time"), other.Verdict()))
	}
}

func (p *Page) drawFinding(r *room.Room, number int, f finding.Finding) {
	color := r.Warm
	if f.Certain {
		color = r.Bad
	}
	r.Card(kit.Warning, f.Heading(), color, func() {
		r.Write(kit.Body, r.Ink, f.Cause)
		r.Write(kit.SmallCode, r.Code, f.Member)
		r.Write(kit.Small, r.Ink, f.Fix)
		if f.MessageID != nil {
			r.Write(kit.SmallCode, r.Muted, strings.Join(append([]string{*f.MessageID}, f.FollowOns...), "\nthen "))
		}
		if remedy, exists := p.remedyOf(f); exists && r.Button(kit.Button{ID: fmt.Sprint("try ", number), Label: "Try the fix", Primary: true, Tip: "On the replay"}) {
			r.Shot().Settings = remedy
		}
		if r.Button(kit.Button{ID: fmt.Sprint("learn ", number), Label: "Open its lesson", Tip: f.Lesson}) {
			r.Open("tutor " + f.Lesson)
		}
		if f.Command() != "" && r.Beside(kit.Button{ID: fmt.Sprint("make ", number), Label: "Make this mistake", Tip: "Open the tutor's own scene with " + strings.Join(f.Settings, " ")}) {
			r.Open(f.Command())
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
