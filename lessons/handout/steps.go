package handout

import (
	"cmp"
	"slices"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/internal/teaching/glossary"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

type stepPage struct {
	*course.Step
	ID, Unavailable string
	// Stored is JSON, which says where a browser keeps what was done here.
	Stored string
	// Listing is the whole program at the start. Codes has the program at each position of the controls, the start's first.
	Listing string
	Codes   []code
	// CodeIsEvidence puts the step's lines of code beside its picture, and on paper.
	CodeIsEvidence bool
	// Intro is the lesson's, where it begins, and Learnt where it ends.
	Intro, Learnt course.Text
	// Marker gives the step's words their colours and their terms.
	Marker   *glossary.Marker
	Controls []control
	// Start is the first frame on screen, and Paper the one that is printed.
	Start, Paper frame
	Frames       []switchedFrame
	// Tried and Solved are where the question's change and the task's solution leave the controls.
	Tried, Solved position
	// HasTask says that the page can judge the task.
	HasTask bool
	// IsTaskOnPaper is false for a task that would answer a question of the worksheet.
	IsTaskOnPaper bool
	// Shortfalls are what the page cannot offer of the step's controls.
	Shortfalls []string
	Rounds     [][]call
	// After is for the printed key: the question's change, and the task's solution.
	After []frame
	// Settings are what a case's reader has to go on.
	Settings []explain.Member
}

// switchedFrame is one position of the controls, with what the window would say there.
type switchedFrame struct {
	frame
	At position
	// Code indexes the page's Codes.
	Code int
	// Note is on what has changed since the start.
	Note string
	// ShowsChange says that the question's answers describe this picture.
	ShowsChange bool
	lessons.Judgement
}

// IsFixed reports whether the task is done here.
func (f switchedFrame) IsFixed() bool { return f.Standing == lessons.Fixed }

// IsHidden reports whether only its symptom is gone.
func (f switchedFrame) IsHidden() bool { return f.Standing == lessons.Hidden }

func (f *frames) renderStep(step *course.Step) (page stepPage, err error) {
	page = stepPage{Step: step, Unavailable: step.Unavailable(f.GPU.Device())}
	if step.Shows().IsSlide() {
		return page, nil
	}
	f.beginStep(step)
	start, err := f.startOf(step)
	if err != nil {
		return page, err
	}
	f.start = start
	page.Listing = f.listing(start.Settings).String()
	page.CodeIsEvidence = f.codeIsEvidence()
	page.addCode(f.codeOf(start))
	page.IsTaskOnPaper = step.Task != nil && step.Question == nil && !f.NoAnswers
	for _, field := range step.Suspects() {
		page.Settings = append(page.Settings, explain.Member{Name: controlwords.Label(step, field.Name).Text, Value: controlwords.Value(step, field.Name, field.Get(start.Settings)).Text})
	}
	err = f.addStart(&page)
	if err != nil || f.NoAnswers && (step.Question != nil || step.Task != nil) {
		return page, err
	}
	page.HasTask = step.Task != nil && page.Unavailable == ""
	if page.HasTask && step.Task.Calls > 0 {
		page.Rounds, err = f.drillRounds(start)
		page.HasTask = page.Rounds != nil
	} else {
		err = f.addControls(&page, start)
	}
	if err != nil {
		return page, err
	}
	for _, change := range changesOf(step) {
		rendered, err := f.render(change.Apply(start))
		if err != nil {
			return page, err
		}
		rendered.Title = "Solved"
		if step.Question != nil && slices.Equal(change, step.Question.Change) {
			rendered.Title = "After the change"
		}
		if page.Rounds == nil { // a drill's lines are its key
			rendered.reading = reading{}
		}
		if !slices.ContainsFunc(rendered.Pictures, func(p picture) bool { return p.Refusal != "" }) {
			page.After = append(page.After, rendered)
		}
	}
	return page, nil
}

func (f *frames) addStart(page *stepPage) (err error) {
	page.Start, err = f.render(f.start)
	if task := f.step.Task; task != nil && task.Calls > 0 { // no one grid is true of all its lines
		page.Start.Pictures = nil
		if f.NoAnswers {
			page.Start.reading = reading{} // the lines are the task
		}
	}
	page.Paper = page.Start
	if err != nil || f.step.Question == nil {
		return err
	}
	f.isForTest = true
	page.Paper, err = f.renderAfresh(f.start)
	f.isForTest = false
	if f.NoAnswers {
		page.Start = page.Paper
	}
	return err
}

func (f *frames) startOf(step *course.Step) (view.Shot, error) {
	start, err := f.Request.Apply(step.Start(f.GPU.Device()))
	if err == nil {
		err = f.shelf.Use(f.GPU, start.Files)
	}
	switch {
	case err != nil:
	case step.IsCase():
		start.Pick = f.symptomPixel(start)
	case step.Task != nil && step.Task.Calls > 0:
		replay, err := view.ReadReplay(f.GPU, start.Settings)
		if err != nil {
			return start, err
		}
		start.Playhead = view.Playhead{Arrived: len(replay.Arrivals) - 1, Stopped: true} // stopped keeps the verdicts back
	}
	return start, err
}

func (f *frames) addControls(page *stepPage, start view.Shot) error {
	step, whole := f.step, start.Settings
	whole.DrawLimit = state.AllTriangles
	picture, _ := view.Compile(f.GPU, whole, frameSize)
	p := panel{controlsOf(step, start, picture.Triangles()), start}
	var goals []course.Change
	if step.Question != nil && len(step.Question.Change) > 0 {
		page.Tried, goals = p.after(step.Question.Change), append(goals, step.Question.Change)
	}
	if page.HasTask {
		page.Solved, goals = p.after(step.Task.Solution), append(goals, step.Task.Solution)
	}
	page.Shortfalls = p.shortfalls(controlNames(step, start, picture.Triangles()))
	for _, at := range p.positions(goals, joiningOf(step)) {
		switched, err := f.switched(page, start, p.shot(at))
		if err != nil {
			return err
		}
		switched.At = at
		switched.Code = page.addCode(f.codeOf(p.shot(at)))
		page.Frames = append(page.Frames, switched)
	}
	page.Controls = p.controls
	return nil
}

func (f *frames) switched(page *stepPage, start, shot view.Shot) (s switchedFrame, err error) {
	s.frame, err = f.render(shot)
	s.ShowsChange = page.Question != nil && lessons.ShowsChange(page.Question, start, shot)
	if err != nil || shot == start {
		return s, err
	}
	if page.HasTask {
		s.Judgement, err = lessons.Judge(f.GPU, page.Task, start, shot)
	}
	line := explain.NewLine(start.Settings, true)
	subject := explain.Subject{Settings: shot.Settings, Size: f.paneSize(shot), View: shot.View}
	_, failure := line.Update(f.GPU, subject)
	s.Note = line.About(subject).InWords
	return s, cmp.Or(err, failure)
}

// changesOf leaves out a case's solution, whose picture stands beside its symptom.
func changesOf(step *course.Step) (changes []course.Change) {
	if step.Question != nil && step.Question.Change != nil {
		changes = append(changes, step.Question.Change)
	}
	if step.Task != nil && !step.IsCase() {
		changes = append(changes, step.Task.Solution)
	}
	return changes
}

// Evidence is a class of the style sheet, which makes room under the picture for the most that any
// position of the controls has to show there. It is empty if none has anything.
func (p stepPage) Evidence() string {
	readings := []reading{p.Start.reading}
	for _, f := range p.Frames {
		readings = append(readings, f.reading)
	}
	switch {
	case p.Rounds != nil:
		return ""
	case p.CodeIsEvidence || slices.ContainsFunc(readings, reading.isLong):
		return "with-evidence"
	case slices.ContainsFunc(readings, func(r reading) bool { return r.Caption != "" || r.Keys != nil }):
		return "with-caption"
	}
	return ""
}
