package handout

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

type stepPage struct {
	*course.Step
	ID, Code, Excerpt, Unavailable string
	// Work is the name under which a browser keeps what was done here.
	Work string
	// Intro is the lesson's, where it begins.
	Intro    course.Text
	Controls []control
	Start    frame
	Frames   []switchedFrame
	// Tried and Solved are where the question's change and the task's solution leave the controls.
	Tried, Solved position
	// HasTask says that the page can judge the task.
	HasTask bool
	Rounds  [][]call
	// After is for the printed key: the question's change, and the task's solution.
	After []frame
	// Settings are what a case's reader has to go on.
	Settings []explain.Member
}

// switchedFrame is one position of the controls, with what the window would say there.
type switchedFrame struct {
	frame
	At position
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
	if step.Staging.IsSlide() {
		return page, nil
	}
	f.step, f.rendered, f.picked = step, map[view.Shot]frame{}, map[view.Pick]image.Point{}
	start, err := f.startOf(step)
	if err != nil {
		return page, err
	}
	f.start, page.Code = start, f.listing(start).String()
	for _, field := range step.Suspects() {
		page.Settings = append(page.Settings, explain.Member{Name: field.Name, Value: field.Get(start.Settings)})
	}
	page.Start, err = f.render(start)
	if step.Task != nil && step.Task.Calls > 0 { // no one grid is true of all its lines
		page.Start.Pictures = nil
	}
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
		rendered.Title = "After " + change.String()
		if page.Rounds == nil { // a drill's lines are its key
			rendered.reading = reading{}
		}
		if !slices.ContainsFunc(rendered.Pictures, func(p picture) bool { return p.Refusal != "" }) {
			page.After = append(page.After, rendered)
		}
	}
	return page, nil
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
	var shots []view.Shot
	for _, at := range p.positions(goals, !step.IsCase()) {
		switched, err := f.switched(page, start, p.shot(at))
		if err != nil {
			return err
		}
		switched.At = at
		page.Frames, shots = append(page.Frames, switched), append(shots, p.shot(at))
	}
	if !step.AllControls && !step.IsCase() { // there, finding the line is the exercise
		page.Excerpt = f.excerpt(start, shots)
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
	s.Note = line.About(subject).String()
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

func (f *frames) listing(shot view.Shot) cpp.Listing {
	picture, _ := view.Compile(f.GPU, shot.Settings, frameSize)
	return cpp.Write(picture)
}

// excerpt is the first few lines of a step's code that its controls change.
func (f *frames) excerpt(start view.Shot, toggled []view.Shot) string {
	const mostLines = 6
	listing := f.listing(start)
	touched := make([]bool, len(listing))
	for _, shot := range toggled {
		listing.MarkChanges(f.listing(shot))
		for i, line := range listing {
			touched[i] = touched[i] || line.Changed
		}
	}
	var lines []string
	for i, line := range listing {
		if text := strings.TrimSpace(line.Text); touched[i] && len(lines) < mostLines && !strings.HasPrefix(text, "//") {
			lines = append(lines, text)
		}
	}
	return strings.Join(lines, "\n")
}
