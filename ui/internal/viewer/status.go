package viewer

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

const draftNotice = "On this computer the picture is drawn in less detail while it moves."

// CutStatus takes the room for the lines under the pictures. It depends on the view alone, so that no message moves a picture.
func CutStatus(ui *panel.Context, area *image.Rectangle) image.Rectangle {
	shot, line := ui.Shot(), ui.LineHeight(widget.Small)+1
	height := 2*line + ui.U(8)
	if shot.View == view.ColorAndOutside {
		height += float32(warpRowHeight(ui))
	}
	switch {
	case ui.Presenting:
		height += line
	case shot.View == view.Grid:
		height += ui.ControlHeight() - line/2
	case shot.View != view.Color || shot.Compare == view.Difference:
		height += line
	}
	return widget.CutBottom(area, int(height))
}

// DrawStatus writes under the pictures: a row for their legend or their player, and the line on the last change.
func (v *Viewer) DrawStatus(ui *panel.Context, area image.Rectangle) {
	if ui.Shot().View == view.ColorAndOutside {
		ui.Fixed("warp row", widget.CutTop(&area, warpRowHeight(ui)), widget.V(12, 3), func() { v.warper.draw(ui) })
	}
	if !ui.Presenting {
		v.drawActions(ui, &area)
	}
	ui.Panel("status", area, widget.V(12, 4), func() {
		ui.Tight(func() {
			if ui.Pictures.Loading != "" {
				drawLoading(ui)
				return
			}
			isByClicker := ui.Presenting && ui.Session.Step.Question != nil
			if ui.Shot().View == view.Grid && !ui.Session.IsDrilling() && !isByClicker {
				v.drawPlayer(ui)
			}
			v.drawLegend(ui)
			v.drawLine(ui)
			ui.EndPaged()
		})
	})
}

// Text is the line under the picture.
func (v *Viewer) Text(ui *panel.Context) string {
	if shot := ui.Shot(); ui.Message.Text == "" && shot.View == view.Grid && shot.Playhead.Stopped {
		switch arrival, isTested, found := inFocus(ui, shot.Playhead, v.replay(ui)); {
		case ui.Pictures.HasDraft:
			return "While the camera moves, the grid shows whole triangles."
		case !found:
			return "No fragment has arrived yet."
		case isTested:
			return explain.Arrival(arrival, shot.Settings)
		default:
			return explain.Meeting(arrival, shot.Settings)
		}
	}
	return cmp.Or(ui.Message.Text, ui.Note().InWords)
}

func (v *Viewer) drawLine(ui *panel.Context) {
	switch text := v.Text(ui); {
	case ui.Message.IsProblem:
		ui.WriteWithIcon(widget.Warning, widget.Small, ui.Bad, text)
	case text == "" && !ui.Presenting:
		ui.Write(widget.Small, ui.Muted, v.idleAdvice(ui))
	case ui.Presenting && text == ui.Note().InWords && ui.WrapPlain(widget.Small, text, ui.Width()).Size.Y > imgui.ContentRegionAvail().Y+ui.U(4):
		ui.Write(widget.Small, ui.Ink, strings.SplitAfter(text, ". ")[0]) // the rest would cost a press
	case text != "":
		ui.ProseInColour(widget.Small, ui.Ink, course.Sentence(text))
		if text == ui.Note().InWords {
			ui.Mark("line")
			ui.Tip("", ui.Note().String())
		}
		if ui.Pictures.HasDraft && !ui.Presenting && ui.Shot().View != view.Grid {
			ui.Write(widget.Small, ui.Muted, draftNotice)
		}
	}
}

func (v *Viewer) idleAdvice(ui *panel.Context) string {
	switch {
	case ui.Pictures.HasDraft:
		return draftNotice
	case ui.Session.IsDiagnosing():
		return "The toggles are locked until you name the cause. You can still click a pixel, or look at the depths."
	case v.OnClick != nil:
		return "Drag to orbit."
	case slices.ContainsFunc(v.tiles, func(t *tile) bool { return t.err != nil }) && ui.Shot().Gallery == nil:
		return ""
	case ui.Shot().Gallery != nil:
		return "Click a tile to pick its value."
	case v.awaitsHistory(ui) && ui.Shot().View == view.Grid:
		return "For this cell's history, open Pixel under Explore."
	case ui.Shot().View == view.ColorAndOutside && !ui.Source().HasCamera:
		return "Drag or scroll the picture from outside. An outlined plane drags by its label."
	case ui.Shot().View == view.ColorAndOutside && ui.Shot().Stance.Warp > 0:
		return "Drag either picture to walk around it. To move the near or far plane, first slide back to World."
	case ui.Shot().View == view.ColorAndOutside:
		return "Drag either picture to walk around it. To move the near or far plane, drag its label."
	case ui.Shot().View == view.Grid:
		return "Each cell is one pixel, with its colour and its stored depth."
	case v.isMagnified(ui):
		return "Drag to pan, scroll to zoom, click a pixel for its history."
	case !ui.Source().HasCamera:
		return "The toggles change the replay at once. Click a pixel of it for its history."
	}
	return "Drag the picture to look from another side, and scroll to zoom."
}

func drawLoading(ui *panel.Context) {
	ui.Write(widget.Small, ui.Ink, fmt.Sprintf("Reading %s: %.0f%%", ui.Pictures.Loading, 100*ui.Pictures.Loaded))
	corner := imgui.CursorScreenPos().Add(widget.V(0, ui.U(4)))
	widget.Canvas().AddRectFilled(corner, corner.Add(widget.V(ui.Width(), ui.U(4))), uint32(ui.Raised))
	widget.Canvas().AddRectFilled(corner, corner.Add(widget.V(ui.Width()*ui.Pictures.Loaded, ui.U(4))), uint32(ui.Accent))
}
