package ui

import (
	"errors"
	"image"
	"slices"
	"strings"
	"time"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// review follows a change: it words it, checks the task, and warms what may come next.
type review struct {
	line explain.Line
	warm []state.Settings
	// sized is when the picture last changed its size, which a resize does in every frame.
	size  image.Point
	sized time.Time
}

func (a *app) subject() explain.Subject {
	return explain.Subject{Settings: a.shot().Settings, Size: a.stage.pictureSize(), View: a.shot().View, Assets: a.files.generation}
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
	r, now := &a.review, a.subject()
	if _, changed := a.session.Settle(); changed {
		a.window.Touch()
	}
	if standing := a.session.Judgement.Standing; !a.presenter.on && a.succeeded(a.session.Review(a.gpu)) && standing != a.session.Judgement.Standing {
		a.window.Touch()
	}
	if r.isResizing(now.Size) {
		a.window.Touch()
		return
	}
	said := r.line.About(now).String()
	isNew, err := r.line.Update(a.gpu, now)
	if a.succeeded(err); isNew {
		r.warm = a.likelySettings()
		a.presenter.caption = strings.Join(now.Settings.AssignmentsFrom(r.line.Before.WithCameraOf(now.Settings)), "   ")
	}
	if isNew || said != r.line.About(now).String() {
		a.window.Touch()
	}
	if (isNew || !a.status.isProblem && said != r.line.About(now).String()) && !a.status.justFailed {
		a.status = status{}
	}
	a.status.justFailed = false
}

// likelySettings lists what one click or key could ask for next.
func (a *app) likelySettings() (likely []state.Settings) {
	step, shot := a.session.Step, *a.shot()
	if step.Question != nil {
		likely = append(likely, step.Question.Change.Apply(shot).Settings)
	}
	for _, toggle := range toggleKeys {
		likely = append(likely, a.cycled(toggle.field, +1))
	}
	for _, field := range step.Controls {
		for _, value := range field.Values() {
			if s := shot.Settings; field.Name != "scene" && field.Set(&s, value) == nil && !slices.Contains(likely, s) {
				likely = append(likely, s)
			}
		}
	}
	if next := a.session.Neighbour(+1); next != nil && next.Start(a.gpu.Device()).Files == (view.Files{}) {
		likely = append(likely, next.Start(a.gpu.Device()).Settings)
	}
	return likely
}

// warmOne compiles one likely pipeline, and reports whether there was one. A failure can wait
// until the user asks for those settings.
func (a *app) warmOne() bool {
	if len(a.review.warm) == 0 {
		return false
	}
	if err := a.gpu.Warm(a.review.warm[0]); errors.Is(err, vkcore.ErrLost) {
		a.giveUp(err)
	}
	a.review.warm = a.review.warm[1:]
	return true
}
