package main

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/vkcore/state"
)

func TestANewCourseIsCleanAndHasItsOwnId(t *testing.T) {
	var ids []string
	for _, from := range [][]string{nil, nil, {"--from", "precision"}, {"--from", "lecture"}} {
		folder := filepath.Join(t.TempDir(), "week-5")
		tutor(t, append([]string{"new", folder}, from...)...)
		got := tutorWith(t, nil, "check", folder)
		if got.status != 0 || got.stderr != "" || strings.Contains(strings.Replace(got.stdout, olderLayersNote, "", 1), "note") {
			t.Errorf("%v: %+v", from, got)
		}
		made := must(course.Load(folder))
		id := made.Steps()[0].Exercise().Course
		if made.Title != "Week 5" || id == "" || strings.Contains(strings.Join(ids, " "), id) {
			t.Errorf("%v has the title %q and the id %q, after %q", from, made.Title, id, ids)
		}
		ids = append(ids, id)
	}
}

func TestACopyHasEveryStepOfItsLessonAndNoneOfItsWork(t *testing.T) {
	lecture := course.Builtin().Holding(course.LecturePlan).Lessons[0]
	for _, lesson := range append([]*course.Lesson{lecture}, course.Builtin().Lessons...) {
		folder := t.TempDir()
		written := must(course.WriteCopy(folder, lesson.Name))
		copied := must(course.Load(folder)).Lessons[0]
		if len(copied.Steps) != len(lesson.Steps) || copied.Warnings != nil || strings.Contains(readFile(t, copied.File), "formerly") {
			t.Fatalf("the copy of %s has %d steps, and %v", lesson.Name, len(copied.Steps), copied.Warnings)
		}
		for i, step := range copied.Steps {
			original := lesson.Steps[i]
			isSame := step.Exercise().Asked == original.Exercise().Asked && step.Start(&state.Device{}) == original.Start(&state.Device{})
			if !isSame || !reflect.DeepEqual(step.Text, original.Text) || step.Exercise().Owns(original.Exercise().Fingerprint) {
				t.Errorf("%s differs in the copy, or shares its work", step.Address())
			}
		}
		if lesson == lecture {
			plan := must(course.LoadPlan(written[len(written)-1], ""))
			if len(plan.Stops) != len(must(course.LoadPlan(course.LecturePlan, "")).Stops) || plan.Stops[0].Step.Lesson.File != copied.File {
				t.Errorf("the lecture's plan has %d stops, from %s", len(plan.Stops), plan.Stops[0].Step.Lesson.File)
			}
		}
	}
	folder := filepath.Join(t.TempDir(), "mine")
	if got := tutorWith(t, nil, "new", folder, "--from", "precison"); got.status != 2 || !strings.Contains(got.stderr, "did you mean precision") {
		t.Errorf("got %+v", got)
	}
}
