package ui

import (
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

func (a *app) drawControls(area image.Rectangle) {
	footer := cutBottom(&area, a.Px(50))
	a.Panel("controls", area, kit.V(14, 14), a.drawControlList)
	a.ruleAbove(footer)
	a.Strip("history", footer, kit.V(14, 10), func() {
		if a.Button(kit.Button{Label: "Undo", Disabled: !a.session.CanUndo(), Tip: "Key: Ctrl+Z"}) {
			a.session.Undo()
		}
		if a.Beside(kit.Button{Label: "Reset", Tip: "Back to the start of this step. Key: R"}) {
			a.session.Reset()
		}
	})
}

func (a *app) drawControlList() {
	step := a.session.Step
	if a.stepView.fresh {
		imgui.SetScrollYFloat(0)
	}
	if len(step.Controls) > 0 {
		a.Write(kit.Label, a.Muted, "THIS STEP")
	}
	for _, field := range step.Controls {
		a.drawControl(field)
		a.Gap(1)
	}
	if step.Lesson.Name == course.SandboxName || a.session.Course.Path != "" {
		a.drawCopyAsStep()
	}
	fold := kit.Button{Label: "All controls", Before: kit.Right, Flat: true, Width: a.Width()}
	if a.stepView.allControls {
		fold.Before = kit.Down
	}
	if a.Button(fold) {
		a.stepView.allControls = !a.stepView.allControls
	}
	if !a.stepView.allControls {
		return
	}
	group := ""
	for _, field := range state.Fields() {
		if slices.Contains(step.Controls, field) {
			continue
		}
		if field.Rare && !a.stepView.rareControls {
			a.stepView.rareControls = a.Button(kit.Button{Label: "Rare mistakes", Before: kit.Right, Flat: true, Width: a.Width()})
			return
		}
		if field.Group != group {
			group = field.Group
			a.Gap(4)
			a.Write(kit.Label, a.Muted, strings.ToUpper(group))
		}
		a.drawControl(field)
	}
}

func (a *app) drawCopyAsStep() {
	if a.Button(kit.Button{Label: "Copy as step", Tip: "Copy what is on screen as text for a lesson file."}) {
		a.window.SetClipboardString(course.StepText(*a.shot()))
		a.say("Copied as a step. Paste it into a lesson file.")
	}
}

func (a *app) drawControl(field *state.Field) {
	s, key := a.shot().Settings, keyOf(field)
	value := field.Get(s)
	switch field.Kind {
	case state.Switch:
		if a.Switch(field.Name, key, value == "true") {
			a.set(field, strconv.FormatBool(value != "true"))
		}
	case state.Number:
		a.Caption(field.Name, strconv.FormatFloat(float64(field.Number(s)), 'g', 4, 32), key)
		a.Tip(field.Vulkan, field.Help)
		if number, changed := a.Slider(field.Name, field.Number(s), field.Range, a.Width()); changed {
			a.set(field, strconv.FormatFloat(float64(number), 'f', -1, 32))
		}
	case state.Choice:
		a.Caption(field.Name, "", key)
		a.Tip(field.Vulkan, field.Help)
		a.drawChoice(field, value)
	case state.FormatList:
		a.Caption(field.Name, "", key)
		a.Tip(field.Vulkan, field.Help)
		a.drawCandidates(field)
		return
	}
	a.Tip(field.Vulkan, field.Help)
}

func (a *app) drawChoice(field *state.Field, value string) {
	items := make([]kit.Item, len(field.Choices))
	for i, choice := range field.Choices {
		items[i] = kit.Item{Label: choice, Reason: a.whyUnavailable(field, choice)}
	}
	button := kit.Button{ID: field.Name, Label: value, Code: true, Width: a.Width()}
	if format, found := a.gpu.Device().Search(a.shot().Settings); field == formatField && value == "auto" && found {
		button.Label = "auto: " + format.String()
	}
	if picked := a.Select(button, items, slices.Index(field.Choices, value)); picked >= 0 {
		a.set(field, field.Choices[picked])
	}
}

var formatField = state.Named("depthFormat")

// whyUnavailable is empty for a value that the device can use.
func (a *app) whyUnavailable(field *state.Field, value string) string {
	s, device := a.shot().Settings, a.gpu.Device()
	if field == formatField && field.Set(&s, value) == nil && s.DepthFormat != state.Auto && !device.Supports(s.DepthFormat, s.Tiling) {
		return device.WhyUnsupported(s.DepthFormat, s.Tiling) + "."
	}
	return ""
}

// drawCandidates lists the search's formats in order, each with buttons to promote or drop it.
func (a *app) drawCandidates(field *state.Field) {
	candidates := a.shot().Settings.Candidates
	list := slices.Clone(candidates.List())
	for i, format := range candidates.List() {
		corner, width := imgui.CursorScreenPos(), a.Width()-2*(a.ControlHeight()+a.U(6))
		a.PutFitted(kit.SmallCode, a.Ink, corner.Add(kit.V(0, a.ControlHeight()/2)), width, format.String())
		imgui.Dummy(kit.V(width-1, a.ControlHeight()))
		if a.Beside(kit.Button{ID: "promote " + format.String(), Before: kit.Up, Disabled: i == 0, Tip: "Try it earlier."}) {
			list[i-1], list[i] = list[i], list[i-1]
		}
		if a.Beside(kit.Button{ID: "drop " + format.String(), Before: kit.Cross, Disabled: len(list) == 1, Tip: "Leave it out."}) {
			list = slices.Delete(list, i, i+1)
		}
	}
	others := slices.DeleteFunc(state.Formats(), func(format state.Format) bool { return slices.Contains(list, format) })
	var items []kit.Item
	for _, format := range others {
		items = append(items, kit.Item{Label: format.String()})
	}
	if picked := a.Select(kit.Button{ID: field.Name, Label: "Add a format", Disabled: len(items) == 0, Width: a.Width()}, items, -1); picked >= 0 {
		list = append(list, others[picked])
	}
	a.shot().Settings.Candidates = state.Candidates{}
	copy(a.shot().Settings.Candidates[:], list)
}

// set changes one setting, or says why it cannot.
func (a *app) set(field *state.Field, value string) {
	s := a.shot().Settings
	if a.succeeded(field.Set(&s, value)) && a.succeeded(s.Validate()) {
		a.shot().Settings = s
	}
}

// cycled is the settings with a field at its next usable value. A number goes between its ends.
func (a *app) cycled(field *state.Field, direction int) state.Settings {
	s, values := a.shot().Settings, field.Values()
	if field.Kind == state.Number {
		values = []string{"1", "0"}
	}
	at := max(slices.Index(values, field.Get(s)), 0)
	for range values {
		if at = (at + direction + len(values)) % len(values); a.whyUnavailable(field, values[at]) == "" {
			break
		}
	}
	a.succeeded(field.Set(&s, values[at]))
	return s
}
