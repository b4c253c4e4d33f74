// Package instruments holds what the column beside the picture can show. Each is a type with its own
// state, in a file of its own, and has a line in New.
package instruments

import (
	"image"
	"slices"

	"depthtutor/internal/staging"
	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// instrument draws into a scrolling panel.
type instrument interface {
	draw(*room.Room)
}

// measurer is an instrument that asks the GPU for something before it is drawn.
type measurer interface {
	measure(*room.Room)
}

// panner is an instrument that scrolls sideways rather than break a name.
type panner interface {
	pans()
}

// headed is an instrument with a row that stays above its panel.
type headed interface {
	drawHead(*room.Room)
}

// Tab is an instrument's entry. A common one is always in sight, and the rest are in a menu.
type Tab struct {
	ID       view.Instrument
	Label    string
	IsCommon bool
	instrument
}

// Column is the instruments of one step.
type Column struct {
	Tabs []Tab
	// ScrollBy is in lines, and is served at the next frame.
	ScrollBy float32

	scrubber *scrubber

	patience patience
}

// New makes them afresh.
func New() *Column {
	c := &Column{scrubber: &scrubber{}}
	c.Tabs = []Tab{
		{view.PixelHistory, "Pixel", true, &pixel{}},
		{view.Code, "Code", true, &code{}},
		{view.PointNumbers, "Point", false, &pointNumbers{}},
		{view.Scrubber, "Scrubber", false, c.scrubber},
		{view.SideView, "Side view", false, &sideView{}},
		{view.FormatTable, "Formats", false, &formats{}},
		{view.PassDiagram, "Pass", false, pass{}},
		{view.ResizeLog, "Resize", false, resizeLog{}},
		{view.ShadingCounts, "Shading", false, &shading{}},
		{view.AllControls, "All controls", false, &allControls{}},
	}
	return c
}

// InSight is the common ones, the step's own and the open one. A case adds those that its hints may name.
func (c *Column) InSight(r *room.Room) []Tab {
	return slices.DeleteFunc(slices.Clone(c.Tabs), func(tab Tab) bool {
		helpsDiagnose := r.Session.Step.IsCase() && (tab.ID == view.SideView || tab.ID == view.PassDiagram)
		return !tab.IsCommon && !helpsDiagnose && tab.ID != r.Shot().Instrument && tab.ID != r.Session.Start().Instrument
	})
}

// Open also brings the scrubber's two pictures, and takes its half-drawn frame away again.
func (c *Column) Open(r *room.Room, id view.Instrument) {
	shot := r.Shot()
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
func (c *Column) OpenNext(r *room.Room) {
	cycle := append(slices.Clone(c.Tabs), Tab{})
	at := slices.IndexFunc(cycle, func(tab Tab) bool { return tab.ID == r.Shot().Instrument })
	c.Open(r, cycle[(at+1)%len(cycle)].ID)
}

// IsPlaying reports whether the scrubber is drawing triangle after triangle.
func (c *Column) IsPlaying() bool { return c.scrubber.playing }

// Animate advances what plays.
func (c *Column) Animate(r *room.Room) { c.scrubber.advance(r) }

// Draw shows the open instrument. Call it after the stage, whose size it needs.
func (c *Column) Draw(r *room.Room, area image.Rectangle) {
	at := slices.IndexFunc(c.Tabs, func(tab Tab) bool { return tab.ID == r.Shot().Instrument })
	if at < 0 {
		return
	}
	tab := c.Tabs[at]
	r.MarkArea("instrument", area)
	if c.patience.waits(r) {
		r.Panel("resting", area, kit.V(12, 8), func() { r.Write(kit.Small, r.Muted, "This is measured when the picture rests.") })
		return
	}
	if m, measures := tab.instrument.(measurer); measures {
		c.patience.timed(func() { m.measure(r) })
	}
	if h, hasHead := tab.instrument.(headed); hasHead {
		r.Fixed(tab.Label+" head", kit.CutTop(&area, r.Px(36)), kit.V(10, 5), func() { h.drawHead(r) })
	}
	panel := r.Panel
	if _, pans := tab.instrument.(panner); pans {
		panel = r.WidePanel
	}
	panel(tab.Label, area, kit.V(12, 8), func() {
		r.Scroll(&c.ScrollBy)
		tab.draw(r)
		isSubject := r.Directions.Subject == staging.Instrument && tab.ID != view.AllControls
		if isSubject && r.Presenting && r.Session.Beat() == lessons.Opening { // once in a step is enough
			r.EndPaged()
		}
	})
}
