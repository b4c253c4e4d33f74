package handout

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"depthtutor/internal/teaching/controlwords"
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
	// IsAsked says that the question's change or one of the task's fixes sets it.
	IsAsked bool
	// named are the values that the step starts with or asks for.
	named []string
	step  *course.Step
}

// Label is the control's name as a reader sees it.
func (c control) Label() string { return controlwords.Label(c.step, c.Name).Text }

// Labels are the values as a reader sees them.
func (c control) Labels() (labels []string) {
	for _, value := range c.Values {
		labels = append(labels, controlwords.Value(c.step, c.Name, value).Text)
	}
	return labels
}

// StoredWords are the values as a browser's storage spells them.
func (c control) StoredWords() (words []string) {
	for _, value := range c.Values {
		if c.Name == "drawLimit" && value == "-1" {
			value = "all"
		}
		words = append(words, strings.ReplaceAll(value, ",", ", "))
	}
	return words
}

// inWords is a change as a reader would say it.
func inWords(step *course.Step, change course.Change) string {
	var parts []string
	for _, assignment := range change {
		value := controlwords.Value(step, assignment.Name, assignment.Value).Text
		switch assignment.Name {
		case "drawLimit":
			parts = append(parts, "drawing "+value+" triangles")
		case "fragments":
			parts = append(parts, "letting "+value+" fragments arrive")
		case "pixel":
			parts = append(parts, "picking the pixel at "+value)
		default:
			parts = append(parts, "setting “"+controlwords.Label(step, assignment.Name).Text+"” to "+value)
		}
	}
	return strings.Join(parts, " and ")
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
		c.step = step
		c.IsAsked = c.IsAsked || isInAFix(step.Task, name)
		if len(c.Values) > 1 {
			controls = append(controls, c)
		}
	}
	order := view.Names()
	slices.SortFunc(controls, func(a, b control) int { return slices.Index(order, a.Name) - slices.Index(order, b.Name) })
	thin(controls)
	return controls
}

// isInAFix reports whether one of a task's real fixes names a setting.
func isInAFix(task *course.Task, name string) bool {
	namesIt := func(claim course.Claim) bool {
		return claim.Field != nil && claim.Field.Name == name || slices.ContainsFunc(claim.Change, func(a course.Assignment) bool { return a.Name == name })
	}
	return task != nil && slices.ContainsFunc(task.Endings, func(ending course.Ending) bool { return ending.Fixes && slices.ContainsFunc(ending.When, namesIt) })
}

// thin takes values that the step does not name from the controls that it asks about, until every combination of those can be drawn.
func thin(controls []control) {
	for askedCombinations(controls) > mostAsked {
		var longest *control
		for i := range controls {
			c := &controls[i]
			if c.IsAsked && len(c.spareValues()) > 0 && (longest == nil || len(c.Values) > len(longest.Values)) {
				longest = c
			}
		}
		if longest == nil {
			return
		}
		spare := longest.spareValues()
		longest.Values = slices.DeleteFunc(longest.Values, func(value string) bool { return value == spare[len(spare)/2] })
		longest.Start = slices.Index(longest.Values, longest.named[0])
	}
}

func (c control) spareValues() []string {
	return slices.DeleteFunc(slices.Clone(c.Values), func(value string) bool { return slices.Contains(c.named, value) })
}

func askedCombinations(controls []control) int {
	count := 1
	for _, c := range controls {
		if c.IsAsked {
			count *= len(c.Values)
		}
	}
	return count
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
			c.IsAsked = true
			named = append(named, valueAfter(assignment, start))
		}
	}
	var offered []string
	field, err := state.Lookup(name)
	switch {
	case name == "scene" && c.IsAsked: // the other scenes would be beside the point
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
	c.Start, c.named = slices.Index(c.Values, named[0]), named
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
