package instruments

import (
	"fmt"
	"image"
	"slices"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// formats is the device's answer for each depth format, and the memory of the depth image.
type formats struct {
	measured   state.Settings
	size       image.Point
	allocation state.Allocation
	showsBits  bool
}

func (*formats) pans() {}

func (f *formats) measure(ui *panel.Context) {
	s, size := ui.Shot().Settings.WithCameraOf(state.Defaults()), ui.Pictures.Size()
	if s == f.measured && size == f.size {
		return
	}
	f.measured, f.size, f.allocation = s, size, state.Allocation{}
	if _, refusal := view.Compile(ui.GPU, s, size); refusal == nil {
		var err error
		f.allocation, err = ui.GPU.DepthAllocation(s, size)
		ui.Succeeded(err)
	}
}

func (f *formats) draw(ui *panel.Context) {
	s, device := ui.Shot().Settings, ui.GPU.Device()
	ui.Write(widget.Heading, ui.Ink, "Which formats can be a depth attachment on this device?")
	table := widget.Table{Marked: -1, Columns: []widget.Column{
		{Heading: "Format"}, {Heading: "Depth", Spare: 3}, {Heading: "Stencil", Spare: 2},
		{Heading: "Optimal"}, {Heading: "Linear"}, {Heading: "Buffer", Spare: 1}, {Heading: "Search", Spare: 4},
	}}
	picked, found := device.Search(s)
	for i, format := range state.Formats() {
		if format == s.DepthFormat || s.DepthFormat == state.Auto && found && format == picked {
			table.Marked = i
		}
		verdict := widget.Cell{Ink: ui.Muted}
		if s.DepthFormat == state.Auto {
			verdict.Text = searchVerdict(s.Candidates.List(), format, picked, found)
		}
		table.Rows = append(table.Rows, append(f.describe(ui, format), verdict))
	}
	ui.Table(table)
	ui.Write(widget.Small, ui.Muted, "Optimal and linear are the two tilings of an image. The marked row is the format in use.")
	if m := f.allocation; m.Size > 0 {
		ui.Write(widget.Small, ui.Ink, fmt.Sprintf("The %d×%d depth image takes %s, %.2f a pixel.", f.size.X, f.size.Y, view.Count(int(m.Size), "byte"), float64(m.Size)/float64(f.size.X*f.size.Y)))
	}
	f.drawDetails(ui)
}

func (f *formats) describe(ui *panel.Context, format state.Format) []widget.Cell {
	depth, stencil := fmt.Sprint(format.Bits(), " bits"), "none"
	if format.IsFloat() {
		depth = "32-bit float"
	}
	if format.HasStencil() {
		stencil = "8 bits"
	}
	cells := []widget.Cell{{Text: format.String(), Face: widget.SmallCode}, {Text: depth}, {Text: stencil}}
	support := ui.GPU.Device().Formats[format]
	for _, features := range []state.Features{support.Optimal, support.Linear, support.Buffer} {
		cell := widget.Cell{Icon: widget.Cross, Text: "no", Ink: ui.Muted}
		if features&state.AttachmentFeature != 0 {
			cell = widget.Cell{Icon: widget.Tick, Text: "yes", Ink: ui.Good}
		}
		if f.showsBits {
			cell.Text, cell.Face = fmt.Sprintf("%#x", uint32(features)), widget.SmallCode
		}
		cells = append(cells, cell)
	}
	return cells
}

func (f *formats) drawDetails(ui *panel.Context) {
	f.showsBits = ui.Fold("Flags and memory", f.showsBits)
	if !f.showsBits {
		return
	}
	ui.Write(widget.Small, ui.Muted, "The numbers are VkFormatProperties. A tick is bit 0x200, DEPTH_STENCIL_ATTACHMENT.")
	if m := f.allocation; m.Size > 0 {
		ui.Write(widget.Small, ui.Muted, fmt.Sprintf("The image is aligned to %d. It may use memory types %#b, and got type %d: %s.", m.Alignment, m.AllowedTypes, m.Type, explain.ShortName(m.Properties)))
	}
}

func searchVerdict(candidates []state.Format, format, picked state.Format, found bool) string {
	switch place := slices.Index(candidates, format); {
	case place < 0:
		return ""
	case found && format == picked:
		return fmt.Sprintf("%d. picked", place+1)
	case found && place > slices.Index(candidates, picked):
		return fmt.Sprintf("%d. not reached", place+1)
	default:
		return fmt.Sprintf("%d. passed over", place+1)
	}
}
