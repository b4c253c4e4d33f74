package ui

import (
	"errors"
	"slices"
	"strings"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// review follows a change: it words it, checks the task, and warms what may come next.
type review struct {
	// explained is the settings that the status line last caught up with.
	explained state.Settings
	// before is the settings before the last change, and zero until there is one.
	before  state.Settings
	arrived bool
	warm    []state.Settings
}

func (a *app) reviewChange() {
	r, now := &a.review, a.shot().Settings
	earlier, changed := a.session.Settle()
	step := a.session.Step
	moved := changed && earlier.Settings != now || r.arrived && step.Task == nil && step.Question == nil
	if r.arrived {
		r.explained, r.arrived = a.session.Start().Settings, false
	}
	if before := r.explained.WithCameraOf(now); before != now {
		r.explained, r.before, r.warm, changed = now, before, a.likelySettings(), true
		a.presenter.caption = strings.Join(now.AssignmentsFrom(before), "   ")
		if note, err := explain.Change(a.gpu, before, now, a.stage.pictureSize()); a.succeeded(err) && !a.status.justFailed {
			a.status = status{text: note.String(), offer: note.Offer}
		}
	} else if moved && !a.status.justFailed {
		a.reviewEmptiness(now)
	}
	a.status.justFailed = false
	if changed {
		a.window.Touch()
		if !a.presenter.on {
			a.succeeded(a.session.Review(a.gpu))
		}
	}
}

// reviewEmptiness follows the camera, whose moves are otherwise not worth a note.
func (a *app) reviewEmptiness(now state.Settings) {
	note, isEmpty, err := explain.Emptiness(a.gpu, now, a.stage.pictureSize())
	if a.succeeded(err) && isEmpty {
		a.say(note.String())
		a.status.aboutEmptiness = true
	} else if a.status.aboutEmptiness {
		a.say("")
	}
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
