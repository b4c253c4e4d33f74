package instruments

import (
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// standardLocations are the specification's, in sixteenths of a pixel, by the number of samples.
var standardLocations = map[int][][2]float32{
	2: {{12, 12}, {4, 4}},
	4: {{6, 2}, {14, 6}, {2, 10}, {10, 14}},
	8: {{9, 5}, {7, 11}, {13, 9}, {5, 3}, {3, 13}, {1, 7}, {11, 15}, {15, 1}},
}

// drawSamples shows one pixel in its resolved colour, with a disc in each sample's own.
func drawSamples(ui *panel.Context, h state.History) {
	side, canvas := min(ui.Width()-ui.U(24), ui.U(170), imgui.WindowHeight()*0.45), widget.Canvas()
	corner := imgui.CursorScreenPos().Add(widget.V((ui.Width()-side)/2, ui.U(4)))
	canvas.AddRectFilled(corner, corner.Add(widget.V(side, side)), uint32(widget.FromBytes(h.FinalColor)))
	canvas.AddRect(corner, corner.Add(widget.V(side, side)), uint32(ui.Outline))
	for i, location := range standardLocations[len(h.Samples)] {
		centre, color := corner.Add(widget.V(location[0], location[1]).Mul(side/16)), h.Samples[i].FinalColor
		ink := widget.RGB(0xffffff)
		if view.IsLight(color) {
			ink = widget.RGB(0)
		}
		radius := max(side/9, ui.Height(widget.Label)*0.7)
		canvas.AddCircleFilled(centre, radius, uint32(widget.FromBytes(color)))
		canvas.AddCircleV(centre, radius, uint32(ink), 0, ui.U(1.5))
		ui.PutBeside(widget.Label, ink, centre, 0.5, strconv.Itoa(i))
	}
	imgui.Dummy(widget.V(ui.Width(), side+ui.U(8)))
	ui.Mark("samples drawn")
	ui.Write(widget.Fine, ui.Muted, "The resolved pixel and its samples, placed at Vulkan's standard locations.")
}
