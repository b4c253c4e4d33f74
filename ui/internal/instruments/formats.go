package instruments

import (
	"fmt"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// formats is the device's answer for each depth format, and the memory of the depth image.
type formats struct {
	measured   state.Settings
	size       image.Point
	allocation state.Allocation
}

func (f *formats) measure(r *room.Room) {
	s, size := r.Shot().Settings.WithCameraOf(state.Defaults()), r.Stage.Size()
	if s == f.measured && size == f.size {
		return
	}
	*f = formats{measured: s, size: size}
	if _, refusal := view.Compile(r.GPU, s, size); refusal == nil {
		var err error
		f.allocation, err = r.GPU.DepthAllocation(s, size)
		r.Succeeded(err)
	}
}

func (f *formats) draw(r *room.Room) {
	s, device := r.Shot().Settings, r.GPU.Device()
	if m := f.allocation; m.Size > 0 {
		picture, _ := view.Compile(r.GPU, s, f.size)
		r.Write(kit.Small, r.Ink, fmt.Sprintf("The %d×%d %s image takes %s, %.2f a pixel, aligned to %d. It may use memory types %#b, and got type %d: %s.",
			f.size.X, f.size.Y, picture.Format, view.Count(int(m.Size), "byte"), float64(m.Size)/float64(f.size.X*f.size.Y), m.Alignment, m.AllowedTypes, m.Type, explain.ShortName(m.Properties)))
	}
	r.Write(kit.Small, r.Muted, "A tick is bit 0x200: it can be a depth attachment.")
	picked, found := device.Search(s)
	for _, format := range state.Formats() {
		support, ink := device.Formats[format], r.Ink
		if found && format == picked {
			ink = r.Accent
		}
		r.Tight(func() {
			r.Gap(2)
			r.Pair(kit.SmallCode, ink, format.String(), ink, searchVerdict(s.Candidates.List(), format, picked, found))
			for i, features := range []state.Features{support.Optimal, support.Linear, support.Buffer} {
				icon, color, text := kit.Cross, r.Muted, fmt.Sprintf("%s %#x", []string{"optimal", "linear", "buffer"}[i], uint32(features))
				if features&state.AttachmentFeature != 0 {
					icon, color = kit.Tick, r.Good
				}
				if imgui.SameLineV(0, r.U(8)); i == 0 || r.Width() < r.Measure(kit.Small, text)+r.U(24) {
					imgui.NewLine()
				}
				r.WriteWithIcon(icon, kit.Small, color, text)
			}
		})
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
		return fmt.Sprintf("%d. lacks the bit", place+1)
	}
}
