package layout

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// drawChecklist takes a band from the top of the area, in a step that builds a depth buffer.
func drawChecklist(ui *panel.Context, area *image.Rectangle) {
	if !ui.Shows.HasChecklist {
		return
	}
	pieces := stepview.Checklist(ui.Shot().Settings, ui.GPU.Device())
	margin, height := ui.U(10), ui.LineHeight(widget.Fine)+ui.U(8)
	widthOf := func(piece stepview.Piece) float32 { return ui.Measure(widget.Fine, piece.Name) + ui.U(32) }
	var rows [][]stepview.Piece
	var used []float32
	for _, piece := range pieces {
		if rows == nil || used[len(used)-1]+widthOf(piece)+ui.U(3) > float32(area.Dx())-2*margin {
			rows, used = append(rows, nil), append(used, 0)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], piece)
		used[len(used)-1] += widthOf(piece) + ui.U(3)
	}
	needed := len(rows) * int(height+ui.U(5))
	if area.Dy()-needed < ui.Px(leastPicture) {
		return
	}
	band := widget.CutTop(area, needed)
	ui.MarkArea("checklist", band)
	ui.Fixed("checklist", band, widget.V(0, 0), func() {
		for i, row := range rows {
			spare := (float32(band.Dx()) - 2*margin - used[i]) / float32(len(row))
			pen := widget.At(band.Min).Add(widget.V(margin, ui.U(2)+float32(i)*(height+ui.U(5))))
			for _, piece := range row {
				imgui.SetCursorScreenPos(widget.At(widget.Pixel(pen)))
				drawPiece(ui, piece, widget.V(float32(int(widthOf(piece)+spare)), height))
				pen.X += widthOf(piece) + spare + ui.U(3)
			}
		}
	})
}

func drawPiece(ui *panel.Context, piece stepview.Piece, size imgui.Vec2) {
	imgui.Dummy(size)
	from, to := imgui.ItemRectMin(), imgui.ItemRectMax()
	icon, ink, help := widget.Ring, ui.Muted, "The program lacks this piece."
	if piece.IsThere {
		icon, ink, help = widget.Passed, ui.Good, "The program has this piece."
		widget.Canvas().AddRectFilledV(from, to, uint32(ui.Wash(ui.Good)), size.Y/2, 0)
		ui.Mark("has " + piece.Name)
	} else {
		widget.Canvas().AddRectV(from, to, uint32(ui.Theme.Line), size.Y/2, 0, ui.U(1))
	}
	start := widget.V((from.X+to.X-ui.Measure(widget.Fine, piece.Name)-ui.U(22))/2, (from.Y+to.Y)/2)
	ui.Icon(icon, ink, start.Add(widget.V(ui.U(8), 0)))
	ui.PutBeside(widget.Fine, ink, start.Add(widget.V(ui.U(20), 0)), 0, piece.Name)
	ui.Tip(piece.Vulkan, help)
}
