// Package stage shows the pictures, takes the pointer on them, and writes the lines under them.
package stage

import (
	"image"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// Stage is the pictures on screen. Each is drawn again only when what it shows changes.
type Stage struct {
	// Failed says that the GPU could not draw one in this frame.
	Failed bool
	// OnClick, if set, takes the place of picking a pixel.
	OnClick func()

	tiles []*tile
	// refs holds ImGui's handle for each tile's texture.
	refs            []imgui.TextureRef
	wiping, dragged bool
	lens            lens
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
func (s *Stage) BeginStep(r *room.Room) {
	s.lens, s.player, s.glide, s.foldsLayer = openedAt(r.Directions.Magnify), player{}, glide{}, nil
	s.warper, s.drafts = warper{}, drafts{}
}

// shown is the shot, with a case's wanted picture beside the one that it got.
func shown(r *room.Room) (shot view.Shot, isCase bool) {
	shot, step := *r.Shot(), r.Session.Step
	if r.Presenting && step.IsCase() {
		if _, refusal := state.Describe(shot.Settings, r.GPU.Device()); refusal != nil { // its message needs the room
			return shot, false
		}
	}
	return step.BesideWanted(r.Session.Start(), shot)
}

// framed is the middle of an area, as far as a lone picture can fill it without cropping the scene or the picked point.
func framed(area image.Rectangle, pick view.Pick) image.Rectangle {
	const narrowest = 0.88
	aspect := narrowest
	needed := math.Abs(float64(pick.X)+0.5-400) / 300
	if pick.Set && needed > max(aspect, float64(area.Dx())/float64(area.Dy())) {
		aspect = 1.1 * needed
	}
	return kit.Centred(area, image.Pt(area.Dx(), max(int(float64(area.Dx())/aspect), 1)))
}

func layOut(r *room.Room, area image.Rectangle) {
	shot, isCase := shown(r)
	panes := shot.Panes(area, 0)
	if len(panes) == 1 && panes[0].Caption == "" {
		_, refusal := state.Describe(shot.Settings, r.GPU.Device())
		if shot.View != view.Grid && refusal == nil && shot.Settings.Source().Shape == (image.Point{}) {
			panes = shot.Panes(framed(area, shot.Pick), 0)
		}
		r.Stage.Panes = panes
		return
	}
	height := r.Px(24)
	for range 2 { // the captions' height depends on the panes' width, and the other way round
		r.Stage.Panes = shot.Panes(area, height)
		for i := range r.Stage.Panes {
			pane := &r.Stage.Panes[i]
			if isCase {
				pane.Caption = course.CaseCaption(*pane)
			}
			height = max(height, min(int(caption(r, *pane).Size.Y)+r.Px(6), area.Dy()/2))
		}
	}
}

func caption(r *room.Room, pane view.Pane) kit.Paragraph {
	return r.WrapPlain(kit.SmallCode, pane.Caption, float32(pane.CaptionBounds.Dx())-r.U(10))
}

// Draw fills an area with the shot's pictures.
func (s *Stage) Draw(r *room.Room, area image.Rectangle) {
	s.Failed = false
	if area.Dx() < 8 || area.Dy() < 8 {
		return
	}
	layOut(r, area)
	s.handlePointer(r, area)
	layOut(r, area) // the click may have picked a gallery's tile
	s.keepTiles(r, len(r.Stage.Panes))
	s.lens.follow(r)
	offset, canvas := s.glide.offset(r, area), kit.Canvas()
	canvas.PushClipRectV(kit.At(area.Min), kit.At(area.Max), true)
	defer canvas.PopClipRect()
	bare := []image.Rectangle{area} // a software driver pays for each pixel that is painted twice
	for i, pane := range r.Stage.Panes {
		t := s.render(r, i, pane)
		if t.err == nil && pane.View != view.Grid {
			bare = kit.Without(bare, pane.Visible.Add(offset))
		}
	}
	for _, part := range bare {
		kit.Fill(part, r.Sunken)
	}
	for i, pane := range r.Stage.Panes {
		s.drawPane(r, i, moved(pane, offset))
	}
	s.drafts.endFrame(r.Elapsed)
	r.Stage.HasDraft = s.hasDraft()
	r.Animating = r.Animating || r.Stage.HasDraft || s.drafts.areNeeded()
	drawWipeHandles(r)
	s.drawPickMarker(r, offset)
}

func (s *Stage) drawPane(r *room.Room, index int, pane view.Pane) {
	t, canvas := s.tiles[index], kit.Canvas()
	from, to := kit.At(pane.Visible.Min), kit.At(pane.Visible.Max)
	if t.err != nil {
		s.drawRefusal(r, index, pane, t.err)
	} else {
		canvas.PushClipRectV(from, to, true)
		switch pane.View {
		case view.Grid:
			s.drawBoard(r, pane, t)
		case view.Outside:
			canvas.AddImage(s.refs[index], kit.At(pane.Bounds.Min), kit.At(pane.Bounds.Max))
			drawOutsideLabels(r, index, pane)
		default:
			s.lens.drawPicture(r, s.refs[index], pane, t)
			s.drawLabels(r, index, pane)
		}
		canvas.PopClipRect()
	}
	ink := r.Ink
	if pane.Current {
		ink = r.Accent
		canvas.AddRectV(from, to, uint32(r.Accent), 0, 0, r.U(3))
	}
	text, box := caption(r, pane), pane.CaptionBounds
	if text.Size.Y > float32(box.Dy()) && r.Shot().Gallery == nil { // the controls say the rest
		text = r.WrapPlain(kit.SmallCode, map[bool]string{true: "A", false: "B"}[pane.IsPinned], 1e9)
	}
	r.Draw(text, ink, kit.V(float32(box.Min.X)+(float32(box.Dx())-text.Size.X)/2, float32(box.Max.Y)-text.Size.Y-r.U(3)))
}

func drawWipeHandles(r *room.Room) {
	if shot := r.Shot(); shot.Compare != view.Wipe || shot.Gallery != nil {
		return
	}
	for _, pane := range r.Stage.Panes {
		if pane.IsPinned {
			canvas, top, bottom := kit.Canvas(), kit.V(float32(pane.Visible.Max.X), float32(pane.Visible.Min.Y)), kit.At(pane.Visible.Max)
			knob := top.Add(bottom).Div(2)
			canvas.AddRectFilled(top.Sub(kit.V(r.U(1), 0)), bottom.Add(kit.V(r.U(1), 0)), uint32(r.Accent))
			canvas.AddCircleFilled(knob, r.U(15), uint32(r.Accent))
			r.Icon(kit.Left, r.OnAccent, knob.Sub(kit.V(r.U(6), 0)))
			r.Icon(kit.Right, r.OnAccent, knob.Add(kit.V(r.U(6), 0)))
		}
	}
}

func (s *Stage) drawPickMarker(r *room.Room, offset image.Point) {
	shot := r.Shot()
	pane, ok := r.Stage.Pane(r.Stage.PickedPinned)
	if !ok || !shot.Pick.Set || !shot.Instrument.FollowsPick() && shot.View != view.ColorAndOutside && !s.awaitsHistory(r) {
		return
	}
	corner, side := s.mapping(r, moved(pane, offset)).onScreen(r.PickedPixel(pane.Resolution()))
	if !kit.Pixel(corner).In(pane.Bounds) {
		return
	}
	r.MarkArea("picked", image.Rectangle{Min: kit.Pixel(corner), Max: kit.Pixel(corner.Add(kit.V(side, side)))})
	for i, color := range []kit.Color{kit.RGB(0), kit.RGB(0xffffff)} {
		if thickness := r.U(5 - 3*float32(i)); side > r.U(12) {
			kit.Canvas().AddRectV(corner, corner.Add(kit.V(side-1, side-1)), uint32(color), 0, 0, thickness)
		} else {
			kit.Canvas().AddCircleV(corner.Add(kit.V(side/2, side/2)), r.U(7), uint32(color), 0, thickness)
		}
	}
}
