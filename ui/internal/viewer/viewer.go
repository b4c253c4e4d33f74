// Package viewer shows the pictures, takes the pointer on them, and writes the lines under them.
package viewer

import (
	"image"
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// Viewer is the pictures on screen. Each is drawn again only when what it shows changes.
type Viewer struct {
	// Failed says that the GPU could not draw one in this frame.
	Failed bool
	// OnClick, if set, takes the place of picking a pixel.
	OnClick func()

	tiles []*tile
	// refs holds ImGui's handle for each tile's texture.
	refs            []imgui.TextureRef
	wiping, dragged bool
	magnifier       magnifier
	drafts          drafts
	player          player
	glide           glide
	warper          warper
	held            heldPlane
	// orbitsOutside says that the drag began in the picture from outside.
	orbitsOutside bool
	// foldsLayer is the student's choice about the validation layer's words, once they have made one.
	foldsLayer *bool
}

// BeginStep forgets what belonged to the last step.
func (v *Viewer) BeginStep(ui *panel.Context) {
	v.magnifier, v.player, v.glide, v.foldsLayer = openedAt(ui.Shows.Magnify), player{}, glide{}, nil
	v.warper, v.drafts = warper{}, drafts{}
}

// shown is the shot, with a case's wanted picture beside the one that it got.
func shown(ui *panel.Context) (shot view.Shot, isCase bool) {
	shot, step := *ui.Shot(), ui.Session.Step
	if shot.View == view.ColorAndShadow && !shot.Settings.Shadows && ui.Session.Start().View == shot.View { // the step is about to add the map
		shot.View = view.Color
	}
	if ui.Presenting && step.IsCase() {
		if shot.Settings.Refusal(ui.GPU.Device()) != nil { // its message needs the room
			return shot, false
		}
	}
	return step.BesideWanted(ui.Session.Start(), shot)
}

// framed is the middle of an area, as far as a lone picture can fill it without cropping the scene or the picked point.
func framed(area image.Rectangle, pick view.Pick) image.Rectangle {
	const narrowest = 0.88
	aspect := narrowest
	needed := math.Abs(float64(pick.X)+0.5-400) / 300
	if pick.Set && needed > max(aspect, float64(area.Dx())/float64(area.Dy())) {
		aspect = 1.1 * needed
	}
	return widget.Centred(area, image.Pt(area.Dx(), max(int(float64(area.Dx())/aspect), 1)))
}

func layOut(ui *panel.Context, area image.Rectangle) {
	shot, isCase := shown(ui)
	panes := shot.Panes(area, 0)
	if len(panes) == 1 && panes[0].Caption == "" {
		refusal := shot.Settings.Refusal(ui.GPU.Device())
		if shot.View != view.Grid && refusal == nil && shot.Settings.Source().Shape == (image.Point{}) {
			panes = shot.Panes(framed(area, shot.Pick), 0)
		}
		ui.Pictures.Panes = panes
		return
	}
	height := ui.Px(24)
	for range 2 { // the captions' height depends on the panes' width, and the other way round
		ui.Pictures.Panes = shot.Panes(area, height)
		if shot.View == view.ColorAndOutside && len(ui.Pictures.Panes) == 2 && shot.Compare == view.Alone && shot.Gallery == nil {
			enlargeOutside(ui.Pictures.Panes, area, height)
		}
		for i := range ui.Pictures.Panes {
			pane := &ui.Pictures.Panes[i]
			if isCase {
				pane.Caption = course.CaseCaption(*pane)
			}
			pane.Caption = controlwords.Caption(ui.Session.Step, shot.Gallery, pane.Caption)
			height = max(height, min(int(caption(ui, *pane).Size.Y)+ui.Px(6), area.Dy()/2))
		}
	}
}

// enlargeOutside gives the view from outside the larger part of a wide area. The eye's own picture has less to show.
func enlargeOutside(panes []view.Pane, area image.Rectangle, captionHeight int) {
	if area.Dx() < area.Dy() || panes[0].Settings.Source().Shape != (image.Point{}) {
		return
	}
	width := area.Dx() * 32 / 100
	own := widget.Centred(widget.CutLeft(&area, width), image.Pt(width, width+captionHeight))
	area.Min.X += 2
	for i, bounds := range []image.Rectangle{own, area} {
		panes[i].CaptionBounds = widget.CutTop(&bounds, captionHeight)
		panes[i].Bounds = bounds
		panes[i].Visible = bounds
	}
}

func caption(ui *panel.Context, pane view.Pane) widget.Paragraph {
	return ui.WrapPlain(widget.Fine, pane.Caption, float32(pane.CaptionBounds.Dx())-ui.U(10))
}

// Draw fills an area with the shot's pictures.
func (v *Viewer) Draw(ui *panel.Context, area image.Rectangle) {
	v.Failed = false
	if area.Dx() < 8 || area.Dy() < 8 {
		return
	}
	layOut(ui, area)
	v.handlePointer(ui, area)
	layOut(ui, area) // the click may have picked a gallery's tile
	v.keepTiles(ui, len(ui.Pictures.Panes))
	v.magnifier.follow(ui)
	offset, canvas := v.glide.offset(ui, area), widget.Canvas()
	canvas.PushClipRectV(widget.At(area.Min), widget.At(area.Max), true)
	defer canvas.PopClipRect()
	bare := []image.Rectangle{area} // a software driver pays for each pixel that is painted twice
	for i, pane := range ui.Pictures.Panes {
		t := v.render(ui, i, pane)
		if t.err == nil && pane.View != view.Grid {
			bare = widget.Without(bare, pane.Visible.Add(offset))
		}
	}
	for _, part := range bare {
		widget.Fill(part, ui.Sunken)
	}
	for i, pane := range ui.Pictures.Panes {
		v.drawPane(ui, i, moved(pane, offset))
	}
	v.drafts.endFrame(ui.Elapsed, budgetOn(ui.GPU.Device()))
	ui.Pictures.HasDraft = slices.ContainsFunc(v.tiles, func(t *tile) bool { return t.isDraft })
	ui.Animating = ui.Animating || ui.Pictures.HasDraft || v.drafts.areNeeded()
	drawWipeHandles(ui)
	v.drawPickMarker(ui, offset)
}

func (v *Viewer) drawPane(ui *panel.Context, index int, pane view.Pane) {
	t, canvas := v.tiles[index], widget.Canvas()
	from, to := widget.At(pane.Visible.Min), widget.At(pane.Visible.Max)
	if t.err != nil {
		v.drawRefusal(ui, index, pane, t.err)
	} else {
		canvas.PushClipRectV(from, to, true)
		switch pane.View {
		case view.Grid:
			v.drawBoard(ui, pane, t)
		case view.Outside:
			canvas.AddImage(v.refs[index], widget.At(pane.Bounds.Min), widget.At(pane.Bounds.Max))
			drawOutsideLabels(ui, index, pane)
		default:
			v.magnifier.drawPicture(ui, v.refs[index], pane, t)
			v.drawLabels(ui, index, pane)
		}
		canvas.PopClipRect()
	}
	ink := ui.Ink
	if pane.Current {
		ink = ui.Accent
		canvas.AddRectV(from, to, uint32(ui.Accent), 0, 0, ui.U(3))
	}
	text, box := caption(ui, pane), pane.CaptionBounds
	if text.Size.Y > float32(box.Dy()) && ui.Shot().Gallery == nil { // the controls say the rest
		text = ui.WrapPlain(widget.SmallCode, map[bool]string{true: "A", false: "B"}[pane.IsPinned], 1e9)
	}
	ui.Draw(text, ink, widget.V(float32(box.Min.X)+(float32(box.Dx())-text.Size.X)/2, float32(box.Max.Y)-text.Size.Y-ui.U(3)))
}

func drawWipeHandles(ui *panel.Context) {
	if shot := ui.Shot(); shot.Compare != view.Wipe || shot.Gallery != nil {
		return
	}
	for _, pane := range ui.Pictures.Panes {
		if pane.IsPinned {
			canvas, top, bottom := widget.Canvas(), widget.V(float32(pane.Visible.Max.X), float32(pane.Visible.Min.Y)), widget.At(pane.Visible.Max)
			knob := top.Add(bottom).Div(2)
			canvas.AddRectFilled(top.Sub(widget.V(ui.U(1), 0)), bottom.Add(widget.V(ui.U(1), 0)), uint32(ui.Accent))
			canvas.AddCircleFilled(knob, ui.U(15), uint32(ui.Accent))
			ui.Icon(widget.Left, ui.OnAccent, knob.Sub(widget.V(ui.U(6), 0)))
			ui.Icon(widget.Right, ui.OnAccent, knob.Add(widget.V(ui.U(6), 0)))
		}
	}
}

func (v *Viewer) drawPickMarker(ui *panel.Context, offset image.Point) {
	shot := ui.Shot()
	pane, ok := ui.Pictures.Pane(ui.Pictures.PickedPinned)
	if !ok || !shot.Pick.Set || !shot.Instrument.FollowsPick() && shot.View != view.ColorAndOutside && !v.awaitsHistory(ui) {
		return
	}
	corner, side := v.mapping(ui, moved(pane, offset)).onScreen(ui.PickedPixel(pane.Resolution()))
	if !widget.Pixel(corner).In(pane.Bounds) {
		return
	}
	ui.MarkArea("picked", image.Rectangle{Min: widget.Pixel(corner), Max: widget.Pixel(corner.Add(widget.V(side, side)))})
	for i, color := range []widget.Color{widget.RGB(0), widget.RGB(0xffffff)} {
		if thickness := ui.U(5 - 3*float32(i)); side > ui.U(12) {
			widget.Canvas().AddRectV(corner, corner.Add(widget.V(side-1, side-1)), uint32(color), 0, 0, thickness)
		} else {
			widget.Canvas().AddCircleV(corner.Add(widget.V(side/2, side/2)), ui.U(7), uint32(color), 0, thickness)
		}
	}
}
