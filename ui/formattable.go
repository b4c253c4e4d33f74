package ui

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

// depthMemory is what the driver gave the depth image of the picture that key describes.
type depthMemory struct {
	key        tileKey
	allocation state.Allocation
}

func (a *app) drawFormatTable() {
	s, device := a.shot().Settings, a.gpu.Device()
	corner, width, line := imgui.CursorScreenPos(), min(a.Width(), a.U(720)), a.U(20)
	edges := []float32{0, 0.33, 0.5, 0.67, 0.79, 1}
	cell := func(row, column int, indent float32, face kit.Face, ink kit.Color, text string) imgui.Vec2 {
		at := corner.Add(kit.V(width*edges[column], line*(float32(row)+0.5)))
		a.PutFitted(face, ink, at.Add(kit.V(indent, 0)), width*(edges[column+1]-edges[column])-indent-a.U(4), text)
		return at
	}
	for column, heading := range []string{"Format", "linear", "optimal", "buffer", "The search"} {
		cell(0, column, 0, kit.Label, a.Muted, heading)
	}
	picked, found := device.Search(s)
	for i, format := range state.Formats() {
		support, ink := device.Formats[format], a.Ink
		if found && format == picked {
			ink = a.Accent
		}
		cell(i+1, 0, 0, kit.SmallCode, ink, format.String())
		for column, features := range []state.Features{support.Linear, support.Optimal} {
			icon, color := kit.Cross, a.Disabled
			if features&state.AttachmentFeature != 0 {
				icon, color = kit.Tick, a.Good
			}
			a.Icon(icon, color, cell(i+1, column+1, a.U(16), kit.SmallCode, a.Ink, fmt.Sprintf("%#x", uint32(features))).Add(kit.V(a.U(6), 0)))
		}
		cell(i+1, 3, 0, kit.SmallCode, a.Ink, fmt.Sprintf("%#x", uint32(support.Buffer)))
		cell(i+1, 4, 0, kit.Small, ink, searchVerdict(s.Candidates.List(), format, picked, found))
	}
	imgui.Dummy(kit.V(width, line*7))
	a.Write(kit.Small, a.Muted, "A tick is bit 0x200, DEPTH_STENCIL_ATTACHMENT.")
	a.drawDepthMemory(s)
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
		return fmt.Sprintf("%d. lacks the bit", place+1)
	}
}

func (a *app) drawDepthMemory(s state.Settings) {
	plan, refusal := state.Describe(s, a.gpu.Device())
	if refusal != nil || !plan.Image.Exists {
		return
	}
	size := a.stage.pictureSize()
	if key := (tileKey{content: view.Content{Settings: s.WithCameraOf(state.Defaults())}, size: size}); key != a.memory.key {
		allocation, err := a.gpu.DepthAllocation(s, size)
		a.succeeded(err)
		a.memory = depthMemory{key, allocation}
	}
	m := a.memory.allocation
	a.Write(kit.Small, a.Ink, fmt.Sprintf("The %d×%d %s image takes %s, %.2f a pixel, aligned to %d. It may use memory types %#b, and got type %d: %s.",
		size.X, size.Y, plan.Image.Format, view.Count(int(m.Size), "byte"), float64(m.Size)/float64(size.X*size.Y), m.Alignment, m.AllowedTypes, m.Type, explain.ShortName(m.Properties)))
}
