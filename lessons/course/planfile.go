package course

import (
	"bytes"
	"cmp"
	_ "embed" // for the lecture
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"depthtutor/assets"
)

// LecturePlan names the plan that ships with the tutor.
const LecturePlan = "lecture"

const (
	maxPlanLines = 20_000
	maxStops     = 2000
)

//go:embed lecture.plan
var lecture []byte

var (
	planDirective = regexp.MustCompile(`(?i)^lessons\s*[:=]\s*(.+)$`)
	listMarker    = regexp.MustCompile(`^([-*+•]|\d+[.)])\s+`)
	lineComment   = regexp.MustCompile(`\s+#.*$`)
)

// LoadPlan reads a list of steps. They are looked for in the lessons at a path, or else in those that
// the plan names, and then in the built-in course. The error lists every mistake, one a line.
func LoadPlan(path, lessons string) (*Plan, error) {
	plan, data := &Plan{}, lecture
	if info, missing := os.Stat(path); path != LecturePlan || missing == nil && !info.IsDir() {
		var err error
		if data, err = assets.ReadFile(path, maxLessonBytes); err != nil {
			return nil, err
		}
		plan.Path = path
	}
	data, err := assets.DecodeText(bytes.Clone(data))
	if err != nil {
		return nil, fmt.Errorf("%s:1: %w", path, err)
	}
	lines := strings.Split(printable(norm.NFC.String(string(data))), "\n")
	if len(lines) > maxPlanLines {
		return nil, fmt.Errorf("%s has more than %d lines, which is the limit: split the plan", path, maxPlanLines)
	}
	for i, line := range lines {
		lines[i] = strings.Join(strings.Fields(strings.ReplaceAll(line, "\u200b", "")), " ")
	}
	if err := plan.loadCourses(lessons, lines); err != nil {
		return nil, err
	}
	if err := plan.read(path, lines); err != nil {
		return nil, err
	}
	plan.Title = cmp.Or(plan.Title, plan.CourseOf(plan.Stops[0].Step).Title)
	return plan, nil
}

func (p *Plan) loadCourses(lessons string, lines []string) error {
	var place string
	for i, line := range lines {
		if named := planDirective.FindStringSubmatch(lineComment.ReplaceAllString(line, "")); named != nil && lessons == "" {
			lessons, place = filepath.FromSlash(strings.ReplaceAll(unquoted(named[1]), `\`, "/")), fmt.Sprintf("%s:%d: ", p.Path, i+1)
			if !filepath.IsAbs(lessons) {
				lessons = filepath.Join(filepath.Dir(p.Path), lessons)
			}
		}
	}
	if p.Courses = []*Course{Builtin()}; lessons == "" {
		return nil
	}
	own, err := Load(lessons)
	if err != nil {
		return fmt.Errorf("%s%w", place, err)
	}
	p.Courses = []*Course{own, Builtin()}
	return nil
}

func (p *Plan) read(file string, lines []string) error {
	var mistakes []error
	var heading string
	finder := newFinder(p.Courses)
	for i, line := range lines {
		switch {
		case strings.HasPrefix(line, "## "):
			heading = line[3:]
		case strings.HasPrefix(line, "# ") && p.Title == "" && p.Stops == nil:
			p.Title = line[2:]
		case line == "" || line[0] == '#' || planDirective.MatchString(line):
		default:
			steps, err := finder.line(line)
			if err == nil && len(p.Stops)+len(steps) > maxStops {
				return fmt.Errorf("%s:%d: the plan has more than %d steps, which is the limit: split it", file, i+1, maxStops)
			}
			if err != nil {
				mistakes = append(mistakes, fmt.Errorf("%s:%d: %w", file, i+1, err))
			}
			for _, step := range steps {
				p.Stops, heading = append(p.Stops, Stop{step, heading}), ""
			}
		}
		if len(mistakes) == maxMistakes {
			break
		}
	}
	if mistakes == nil && p.Stops == nil {
		return fmt.Errorf("%s:1: the plan has no step: write one on each line, such as escher/2", file)
	}
	return errors.Join(mistakes...)
}

func unquoted(text string) string { return strings.Trim(text, " `\"'“”‘’") }
