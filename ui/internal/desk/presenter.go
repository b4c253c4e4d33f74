package desk

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/ui/internal/stage"
	"depthtutor/ui/internal/strip"
)

// Presenter is the layout for a class.
type Presenter struct {
	Blank bool

	// trail is the page at which each past beat was left.
	trail []int
	// promptHeight is that of the prompt's contents, in the previous frame.
	promptHeight int
	halo         halo
}

// Advance turns the page of whatever overflows, and after the last one goes to the next beat.
func (p *Presenter) Advance(r *room.Room) {
	if r.Pages.Current < r.Pages.Last {
		r.Pages.Turn(r.Pages.Current + 1)
		return
	}
	past, all := r.Session.Presses()
	if past+1 < all || r.Session.Neighbour(+1) != nil {
		p.move(r, r.Session.Advance)
	}
}

// Retreat takes one Advance back.
func (p *Presenter) Retreat(r *room.Room) {
	if page := min(r.Pages.Current, r.Pages.Last); page > 0 {
		r.Pages.Turn(page - 1)
		return
	}
	p.move(r, r.Session.Retreat)
}

// move opens what comes next at its first page, and what comes back at the page where it was left.
func (p *Presenter) move(r *room.Room, act func()) {
	before := r.Session.Pressed()
	p.trail = append(p.trail[:min(len(p.trail), before)], r.Pages.Current)
	act()
	page := 0
	if now := r.Session.Pressed(); now < before && now < len(p.trail) {
		page = p.trail[now]
	}
	r.Pages.Open(page)
}

func (d *Desk) drawPresentation(r *room.Room, area image.Rectangle) {
	p := &d.Presenter
	if p.Blank {
		return
	}
	if r.Directions.IsSlide() {
		d.presentSlide(r, area)
		p.halo.draw(r)
		return
	}
	toggles := strip.Cut(r, &area)
	strip.Draw(r, toggles)
	side := kit.CutRight(&area, area.Dx()*35/100)
	r.RuleLeft(side)
	status := stage.CutStatus(r, &area)
	drawPresses(r, kit.CutBottom(&side, r.Px(8)))
	r.MarkArea("stage", area)
	if showsInstrument(r) && instrumentHasStage(r) {
		picture := kit.CutBottom(&side, side.Dy()*30/100)
		d.drawPromptPanel(r, side, false)
		drawChecklist(r, &area)
		d.Stage.Draw(r, picture.Inset(r.Px(1)))
		d.Instruments.Draw(r, area)
	} else {
		d.drawPictureAndPrompt(r, area, side)
	}
	d.Stage.DrawStatus(r, status)
	p.halo.draw(r)
}

// drawPictureAndPrompt has the instrument under the prompt, if that leaves it room.
func (d *Desk) drawPictureAndPrompt(r *room.Room, area, side image.Rectangle) {
	height := d.Presenter.promptHeight
	prompt, hasInstrument := side, showsInstrument(r) && height > 0 && side.Dy()-height > r.Px(130)
	if hasInstrument {
		prompt = kit.CutTop(&side, height)
		r.RuleAbove(side)
	}
	d.drawPromptPanel(r, prompt, hasInstrument)
	d.Stage.Draw(r, area)
	if hasInstrument {
		d.Instruments.Draw(r, side)
	}
}

// drawPromptPanel counts no pages in a panel that is about to be cut to its contents.
func (d *Desk) drawPromptPanel(r *room.Room, area image.Rectangle, isCutToFit bool) {
	p := &d.Presenter
	r.Panel("prompt", area, kit.V(10, 8), func() {
		r.Scroll(&d.Lesson.ScrollBy)
		drawPrompt(r)
		height := int(imgui.CursorPosY()) + r.Px(4)
		if height == p.promptHeight || !isCutToFit {
			r.EndPaged()
		}
		r.Animating, p.promptHeight = r.Animating || height != p.promptHeight, height
	})
}

// showsInstrument leaves a case's code out, where the prompt lists its settings instead.
func showsInstrument(r *room.Room) bool {
	instrument := r.Shot().Instrument
	return instrument != view.NoInstrument && (!r.Session.Step.IsCase() || instrument != view.Code || r.Session.Beat() == lessons.Solution)
}

// drawPresses has a dash for each press of the step, so that the presenter knows when it ends.
func drawPresses(r *room.Room, area image.Rectangle) {
	past, all := r.Session.Presses()
	width := (float32(area.Dx()) - r.U(20)) / float32(all)
	for i := range all {
		ink, corner := r.Theme.Line, kit.At(area.Min).Add(kit.V(r.U(10)+width*float32(i), r.U(2)))
		if i <= past {
			ink = r.Accent
		}
		kit.Canvas().AddRectFilled(corner, corner.Add(kit.V(max(width-r.U(3), 1), r.U(2))), uint32(ink))
	}
}

// halo shows a room where the pointer is, while it moves.
type halo struct {
	at imgui.Vec2
	// left is the seconds until it has gone.
	left float32
}

func (h *halo) draw(r *room.Room) {
	const lasts, fades = 1.5, 0.5
	at := imgui.MousePos()
	if h.left -= r.Elapsed; at != h.at && h.at != (imgui.Vec2{}) || imgui.IsMouseDown(imgui.MouseButtonLeft) {
		h.left = lasts
	}
	if h.at = at; h.left <= 0 || at.X < 0 {
		return
	}
	r.Animating = true
	yellow, opacity, canvas := kit.RGB(0xffc400), min(h.left/fades, 1), imgui.ForegroundDrawListViewportPtr()
	canvas.AddCircleFilled(at, r.U(16), uint32(yellow.Faded(0.25*opacity)))
	canvas.AddCircleV(at, r.U(16), uint32(yellow.Faded(opacity)), 0, r.U(2))
}
