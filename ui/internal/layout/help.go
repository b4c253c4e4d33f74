package layout

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/widget"
)

// Help is the sheet of keys and preferences.
type Help struct {
	// Toggle is a request, served at the next frame.
	Toggle bool
	Groups []KeyGroup
}

// KeyGroup is a heading, and under it pairs of keys and what they do.
type KeyGroup struct {
	Title string
	Keys  [][2]string
}

func (h *Help) draw(ui *panel.Context, size image.Point) {
	const id = "help sheet"
	wasOpen, toggled := imgui.IsPopupOpenStr(id), h.Toggle
	h.Toggle = false
	if toggled && !wasOpen {
		imgui.OpenPopupStr(id)
	}
	screen := widget.At(size)
	width := min(ui.U(800), screen.X)
	imgui.SetNextWindowPosV(screen.Div(2), imgui.CondAlways, widget.V(0.5, 0.5))
	imgui.SetNextWindowSizeConstraints(widget.V(width, 0), widget.V(width, screen.Y))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, widget.V(ui.U(24), ui.U(18)))
	shown := imgui.BeginPopup(id)
	imgui.PopStyleVar()
	if !shown {
		return
	}
	defer imgui.EndPopup()
	ui.Write(widget.Title, ui.Ink, "Keys and preferences")
	closer := widget.Button{ID: "close help", Before: widget.Cross, Flat: true}
	ui.AlignRight(closer)
	if ui.Button(closer) || toggled && wasOpen {
		imgui.CloseCurrentPopup()
	}
	columns := min(max(int(ui.Width()/ui.U(340)), 1), 2)
	columnWidth := ui.Width() / float32(columns)
	for i, groups := range slices.Collect(slices.Chunk(h.Groups, max(len(h.Groups)/columns, 1))) {
		if i > 0 {
			imgui.SameLineV(0, 0)
		}
		imgui.BeginGroup()
		for _, group := range groups {
			drawKeys(ui, group, columnWidth)
		}
		imgui.EndGroup()
	}
	ui.Gap(2)
	drawPreferences(ui)
}

func drawKeys(ui *panel.Context, group KeyGroup, width float32) {
	ui.Write(widget.Label, ui.Accent, group.Title)
	corner, y := imgui.CursorScreenPos(), float32(0)
	for _, pair := range group.Keys {
		keys, help := ui.WrapPlain(widget.SmallCode, platform.KeyNames(pair[0]), width*0.42), ui.WrapPlain(widget.Small, pair[1], width*0.54)
		ui.Draw(keys, ui.Ink, corner.Add(widget.V(0, y+ui.U(1))))
		ui.Draw(help, ui.Muted, corner.Add(widget.V(width*0.44, y)))
		y += max(keys.Size.Y, help.Size.Y) + ui.U(1)
	}
	imgui.Dummy(widget.V(width-1, y))
}

func drawPreferences(ui *panel.Context) {
	if ui.Button(widget.Button{Label: "Light theme", Selected: ui.Progress.File.Preferences.LightTheme}) {
		ui.ToggleTheme()
	}
	if ui.Beside(widget.Button{Label: "Smaller text"}) {
		ui.SetTextScale(ui.TextScale() - panel.TextScaleStep)
	}
	if ui.Beside(widget.Button{Label: "Larger text"}) {
		ui.SetTextScale(ui.TextScale() + panel.TextScaleStep)
	}
	monitors, items := append([]string{""}, ui.Monitors()...), []widget.Item{{Label: "the window's monitor"}}
	for _, name := range monitors[1:] {
		items = append(items, widget.Item{Label: "monitor " + name})
	}
	current := max(slices.Index(monitors, ui.Progress.File.Preferences.Monitor), 0)
	if picked := ui.Select(widget.Button{ID: "monitor", Label: "Present on " + items[current].Label}, items, current); picked >= 0 {
		ui.PresentOn(monitors[picked])
	}
}
