package panel

import (
	"slices"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// faceOf sets a name from a program apart from plain words.
func faceOf(words controlwords.Words) widget.Face {
	if words.IsCode {
		return widget.Mono
	}
	return widget.Small
}

// Control draws a setting under its label. Its tip has its place in Vulkan, and its name for commands.
func (ui *Context) Control(field *state.Field) {
	s, excuse := ui.Shot().Settings, ui.WhyInert(field)
	label, value := controlwords.Label(ui.Session.Step, field.Name), field.Get(s)
	help := field.Help + " On the tutor's command line, it is called " + field.Name + "."
	switch field.Kind {
	case state.Switch:
		if ui.Switch(field.Name, faceOf(label), label.Text, value == "true", excuse.Long != "") {
			ui.Set(field, strconv.FormatBool(value != "true"))
		}
	case state.Number:
		ui.Tight(func() {
			number := strconv.FormatFloat(float64(field.Number(s)), 'g', 4, 32)
			ui.Caption(faceOf(label), label.Text, controlwords.Value(nil, field.Name, number).Text, KeyOf(field))
			ui.Tip(field.Vulkan, help)
		})
		if number, changed := ui.Slider(field.Name, field.Number(s), field.Range, ui.Width()); changed {
			ui.Set(field, strconv.FormatFloat(float64(number), 'f', -1, 32))
		}
	case state.Choice:
		shown := controlwords.Value(ui.Session.Step, field.Name, value)
		ui.Labelled(label, shown.Text, func(width float32) {
			ui.ChooseValue(field, ui.Button(widget.Button{ID: field.Name, Label: shown.Text, After: widget.Down, Code: shown.IsCode, Width: width}))
		})
	case state.FormatList:
		ui.Caption(faceOf(label), label.Text, "", "")
		ui.Tip(field.Vulkan, help)
		ui.drawCandidates(field)
		return
	}
	ui.Tip(field.Vulkan, help)
	ui.Write(widget.Fine, ui.Muted, excuse.Long)
}

// Labelled puts a select beside its label, or under it where the value would not fit.
func (ui *Context) Labelled(label controlwords.Words, value string, draw func(width float32)) {
	indent := max(ui.Measure(faceOf(label), label.Text)+ui.U(10), ui.Width()*0.45)
	if indent+ui.U(6)+ui.ButtonWidth(widget.Button{Label: value, After: widget.Down, Code: true}) > ui.Width() {
		ui.Tight(func() { ui.Caption(faceOf(label), label.Text, "", "") })
	} else {
		ui.PutBeside(faceOf(label), ui.Ink, imgui.CursorScreenPos().Add(widget.V(0, ui.ControlHeight()/2)), 0, label.Text)
		imgui.Dummy(widget.V(indent, 1))
		imgui.SameLine()
	}
	draw(ui.Width())
}

// ChooseValue is the list of a setting's values, for the widget that has just been drawn.
func (ui *Context) ChooseValue(field *state.Field, open bool) {
	items, face := make([]widget.Item, len(field.Choices)), widget.Mono
	for i, choice := range field.Choices {
		words := controlwords.Value(ui.Session.Step, field.Name, choice)
		items[i] = widget.Item{Name: choice, Label: words.Text, Reason: ui.WhyUnavailable(field, choice)}
		if !words.IsCode {
			face = widget.Small
		}
	}
	current := slices.Index(field.Choices, field.Get(ui.Shot().Settings))
	if picked := ui.Choose(field.Name, face, open, items, current); picked >= 0 {
		ui.Set(field, field.Choices[picked])
	}
}

// drawCandidates lists the search's formats in order, each with buttons to promote or drop it.
func (ui *Context) drawCandidates(field *state.Field) {
	candidates := ui.Shot().Settings.Candidates
	list := slices.Clone(candidates.List())
	for i, format := range candidates.List() {
		corner, width := imgui.CursorScreenPos(), ui.Width()-2*(ui.ControlHeight()+ui.U(6))
		name := ui.WrapPlain(widget.SmallCode, format.String(), width)
		ui.Draw(name, ui.Ink, corner.Add(widget.V(0, ui.U(6))))
		imgui.Dummy(widget.V(width-1, name.Size.Y+ui.U(12)))
		if ui.Beside(widget.Button{ID: "promote " + format.String(), Before: widget.Up, Disabled: i == 0, Tip: "Try it earlier."}) {
			list[i-1], list[i] = list[i], list[i-1]
		}
		if ui.Beside(widget.Button{ID: "drop " + format.String(), Before: widget.Cross, Disabled: len(list) == 1, Tip: "Leave it out."}) {
			list = slices.Delete(list, i, i+1)
		}
	}
	others := slices.DeleteFunc(state.Formats(), func(format state.Format) bool { return slices.Contains(list, format) })
	var items []widget.Item
	for _, format := range others {
		items = append(items, widget.Item{Label: format.String()})
	}
	if picked := ui.Select(widget.Button{ID: field.Name, Label: "Add a format", Disabled: len(items) == 0, Width: ui.Width()}, items, -1); picked >= 0 {
		list = append(list, others[picked])
	}
	ui.Shot().Settings.Candidates = state.Candidates{}
	copy(ui.Shot().Settings.Candidates[:], list)
}

// ViewLabels names the views.
var ViewLabels = []string{
	view.Color: "Colour", view.RawDepth: "Depth, raw", view.LinearDepth: "Depth, linear", view.ColorAndDepth: "Colour and depth",
	view.Rejected: "Rejected", view.Overdraw: "Overdraw", view.WrongPixels: "Wrong pixels", view.Grid: "Grid",
	view.ColorAndShadow: "Colour and shadow map", view.ColorAndOutside: "Outside",
}

// Transport is Play, and a step either way, through so many things. It returns the place that is wanted.
func (ui *Context) Transport(thing string, playing *bool, at, total int) int {
	play := widget.Button{ID: "play " + thing, Label: "Play", Before: widget.Play, Primary: true, Width: ui.U(84)}
	if *playing {
		play.Label, play.Before = "Pause", widget.Pause
	}
	wanted := at
	if ui.Button(play) {
		*playing = !*playing
		if at == total {
			wanted = 0
		}
	}
	if ui.Beside(widget.Button{ID: "previous " + thing, Before: widget.Left, Disabled: at == 0, Tip: "One " + thing + " fewer."}) {
		*playing, wanted = false, at-1
	}
	if ui.Beside(widget.Button{ID: "next " + thing, Before: widget.Right, Disabled: at == total, Tip: "One " + thing + " more."}) {
		*playing, wanted = false, at+1
	}
	return wanted
}

// Cell fills a square with a pixel's colour, and writes its depth on it with as many decimals as fit.
func (ui *Context) Cell(corner imgui.Vec2, side float32, cell view.Cell, hasDepth bool) {
	widget.Canvas().AddRectFilled(corner, corner.Add(widget.V(side-1, side-1)), uint32(widget.FromBytes(cell.Color)))
	if hasDepth {
		ui.CellNumber(corner, side, cell)
	}
}

// CellNumber is Cell's number alone. An untouched 1 or 0 is fainter than the rest.
func (ui *Context) CellNumber(corner imgui.Vec2, side float32, cell view.Cell) {
	twoDecimals := (side - 5) / (3 * widget.FigureWidth)
	pixels := float32(int(max(min(side*0.4, ui.U(20)), min(twoDecimals, ui.U(14)), 11, ui.Smallest)))
	decimals, ink := min(int((side-4)/(widget.FigureWidth*pixels))-1, 6), widget.RGB(0xffffff)
	if view.IsLight(cell.Color) {
		ink = widget.RGB(0)
	}
	if slices.Max(cell.Color[:]) < 64 && (cell.Depth == 0 || cell.Depth == 1) {
		ink = widget.RGB(0x9aa3b3)
	}
	if decimals > 0 {
		ui.PutFigures(pixels, ink, corner.Add(widget.V(side/2, side/2)), view.CellNumber(cell.Depth, decimals))
	}
}
