// Package lessons holds a student's way through a course: the step, the shot, undo, questions and
// tasks. It also proves a course against a device.
package lessons

import (
	"cmp"
	"slices"
	"time"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

const maxUndo = 200

// Session is one student's state. Change Shot freely, and call Settle when a gesture ends.
type Session struct {
	Course *course.Course
	Step   *course.Step
	// Plan, if there is one, chooses the steps. Course is then that of the present step.
	Plan *course.Plan
	Shot view.Shot
	// Own is the user's model and texture, which replace those of every step.
	Own view.Files
	// Chosen is the index of the student's answer, or -1. RuledOut is the wrong causes that were named.
	Chosen   int
	RuledOut []int
	// Solved says that the task has been fixed at some time, and Judgement how it stands now.
	Revealed, Solved     bool
	Judgement            Judgement
	SawHint, SawSolution bool
	Drill                *Drill

	device   *state.Device
	progress *progress.Store
	settled  view.Shot
	judged   view.Shot
	// kept is the shot that the progress has.
	kept view.Shot
	undo []view.Shot
	stop int
	talk talk
	// left is each step as the student left it.
	left map[*course.Step]Session
	// gathered has the courses whose work has been fetched from other paths.
	gathered map[*course.Course]bool
	// placed is the step that was last saved as the student's place.
	placed *course.Step
	// savedOnPath is whether the progress has the student on the short path.
	savedOnPath bool
	// workedAt is the time of the latest work at this step that the session shows.
	workedAt time.Time
	// drillLeft is where a drill is to go on, once it has been dealt.
	drillLeft progress.Drill
}

// NewSession opens a step, or with none the place where the student stopped.
func NewSession(c *course.Course, step *course.Step, device *state.Device, store *progress.Store) *Session {
	s := &Session{Course: c, device: device, progress: store, left: map[*course.Step]Session{}, gathered: map[*course.Course]bool{}}
	s.savedOnPath = s.record().IsOnShortPath
	resumes := step == nil
	if resumes {
		step = cmp.Or(stepWithKey(c, s.record().Place), c.Lessons[0].Steps[0])
	}
	s.excuseSeenSteps()
	s.Go(step)
	s.showChosenForm()
	if resumes && s.savedOnPath && s.HasShortPath() {
		s.RejoinShortPath()
	}
	return s
}

func stepWithKey(c *course.Course, key string) *course.Step {
	for _, step := range c.Steps() {
		if step.Key() == key {
			return step
		}
	}
	return nil
}

// Start is the shot that the step opens with, given the user's own files.
func (s *Session) Start() view.Shot {
	shot := s.Step.Start(s.device)
	shot.Model, shot.Texture = cmp.Or(s.Own.Model, shot.Model), cmp.Or(s.Own.Texture, shot.Texture)
	return shot
}

// KeepOwn falls back to the files that are loaded, after one of the user's could not be read.
// A step's own file does not become the user's.
func (s *Session) KeepOwn(loaded view.Files) {
	ofStep := s.Step.Start(s.device).Files
	if s.Own.Model != "" {
		s.Own.Model = unless(loaded.Model, ofStep.Model)
	}
	if s.Own.Texture != "" {
		s.Own.Texture = unless(loaded.Texture, ofStep.Texture)
	}
}

func unless(path, excluded string) string {
	if path == excluded {
		return ""
	}
	return path
}

// Go opens a step afresh.
func (s *Session) Go(step *course.Step) {
	if s.Step != nil && !s.talk.isOn {
		s.left[s.Step] = *s
	}
	s.locate(step)
	s.Step, s.undo, s.talk = step, nil, talk{isOn: s.talk.isOn}
	s.Begin(s.Start())
	s.recall()
}

// Visit opens a step as the student left it, with what can be undone there.
func (s *Session) Visit(step *course.Step) {
	own := s.Own
	s.Go(step)
	left, wasVisited := s.left[step]
	if !wasVisited || left.Own != own || s.talk.isOn || !left.workedAt.Equal(s.workedAt) {
		s.showAnsweredChange()
		return
	}
	left.Plan, left.stop = s.Plan, s.stop
	left.talk = s.talk
	left.kept, left.placed = s.kept, s.placed
	left.savedOnPath = s.savedOnPath
	*s = left
}

// Begin shows a shot without counting it as a change.
func (s *Session) Begin(shot view.Shot) { s.Shot, s.settled = shot, shot }

// Settle ends a gesture. If the shot has changed, it makes an undo point and returns the earlier shot.
func (s *Session) Settle() (before view.Shot, changed bool) {
	before, s.settled = s.settled, s.Shot
	before.Instrument = s.Shot.Instrument
	if before.Settings.Spin { // the clock is not an edit
		before.Settings.Angle = s.Shot.Settings.Angle
	}
	if before == s.Shot {
		return before, false
	}
	s.undo = append(s.undo[max(len(s.undo)-maxUndo+1, 0):], before)
	return before, true
}

// CanUndo reports whether Undo would do anything.
func (s *Session) CanUndo() bool { return len(s.undo) > 0 }

// Undo returns to the shot before the last change.
func (s *Session) Undo() {
	if last := len(s.undo) - 1; last >= 0 {
		s.undo[last].Instrument = s.Shot.Instrument
		s.Begin(s.undo[last])
		s.undo = s.undo[:last]
	}
}

// Reset returns to the step's start, with its question and task open again. The marks stay, and Undo brings the shot back.
func (s *Session) Reset() {
	s.Shot, s.Chosen, s.Revealed, s.Solved = s.Start(), -1, false, false
	s.talk = talk{isOn: s.talk.isOn, trail: s.talk.trail[:s.talk.leftAt], leftAt: s.talk.leftAt} // a detour keeps its way back
	s.RuledOut, s.Drill, s.SawHint, s.SawSolution, s.Judgement = nil, nil, false, false, Judgement{}
	s.judged = s.Shot
	s.drillLeft = progress.Drill{}
	if s.Step.Question != nil || s.Step.Task != nil {
		s.saveWork(func(work *progress.Step) { work.Left = progress.Left{IsReset: true} })
	}
}

// Replace swaps in a reloaded course. The place stays, and so does the shot unless the step's own changed.
func (s *Session) Replace(c *course.Course) {
	c = c.In(s.Course.Form)
	old, start, shot, undo, beat := s.Step, s.Start(), s.Shot, s.undo, s.talk.beat
	step := stepWithKey(c, old.Key())
	if first, err := c.Find(old.Lesson.Name); step == nil && err == nil {
		step = first.Lesson.Steps[min(old.Number, len(first.Lesson.Steps))-1]
	}
	if step == nil { // a renamed file is probably where it was
		steps := c.Steps()
		step = steps[min(slices.Index(s.Course.Steps(), old), len(steps)-1)]
	}
	s.Course = c
	clear(s.left)
	clear(s.gathered)
	if s.Go(step); s.Start() == start {
		if s.talk.isOn {
			s.setUpBeat(min(beat, len(s.moments())-1))
		}
		s.Begin(shot)
		s.undo = undo
	}
}
