// Package course reads lesson files, and holds the built-in ones.
package course

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"depthtutor/internal/mistake"
	"depthtutor/internal/staging"
	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/chart"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// SandboxName is the lesson with every control, which all courses can open.
const SandboxName = "sandbox"

// Course is lessons in order.
type Course struct {
	// Path is absolute, and empty for the built-in course.
	Path    string
	Title   string
	Lessons []*Lesson
	// Form is the form of program that its steps speak of, where they can speak of either.
	Form state.API

	written        *Course
	readmeWarnings []Warning
}

// Lesson is one Markdown file.
type Lesson struct {
	Name, Title, File string
	// Part is the heading under which the menu lists it and the lessons that follow.
	Part string
	// Intro is the text before the first step.
	Intro Text
	// Learnt is its line on the page that ends its part.
	Learnt Text
	Steps  []*Step
	// Borrowed marks the built-in sandbox in a course that has none of its own.
	Borrowed bool
	Warnings []Warning

	// files are the models, textures and figures that it names.
	files []string
	// courseID and courseTitle are those that the author gave. Either may be empty.
	courseID, courseTitle string
}

// Step is a picture with text, and perhaps a question and a task.
type Step struct {
	Lesson       *Lesson
	Number, Line int
	Title        string
	Text         Text
	Controls     []*state.Field
	// AllControls opens the list of every setting.
	AllControls bool
	// Section is where the code panel opens.
	Section string
	// Plot is the side view's plot that comes first.
	Plot     chart.Kind
	Question *Question
	Task     *Task

	// Deprecated: use Shows. In Vulkan, staging is a kind of buffer.
	Staging staging.Directions
	// Notes are for the speaker, and Minutes is how long the step should take. No student sees either.
	Notes   Text
	Minutes float32
	// Mistake is a case's entry in the catalogue, if it names one.
	Mistake mistake.ID

	// formerTitles and formerDigests are what formerly names. The first of the titles is the one in the step's key.
	formerTitles, formerDigests []string
	exercise                    func() *fingerprint.Exercise
	shot                        view.Shot
	// bothForms lets the student's choice set api. variant is the step for dynamic rendering, and
	// written is the step for a render pass, in a course that is read in the other form.
	bothForms        bool
	variant, written *Step
	diagnosis        *diagnosis
	needs            []string
}

// Question asks for a prediction, and may have a change that settles it.
type Question struct {
	Ask     Text
	Change  Change
	Answers []Answer
	// IsDiagnosis means that it asks for the cause of its step's symptom, until the right one is named.
	IsDiagnosis bool

	formerly []string
}

// Answer is one choice. Expect is what it predicts about the picture after the change.
type Answer struct {
	Text, Why Text
	Right     bool
	Expect    []Claim

	formerly []string
	// hasLookalike says that another answer to the question has the same words, in other styles.
	hasLookalike bool
}

// Task is done when every claim of its goal holds. With Endings, one of those must accept it too.
type Task struct {
	Do, Hint, Done Text
	Goal           []Claim
	Solution       Change
	// Endings are tried in order. Hidden says why the goal was not enough when none applies.
	Endings []Ending
	Hidden  Text
	// Calls, if not 0, makes the task a drill: so many right calls of the depth test, on the grid.
	Calls int

	formerly []string
}

// Ending is one way to reach a task's goal, and the words for it.
type Ending struct {
	When []Claim
	Text Text
	// Fixes tells a real fix from a way to hide the mistake.
	Fixes bool
}

// Change is a list of values for settings and view options.
type Change []Assignment

// Assignment is a value that the loader has checked.
type Assignment struct{ Name, Value string }

// Apply returns the shot with the change made.
func (c Change) Apply(shot view.Shot) view.Shot {
	for _, assignment := range c {
		if option, err := view.Find(assignment.Name); err == nil {
			_ = option.Set(&shot, assignment.Value) // checked when it was read
		}
	}
	return shot
}

func (c Change) String() string {
	var pairs []string
	for _, assignment := range c {
		pairs = append(pairs, assignment.Name+"="+assignment.Value)
	}
	return strings.Join(pairs, " ")
}

// Changed is a shot with the question's change made, and then the task's solution.
func (s *Step) Changed(shot view.Shot) view.Shot {
	if s.Question != nil {
		shot = s.Question.Change.Apply(shot)
	}
	if s.Task != nil {
		shot = s.Task.Solution.Apply(shot)
	}
	return shot
}

// Address is the step as commands name it.
func (s *Step) Address() string { return fmt.Sprintf("%s/%d", s.Lesson.Name, s.Number) }

// Key is where a course's progress keeps the step's record. Whether that record counts is for Exercise to say.
func (s *Step) Key() string {
	key := strings.ToLower(s.Lesson.Name) + "/" + s.savedTitle()
	for _, earlier := range s.Lesson.Steps[:s.Number-1] {
		if earlier.savedTitle() == s.savedTitle() {
			key += "+"
		}
	}
	return key
}

func (s *Step) savedTitle() string {
	if s.formerTitles != nil {
		return s.formerTitles[0]
	}
	return s.Title
}

// IsSavedAs reports whether a title in a hand-in is, or was, this step's in either form.
func (s *Step) IsSavedAs(title string) bool {
	isTitle := func(other string) bool { return sameWords(title, other) }
	return slices.ContainsFunc(s.forms(), func(form *Step) bool { return isTitle(form.Title) || slices.ContainsFunc(form.formerTitles, isTitle) })
}

// Own lists the lessons that the course's author wrote.
func (c *Course) Own() []*Lesson {
	if last := len(c.Lessons) - 1; c.Lessons[last].Borrowed {
		return c.Lessons[:last]
	}
	return c.Lessons
}

// Steps lists every step in order.
func (c *Course) Steps() (steps []*Step) {
	count := 0
	for _, lesson := range c.Lessons {
		count += len(lesson.Steps)
	}
	steps = slices.Grow(steps, count)
	for _, lesson := range c.Lessons {
		steps = append(steps, lesson.Steps...)
	}
	return steps
}

// Find reads LESSON or LESSON/STEP.
func (c *Course) Find(address string) (*Step, error) {
	name, number, hasNumber := strings.Cut(strings.TrimSuffix(address, "/"), "/")
	var names []string
	for _, lesson := range c.Lessons {
		names = append(names, lesson.Name)
	}
	index, err := state.Pick("lesson", name, names)
	if err != nil {
		return nil, err
	}
	lesson := c.Lessons[index]
	if !hasNumber {
		return lesson.Steps[0], nil
	}
	n, err := strconv.Atoi(number)
	if err != nil || n < 1 || n > len(lesson.Steps) {
		return nil, fmt.Errorf("%s has no step %.40q: use a number from 1 to %d", lesson.Name, number, len(lesson.Steps))
	}
	return lesson.Steps[n-1], nil
}

// Shows returns what the step asks to be shown: its subject, its labels, its pixel and its lines of code.
func (s *Step) Shows() *stepview.Contents { return &s.Staging.Contents }
