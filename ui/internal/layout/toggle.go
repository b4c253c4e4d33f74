package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// cell is a toggle's box: its name on the upper line, and its value on the lower.
type cell struct {
	field *state.Field
	// name and value are the left ends of the lines' middles.
	name, value imgui.Vec2
	width       float32
	excuse      stepview.Excuse
}

func drawToggle(ui *panel.Context, field *state.Field, size imgui.Vec2) {
	pressed, from, to := ui.Area(field.Name, size)
	padding, line := ui.U(cellPadding), ui.LineHeight(widget.SmallCode)
	c := cell{
		field: field, width: size.X - 2*padding, excuse: ui.WhyInert(field),
		name: from.Add(widget.V(padding, ui.U(4)+line/2)), value: widget.V(from.X+padding, to.Y-ui.U(6)-line/2),
	}
	if ui.Session.IsDiagnosing() && !ui.Presenting {
		c.drawClosed(ui, from, to)
		if pressed {
			ui.MayChange()
		}
		return
	}
	c.drawBox(ui, from, to)
	ui.Tip(field.Vulkan, strings.TrimSpace(c.excuse.Long+" "+field.Help))
	if field.Kind == state.Switch {
		c.drawSwitch(ui, pressed)
	} else {
		c.drawChoice(ui, pressed)
	}
}

// drawClosed shows no value, since one of them may be the case's cause.
func (c cell) drawClosed(ui *panel.Context, from, to imgui.Vec2) {
	widget.Canvas().AddRectV(from, to, uint32(ui.Theme.Line), ui.U(7), 0, ui.U(1))
	ui.PutBeside(widget.SmallCode, ui.Muted, c.name, 0, c.field.Name)
	ui.Icon(widget.Lock, ui.Outline, c.value.Add(widget.V(ui.U(7), 0)))
	ui.PutBeside(widget.Fine, ui.Muted, c.value.Add(widget.V(ui.U(20), 0)), 0, "locked")
	ui.Tip("", "The toggles are locked until you name the cause.")
}

func (c cell) isInert() bool { return c.excuse != stepview.Excuse{} }

// drawBox outlines a toggle that the step is about.
func (c cell) drawBox(ui *panel.Context, from, to imgui.Vec2) {
	fill, edge, ink := ui.Raised, ui.Raised, ui.Ink
	if c.isInert() {
		fill, edge, ink = 0, ui.Theme.Line, ui.Muted
	}
	if imgui.IsItemHovered() {
		fill = ui.Hovered
	}
	thickness := ui.U(1)
	if isMarked(ui, c.field) {
		edge, thickness = ui.Accent, ui.U(2)
	}
	widget.Canvas().AddRectFilledV(from, to, uint32(fill), ui.U(7), 0)
	widget.Canvas().AddRectV(from, to, uint32(edge), ui.U(7), 0, thickness)
	ui.PutBeside(widget.SmallCode, ink, c.name, 0, c.field.Name)
	if ui.Measure(widget.SmallCode, c.field.Name)+ui.U(24) <= c.width && !ui.Presenting {
		ui.KeyCap(panel.KeyOf(c.field), c.name.Add(widget.V(c.width, ui.U(1))))
	}
}

// isMarked reports a toggle that the step singles out. A step about all five marks none.
func isMarked(ui *panel.Context, field *state.Field) bool {
	own := ui.StepControls()
	isAboutAll := !slices.ContainsFunc(panel.Five, func(one *state.Field) bool { return !slices.Contains(own, one) })
	return slices.Contains(panel.Five, field) && slices.Contains(own, field) && !isAboutAll
}

func (c cell) drawSwitch(ui *panel.Context, pressed bool) {
	isOn := c.field.Get(ui.Shot().Settings) == "true"
	if pressed {
		isOn = !isOn
		ui.Set(c.field, strconv.FormatBool(isOn))
	}
	ui.Knob(c.value, isOn, c.isInert())
	word, ink := "off", ui.Muted
	if c.isInert() {
		word = c.excuse.Short
	} else if isOn {
		word, ink = "on", ui.Ink
	}
	ui.PutBeside(widget.Fine, ink, c.value.Add(widget.V(ui.U(widget.KnobUnits+6), 0)), 0, word)
}

func (c cell) drawChoice(ui *panel.Context, pressed bool) {
	s, ink := ui.Shot().Settings, ui.Accent
	taken := ui.U(16)
	if c.isInert() {
		ink, taken = ui.Muted, ui.Measure(widget.Fine, c.excuse.Short)+ui.U(5)
		ui.PutBeside(widget.Fine, ink, c.value.Add(widget.V(c.width, 0)), 1, c.excuse.Short)
	} else {
		ui.Icon(widget.Down, ui.Muted, c.value.Add(widget.V(c.width-ui.U(6), 0)))
	}
	for _, spelling := range spellings(c.field, s, ui.GPU.Device()) {
		if ui.Measure(widget.SmallCode, spelling) <= c.width-taken {
			ui.PutBeside(widget.SmallCode, ink, c.value, 0, spelling)
			break
		}
	}
	ui.ChooseValue(c.field, pressed)
}

var opSigns = [...]string{"no", "<", "=", "≤", ">", "≠", "≥", "yes"}

// spellings are a value's, from the longest to the shortest.
func spellings(field *state.Field, s state.Settings, device *state.Device) []string {
	if field != panel.FormatField {
		return []string{field.Get(s), opSigns[s.CompareOp]}
	}
	format, prefix := s.DepthFormat, ""
	if format == state.Auto {
		found, isFound := device.Search(s)
		if !isFound {
			return []string{"auto: none", "none", "–"}
		}
		format, prefix = found, "auto: "
	}
	depth := "D" + strconv.Itoa(format.Bits())
	brief := depth
	if format.HasStencil() {
		brief += " S8"
	}
	return []string{prefix + format.String(), prefix + brief, brief, depth}
}
