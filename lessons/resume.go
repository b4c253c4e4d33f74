package lessons

import (
	"strings"

	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
)

// SavePlace records that the student is at this step, and what they have changed there. It writes only when that is news.
func (s *Session) SavePlace() {
	hasMoved := s.placed != s.Step
	if hasMoved && (s.record().Place != s.Step.Key() || !s.saved(s.Step).Seen) {
		s.save(func(*progress.Step) {})
	}
	s.placed = s.Step
	if isOnPath := s.IsOnShortPath(); isOnPath != s.savedOnPath {
		s.savedOnPath = isOnPath
		s.progress.Update(func(file *progress.File) { file.Course(ProgressKey(s.Course)).IsOnShortPath = isOnPath })
	}
	shot := s.shotToKeep()
	if !hasMoved && shot == s.kept {
		return
	}
	s.kept = shot
	id, place, changes := ProgressKey(s.Course), s.Step.Key(), s.flagsFor(shot)
	if changes != s.record().Changes {
		s.progress.Update(func(file *progress.File) {
			record := file.Course(id)
			record.Place, record.Changes = place, changes // another window may have moved the place
		})
	}
}

// shotToKeep is the last finished gesture's, without the clock and the user's files. A presenter keeps none.
func (s *Session) shotToKeep() view.Shot {
	start, shot := s.Step.Start(s.device), s.settled
	if s.talk.isOn || s.IsDrilling() {
		return start
	}
	if shot.Model != start.Model {
		shot.Settings.Scene = start.Settings.Scene
	}
	if shot.Settings.Spin {
		shot.Settings.Angle = start.Settings.Angle
	}
	shot.Files = start.Files
	return shot
}

// Restore brings back the changes that were saved with this step, if it is where the student stopped. Undo takes them away.
func (s *Session) Restore() {
	record := s.record()
	if record.Place != s.Step.Key() || strings.TrimSpace(record.Changes) == "" {
		return
	}
	request, err := parseCommand("tutor " + record.Changes)
	if err != nil {
		return // the step opens as it starts
	}
	request.Files = view.Files{}
	shot, err := request.Apply(s.Start())
	if err != nil {
		return
	}
	s.Shot = shot
	s.Settle()
	s.showAnsweredChange()
}
