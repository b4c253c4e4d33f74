// Package controlwords has the words on a control, in the window and in a site. No cgo.
//
// A setting that is a member of a Vulkan structure keeps Vulkan's name, which a student must learn. Any other gets a
// label in plain words. Its own name is for commands and lesson files.
package controlwords

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/vkcore/state"
)

// Words are what a control says. IsCode marks a name that is spelt as in a program.
type Words struct {
	Text   string
	IsCode bool
}

// Label is a control's. It stays the setting's name in a step whose own words use that name, so that a reader can find it. The step may be nil.
func Label(step *course.Step, name string) Words {
	if label, hasLabel := labels[name]; hasLabel && !mentions(step, name) {
		return Words{Text: label}
	}
	return Words{cmp.Or(vulkanNames[name], name), true}
}

// Value is like Label, for one of a control's values.
func Value(step *course.Step, name, value string) Words {
	label, hasLabel := values[name+"="+value]
	if !hasLabel {
		label, hasLabel = values[value]
	}
	if hasLabel && !mentions(step, value) {
		return Words{Text: label}
	}
	return Words{strings.ReplaceAll(value, ",", ", "), true}
}

// Assignment words NAME=VALUE, as in "Order of drawing: back to front". Other text is returned as it is.
func Assignment(step *course.Step, assignment string) string {
	name, value, isAssignment := strings.Cut(assignment, "=")
	if !isAssignment {
		return assignment
	}
	return Label(step, name).Text + ": " + Value(step, name, value).Text
}

var assignments = regexp.MustCompile(`\w+=\S+ ?`)

var assignment = regexp.MustCompile(`\w+=\S+`)

// Remedy words a refusal's fix, so that "Set dependency=full" names the control and the value that are on screen.
func Remedy(step *course.Step, fix string) string {
	return assignment.ReplaceAllStringFunc(fix, func(found string) string {
		name, value, _ := strings.Cut(found, "=")
		return "“" + Label(step, name).Text + "” to “" + Value(step, name, value).Text + "”"
	})
}

// Caption words a picture's: a gallery's value, or a text with any number of NAME=VALUE in it. gallery may be nil.
func Caption(step *course.Step, gallery *state.Field, caption string) string {
	if gallery != nil {
		return Value(step, gallery.Name, caption).Text
	}
	return assignments.ReplaceAllStringFunc(caption, func(found string) string {
		words := strings.Replace(Assignment(step, strings.TrimSpace(found)), ": ", " ", 1)
		if strings.HasSuffix(found, " ") {
			words += "; "
		}
		return words
	})
}

// mentions reports whether a step's words have a name between backticks, alone or with a value.
func mentions(step *course.Step, name string) bool {
	if step == nil {
		return false
	}
	texts := []course.Text{step.Text}
	if step.Question != nil {
		texts = append(texts, step.Question.Ask)
	}
	if step.Task != nil {
		texts = append(texts, step.Task.Do, step.Task.Hint)
	}
	isName := func(span course.Span) bool {
		return span.Code && slices.Contains(strings.FieldsFunc(span.Text, func(char rune) bool { return char == ' ' || char == '=' }), name)
	}
	return slices.ContainsFunc(slices.Concat(texts...), func(block course.Block) bool { return slices.ContainsFunc(block.Spans, isName) })
}
