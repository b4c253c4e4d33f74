package lessons

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Standing is how far a task has come.
type Standing uint8

// The standings. Hidden means that the symptom is gone, and yet the task is not done: a mistake is
// still there, or the picture is not the one that is wanted.
const (
	NotYet Standing = iota
	Hidden
	Fixed
)

// Judgement is a task's standing, with the words that fit what the student did.
type Judgement struct {
	Standing Standing
	Text     course.Text
}

// Judge says how a shot stands to a task.
func Judge(gpu view.GPU, task *course.Task, start, shot view.Shot) (Judgement, error) {
	return newJudge(gpu, task, start, shot).judgement()
}

// judge tries one shot against a task.
type judge struct {
	*trial
	task *course.Task
	from view.Shot
}

func newJudge(gpu view.GPU, task *course.Task, start, shot view.Shot) judge {
	return judge{newTrial(gpu, start, shot, task.Solution), task, start}
}

func (j judge) allHold(claims []course.Claim) bool { return j.firstFalse(claims) == nil }

// ending returns the first one that applies, among real fixes or among the rest.
func (j judge) ending(fixes bool) (course.Ending, bool) {
	at := slices.IndexFunc(j.task.Endings, func(e course.Ending) bool { return e.Fixes == fixes && j.allHold(e.When) })
	if at < 0 {
		return course.Ending{}, false
	}
	return j.task.Endings[at], true
}

func (j judge) solved() state.Settings { return j.task.Solution.Apply(j.from).Settings }

// flaw is one that the task's own solution does not have.
func (j judge) flaw() string { return flawBeyond(j.shot.Settings, j.from.Settings, j.solved()) }

// accepts looks at pictures last, which spares most attacks a render.
func (j judge) accepts() (words course.Text, accepted bool) {
	if len(j.task.Endings) == 0 {
		return j.task.Done, j.allHold(j.task.Goal)
	}
	if j.flaw() != "" {
		return nil, false
	}
	fix, found := j.ending(true)
	return fix.Text, found && j.allHold(j.task.Goal) && j.showsWhatIsWanted()
}

// strays are the settings that the student has changed, and that no fix names.
func (j judge) strays() []*state.Field {
	named := settingsOfFixes(j.task)
	return slices.DeleteFunc(state.Differences(withLooksOf(j.start, j.now), j.now), func(field *state.Field) bool { return slices.Contains(named, field.Name) })
}

// showsWhatIsWanted lets other changes pass as long as they leave the picture alone, or give the solution's.
func (j judge) showsWhatIsWanted() bool {
	plain := j.now
	for _, field := range j.strays() {
		field.Copy(&plain, &j.start)
	}
	return plain == j.now || j.looksLike(plain) || j.looksLike(withLooksOf(j.solved(), j.now).WithCameraOf(j.now))
}

// looksLike takes two programs without a picture as alike if they break the same rule first.
func (j judge) looksLike(other state.Settings) bool {
	_, ours := view.Compile(j.gpu, j.now, trialSize)
	_, theirs := view.Compile(j.gpu, other, trialSize)
	if ours != nil || theirs != nil {
		return ours != nil && theirs != nil && ours.Rule == theirs.Rule
	}
	return j.Differing(j.now, other) <= slack
}

func (j judge) judgement() (Judgement, error) {
	if words, accepted := j.accepts(); accepted {
		return Judgement{Fixed, words}, nil
	}
	switch {
	case len(j.task.Endings) == 0:
		return Judgement{}, j.Err
	case j.allHold(j.task.Goal):
		return Judgement{Hidden, j.whyHidden()}, j.Err
	case j.missesOnlyThePicture():
		return Judgement{Hidden, j.whyUnwanted()}, j.Err
	}
	return Judgement{}, j.Err
}

// missesOnlyThePicture is for a student who has made the fix, or got a refused program to run, and changed more besides.
func (j judge) missesOnlyThePicture() bool {
	_, isMended := j.ending(true)
	if _, wasAlready := newJudge(j.gpu, j.task, j.from, j.from).ending(true); wasAlready { // so that ending alone says nothing
		isMended = false
	}
	runsAgain := !j.HasPicture(j.start) && j.HasPicture(j.now)
	return (isMended || runsAgain) && len(j.strays()) > 0 && !j.showsWhatIsWanted()
}

func (j judge) whyUnwanted() course.Text {
	if hiding, found := j.ending(false); found {
		return hiding.Text
	}
	var changes []string
	for _, field := range j.strays() {
		changes = append(changes, field.Assignment(j.now))
	}
	return course.Sentence("This is not the picture that is wanted. Take back " + strings.Join(changes, ", ") + ".")
}

// whyHidden keeps the task's own words for last: they describe the mistake as it was at the start.
func (j judge) whyHidden() course.Text {
	if added := flawBeyond(j.shot.Settings, j.from.Settings, j.from.Settings, j.solved()); added != "" {
		return course.Sentence(added)
	}
	if hiding, found := j.ending(false); found {
		return hiding.Text
	}
	if !j.showsWhatIsWanted() {
		return j.whyUnwanted()
	}
	_, isMended := j.ending(true)
	moved := j.whatHasMoved()
	switch flaw := j.flaw(); {
	case flaw != "" && (isMended || moved != ""):
		return course.Sentence(flaw)
	case moved != "":
		return course.Sentence(moved)
	case j.task.Hidden != nil:
		return j.task.Hidden
	}
	return course.Sentence("That hides the mistake, which is still there.")
}

// whatHasMoved words a setting that the fix gives one value, and that the student has moved to a third.
func (j judge) whatHasMoved() string {
	for _, claim := range j.task.Endings[0].When {
		if claim.Kind != course.Equals || j.holds(claim) {
			continue
		}
		field, err := state.Lookup(claim.Change[0].Name)
		switch {
		case err != nil || field.Get(j.now) == field.Get(j.start):
		case claim.Change.Apply(j.from) == j.from:
			return fmt.Sprintf("That works around the mistake, and does not fix it. Go back to “%s”, as the program had it.", controlwords.Assignment(nil, field.Assignment(j.start)))
		default:
			return fmt.Sprintf("With “%s” this picture looks right, but other scenes would not.", controlwords.Assignment(nil, field.Assignment(j.now)))
		}
	}
	return ""
}
