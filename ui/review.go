package ui

import (
	"errors"
	"image"
	"slices"
	"time"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// review follows a change: it words it, checks the task, and warms what may come next.
type review struct {
	warm []state.Settings
	// sized is when the picture last changed its size, which a resize does in every frame.
	size  image.Point
	sized time.Time
}

// isResizing holds measurements back until the size has stood still for a moment.
func (r *review) isResizing(size image.Point) bool {
	if size != r.size && r.size != (image.Point{}) {
		r.sized = time.Now()
	}
	r.size = size
	return time.Since(r.sized) < 120*time.Millisecond
}

func (a *app) reviewChange() {
	r, now := &a.review, a.Subject()
	if _, changed := a.Session.Settle(); changed {
		a.window.Touch()
		a.returnMemory()
	}
	standing, revealed, drill := a.Session.Judgement.Standing, a.Session.Revealed, a.Session.Drill
	if a.Succeeded(a.Session.Review(a.GPU)) && (standing != a.Session.Judgement.Standing || revealed != a.Session.Revealed || drill != a.Session.Drill) {
		a.window.Touch()
	}
	if a.Message.Text == panel.NameTheCause && !a.Session.IsDiagnosing() {
		a.Say("")
	}
	if r.isResizing(now.Size) {
		a.window.Touch()
		return
	}
	said := a.Line.About(now).String()
	isNew, err := a.Line.Update(a.GPU, now)
	if a.Succeeded(err); isNew {
		r.warm = a.likelySettings()
	}
	if isNew || said != a.Line.About(now).String() {
		a.window.Touch()
	}
	if (isNew || !a.Message.IsProblem && said != a.Line.About(now).String()) && !a.Message.IsNew {
		a.Message = panel.Message{}
	}
	a.Message.IsNew = false
}

// likelySettings lists what one click or key could ask for next.
func (a *app) likelySettings() (likely []state.Settings) {
	step, shot := a.Session.Step, *a.Shot()
	if !shot.Settings.Source().HasCode || shot.Gallery != nil { // another program may draw millions of triangles, and a gallery needs the cache for its own pipelines
		return nil
	}
	if step.Question != nil {
		likely = append(likely, step.Question.Change.Apply(shot).Settings)
	}
	for _, toggle := range panel.Toggles {
		likely = append(likely, a.Cycled(toggle.Field, +1))
	}
	for _, field := range step.Controls {
		for _, value := range field.Values() {
			if s := shot.Settings; field.Name != "scene" && field.Set(&s, value) == nil && !slices.Contains(likely, s) {
				likely = append(likely, s)
			}
		}
	}
	if next := a.Session.Neighbour(+1); next != nil && next.Start(a.GPU.Device()).Files == (view.Files{}) {
		likely = append(likely, next.Start(a.GPU.Device()).Settings)
	}
	return likely
}

// warmOne compiles one likely pipeline, and reports whether there was one. A failure can wait
// until the user asks for those settings.
func (a *app) warmOne() bool {
	if len(a.review.warm) == 0 {
		return false
	}
	if err := a.GPU.Warm(a.review.warm[0]); errors.Is(err, vkcore.ErrLost) {
		a.giveUp(err)
	}
	a.review.warm = a.review.warm[1:]
	return true
}
