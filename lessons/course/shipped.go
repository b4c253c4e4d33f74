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
