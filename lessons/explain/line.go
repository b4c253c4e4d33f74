package explain

import (
	"fmt"
	"image"
	"strings"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Subject is everything that the line under the picture depends on.
type Subject struct {
	Settings state.Settings
	Size     image.Point
	View     view.View
	// Hidden is as view.Cropped takes it.
	//
	// Deprecated: no layout hides a part of a picture.
	Hidden float64
	// Assets changes whenever the model or the texture does.
	Assets int
}

// Line words the last change. Its note is true of the subject that it was measured on, and is
// withheld for any other.
type Line struct {
	// Before is the settings before the last change, if Changed.
	Before  state.Settings
	Changed bool

	settings state.Settings
	// hushed keeps an empty picture from being explained while finding out why is the exercise.
	hushed   bool
	measured Subject
	note     Note
}

// NewLine starts at a step's settings.
func NewLine(start state.Settings, isExercise bool) Line {
	return Line{settings: start, hushed: isExercise}
}

// Rebase makes the next change count from other settings.
func (l *Line) Rebase(s state.Settings) { l.settings = s }

func (l *Line) isAbout(now Subject) bool {
	if now.Settings.Spin { // the note names its instant
		now.Settings.Angle = l.measured.Settings.Angle
	}
	return now == l.measured
}

// About returns the note, or none if the subject has changed since Update.
func (l *Line) About(now Subject) Note {
	if !l.isAbout(now) {
		return Note{}
	}
	return l.note
}

// Update measures again if the subject has changed. isNew tells a change of settings from a change
// of camera, size or view.
func (l *Line) Update(gpu view.GPU, now Subject) (isNew bool, err error) {
	if l.isAbout(now) {
		return false, nil
	}
	gpu = view.Cropped(gpu, now.Hidden)
	s := now.Settings
	isNew = l.settings.WithCameraOf(s) != s
	if isNew {
		l.Before, l.Changed = l.settings, true
	}
	l.hushed = l.hushed && l.settings == s
	l.settings, l.measured, l.note = s, now, Note{}
	var note Note
	if l.Changed {
		note, err = Change(gpu, l.Before, s, now.Size)
	} else if !l.hushed {
		note, _, err = Emptiness(gpu, s, now.Size)
	}
	if err == nil && note.Headline != "" {
		l.note = qualified(note, now)
	}
	return isNew, err
}

var ofColor = strings.NewReplacer(" changed", " of the colour attachment changed", " picture is empty", " colour attachment is empty")

// qualified says which image and which instant was measured, where the screen shows another.
func qualified(note Note, subject Subject) Note {
	if subject.View != view.Color && subject.View != view.Grid {
		note.Headline = ofColor.Replace(note.Headline)
		note.InWords = strings.Replace(note.InWords, "The picture", "The colour picture", 1)
	}
	if subject.Settings.Spin && note.Headline != noPicture {
		note.Headline += fmt.Sprintf(" at an angle of %.0f°", subject.Settings.Angle)
	}
	return note
}
