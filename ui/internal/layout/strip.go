package layout

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// The strip is the five toggles, which stand under every picture. A presenter, who has no toolbar, also gets Compare there.
// Its measures are in design units.
const (
	stripMargin = 8
	cellGap     = 4
	cellPadding = 7
)

func cellHeight(ui *panel.Context) float32 { return 2*ui.LineHeight(widget.SmallCode) + ui.U(12) }

func stripEdge(ui *panel.Context) float32 {
	if ui.Presenting { // the picture needs the height
		return ui.U(3)
	}
	return ui.U(6)
}

// leastWidths are those of the five cells and of Compare. They depend on no setting, so a click moves no cell.
func leastWidths(ui *panel.Context) (widths []float32) {
	value := ui.Measure(widget.SmallCode, "D32") + ui.U(6) + ui.Measure(widget.Fine, "no buffer")
	for _, field := range panel.Five {
		width := ui.Measure(widget.SmallCode, field.Name)
		if field == panel.FormatField {
			width = max(width, value)
		}
		widths = append(widths, width+2*ui.U(cellPadding))
	}
	if ui.Presenting {
		return append(widths, ui.U(32))
	}
	return widths
}

func spanOf(ui *panel.Context, widths []float32) float32 {
	span := 2*ui.U(stripMargin) + ui.U(cellGap)*float32(len(widths)-1)
	for _, width := range widths {
		span += width
	}
	return span
}

// stripRows is how many the strip needs at a width.
func stripRows(ui *panel.Context, width int) int {
	if spanOf(ui, leastWidths(ui)) <= float32(width) {
		return 1
	}
	return 2
}

// cutStrip takes the strip's place from the bottom of an area.
func cutStrip(ui *panel.Context, area *image.Rectangle) image.Rectangle {
	rows := float32(stripRows(ui, area.Dx()))
	return widget.CutBottom(area, int(rows*(cellHeight(ui)+ui.U(cellGap))-ui.U(cellGap)+2*stripEdge(ui)))
}

// drawStrip fills what Cut has given.
func drawStrip(ui *panel.Context, area image.Rectangle) {
	ui.MarkArea("strip", area)
	ui.RuleAbove(area)
	ui.Fixed("strip", area, widget.V(0, 0), func() {
		all := leastWidths(ui)
		rows, index := stripRows(ui, area.Dx()), 0
		top := float32(area.Min.Y) + stripEdge(ui)
		for widths := range slices.Chunk(all, (len(all)+rows-1)/rows) {
			perRow := len(widths)
			spare := min((float32(area.Dx())-spanOf(ui, widths))/float32(perRow), ui.U(110))
			left := float32(area.Min.X) + ui.U(stripMargin) + (float32(area.Dx())-spanOf(ui, widths)-spare*float32(perRow))/2
			for _, width := range widths {
				imgui.SetCursorScreenPos(widget.At(widget.Pixel(widget.V(left, top))))
				drawCell(ui, index, widget.V(float32(int(width+spare)), cellHeight(ui)))
				left += width + spare + ui.U(cellGap)
				index++
			}
			top += cellHeight(ui) + ui.U(cellGap)
		}
	})
}

func drawCell(ui *panel.Context, index int, size imgui.Vec2) {
	if index < len(panel.Five) {
		drawToggle(ui, panel.Five[index], size)
	} else {
		drawCompare(ui, size)
	}
}

func drawCompare(ui *panel.Context, size imgui.Vec2) {
	pressed, from, to := ui.Area("Compare", size)
	fill, ink := widget.Color(0), ui.Muted
	if ui.Shot().Compare != view.Alone {
		fill, ink = ui.Wash(ui.Accent), ui.Accent
	} else if imgui.IsItemHovered() {
		fill, ink = ui.Hovered, ui.Ink
	}
	widget.Canvas().AddRectFilledV(from, to, uint32(fill), ui.U(7), 0)
	ui.Icon(widget.Compare, ink, from.Add(to).Div(2))
	ui.Tip("", compareTip)
	if pressed {
		ui.ToggleCompare()
	}
}
