package handout

import (
	"slices"
	"strconv"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// mostFrames bounds the combinations rendered for one step.
const mostFrames = 32

// mostTriangles is how many a reader can step through one by one.
const mostTriangles = 12

// toggle is a row of buttons, each a change to the step's start.
type toggle struct {
	Name    string
	Choices []choice
}

type choice struct {
	Label   string
	IsStart bool
	change  course.Change
}

// togglesOf takes first what the question and the task change, then the step's other controls.
func togglesOf(step *course.Step, start view.Shot, triangles int) (toggles []toggle) {
	var intended course.Change
	if step.Question != nil {
		intended = step.Question.Change
	}
	if task := step.Task; task != nil && (step.AllControls || step.IsCase()) { // naming the setting would give the puzzle away
		return []toggle{{"program", []choice{{Label: "as it stands", IsStart: true}, {Label: "solved", change: task.Solution}}}}
	} else if task != nil {
		intended = slices.Concat(intended, task.Solution)
	}
	values, names := map[string][]string{}, []string{}
	add := func(name string, more ...string) {
		if !slices.Contains(names, name) && name != "instrument" && name != "spin" {
			names = append(names, name)
		}
		values[name] = append(values[name], more...)
	}
	for _, field := range step.Controls {
		isNamed := slices.ContainsFunc(intended, func(a course.Assignment) bool { return a.Name == field.Name })
		if field.Name != "scene" || !isNamed { // the other scenes would be beside the point
			values[field.Name] = slices.Clone(field.Values())
		}
	}
	for drawn := int(start.Settings.DrawLimit); drawn >= 0 && drawn < triangles && triangles <= mostTriangles; drawn++ {
		add("drawLimit", strconv.Itoa(drawn))
	}
	for _, assignment := range intended {
		add(assignment.Name, assignment.Value)
	}
	for _, field := range step.Controls {
		add(field.Name)
	}
	frames := 1
	for _, name := range names {
		if row := toggleOf(name, values[name], start); len(row.Choices) > 1 && frames*len(row.Choices) <= mostFrames {
			toggles, frames = append(toggles, row), frames*len(row.Choices)
		}
	}
	return toggles
}

func toggleOf(name string, values []string, start view.Shot) toggle {
	option, _ := view.Find(name) // the loader has checked it
	initial := option.Get(start)
	if !slices.Contains(values, initial) {
		values = append([]string{initial}, values...)
	}
	row := toggle{Name: name}
	for i, value := range values {
		if slices.Index(values, value) == i {
			label := strings.ReplaceAll(value, ",", ", ")
			if name == "drawLimit" && value == "-1" {
				label = "all"
			}
			row.Choices = append(row.Choices, choice{label, value == initial, course.Change{{Name: name, Value: value}}})
		}
	}
	return row
}

func combinations(start view.Shot, toggles []toggle) []view.Shot {
	if len(toggles) == 0 {
		return []view.Shot{start}
	}
	var shots []view.Shot
	for _, choice := range toggles[0].Choices {
		shots = append(shots, combinations(choice.change.Apply(start), toggles[1:])...)
	}
	return shots
}
