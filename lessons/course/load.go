package course

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"depthtutor/assets"
	"depthtutor/internal/teaching/fingerprint"
)

const (
	maxLessons     = 200
	maxLessonBytes = 1 << 20
)

// Load reads a lesson file or a folder of them. An empty path gives the built-in course.
// The error lists every mistake, one a line.
func Load(path string) (*Course, error) {
	if path == "" {
		return Builtin(), nil
	}
	files, folder, err := lessonFiles(path)
	if err != nil {
		return nil, err
	}
	course, err := parseFiles(files, folder, func(file string) ([]byte, error) { return assets.ReadFile(file, maxLessonBytes) })
	if err != nil {
		return nil, err
	}
	read := readReadme(folder)
	read.applyTo(course.Lessons)
	course.Path, err = filepath.Abs(path)
	course.Title = course.Lessons[0].Title
	if folder != path && read.id != "" {
		linkExercises(slices.Concat(course.Lessons, otherLessons(folder, path, read)))
	}
	if folder == path { // the README is about the whole folder, and not about one file of it
		warnOfCopiedExercises(course.Lessons)
		if len(course.Lessons) > 1 {
			course.Title = filepath.Base(course.Path)
		}
		course.Title = cmp.Or(read.title, course.Title)
		course.readmeWarnings = read.warnings
	}
	if _, err := course.Find(SandboxName); err != nil {
		course.borrowSandbox()
	}
	return course, err
}

// otherLessons are those of a course that one file was opened from. They may have a better claim to a student's work.
func otherLessons(folder, opened string, read readme) (others []*Lesson) {
	files, _, _ := lessonFiles(folder) // the file that was opened needs none of them
	for _, file := range files {
		data, err := assets.ReadFile(file, maxLessonBytes)
		if err != nil || filepath.Base(file) == filepath.Base(opened) {
			continue
		}
		lesson, mistakes := parseLesson(file, folder, data)
		if mistakes == nil {
			others = append(others, lesson)
		}
	}
	read.applyTo(others)
	return others
}

// Files lists the models, textures and figures that the lessons name.
func (c *Course) Files() (files []string) {
	for _, lesson := range c.Lessons {
		files = append(files, lesson.files...)
	}
	slices.Sort(files)
	return slices.Compact(files)
}

func (c *Course) borrowSandbox() {
	original, _ := Builtin().Find(SandboxName) // a test keeps it there
	lesson, step := *original.Lesson, *original
	lesson.Borrowed, lesson.Steps, step.Lesson = true, []*Step{&step}, &lesson
	c.Lessons = append(c.Lessons, &lesson)
}

func parseFiles(files []string, folder string, read func(string) ([]byte, error)) (*Course, error) {
	course, owners := &Course{}, map[string]string{}
	var mistakes []error
	for _, file := range files {
		data, err := read(file)
		if err != nil {
			mistakes = append(mistakes, err)
			continue
		}
		name := strings.ToLower(lessonName(file))
		if owner, taken := owners[name]; taken {
			mistakes = append(mistakes, fmt.Errorf("%s:1: %s is also called %s: rename one of the two", file, owner, name))
		}
		owners[name] = file
		lesson, found := parseLesson(file, folder, data)
		course.Lessons, mistakes = append(course.Lessons, lesson), append(mistakes, found...)
	}
	if mistakes != nil {
		return nil, errors.Join(mistakes...)
	}
	linkExercises(course.Lessons)
	return course, nil
}

// parseShipped reads a lesson that is part of the program.
func parseShipped(files embed.FS, name string) *Course {
	course, err := parseFiles([]string{name}, "", files.ReadFile)
	if err != nil {
		panic(err) // a test reads every one of them
	}
	course.Lessons[0].courseID = fingerprint.BuiltIn
	return course
}

func lessonFiles(path string) (files []string, folder string, err error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, filepath.Dir(path), nil // reading it reports what is wrong
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, "", fmt.Errorf("cannot list the lessons (%w): check the folder's permissions", err)
	}
	for _, entry := range entries {
		if !entry.IsDir() && isLessonFile(strings.ToLower(entry.Name())) {
			files = append(files, filepath.Join(path, entry.Name()))
		}
	}
	switch {
	case len(files) == 0:
		return nil, "", fmt.Errorf("%s has no lesson files (*.md): name another folder, or start a course with tutor new", path)
	case len(files) > maxLessons:
		return nil, "", fmt.Errorf("%s has %d lesson files, past the limit of %d: split the course", path, len(files), maxLessons)
	}
	slices.SortStableFunc(files, func(a, b string) int {
		return cmp.Or(cmp.Compare(orderOf(a), orderOf(b)), cmp.Compare(strings.ToLower(a), strings.ToLower(b)))
	})
	return files, path, nil
}

// isLessonFile leaves out a README, and the hidden and lock files that editors keep.
func isLessonFile(name string) bool {
	extension := filepath.Ext(name)
	return (extension == ".md" || extension == ".markdown") && name != "readme"+extension && !strings.ContainsAny(name[:1], ".~#")
}

// orderOf sorts 2 before 10, and numbered files before the rest.
func orderOf(file string) string {
	if number := leadingNumber.FindStringSubmatch(filepath.Base(file)); number != nil {
		return fmt.Sprintf("%020s", number[1])
	}
	return "unnumbered"
}

// Fingerprint changes whenever a lesson file at the path is saved, added or removed.
func Fingerprint(path string) string {
	files, _, _ := lessonFiles(path) // no files is a fingerprint too
	return Stamp(files...)
}

// Stamp sums up the names, sizes and times of files.
func Stamp(files ...string) string {
	var stamp strings.Builder
	for _, file := range files {
		if info, err := os.Stat(file); err == nil {
			fmt.Fprintln(&stamp, file, info.Size(), info.ModTime().UnixNano())
		}
	}
	return stamp.String()
}
