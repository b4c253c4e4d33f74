package handout

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

const (
	mostControls = 12
	// sliderStops is how many a number has, besides the values that its step names.
	sliderStops = 7
	// mostTriangles is how many a reader can step through one by one.
	mostTriangles = 12
)

// control is a row of buttons, or a slider with stops. Each value is a change to the step's start.
type control struct {
	Name     string
	Values   []string
	Start    int
	IsSlider bool
	// isIntended says that the question's change or the task's solution sets it.
	isIntended bool
}

// Labels are the values as a reader sees them.
func (c control) Labels() (labels []string) {
	for _, value := range c.Values {
		if c.Name == "drawLimit" && value == "-1" {
			value = "all"
		}
		labels = append(labels, strings.ReplaceAll(value, ",", ", "))
	}
	return labels
}

// decoys stand beside a solution's settings where finding those is the exercise.
var decoys = []string{"depthTestEnable", "depthWriteEnable", "depthCompareOp", "clearDepth", "zeroToOne"}

// intendedBy is the question's change and the task's solution. A drill's is no change that a reader makes.
func intendedBy(step *course.Step) (intended course.Change) {
	if step.Question != nil {
		intended = step.Question.Change
	}
	if step.Task != nil && step.Task.Calls == 0 {
		intended = slices.Concat(intended, step.Task.Solution)
	}
	return intended
}

// controlNames are those that the window would offer, and whatever else the exercises change.
func controlNames(step *course.Step, start view.Shot, triangles int) (names []string) {
	for _, assignment := range intendedBy(step) {
		names = append(names, assignment.Name)
	}
	for _, field := range slices.Concat(step.Controls, step.Suspects()) {
		if field.Name != "spin" {
			names = append(names, field.Name)
		}
	}
	if step.AllControls && !step.IsCase() {
		names = append(names, decoys...)
	}
	if start.View == view.ColorAndOutside && !step.IsCase() {
		names = append(names, "warp")
	}
	if start.Settings.DrawLimit >= 0 && triangles <= mostTriangles {
		names = append(names, "drawLimit")
	}
	return names
}

// controlsOf puts them in the order of the settings table, which does not tell which is the solution's.
func controlsOf(step *course.Step, start view.Shot, triangles int) (controls []control) {
	for _, name := range controlNames(step, start, triangles) {
		if len(controls) == mostControls || slices.ContainsFunc(controls, func(c control) bool { return c.Name == name }) {
			continue
		}
		c := controlOf(name, intendedBy(step), start, triangles)
		if len(c.Values) > 1 {
			controls = append(controls, c)
		}
	}
	order := view.Names()
	slices.SortFunc(controls, func(a, b control) int { return slices.Index(order, a.Name) - slices.Index(order, b.Name) })
	return controls
}

// valueAfter spells an assignment's value as the controls do.
func valueAfter(assignment course.Assignment, start view.Shot) string {
	option, _ := view.Find(assignment.Name) // the loader has checked it
	return option.Get(course.Change{assignment}.Apply(start))
}

func controlOf(name string, intended course.Change, start view.Shot, triangles int) control {
	option, _ := view.Find(name)
	c, named := control{Name: name}, []string{option.Get(start)}
	for _, assignment := range intended {
		if assignment.Name == name {
			c.isIntended, named = true, append(named, valueAfter(assignment, start))
		}
	}
	var offered []string
	field, err := state.Lookup(name)
	switch {
	case name == "scene" && c.isIntended: // the other scenes would be beside the point
	case name == "drawLimit":
		for drawn := range min(triangles, mostTriangles) {
			offered = append(offered, strconv.Itoa(drawn))
		}
	case name == "warp":
		offered, c.IsSlider = stops(state.Range{To: 1}, named), true
	case name == "view":
		offered = []string{"color", "depth", "linear", "overdraw"}
	case name == "pixel":
		offered = []string{"200,150", "400,150", "600,150", "200,450", "400,450", "600,450"}
	case err != nil:
	case field.Kind == state.Number:
		offered, c.IsSlider = stops(field.Range, named), true
	case field.Kind == state.FormatList:
		offered = []string{"D32_SFLOAT", "D32_SFLOAT,D16_UNORM", state.Defaults().Candidates.String()}
	default:
		offered = field.Values()
	}
	for _, value := range slices.Concat(offered, named) {
		isPossible := slices.Contains(named, value) || course.Change{{Name: name, Value: value}}.Apply(start).Validate() == nil
		if isPossible && !slices.Contains(c.Values, value) {
			c.Values = append(c.Values, value)
		}
	}
	if name == "pixel" || err == nil && field.Kind == state.FormatList {
		slices.Sort(c.Values)
	}
	c.Start = slices.Index(c.Values, named[0])
	return c
}

// stops spreads round numbers over a slider's range, in order. They make way for the named ones.
func stops(r state.Range, named []string) (values []string) {
	from, to, scaled := float64(r.From), float64(r.To), func(value float64) float64 { return value }
	isLogarithmic := r.Logarithmic && from > 0
	if isLogarithmic {
		scaled = math.Log
	}
	gap := (scaled(to) - scaled(from)) / (sliderStops - 1)
	var numbers []float64
	for _, text := range named {
		number, _ := strconv.ParseFloat(text, 64) // a setting has written it
		numbers = append(numbers, number)
	}
	for i := range sliderStops {
		number := scaled(from) + gap*float64(i)
		if isLogarithmic {
			number = rounded(math.Exp(number), 1)
		}
		number = min(max(rounded(math.Round(number*1e6)/1e6, 2), from), to)
		if r.Whole {
			number = math.Round(number)
		}
		isEnd := i == 0 || i == sliderStops-1
		isCrowded := slices.ContainsFunc(numbers[:len(named)], func(other float64) bool { return math.Abs(scaled(other)-scaled(number)) < gap/4 })
		if isEnd || !isCrowded {
			numbers = append(numbers, number+0) // the sum is never negative zero
		}
	}
	slices.Sort(numbers)
	for _, number := range numbers {
		values = append(values, strconv.FormatFloat(number, 'f', -1, 32))
	}
	return slices.Compact(values)
}

func rounded(value float64, digits int) float64 {
	result, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // it has just been written
	return result
}
