package marks

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"depthtutor/assets"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

const (
	maxHandInBytes = 8 << 20
	maxHandInSteps = 5000
)

// Student is a hand-in that has been read.
type Student struct {
	HandIn
	File string
}

var objectStart = regexp.MustCompile(`\{\s*"`)

// Read takes a hand-in however a shell saved it, with other output around it, or else the progress
// file itself, which it reads at the steps of a plan.
func Read(path string, plan *course.Plan) (Student, error) {
	data, err := assets.ReadFile(path, maxHandInBytes)
	if err != nil {
		return Student{}, err
	}
	handIn, err := parse(data, plan)
	if err != nil {
		return Student{}, fmt.Errorf("%s is not a hand-in, since %w: ask for the output of tutor progress --json", path, err)
	}
	return Student{handIn, path}, nil
}

func parse(data []byte, plan *course.Plan) (HandIn, error) {
	data, err := assets.DecodeText(data)
	if err != nil {
		return HandIn{}, errors.New("it is not text")
	}
	data = norm.NFC.Bytes(withoutCodePage(data))
	start := objectStart.FindIndex(data)
	if start == nil {
		return HandIn{}, errors.New("it holds no JSON")
	}
	file, err := lastObject(data[start[0]:])
	if err != nil {
		return HandIn{}, fmt.Errorf("its JSON is cut off or damaged (%.120w)", err)
	}
	if file.Lessons == nil && file.Courses != nil {
		return Of(plan, ownFile(file.Courses, plan)), nil
	}
	steps := 0
	for _, lesson := range file.Lessons {
		steps += len(lesson.Steps)
	}
	if steps == 0 || steps > maxHandInSteps {
		return HandIn{}, fmt.Errorf("it lists %d steps, and one has from 1 to %d", steps, maxHandInSteps)
	}
	return file.HandIn, nil
}

// eitherFile is a hand-in, or the progress file itself.
type eitherFile struct {
	HandIn
	Courses map[string]*progress.Course `json:"courses"`
}

// lastObject takes the newest of those that >> has left. Only the first must be whole.
func lastObject(data []byte) (file eitherFile, err error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if err := decoder.Decode(&file); err != nil {
		return file, err
	}
	for {
		var next eitherFile
		if decoder.Decode(&next) != nil {
			return file, nil
		}
		file = next
	}
}

// withoutCodePage undoes Windows PowerShell's reading of UTF-8 in the console's code page.
func withoutCodePage(text []byte) []byte {
	for _, page := range []*charmap.Charmap{charmap.CodePage437, charmap.CodePage850, charmap.Windows1252, charmap.CodePage852, charmap.CodePage866} {
		if original, err := page.NewEncoder().Bytes(text); err == nil && utf8.Valid(original) {
			return original
		}
	}
	return text
}

// ownFile finds the instructor's course by its name, since the student's copy lies elsewhere.
func ownFile(courses map[string]*progress.Course, plan *course.Plan) *progress.File {
	own := plan.Courses[0].Path
	for _, path := range slices.Sorted(maps.Keys(courses)) {
		if own != "" && filepath.Base(strings.ReplaceAll(path, `\`, "/")) == filepath.Base(own) {
			courses[own] = courses[path]
		}
	}
	return &progress.File{Courses: courses}
}

// names calls each student by the name in the hand-in, or by the file's, or else by as much of its path as tells it apart.
func names(students []Student) []string {
	names, count := make([]string, len(students)), map[string]int{}
	stem := func(s Student) string { return strings.TrimSuffix(filepath.Base(s.File), filepath.Ext(s.File)) }
	for _, candidate := range []func(Student) string{
		stem, func(s Student) string { return filepath.Base(filepath.Dir(s.File)) }, func(s Student) string { return s.File },
	} {
		taken := maps.Clone(count)
		clear(count)
		for i, student := range students {
			if names[i] == "" || taken[names[i]] > 1 {
				names[i] = cmp.Or(strings.TrimSpace(student.Student), candidate(student))
			}
			count[names[i]]++
		}
	}
	return names
}
