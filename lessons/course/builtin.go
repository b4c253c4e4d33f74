package course

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
	"sync"
)

//go:embed builtin/*.md
var builtinFiles embed.FS

// builtinLesson is read when it is first asked for.
type builtinLesson struct {
	name string
	read func() *Lesson
}

var builtinLessons = sync.OnceValue(func() (all []builtinLesson) {
	files, _ := fs.Glob(builtinFiles, "builtin/*.md") // the pattern is valid
	for _, file := range files {
		all = append(all, builtinLesson{lessonName(file), sync.OnceValue(func() *Lesson {
			return parseShipped(builtinFiles, file).Lessons[0]
		})})
	}
	return all
})

func builtinWith(isWanted func(index int, name string) bool) *Course {
	course := &Course{Title: "Depth buffering in Vulkan"}
	for i, lesson := range builtinLessons() {
		if isWanted(i, lesson.name) {
			course.Lessons = append(course.Lessons, lesson.read())
		}
	}
	return course
}

// Builtin is the course that ships with the tutor.
var Builtin = sync.OnceValue(func() *Course { return builtinWith(func(int, string) bool { return true }) })

// BuiltinAround is as much of that course as a window needs to open at an address: the lesson and its
// neighbours, the first, and the sandbox. It is the whole course if the address names no lesson.
func BuiltinAround(address string) *Course {
	name, _, _ := strings.Cut(address, "/")
	at := slices.IndexFunc(builtinLessons(), func(lesson builtinLesson) bool { return lesson.name == name })
	if at < 0 {
		return Builtin()
	}
	course := builtinWith(func(index int, name string) bool {
		return index == 0 || max(index-at, at-index) <= 1 || name == SandboxName
	})
	course.isPartial = true
	return course
}

// IsPartial reports whether the course came from BuiltinAround, and lacks lessons.
func (c *Course) IsPartial() bool { return c.isPartial }
