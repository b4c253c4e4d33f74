// Package following keeps a student's progress with a course that has moved, and away from any other. No cgo.
package following

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/vkcore/state"
)

// exerciseMark begins the digest of a step that has a question or a task.
const exerciseMark = "?"

// IdentityOf leaves out the names of files and folders, which a download or a student may change.
func IdentityOf(c *course.Course) progress.Identity {
	identity := progress.Identity{Steps: map[string]string{}}
	if c.Title != filepath.Base(c.Path) {
		identity.Title = c.Title
	}
	for _, lesson := range c.In(state.RenderPassAPI).Own() {
		for _, step := range lesson.Steps {
			identity.Steps[step.Key()] = digestOf(step)
		}
	}
	return identity
}

func digestOf(step *course.Step) string {
	mark, words := exerciseMark, []string{step.Title}
	if step.Question != nil {
		words = append(words, step.Question.Ask.Plain())
		for _, answer := range step.Question.Answers {
			words = append(words, answer.Text.Plain())
		}
		slices.Sort(words[2:])
	}
	if step.Task != nil {
		words = append(words, step.Task.Do.Plain())
	}
	if len(words) == 1 {
		mark, words = "", append(words, step.Text.Plain())
	}
	sum := sha256.Sum256([]byte(strings.Join(strings.Fields(strings.Join(words, " ")), " ")))
	return fmt.Sprintf("%s%x", mark, sum[:6])
}

// telling is the digests that say which course it is: its exercises', if it has any.
func telling(identity progress.Identity) map[string]bool {
	all, exercises := map[string]bool{}, map[string]bool{}
	for _, digest := range identity.Steps {
		all[digest] = true
		if strings.HasPrefix(digest, exerciseMark) {
			exercises[digest] = true
		}
	}
	if len(exercises) > 0 {
		return exercises
	}
	return all
}

// shared counts the telling steps that two courses have in common, and those of the smaller.
func shared(a, b progress.Identity) (common, most int) {
	ours, theirs := telling(a), telling(b)
	for digest := range ours {
		if theirs[digest] {
			common++
		}
	}
	return common, min(len(ours), len(theirs))
}

func titlesDiffer(a, b progress.Identity) bool {
	return a.Title != "" && b.Title != "" && a.Title != b.Title
}

// isSame allows a course to grow, and a third of it to be reworded.
func isSame(a, b progress.Identity) bool {
	common, most := shared(a, b)
	return !titlesDiffer(a, b) && common > 0 && 3*common >= 2*most
}

// isAnother needs strong evidence, since an author may rewrite a course where it lies.
func isAnother(a, b progress.Identity) bool {
	common, most := shared(a, b)
	return most > 0 && common == 0 && (titlesDiffer(a, b) || most >= 3)
}
