package marks

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"depthtutor/assets"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

const (
	maxHandInBytes = 8 << 20
	maxHandInSteps = 40_000 // as many as a course can have
)

// Student is a hand-in that has been read.
type Student struct {
	HandIn
	File string

	// remarks are on what in the file was not read.
	remarks []string
}

var objectStart = regexp.MustCompile(`\{\s*"`)

// Read takes a hand-in however a shell saved it, with other output around it, or else the progress
// file itself, which it reads at the steps of a plan.
func Read(path string, plan *course.Plan) (Student, error) {
	data, err := assets.ReadFile(path, maxHandInBytes)
	if err != nil {
		return Student{}, err
	}
	handIn, remarks, err := parse(data, plan)
	if err != nil {
		return Student{}, fmt.Errorf("%s is not a hand-in, since %w: ask for the output of tutor progress --json", path, err)
	}
	return Student{handIn, path, remarks}, nil
}

func parse(data []byte, plan *course.Plan) (handIn HandIn, remarks []string, err error) {
	_, isGarbled := assets.GarbledLine(data)
	data, err = assets.DecodeText(data)
	if err != nil {
		return HandIn{}, nil, errors.New("it is not text")
	}
	data = norm.NFC.Bytes(withoutCodePage(data))
	start := objectStart.FindIndex(data)
	if start == nil {
		return HandIn{}, nil, errors.New("it holds no JSON")
	}
	file, remarks, err := lastObject(data[start[0]:])
	if err != nil {
		return HandIn{}, nil, inPlainWords(err)
	}
	if isGarbled {
		remarks = append(remarks, "it is neither Unicode nor Windows-1252, so its letters come out wrong: save it as UTF-8")
	}
	if file.Lessons == nil && file.Courses != nil {
		return Of(plan, &progress.File{Courses: file.Courses}), remarks, nil
	}
	steps := 0
	for _, lesson := range file.Lessons {
		steps += len(lesson.Steps) + len(lesson.Uncounted)
	}
	if steps == 0 || steps > maxHandInSteps {
		return HandIn{}, nil, fmt.Errorf("it lists %d steps, and one has from 1 to %d", steps, maxHandInSteps)
	}
	return file.HandIn, remarks, nil
}

// inPlainWords keeps Go's names for things out of an instructor's sight.
func inPlainWords(err error) error {
	if mismatch, isMismatch := errors.AsType[*json.UnmarshalTypeError](err); isMismatch {
		wanted := map[reflect.Kind]string{reflect.Bool: "true or false", reflect.String: "text in quotation marks", reflect.Int: "a whole number", reflect.Slice: "a list in [ ]"}
		member := mismatch.Field[strings.LastIndex(mismatch.Field, ".")+1:]
		return fmt.Errorf("its %.60q should be %s", member, cmp.Or(wanted[mismatch.Type.Kind()], "an object in { }"))
	}
	if _, isTime := errors.AsType[*time.ParseError](err); isTime || strings.HasPrefix(err.Error(), "Time.") {
		return errors.New(`one of its times is not written like "2026-03-01T10:00:00Z"`)
	}
	return fmt.Errorf("its JSON is cut off or damaged (%.120w)", err)
}

// eitherFile is a hand-in, or the progress file itself.
type eitherFile struct {
	HandIn
	Courses map[string]*progress.Course `json:"courses"`
}

// lastObject takes the newest of those that >> has left. Only the first must be whole.
func lastObject(data []byte) (file eitherFile, remarks []string, err error) {
	count := 0
	var last json.RawMessage
	for start := []int{0}; start != nil; start = objectStart.FindIndex(data) {
		var raw json.RawMessage
		var next eitherFile
		data = data[start[0]:]
		decoder := json.NewDecoder(bytes.NewReader(data))
		err := decoder.Decode(&raw)
		if err == nil {
			err = json.Unmarshal(raw, &next)
		}
		if err != nil && count == 0 {
			return file, nil, err
		}
		if err != nil {
			remarks = append(remarks, "what follows its last whole hand-in is not counted, since "+inPlainWords(err).Error())
			break
		}
		file, last, count, data = next, raw, count+1, data[decoder.InputOffset():]
	}
	if count > 1 {
		remarks = append(remarks, fmt.Sprintf("it holds %d hand-ins, and only the last is counted", count))
	}
	if file.Lessons != nil {
		remarks = append(remarks, unknownMember(last)...)
	}
	return file, remarks, nil
}

// unknownMember finds one that has been misspelt, or that a later release has added.
func unknownMember(handIn []byte) (remarks []string) {
	decoder := json.NewDecoder(bytes.NewReader(handIn))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(new(HandIn)); err != nil {
		remarks = append(remarks, fmt.Sprintf("its member %.60s means nothing to the tutor, and is not counted", strings.TrimPrefix(err.Error(), "json: unknown field ")))
	}
	return remarks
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
