package desk

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/room"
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

func (h *Help) draw(r *room.Room, size image.Point) {
	const id = "help sheet"
	wasOpen, toggled := imgui.IsPopupOpenStr(id), h.Toggle
	if h.Toggle = false; toggled && !wasOpen {
		imgui.OpenPopupStr(id)
	}
	screen := kit.At(size)
	width := min(r.U(800), screen.X)
	imgui.SetNextWindowPosV(screen.Div(2), imgui.CondAlways, kit.V(0.5, 0.5))
	imgui.SetNextWindowSizeConstraints(kit.V(width, 0), kit.V(width, screen.Y))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, kit.V(r.U(24), r.U(18)))
	shown := imgui.BeginPopup(id)
	if imgui.PopStyleVar(); !shown {
		return
	}
	defer imgui.EndPopup()
	r.Write(kit.Title, r.Ink, "Keys and preferences")
	closer := kit.Button{ID: "close help", Before: kit.Cross, Flat: true}
	if r.AlignRight(closer); r.Button(closer) || toggled && wasOpen {
		imgui.CloseCurrentPopup()
	}
	columns := min(max(int(r.Width()/r.U(340)), 1), 2)
	columnWidth := r.Width() / float32(columns)
	for i, groups := range slices.Collect(slices.Chunk(h.Groups, max(len(h.Groups)/columns, 1))) {
		if i > 0 {
			imgui.SameLineV(0, 0)
		}
		imgui.BeginGroup()
		for _, group := range groups {
			drawKeys(r, group, columnWidth)
		}
		imgui.EndGroup()
	}
	r.Gap(2)
	drawPreferences(r)
}

func drawKeys(r *room.Room, group KeyGroup, width float32) {
	r.Write(kit.Label, r.Accent, group.Title)
	corner, y := imgui.CursorScreenPos(), float32(0)
	for _, pair := range group.Keys {
		keys, help := r.WrapPlain(kit.SmallCode, platform.KeyNames(pair[0]), width*0.42), r.WrapPlain(kit.Small, pair[1], width*0.54)
		r.Draw(keys, r.Ink, corner.Add(kit.V(0, y+r.U(1))))
		r.Draw(help, r.Muted, corner.Add(kit.V(width*0.44, y)))
		y += max(keys.Size.Y, help.Size.Y) + r.U(1)
	}
	imgui.Dummy(kit.V(width-1, y))
}

func drawPreferences(r *room.Room) {
	if r.Button(kit.Button{Label: "Light theme", Selected: r.Progress.File.Preferences.LightTheme}) {
		r.ToggleTheme()
	}
	if r.Beside(kit.Button{Label: "Smaller text"}) {
		r.SetTextScale(r.TextScale() - room.TextScaleStep)
	}
	if r.Beside(kit.Button{Label: "Larger text"}) {
		r.SetTextScale(r.TextScale() + room.TextScaleStep)
	}
	monitors, items := append([]string{""}, r.Monitors()...), []kit.Item{{Label: "the window's monitor"}}
	for _, name := range monitors[1:] {
		items = append(items, kit.Item{Label: "monitor " + name})
	}
	current := max(slices.Index(monitors, r.Progress.File.Preferences.Monitor), 0)
	if picked := r.Select(kit.Button{ID: "monitor", Label: "Present on " + items[current].Label}, items, current); picked >= 0 {
		r.PresentOn(monitors[picked])
	}
}
