package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Toggle is a setting with a key of its own.
type Toggle struct {
	Letter rune
	Field  *state.Field
}

// FormatField is depthFormat.
var FormatField = state.Named("depthFormat")

// Toggles is the five, and the clear value.
var Toggles = []Toggle{
	{'T', state.Named("depthTestEnable")}, {'W', state.Named("depthWriteEnable")}, {'O', state.Named("depthCompareOp")},
	{'K', state.Named("clearDepth")}, {'F', FormatField}, {'Z', state.Named("zeroToOne")},
}

// Five are the strip's.
var Five = []*state.Field{state.Named("depthTestEnable"), state.Named("depthWriteEnable"), state.Named("depthCompareOp"), FormatField, state.Named("zeroToOne")}

// KeyOf is empty for a setting without one.
func KeyOf(field *state.Field) string {
	if at := slices.IndexFunc(Toggles, func(t Toggle) bool { return t.Field == field }); at >= 0 {
		return string(Toggles[at].Letter)
	}
	return ""
}

// Set changes one setting, or says why it cannot.
func (ui *Context) Set(field *state.Field, value string) {
	s := ui.Shot().Settings
	if ui.Succeeded(field.Set(&s, value)) && ui.Succeeded(s.Validate()) {
		ui.SetSettings(s)
	}
}

// SetSettings changes side B. Side A follows it into another scene, since there would be nothing to compare otherwise.
func (ui *Context) SetSettings(s state.Settings) {
	shot := ui.Shot()
	if shot.Compare != view.Alone && shot.Pinned.Scene == shot.Settings.Scene {
		shot.Pinned.Scene = s.Scene
	}
	shot.Settings = s
}

// WhyUnavailable is empty for a value that the device can use.
func (ui *Context) WhyUnavailable(field *state.Field, value string) string {
	s, device := ui.Shot().Settings, ui.GPU.Device()
	if field == FormatField && field.Set(&s, value) == nil && s.DepthFormat != state.Auto && !device.Supports(s.DepthFormat, s.Tiling) {
		return device.WhyUnsupported(s.DepthFormat, s.Tiling) + "."
	}
	if field == samplesField && field.Set(&s, value) == nil && !device.SupportsSamples(s.Samples()) {
		return "This device's attachments cannot have " + value + " samples."
	}
	return ""
}

var samplesField = state.Named("samples")

// Cycled is the settings with a field at its next usable value. A number goes between its ends.
func (ui *Context) Cycled(field *state.Field, direction int) state.Settings {
	s, values := ui.Shot().Settings, field.Values()
	if field.Kind == state.Number {
		values = []string{"1", "0"}
	}
	at := max(slices.Index(values, field.Get(s)), 0)
	for range values {
		at = (at + direction + len(values)) % len(values)
		if ui.WhyUnavailable(field, values[at]) == "" {
			break
		}
	}
	ui.Succeeded(field.Set(&s, values[at]))
	return s
}

// NameTheCause is said of a case's controls until it has been.
const NameTheCause = "Name the cause first. Then you can fix it."

// MayChange keeps a case's program as it is until its cause has been named, and says so.
func (ui *Context) MayChange() bool {
	locked := ui.Session.IsDiagnosing() && !ui.Presenting
	if locked {
		ui.Say(NameTheCause)
	}
	return !locked
}

// ToggleCompare pins the settings as side A, or lets them go.
func (ui *Context) ToggleCompare() {
	if shot := ui.Shot(); shot.Compare == view.Alone {
		shot.Gallery = nil
		shot.SetCompare(view.SideBySide)
	} else {
		shot.SetCompare(view.Alone)
	}
}

// CopyCommand puts the shot on the clipboard.
func (ui *Context) CopyCommand() {
	if !ui.Source().HasCode {
		ui.Say("No command can hold your program's frame.")
		return
	}
	command := ui.Session.Command()
	ui.SetClipboard(command)
	ui.Say("Copied: " + command)
}

// ToggleTheme switches between dark and light.
func (ui *Context) ToggleTheme() {
	light := !ui.Progress.File.Preferences.LightTheme
	ui.Progress.Update(func(file *progress.File) { file.Preferences.LightTheme = light })
}

// TextScaleStep is one press of a key or a button.
const TextScaleStep = 0.1

// TextScale is the user's, 1 by default.
func (ui *Context) TextScale() float32 {
	return limitTextScale(cmp.Or(ui.Progress.File.Preferences.TextScale, 1))
}

func limitTextScale(scale float32) float32 {
	return float32(min(max(math.Round(float64(scale)*10), 7), 20)) / 10
}

// SetTextScale saves it too.
func (ui *Context) SetTextScale(scale float32) {
	scale = limitTextScale(scale)
	ui.Progress.Update(func(file *progress.File) { file.Preferences.TextScale = scale })
	ui.Say(fmt.Sprintf("Text size %.0f%%.", 100*scale))
}
