package instruments

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/chart"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// sideView is the frustum and two plots of depth against distance. What it says of the picked pixel, it has from the GPU.
type sideView struct{ pixel }

func (v *sideView) surface(ui *panel.Context) *state.Fragment {
	survivor, found := v.history.Survivor()
	if !found || v.err != nil || !ui.Shot().Pick.Set || v.key.settings != ui.Shot().Settings {
		return nil
	}
	return &survivor
}

// draw gives the step's own plot most of the height.
func (v *sideView) draw(ui *panel.Context) {
	picture, _ := view.Compile(ui.GPU, ui.Shot().Settings, ui.Pictures.Size())
	step, start := ui.Session.Step, ui.Session.Start()
	in := chart.Context{Start: start.Settings, Changed: step.Changed(start).Settings, Surface: v.surface(ui)}
	charts := in.SideView(picture, ui.Shot().Pick, step.Plot)
	if ui.Presenting && ui.Shows.Subject != stepview.Instrument { // a room cannot scroll
		const linesOfWords = 7
		line := ui.LineHeight(widget.Small)
		charts[0].Notes = charts[0].Notes[:min(len(charts[0].Notes), 1)]
		ui.Chart(charts[0], min(max(imgui.WindowHeight()-linesOfWords*line, 3*line), ui.Width()*0.6))
		return
	}
	ui.Chart(charts[0], min(imgui.WindowHeight()*0.42, ui.Width()*0.6))
	columns := min(max(int(ui.Width()/ui.U(310)), 1), 2)
	for row := range slices.Chunk(charts[1:], columns) {
		ui.Columns(len(row), func(column int) { ui.Chart(row[column], 0) })
	}
}
