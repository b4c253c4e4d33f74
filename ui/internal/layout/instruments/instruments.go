// Package instruments holds what the column beside the picture can show. Each is a type with its own
// state, in a file of its own, and has a line in New.
package instruments

import (
	"image"
	"slices"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// instrument draws into a scrolling panel.
type instrument interface {
	draw(*panel.Context)
}

// measurer is an instrument that asks the GPU for something before it is drawn.
type measurer interface {
	measure(*panel.Context)
}

// panner is an instrument that scrolls sideways rather than break a name.
type panner interface {
	pans()
}

// headed is an instrument with a row that stays above its panel.
type headed interface {
	drawHead(*panel.Context)
}

// Tab is an instrument's entry.
type Tab struct {
	ID    view.Instrument
	Label string
	instrument
}

// Column is the instruments of one step.
type Column struct {
	Tabs []Tab
	// ScrollBy is in lines, and is served at the next frame.
	ScrollBy float32

	scrubber *scrubber

	throttle throttle
}

// New makes them afresh.
func New() *Column {
	c := &Column{scrubber: &scrubber{}}
	c.Tabs = []Tab{
		{view.PixelHistory, "Pixel", &pixel{}},
		{view.Code, "Code", &code{}},
		{view.PointNumbers, "Point", &pointNumbers{}},
		{view.Scrubber, "Scrubber", c.scrubber},
		{view.SideView, "Side view", &sideView{}},
		{view.FormatTable, "Formats", &formats{}},
		{view.PassDiagram, "Pass", &pass{}},
		{view.ResizeLog, "Resize", resizeLog{}},
		{view.ShadingCounts, "Shading", &shading{}},
		{view.AllControls, "All controls", &allControls{}},
	}
	return c
}

// Offered are the instruments that work on the picture's source.
func (c *Column) Offered(ui *panel.Context) []Tab {
	return slices.DeleteFunc(slices.Clone(c.Tabs), func(tab Tab) bool { return !ui.Source().HasCode && tab.ID != view.PixelHistory })
}

// Open also brings the scrubber's two pictures, and takes its half-drawn frame away again.
func (c *Column) Open(ui *panel.Context, id view.Instrument) {
	shot := ui.Shot()
	if shot.Instrument == view.Scrubber && id != view.PixelHistory {
		shot.Settings.DrawLimit = state.AllTriangles
		if shot.View == view.ColorAndDepth {
			shot.View = view.Color
		}
	}
	if id == view.Scrubber && shot.View == view.Color && shot.Settings.HasDepth() {
		shot.View = view.ColorAndDepth
	}
	shot.Instrument, c.scrubber.playing = id, false
}

// OpenNext goes round them all, and none.
func (c *Column) OpenNext(ui *panel.Context) {
	cycle := append(slices.Clone(c.Tabs), Tab{})
	at := slices.IndexFunc(cycle, func(tab Tab) bool { return tab.ID == ui.Shot().Instrument })
	c.Open(ui, cycle[(at+1)%len(cycle)].ID)
}

// IsPlaying reports whether the scrubber is drawing triangle after triangle.
func (c *Column) IsPlaying() bool { return c.scrubber.playing }

// Animate advances what plays.
func (c *Column) Animate(ui *panel.Context) { c.scrubber.advance(ui) }

// Draw shows the open instrument. Call it after the viewer, whose size it needs.
func (c *Column) Draw(ui *panel.Context, area image.Rectangle) {
	at := slices.IndexFunc(c.Tabs, func(tab Tab) bool { return tab.ID == ui.Shot().Instrument })
	if at < 0 {
		return
	}
	tab := c.Tabs[at]
	ui.MarkArea("instrument", area)
	waits := c.throttle.waits(ui)
	if waits && !ui.Shot().Settings.Spin { // a spin never rests, so it keeps the last measurement
		ui.Panel("resting", area, widget.V(12, 8), func() { ui.Write(widget.Small, ui.Muted, "This is measured when the picture rests.") })
		return
	}
	if m, measures := tab.instrument.(measurer); measures && !waits {
		c.throttle.timed(func() { m.measure(ui) })
	}
	if h, hasHead := tab.instrument.(headed); hasHead {
		ui.Fixed(tab.Label+" head", widget.CutTop(&area, ui.Px(36)), widget.V(10, 5), func() { h.drawHead(ui) })
	}
	panel := ui.Panel
	if _, pans := tab.instrument.(panner); pans {
		panel = ui.WidePanel
	}
	panel(tab.Label, area, widget.V(12, 8), func() {
		ui.Scroll(&c.ScrollBy)
		if waits {
			ui.Write(widget.Fine, ui.Warm, "This was measured earlier in the spin. Stop the spin with Space to measure it again.")
		}
		tab.draw(ui)
		isSubject := ui.Shows.Subject == stepview.Instrument && tab.ID != view.AllControls
		if isSubject && ui.Presenting && ui.Session.Beat() == lessons.Opening { // once in a step is enough
			ui.EndPaged()
		}
	})
}
