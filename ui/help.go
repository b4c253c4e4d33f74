package ui

import (
	"fmt"
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/progress"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/platform"
)

const textScaleStep = 0.1

func (a *app) drawHelp() {
	const id = "help sheet"
	wasOpen := imgui.IsPopupOpenStr(id)
	toggled := a.requests.help
	if a.requests.help = false; toggled && !wasOpen {
		imgui.OpenPopupStr(id)
	}
	screen := kit.At(a.size)
	width := min(a.U(800), screen.X)
	imgui.SetNextWindowPosV(screen.Div(2), imgui.CondAlways, kit.V(0.5, 0.5))
	imgui.SetNextWindowSizeConstraints(kit.V(width, 0), kit.V(width, screen.Y))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, kit.V(a.U(24), a.U(18)))
	shown := imgui.BeginPopup(id)
	if imgui.PopStyleVar(); !shown {
		return
	}
	defer imgui.EndPopup()
	a.Write(kit.Title, a.Ink, "Keys and preferences")
	closer := kit.Button{ID: "close help", Before: kit.Cross, Flat: true}
	if a.AlignRight(closer); a.Button(closer) || toggled && wasOpen {
		imgui.CloseCurrentPopup()
	}
	groups, columnWidth := a.bindings(), a.Width()/2
	for i, column := range [][]bindingGroup{groups[:2], groups[2:]} {
		if i > 0 {
			imgui.SameLineV(0, 0)
		}
		imgui.BeginGroup()
		for _, group := range column {
			a.drawBindings(group, columnWidth)
		}
		imgui.EndGroup()
	}
	a.Gap(2)
	a.drawPreferences()
}

func (a *app) drawBindings(group bindingGroup, width float32) {
	a.Write(kit.Label, a.Accent, group.title)
	corner, line := imgui.CursorScreenPos(), a.U(22)
	for i, b := range group.bindings {
		at := corner.Add(kit.V(0, line*(float32(i)+0.4)))
		a.PutFitted(kit.SmallCode, a.Ink, at, width*0.42, platform.KeyNames(b.keys))
		a.PutFitted(kit.Small, a.Muted, at.Add(kit.V(width*0.44, 0)), width*0.54, b.help)
	}
	imgui.Dummy(kit.V(width-1, line*float32(len(group.bindings))))
}

func (a *app) drawPreferences() {
	if a.Button(kit.Button{Label: "Light theme", Selected: a.options.Progress.File.Preferences.LightTheme}) {
		a.toggleTheme()
	}
	if a.Beside(kit.Button{Label: "Smaller text"}) {
		a.setTextScale(a.textScale() - textScaleStep)
	}
	if a.Beside(kit.Button{Label: "Larger text"}) {
		a.setTextScale(a.textScale() + textScaleStep)
	}
	monitors, items := append([]string{""}, platform.Monitors()...), []kit.Item{{Label: "the window's monitor"}}
	for _, name := range monitors[1:] {
		items = append(items, kit.Item{Label: "monitor " + name})
	}
	current := max(slices.Index(monitors, a.options.Progress.File.Preferences.Monitor), 0)
	imgui.SameLine()
	if picked := a.Select(kit.Button{ID: "monitor", Label: "Present on " + items[current].Label}, items, current); picked >= 0 {
		a.options.Monitor = ""
		a.options.Progress.Update(func(file *progress.File) { file.Preferences.Monitor = monitors[picked] })
		if a.presenter.on {
			a.window.EnterFullScreen(monitors[picked])
		}
	}
}

func (a *app) toggleTheme() {
	light := !a.options.Progress.File.Preferences.LightTheme
	a.options.Progress.Update(func(file *progress.File) { file.Preferences.LightTheme = light })
}

func (a *app) textScale() float32 {
	if scale := a.options.Progress.File.Preferences.TextScale; scale > 0 {
		return limitTextScale(scale)
	}
	return 1
}

func limitTextScale(scale float32) float32 {
	return float32(min(max(math.Round(float64(scale)*10), 7), 20)) / 10
}

func (a *app) setTextScale(scale float32) {
	scale = limitTextScale(scale)
	a.options.Progress.Update(func(file *progress.File) { file.Preferences.TextScale = scale })
	a.say(fmt.Sprintf("Text size %.0f%%.", 100*scale))
}
