package instruments

import (
	"errors"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// shading is how often the fragment shader ran, as bars.
type shading struct {
	key    pictureKey
	counts []explain.ShadingCount
}

func (s *shading) measure(ui *panel.Context) {
	key := pictureKey{ui.Shot().Settings, ui.Pictures.Size(), ui.Pictures.Assets}
	if key == s.key {
		return
	}
	counts, err := explain.Shading(ui.GPU, key.settings, key.size)
	if _, refused := errors.AsType[*state.Refusal](err); !refused {
		ui.Succeeded(err)
	}
	s.key, s.counts = key, counts
}

func (s *shading) draw(ui *panel.Context) {
	if s.counts == nil {
		ui.Write(widget.Small, ui.Muted, "There is no picture, and so nothing is shaded.")
	}
	most := 1
	for _, count := range s.counts {
		most = max(most, count.Value)
	}
	for i, count := range s.counts {
		ui.Tight(func() {
			ui.Write(widget.Label, ui.Ink, count.Label)
			if count.Value >= 0 {
				drawBar(ui, float32(count.Value)/float32(most), [...]widget.Color{ui.Outline, ui.Accent, ui.Warm}[i])
				ui.Write(widget.Mono, ui.Ink, count.Figure())
			}
			ui.Write(widget.Small, ui.Muted, count.Remark)
			ui.Gap(10)
		})
	}
}

func drawBar(ui *panel.Context, share float32, ink widget.Color) {
	corner, bar := imgui.CursorScreenPos().Add(widget.V(0, ui.U(3))), widget.V(ui.Width(), ui.U(12))
	widget.Canvas().AddRectFilledV(corner, corner.Add(bar), uint32(ui.Raised), ui.U(3), 0)
	widget.Canvas().AddRectFilledV(corner, corner.Add(widget.V(bar.X*share, bar.Y)), uint32(ink), ui.U(3), 0)
	ui.Gap(17)
}
