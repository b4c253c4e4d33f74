package ui

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

func (a *app) drawnTriangles() (drawn, total int) {
	s := a.shot().Settings
	if total = a.gpu.Triangles(s); s.DrawLimit == state.AllTriangles {
		return total, total
	}
	return min(int(s.DrawLimit), total), total
}

func (a *app) scrubTo(drawn, total int) {
	if a.shot().Settings.DrawLimit = float32(max(drawn, 0)); drawn >= total {
		a.shot().Settings.DrawLimit, a.stepView.scrubbing = state.AllTriangles, false
	}
}

// advanceScrubber shows each triangle for a moment, and any model within a few seconds.
func (a *app) advanceScrubber() {
	const slowest, longest = 0.7, 8
	if v := &a.stepView; v.scrubbing {
		drawn, total := a.drawnTriangles()
		v.scrubTime += a.elapsed * max(1/slowest, float32(total)/longest)
		a.scrubTo(drawn+int(v.scrubTime), total)
		v.scrubTime -= float32(int(v.scrubTime))
	}
}

func (a *app) drawScrubber() {
	drawn, total := a.drawnTriangles()
	play := kit.Button{ID: "play", Label: "Play", Before: kit.Play, Primary: true, Width: a.U(84)}
	if a.stepView.scrubbing {
		play.Label, play.Before = "Pause", kit.Pause
	}
	if a.Button(play) {
		if a.stepView.scrubbing, a.stepView.scrubTime = !a.stepView.scrubbing, 0; drawn == total {
			a.scrubTo(0, total)
		}
	}
	if a.Beside(kit.Button{ID: "previous triangle", Before: kit.Left, Disabled: drawn == 0, Tip: "One triangle fewer."}) {
		a.scrubTo(drawn-1, total)
	}
	if a.Beside(kit.Button{ID: "next triangle", Before: kit.Right, Disabled: drawn == total, Tip: "One triangle more."}) {
		a.scrubTo(drawn+1, total)
	}
	place := fmt.Sprintf("After %s of %s", view.Number(drawn), view.Count(total, "triangle"))
	if drawn == 0 {
		place = "Before the first triangle"
	}
	imgui.SameLineV(0, a.U(14))
	a.PutFitted(kit.Body, a.Ink, imgui.CursorScreenPos().Add(kit.V(0, a.ControlHeight()/2)), a.Width(), place)
	imgui.NewLine()
	a.Gap(1)
	limits := state.Range{Max: float32(total), To: float32(total), Whole: true}
	if value, changed := a.Slider("scrub", float32(drawn), limits, a.Width()); changed {
		a.scrubTo(int(value), total)
	}
	a.Gap(1)
	for i, shown := range []view.View{view.ColorAndDepth, view.Rejected, view.Overdraw} {
		draw := a.Beside
		if i == 0 {
			draw = a.Button
		}
		if draw(kit.Button{Label: viewItems[shown].Label, Selected: a.shot().View == shown}) {
			a.shot().View = shown
		}
	}
	a.Write(kit.Small, a.Muted, "Rejected marks where a fragment failed a test. Overdraw counts how often each pixel's colour was written.")
}
