package course

import (
	"embed"
	"strings"
	"sync"
)

// LecturePlan names the plan that ships with the tutor for presenting, and the lesson that has its steps.
const LecturePlan = "lecture"

// ReviewPlan names the one that goes over the same ground alone, in steps of the built-in course.
const ReviewPlan = "review"

// StartPlan names the short path, which a new student follows.
const StartPlan = "start"

// ShortPath is that plan, through the steps of the built-in course in one of its forms.
func ShortPath(builtin *Course) *Plan {
	plan := &Plan{Source: StartPlan, Courses: []*Course{builtin}}
	data, _ := shippedFiles.ReadFile("shipped/start.plan") // it is part of the program, and a test reads it
	_ = plan.read(StartPlan, strings.Split(string(data), "\n"))
	return plan
}

//go:embed shipped
var shippedFiles embed.FS

// lecture is a course of its own, so that a student's menu does not list it, and their start does not read it.
var lecture = sync.OnceValue(func() *Course {
	course := parseShipped(shippedFiles, "shipped/lecture.md")
	course.Title = course.Lessons[0].Title
	course.borrowSandbox()
	return course
})

// Holding is the course itself, or the lecture if that is what an address in the built-in course means.
func (c *Course) Holding(address string) *Course {
	if name, _, _ := strings.Cut(address, "/"); c.Path == "" && strings.EqualFold(name, LecturePlan) {
		return lecture().In(c.Form)
	}
	return c
}
