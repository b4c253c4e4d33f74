// Package progress keeps a student's place, finished tasks, answers and preferences.
package progress

import (
	"time"

	"depthtutor/internal/teaching/fingerprint"
)

// formatVersion is the newest version of the file that this release reads and writes.
const formatVersion = 1

// File is the whole of what is kept.
type File struct {
	Version     int         `json:"version"`
	Preferences Preferences `json:"preferences"`
	// Courses is keyed by "built-in" or by the course's absolute path.
	Courses map[string]*Course `json:"courses"`
	// Labs is keyed by a lab's name. AllowedFolders are those that the student has agreed to have built and run.
	Labs           map[string]Lab `json:"labs,omitempty"`
	AllowedFolders []string       `json:"allowedFolders,omitempty"`
}

// Lab is where a lab was last checked, and when. Passed has the stages of the best check so far, of so many Stages.
type Lab struct {
	Folder string    `json:"folder"`
	At     time.Time `json:"at,omitzero"`
	Passed []string  `json:"passed,omitempty"`
	Stages int       `json:"stages"`
}

// Preferences are shared by all courses. Zero values mean the defaults.
type Preferences struct {
	LightTheme bool    `json:"lightTheme"`
	TextScale  float32 `json:"textScale,omitempty"`
	Monitor    string  `json:"monitor,omitempty"`
	// Follows is the form of the student's tutorial, as the api setting spells it. It is empty until chosen.
	Follows string `json:"follows,omitempty"`
	// Program is the one that My bug last ran.
	Program Program `json:"program,omitzero"`
}

// Program is how to start a student's own, as they typed it.
type Program struct {
	Path      string `json:"path"`
	Arguments string `json:"arguments,omitempty"`
	Folder    string `json:"folder,omitempty"`
}

// Course has the records that were made at one path. A step's record is under the step's key, and a record
// that has had to make way for another is under that key with a number.
type Course struct {
	Place string `json:"place"`
	// Changes is what the student had changed at the place, as flags of the tutor command.
	Changes string `json:"changes,omitempty"`
	// IsOnShortPath says that Next and Back followed the short path at the place.
	IsOnShortPath bool            `json:"shortPath,omitempty"`
	Steps         map[string]Step `json:"steps"`
	// Identity is what release 3 saved of the course. It is read, to give that release's records their fingerprints.
	Identity Identity `json:"identity,omitzero"`
}

// Identity is a course's title, if its author gave one, and a digest of each step by its key.
type Identity struct {
	Title string            `json:"title,omitempty"`
	Steps map[string]string `json:"steps,omitempty"`
}

// Step is what the student did in one step.
type Step struct {
	Seen bool `json:"seen"`
	// Solved is by the student's own hand. Without SolvedAt it is release 1's, which counted a solution that was shown.
	Solved bool `json:"solved,omitempty"`
	// Excused marks a step that the student's device could not show.
	Excused bool `json:"excused,omitempty"`
	// Missed marks a case whose cause was not the first one named.
	Missed bool `json:"missed,omitempty"`
	// Answer is the text of the latest answer.
	Answer string `json:"answer,omitempty"`
	// First is never replaced. Where it is missing beside an Answer, that is the earliest one known.
	First Attempt `json:"first,omitzero"`
	Times
	// Exercise says what was asked. Releases 1 to 3 saved none.
	Exercise fingerprint.Fingerprint `json:"exercise,omitzero"`
	Left     Left                    `json:"left,omitzero"`
}

// Left is how the student left an exercise, so that it opens the same again. No mark depends on it.
type Left struct {
	// At is when the student last did anything in the exercise.
	At time.Time `json:"at,omitzero"`
	// IsReset says that the student has reset the step since their latest answer, so that the question is open.
	IsReset bool `json:"reset,omitempty"`
	// RuledOut has the wrong causes that were named, one on each line.
	RuledOut      string `json:"ruledOut,omitempty"`
	ShowsHint     bool   `json:"hint,omitempty"`
	ShowsSolution bool   `json:"solution,omitempty"`
	Drill         Drill  `json:"drill,omitzero"`
}

// Drill is a place in a drill. Round and Turn count from 0.
type Drill struct {
	Round    int  `json:"round"`
	Turn     int  `json:"turn"`
	IsCalled bool `json:"called,omitempty"`
	WasRight bool `json:"right,omitempty"`
}

// Attempt is an answer as it was judged when it was given.
type Attempt struct {
	Answer string    `json:"answer"`
	Right  bool      `json:"right"`
	At     time.Time `json:"at,omitzero"`
}

// Times says when each thing first happened, if it did.
type Times struct {
	HintAt     time.Time `json:"hintAt,omitzero"`
	SolutionAt time.Time `json:"solutionAt,omitzero"`
	SolvedAt   time.Time `json:"solvedAt,omitzero"`
}

// Course returns a course's record, starting one if there is none.
func (f *File) Course(id string) *Course {
	if f.Courses == nil {
		f.Courses = map[string]*Course{}
	}
	if f.Courses[id] == nil {
		f.Courses[id] = &Course{}
	}
	if f.Courses[id].Steps == nil {
		f.Courses[id].Steps = map[string]Step{}
	}
	return f.Courses[id]
}
