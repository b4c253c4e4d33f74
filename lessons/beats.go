package lessons

import (
	"cmp"
	"context"
	"image"
	"math"
	"slices"

	"depthtutor/assets"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// Beat is one press of a presenter's clicker.
type Beat uint8

// The beats. Stepped is one more triangle, fragment or call on the way to a solution.
const (
	Opening Beat = iota
	Toggled
	Answered
	Solution
	Asked
	Tasked
	Hinted
	Stepped
)

// moment is a beat, and for Stepped how many there have been.
type moment struct {
	Beat
	count int
}

// talk is the state of a presentation, which leaves no marks in the progress.
type talk struct {
	isOn bool
	// moments are the step's, once they have been asked for. beat indexes them.
	moments []moment
	beat    int
	// trail is what was on screen before each Advance, with whatever the presenter had changed by hand.
	trail []stand
	// leftAt counts the stands up to the one at which the plan was left. It is 0 on the plan.
	leftAt int
}

type stand struct {
	course             *course.Course
	step               *course.Step
	stop, beat, chosen int
	shot               view.Shot
}

// SetPresenting hides the presenter's own answers from the room, or brings them back.
func (s *Session) SetPresenting(on bool) {
	wasOn := s.talk.isOn
	s.talk = talk{isOn: on}
	s.recall()
	if wasOn && !on && s.Step.Task != nil { // the picture may be the solution, which would now count as the student's own
		s.Begin(s.restarted())
		s.undo = nil
	}
	if wasOn && !on {
		s.showAnsweredChange()
	}
}

// moments works them out once, since counting triangles builds the scene and every frame asks for the beat.
func (s *Session) moments() []moment {
	if s.talk.moments == nil {
		s.talk.moments = s.listMoments()
	}
	return s.talk.moments
}

func (s *Session) listMoments() []moment {
	question, task, available := s.Step.Question, s.Step.Task, s.Step.Unavailable(s.device) == ""
	moments := []moment{{Beat: Opening}}
	add := func(beat Beat, isThere bool) {
		if isThere {
			moments = append(moments, moment{Beat: beat})
		}
	}
	hasHint := task != nil && task.Hint.PlainFor(course.Handout) != "" // one that is only for the window is about its buttons
	if question != nil {
		add(Asked, true)
		add(Hinted, question.IsDiagnosis && hasHint) // a case's hint is about its cause
		add(Toggled, len(question.Change) > 0 && available)
		add(Answered, true)
	}
	if task != nil && available {
		add(Tasked, true)
		add(Hinted, hasHint && !s.Step.IsCase())
		for count := range s.stepsToSolution() {
			moments = append(moments, moment{Stepped, count + 1})
		}
		add(Solution, true)
	}
	return moments
}

// stepsToSolution is for a task that is about watching a frame being drawn.
func (s *Session) stepsToSolution() int {
	const mostTriangles, fragments = 12, 3
	start := s.Step.Start(s.device)
	switch solved := s.Step.Task.Solution.Apply(start); {
	case s.Step.Task.Calls > 0:
		return 2*s.Step.Task.Calls - 1
	case start.Playhead.Stopped && !solved.Playhead.Stopped:
		return fragments
	case start.Settings.DrawLimit == state.AllTriangles || solved.Settings.DrawLimit == start.Settings.DrawLimit:
		return 0
	default:
		return min(max(trianglesIn(solved, s.device)-int(start.Settings.DrawLimit)-1, 0), mostTriangles)
	}
}

// trianglesIn reads no file, so that the presses do not depend on what is loaded. A model counts as many.
func trianglesIn(shot view.Shot, device *state.Device) int {
	var set assets.Set
	if shot.Objects != "" {
		var err error
		if set.Scene, err = assets.ParseScene(shot.Objects); err != nil || len(set.Scene.Files()) > 0 || set.Scene.Load(context.Background(), nil) != nil {
			return math.MaxInt32
		}
	}
	picture, _ := compile.New(shot.Settings, set.Mesh(shot.Settings), device, image.Pt(1, 1))
	return picture.Triangles()
}

// Beat is how far the presenter has come in this step.
func (s *Session) Beat() Beat { return s.moment().Beat }

func (s *Session) moment() moment { return s.moments()[s.talk.beat] }

// Presses is how many beats of the step are past, and how many it has.
func (s *Session) Presses() (past, all int) { return s.talk.beat, len(s.moments()) }

// Pressed is how many presses Retreat can take back exactly.
func (s *Session) Pressed() int { return len(s.talk.trail) }

func (s *Session) trailToHere() []stand {
	return append(s.talk.trail, stand{s.Course, s.Step, s.stop, s.talk.beat, s.Chosen, s.Shot})
}

// Advance goes through question, change, answer, task, hint and solution, and then to the next step. A detour ends on the press that was left.
func (s *Session) Advance() {
	trail, next := s.trailToHere(), s.talk.beat+1
	step, stop := s.neighbour(+1)
	switch {
	case next < len(s.moments()):
		shot := s.Shot
		s.setUpBeat(next)
		if !slices.Contains([]Beat{Toggled, Stepped, Solution}, s.Beat()) {
			s.Shot = shot // words alone leave the picture as the presenter has it
		}
	case s.talk.leftAt > 0:
		s.returnTo(s.talk.leftAt - 1)
		return
	case step == nil:
		return
	default:
		s.stop = stop
		s.Go(step)
	}
	s.talk.trail = trail
}

// Jump takes a presenter to a stop of the plan, or with a stop of -1 on a detour. Retreat takes it back.
func (s *Session) Jump(step *course.Step, stop int) {
	trail, leftAt := s.trailToHere(), 0
	if stop >= 0 {
		s.stop = stop
	} else if s.Plan != nil {
		leftAt = cmp.Or(s.talk.leftAt, len(trail))
	}
	s.Go(step)
	s.talk.trail, s.talk.leftAt = trail, leftAt
}

// Retreat undoes one Advance or Jump.
func (s *Session) Retreat() {
	step, stop := s.neighbour(-1)
	_, isOnPlan := s.Stop()
	switch {
	case len(s.talk.trail) > 0:
		s.returnTo(len(s.talk.trail) - 1)
	case s.talk.beat > 0:
		s.setUpBeat(s.talk.beat - 1)
	case step != nil:
		s.stop = stop
		s.Go(step)
		if isOnPlan || s.Plan == nil {
			s.setUpBeat(len(s.moments()) - 1)
		}
	}
	if len(s.undo) == 0 {
		s.Begin(s.Shot)
	}
}

// returnTo puts back what was on screen at a place in the trail.
func (s *Session) returnTo(index int) {
	before, trail, leftAt := s.talk.trail[index], s.talk.trail[:index], s.talk.leftAt
	if before.step != s.Step || before.stop != s.stop {
		s.Course, s.stop = before.course, before.stop
		s.Go(before.step)
	}
	s.setUpBeat(before.beat)
	s.Shot, s.Chosen, s.talk.trail, s.talk.leftAt = before.shot, before.chosen, trail, 0
	if index >= leftAt {
		s.talk.leftAt = leftAt
	}
	if len(s.undo) == 0 {
		s.Begin(s.Shot)
	}
}

// setUpBeat sets up a moment from the step's start.
func (s *Session) setUpBeat(index int) {
	s.talk.beat, s.Shot = index, s.restarted()
	s.Revealed, s.SawHint, s.SawSolution, s.Judgement, s.judged = false, false, false, Judgement{}, s.Start()
	for _, past := range s.moments()[:index+1] {
		switch past.Beat {
		case Toggled:
			s.Shot = s.Step.Question.Change.Apply(s.Shot)
		case Answered:
			s.Revealed = true
		case Hinted:
			s.SawHint = true
		case Stepped:
			s.Shot = s.stepped(past.count)
		case Solution:
			s.Shot, s.SawSolution = s.Step.Task.Solution.Apply(s.restarted()), true
		}
	}
	if task := s.Step.Task; task != nil && task.Calls > 0 {
		if s.SawSolution {
			s.Judgement = Judgement{Fixed, task.Done}
		}
		s.setUpDrill()
	}
}

func (s *Session) stepped(count int) view.Shot {
	shot := s.restarted()
	if shot.Playhead.Stopped {
		shot.Playhead.Arrived += count
	} else if s.Step.Task.Calls == 0 {
		shot.Settings.DrawLimit += float32(count)
	}
	return shot
}

// setUpDrill asks about a fragment at one press, and tests it at the next.
func (s *Session) setUpDrill() {
	if count := s.moment().count; s.IsDrilling() {
		s.Drill.turn, s.Drill.Called = count/2, count%2 == 1
		s.Shot.Playhead = s.Drill.playhead()
	}
}
