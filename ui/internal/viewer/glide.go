package viewer

import (
	"image"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
)

// glide carries the pictures to their new middle when a column opens or closes. They are drawn once, at their new size.
type glide struct {
	area       image.Rectangle
	instrument view.Instrument
	// from is how far from home the glide began, and left the seconds that remain of it.
	from, left float32
}

func (g *glide) offset(ui *panel.Context, area image.Rectangle) image.Point {
	const seconds = 0.18
	g.left = max(g.left-ui.Elapsed, 0)
	if area != g.area && !g.area.Empty() && area.Min == g.area.Min && ui.Shot().Instrument != g.instrument {
		g.from, g.left = float32(g.area.Max.X-area.Max.X)/2, seconds
	}
	if area != g.area {
		g.area, g.instrument = area, ui.Shot().Instrument
	}
	ui.Animating = ui.Animating || g.left > 0
	share := g.left / seconds
	return image.Pt(int(g.from*share*share), 0)
}

func moved(pane view.Pane, by image.Point) view.Pane {
	pane.Bounds, pane.Visible, pane.CaptionBounds = pane.Bounds.Add(by), pane.Visible.Add(by), pane.CaptionBounds.Add(by)
	return pane
}
