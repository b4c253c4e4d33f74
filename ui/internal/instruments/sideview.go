package instruments

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/staging"
	"depthtutor/lessons/chart"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// sideView is the frustum and two plots of depth against distance. What it says of the picked pixel, it has from the GPU.
type sideView struct{ picked pixel }

func (v *sideView) measure(r *room.Room) { v.picked.measure(r) }

func (v *sideView) surface(r *room.Room) *state.Fragment {
	survivor, found := v.picked.history.Survivor()
	if !found || v.picked.err != nil || !r.Shot().Pick.Set || v.picked.key.settings != r.Shot().Settings {
		return nil
	}
	return &survivor
}

// draw gives the step's own plot most of the height.
func (v *sideView) draw(r *room.Room) {
	picture, _ := view.Compile(r.GPU, r.Shot().Settings, r.Stage.Size())
	step, start := r.Session.Step, r.Session.Start()
	in := chart.Context{Start: start.Settings, Changed: step.Changed(start).Settings, Surface: v.surface(r)}
	charts := in.SideView(picture, r.Shot().Pick, step.Plot)
	if r.Presenting && r.Directions.Subject != staging.Instrument { // a room cannot scroll
		const linesOfWords = 7
		line := r.LineHeight(kit.Small)
		charts[0].Notes = charts[0].Notes[:min(len(charts[0].Notes), 1)]
		r.Chart(charts[0], min(max(imgui.WindowHeight()-linesOfWords*line, 3*line), r.Width()*0.6))
		return
	}
	r.Chart(charts[0], min(imgui.WindowHeight()*0.42, r.Width()*0.6))
	columns := min(max(int(r.Width()/r.U(310)), 1), 2)
	for row := range slices.Chunk(charts[1:], columns) {
		r.Columns(len(row), func(column int) { r.Chart(row[column], 0) })
	}
}
