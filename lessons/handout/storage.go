package handout

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"

	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/lessons/course"
)

// stored tells the scripts where a browser keeps a step's work. All the pages of one host share their storage, and so do all local files.
type stored struct {
	Exercise *fingerprint.Exercise `json:"exercise"`
	// Key is the step's, by which the page knows work on another version of it.
	Key string `json:"key"`
	// Name is the entry that the page writes. It also reads any other whose fingerprint counts.
	Name string `json:"name"`
	// Release3Names are the entries in which a site of release 3 may have kept the step's work.
	Release3Names []string `json:"release3Names"`
}

func storedJSON(plan *course.Plan, step *course.Step, hasAnswers bool) string {
	exercise := step.Exercise()
	asked := exercise.Fingerprint
	s := stored{Exercise: exercise, Key: step.Key(), Name: entryName(hasAnswers, asked.Course, asked.Asked, asked.Text, asked.Names)}

	// Release 3 went by the titles of the site and of the course. Both were the lesson's, while a course had only one.
	courseTitle := ""
	if c := plan.CourseOf(step); c != nil {
		courseTitle = c.Title
	}
	for _, ofSite := range []string{plan.Title, courseTitle, step.Lesson.Title} {
		for _, ofCourse := range []string{courseTitle, step.Lesson.Title} {
			name := entryName(hasAnswers, ofSite, ofCourse, step.Key())
			if !slices.Contains(s.Release3Names, name) {
				s.Release3Names = append(s.Release3Names, name)
			}
		}
	}
	return asJSON(s)
}

func entryName(hasAnswers bool, parts ...string) string {
	var words []byte
	for _, part := range parts {
		words = fmt.Appendf(words, "%q ", part)
	}
	return fmt.Sprintf("depth-tutor:%x", sha256.Sum256(fmt.Append(words, hasAnswers)))[:40]
}

// asJSON is for plain data, which cannot fail.
func asJSON[T any](value T) string {
	data, _ := json.Marshal(value)
	return string(data)
}
