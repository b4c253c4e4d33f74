package desk

import (
	"image"
	"testing"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

func TestALessonsEndsReadTheSameBeforeTheRestOfTheCourseIsRead(t *testing.T) {
	b := newBench(t, image.Pt(1024, 768))
	textIn := func(c *course.Course, step *course.Step) string {
		b.Desk, b.Progress = Desk{}, &progress.Store{}
		b.Session = lessons.NewSession(c, step, b.GPU.Device(), b.Progress)
		b.open(step)
		return b.text()
	}
	whole := course.Builtin()
	for _, lesson := range whole.Lessons {
		part := course.BuiltinAround(lesson.Name + "/1")
		if !part.IsPartial() || len(part.Lessons) > 5 {
			t.Errorf("%s opens with %d lessons", lesson.Name, len(part.Lessons))
		}
		for _, step := range []*course.Step{lesson.Steps[0], lesson.Steps[len(lesson.Steps)-1]} {
			if got, want := textIn(part, step), textIn(whole, step); got != want {
				t.Errorf("%s first reads\n%s\nand then\n%s", step.Address(), got, want)
			}
		}
	}
}
