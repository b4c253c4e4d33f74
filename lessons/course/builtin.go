package course

import (
	"embed"
	"io/fs"
	"sync"
)

//go:embed builtin/*.md
var builtinFiles embed.FS

// Builtin is the course that ships with the tutor.
var Builtin = sync.OnceValue(func() *Course {
	course := &Course{Title: "Depth buffering in Vulkan"}
	files, _ := fs.Glob(builtinFiles, "builtin/*.md") // the pattern is valid
	for _, file := range files {
		course.Lessons = append(course.Lessons, parseShipped(builtinFiles, file).Lessons...)
	}
	return course
})
