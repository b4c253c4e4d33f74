package layout

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/viewer"
	"depthtutor/ui/internal/widget"
)

// Presenter is the layout for a class.
type Presenter struct {
	Blank bool

	// trail is the page at which each past beat was left.
	trail []int
	// promptHeight is that of the prompt's contents, in the previous frame.
	promptHeight int
	fit          promptFit
	halo         halo
}

// promptFit is how much the prompt has given up so that it fits. It starts large, and only shrinks within a step, so that its words do not jump about.
type promptFit struct {
	width   int
	givenUp int
}

// promptSizes are the prompt's, as multiples of the least that the back row can read. After the last, it gives up its premise.
var promptSizes = []float32{1.5, 1.3, 1.15, 1}

func (f promptFit) size() float32 { return promptSizes[min(f.givenUp, len(promptSizes)-1)] }

func (f promptFit) hasPremise() bool { return f.givenUp < len(promptSizes) }

// Advance turns the page of whatever overflows, and after the last one goes to the next beat.
func (p *Presenter) Advance(ui *panel.Context) {
	if ui.Pages.Current < ui.Pages.Last {
		ui.Pages.Turn(ui.Pages.Current + 1)
		return
	}
	past, all := ui.Session.Presses()
	if past+1 < all || ui.Session.Neighbour(+1) != nil {
		p.move(ui, ui.Session.Advance)
	}
}

// Retreat takes one Advance back.
func (p *Presenter) Retreat(ui *panel.Context) {
	if page := min(ui.Pages.Current, ui.Pages.Last); page > 0 {
		ui.Pages.Turn(page - 1)
		return
	}
	p.move(ui, ui.Session.Retreat)
}

// move opens what comes next at its first page, and what comes back at the page where it was left.
func (p *Presenter) move(ui *panel.Context, act func()) {
	before := ui.Session.Pressed()
	p.trail = append(p.trail[:min(len(p.trail), before)], ui.Pages.Current)
	act()
	page := 0
	if now := ui.Session.Pressed(); now < before && now < len(p.trail) {
		page = p.trail[now]
	}
	ui.Pages.Open(page)
}

func (l *Layout) drawPresentation(ui *panel.Context, area image.Rectangle) {
	p := &l.Presenter
	if p.Blank {
		return
	}
	if ui.Shows.IsSlide() {
		l.presentSlide(ui, area)
		p.halo.draw(ui)
		return
	}
	toggles := cutStrip(ui, &area)
	drawStrip(ui, toggles)
	side := widget.CutRight(&area, area.Dx()*35/100)
	ui.RuleLeft(side)
	status := viewer.CutStatus(ui, &area)
	drawPresses(ui, widget.CutBottom(&side, ui.Px(8)))
	ui.MarkArea("viewer", area)
	if showsDiagram(ui) {
		l.drawPromptPanel(ui, side, false)
		l.drawWithDiagram(ui, area)
	} else if showsInstrument(ui) && instrumentHasStage(ui) {
		picture := widget.CutBottom(&side, side.Dy()*30/100)
		l.drawPromptPanel(ui, side, false)
		drawChecklist(ui, &area)
		l.Viewer.Draw(ui, picture.Inset(ui.Px(1)))
		l.Instruments.Draw(ui, area)
	} else {
		l.drawPictureAndPrompt(ui, area, side)
	}
	l.Viewer.DrawStatus(ui, status)
	p.halo.draw(ui)
}

// drawPictureAndPrompt has the instrument under the prompt, if that leaves it room.
func (l *Layout) drawPictureAndPrompt(ui *panel.Context, area, side image.Rectangle) {
	height := l.Presenter.promptHeight
	prompt, hasInstrument := side, showsInstrument(ui) && height > 0 && side.Dy()-height > ui.Px(130)
	if hasInstrument {
		prompt = widget.CutTop(&side, height)
		ui.RuleAbove(side)
	}
	l.drawPromptPanel(ui, prompt, hasInstrument)
	l.Viewer.Draw(ui, area)
	if hasInstrument {
		l.Instruments.Draw(ui, side)
	}
}

// drawPromptPanel counts no pages in a panel that is about to be cut to its contents.
func (l *Layout) drawPromptPanel(ui *panel.Context, area image.Rectangle, isCutToFit bool) {
	p := &l.Presenter
	if p.fit.width != area.Dx() {
		p.fit = promptFit{width: area.Dx()}
	}
	if showsInstrument(ui) && !instrumentHasStage(ui) { // which needs the rest of the column
		p.fit.givenUp = max(p.fit.givenUp, len(promptSizes)-1)
	}
	ui.Panel("prompt", area, widget.V(10, 8), func() {
		ui.Scroll(&l.Lesson.ScrollBy)
		ui.Enlarged(p.fit.size(), func() { drawPrompt(ui, p.fit.hasPremise()) })
		height := int(imgui.CursorPosY()) + ui.Px(4)
		if height > area.Dy()+ui.Px(4) && !isCutToFit && p.fit.hasPremise() {
			p.fit.givenUp++
			ui.Animating = true
		} else if height == p.promptHeight || !isCutToFit {
			ui.EndPaged()
		}
		ui.Animating, p.promptHeight = ui.Animating || height != p.promptHeight, height
	})
}

// showsInstrument leaves a case's code out, where the prompt lists its settings instead.
func showsInstrument(ui *panel.Context) bool {
	instrument := ui.Shot().Instrument
	return instrument != view.NoInstrument && (!ui.Session.Step.IsCase() || instrument != view.Code || ui.Session.Beat() == lessons.Solution)
}

// drawPresses has a dash for each press of the step, so that the presenter knows when it ends.
func drawPresses(ui *panel.Context, area image.Rectangle) {
	past, all := ui.Session.Presses()
	width := (float32(area.Dx()) - ui.U(20)) / float32(all)
	for i := range all {
		ink, corner := ui.Theme.Line, widget.At(area.Min).Add(widget.V(ui.U(10)+width*float32(i), ui.U(2)))
		if i <= past {
			ink = ui.Accent
		}
		widget.Canvas().AddRectFilled(corner, corner.Add(widget.V(max(width-ui.U(3), 1), ui.U(2))), uint32(ink))
	}
}

// halo shows a room where the pointer is, while it moves.
type halo struct {
	at imgui.Vec2
	// left is the seconds until it has gone.
	left float32
}

func (h *halo) draw(ui *panel.Context) {
	const lasts, fades = 1.5, 0.5
	at := imgui.MousePos()
	h.left -= ui.Elapsed
	if at != h.at && h.at != (imgui.Vec2{}) || imgui.IsMouseDown(imgui.MouseButtonLeft) {
		h.left = lasts
	}
	h.at = at
	if h.left <= 0 || at.X < 0 {
		return
	}
	ui.Animating = true
	yellow, opacity, canvas := widget.RGB(0xffc400), min(h.left/fades, 1), imgui.ForegroundDrawListViewportPtr()
	canvas.AddCircleFilled(at, ui.U(16), uint32(yellow.Faded(0.25*opacity)))
	canvas.AddCircleV(at, ui.U(16), uint32(yellow.Faded(opacity)), 0, ui.U(2))
}
