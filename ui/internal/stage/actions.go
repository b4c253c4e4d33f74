package stage

import (
	"fmt"
	"image"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/staging"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

// action is a button at the end of the line under the picture.
type action struct {
	kit.Button
	do func()
}

// actions come most pressing first.
func (s *Stage) actions(r *room.Room) (all []action) {
	if offer := r.Note().Offer; offer != nil && s.Text(r) == r.Note().String() {
		tip := "Compare before and after, with " + strings.Join(offer, " ") + " on both sides."
		all = append(all, action{kit.Button{ID: "offer", Label: "Show where it matters", Selected: true, Tip: tip}, func() { takeOffer(r, offer) }})
	}
	if s.isMagnified(r) {
		label := fmt.Sprintf("Zoom out from %v×", magnifications[s.lens.level])
		all = append(all, action{kit.Button{ID: "zoom out", Label: label}, func() { s.lens = lens{} }})
	}
	if s.awaitsHistory(r) && r.Shot().View != view.Grid && !r.Presenting {
		all = append(all, action{kit.Button{Label: "Show this pixel's history"}, func() { r.Shot().Instrument = view.PixelHistory }})
	}
	if mayAddDepthBuffer(r) {
		button := kit.Button{Label: "Add a depth buffer", Before: kit.Plus, Tip: "Give the toggles something to act on. Undo takes it back."}
		all = append(all, action{button, func() { r.Shot().Settings = staging.WithDepthBuffer(r.Shot().Settings) }})
	}
	return all
}

// mayAddDepthBuffer leaves that to the student where it is the task, or the lesson.
func mayAddDepthBuffer(r *room.Room) bool {
	step, start := r.Session.Step, r.Session.Start()
	isTheTask := step.Task != nil && !start.Settings.DepthAttachment && step.Task.Solution.Apply(start).Settings.DepthAttachment
	return !r.Shot().Settings.DepthAttachment && !step.IsCase() && !isTheTask && !r.Directions.HasChecklist && r.Source().HasCode
}

// drawActions takes their room from the area: always the first one's, and more while the words keep enough.
func (s *Stage) drawActions(r *room.Room, area *image.Rectangle) {
	for i, a := range s.actions(r) {
		width := int(r.ButtonWidth(a.Button)) + r.Px(8)
		if i > 0 && area.Dx()-width < r.Px(280) {
			return
		}
		place := kit.CutRight(area, min(width, area.Dx()*2/3))
		r.Fixed(fmt.Sprint("action ", i), place, kit.V(0, 0), func() {
			imgui.SetCursorPosY((float32(place.Dy()) - r.ControlHeight()) / 2)
			if r.Button(a.Button) {
				a.do()
			}
		})
	}
}

func takeOffer(r *room.Room, offer []string) {
	shot := r.Shot()
	shot.SetCompare(view.SideBySide)
	shot.Pinned, shot.Gallery = r.Line.Before.WithCameraOf(shot.Settings), nil
	for _, assignment := range offer {
		r.Succeeded(shot.Settings.Assign(assignment))
		r.Succeeded(shot.Pinned.Assign(assignment))
	}
	r.Line.Rebase(shot.Pinned)
}
