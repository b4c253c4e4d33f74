package course

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

const (
	maxPlanLines = 20_000
	maxStops     = 2000
	mostMinutes  = 600
)

var (
	planDirective = regexp.MustCompile(`(?i)^lessons\s*[:=]\s*(.+)$`)
	listMarker    = regexp.MustCompile(`^([-*+•]|\d+[.)])\s+`)
	lineTiming    = regexp.MustCompile(`(?i)\s*\(\s*(\d[\d.,]*) ?min(?:s|utes?)?\.?\s*\)(\s+#.*)?$`)
	lineComment   = regexp.MustCompile(`\s+#.*$`)
)

// LoadPlan reads a list of steps. They are looked for in the lessons at a path, or else in those that
// the plan names, and then in the built-in course. The error lists every mistake, one a line.
func LoadPlan(path, lessons string) (*Plan, error) {
	plan := &Plan{Source: path}
	data, notShipped := shippedFiles.ReadFile("shipped/" + path + ".plan")
	if info, missing := os.Stat(path); notShipped != nil || missing == nil && !info.IsDir() {
		var err error
		if data, err = assets.ReadFile(path, maxLessonBytes); err != nil {
			return nil, err
		}
		plan.Path = path
	}
	if line, isGarbled := assets.GarbledLine(data); isGarbled {
		plan.Warnings = append(plan.Warnings, Warning{File: path, Line: line, Text: garbled, IsFault: true})
	}
	data, err := decodeText(data)
	if err != nil {
		return nil, fmt.Errorf("%s:1: %w", path, err)
	}
	lines := strings.Split(printable(string(data)), "\n")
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
	p.Courses = []*Course{Builtin()}
	if slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(strings.ToLower(line), LecturePlan) }) {
		p.Courses = append(p.Courses, lecture())
	}
	if lessons == "" {
		return nil
	}
	own, err := Load(lessons)
	if err != nil {
		return fmt.Errorf("%s%w", place, err)
	}
	p.Courses = slices.Insert(p.Courses, 0, own)
	return nil
}

func (p *Plan) read(file string, lines []string) error {
	var mistakes []error
	var heading string
	finder, noted := newFinder(p.Courses), -1
	for i, line := range lines {
		switch {
		case strings.HasPrefix(line, "## "):
			heading = line[3:]
		case strings.HasPrefix(line, "# ") && p.Title == "" && p.Stops == nil:
			p.Title = line[2:]
		case line == "" || line[0] == '#' || planDirective.MatchString(line):
		case line[0] == '>' && noted >= 0:
			p.Stops[noted].Notes = strings.TrimSpace(p.Stops[noted].Notes + "\n" + strings.TrimSpace(line[1:]))
		case line[0] == '>':
			if mistakes == nil {
				mistakes = append(mistakes, fmt.Errorf("%s:%d: this note has no step above it: move it under one", file, i+1))
			}
		default:
			steps, minutes, err := finder.timedLine(line)
			if err == nil && len(p.Stops)+len(steps) > maxStops {
				return fmt.Errorf("%s:%d: the plan has more than %d steps, which is the limit: split it", file, i+1, maxStops)
			}
			if err != nil {
				mistakes = append(mistakes, fmt.Errorf("%s:%d: %w", file, i+1, err))
			}
			if steps != nil {
				noted = len(p.Stops)
			}
			for _, step := range steps {
				p.Stops, heading = append(p.Stops, Stop{Step: step, Heading: heading, Minutes: minutes / float32(len(steps))}), ""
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

// timedLine takes a time in brackets off the end of a line, unless that is part of a title.
func (f *finder) timedLine(line string) (steps []*Step, minutes float32, err error) {
	steps, err = f.line(line)
	timing := lineTiming.FindStringSubmatch(line)
	if err == nil || timing == nil {
		return steps, 0, err
	}
	minutes, err = state.Range{Max: mostMinutes}.Parse("minutes", timing[1])
	if err != nil {
		return nil, 0, err
	}
	steps, err = f.line(strings.TrimSuffix(line, timing[0]))
	return steps, minutes, err
}

func unquoted(text string) string { return strings.Trim(text, " `\"'“”‘’") }
