package controlwords

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func TestEveryControlHasPlainWordsOrVulkansName(t *testing.T) {
	camelCase := regexp.MustCompile(`^[a-z]+[A-Z]`)
	for _, field := range state.Fields() {
		label := Label(nil, field.Name)
		isKnown := slices.Contains([]string{"depthFormat", "zeroToOne", "minDepthBounds", "maxDepthBounds"}, field.Name) // two toggles, and two members that a command sets
		if label.IsCode && !strings.HasSuffix(field.Vulkan, label.Text) && !isKnown {
			t.Errorf("%s has no label, and is no member of Vulkan's", field.Name)
		}
		for _, value := range field.Choices {
			if words := Value(nil, field.Name, value); words.IsCode && camelCase.MatchString(value) {
				t.Errorf("%s=%s has no words", field.Name, value)
			}
		}
	}
	for name := range labels {
		if !slices.Contains(view.Names(), name) {
			t.Errorf("%s has a label, and is no setting", name)
		}
	}
}

func TestAControlKeepsTheNameThatItsStepUses(t *testing.T) {
	step := &course.Step{Text: course.Text{{Spans: []course.Span{{Text: "Set "}, {Text: "drawOrder = sorted", Code: true}, {Text: " and near"}}}}}
	for assignment, want := range map[string]string{"drawOrder=sorted": "drawOrder: sorted", "drawOrder=listed": "drawOrder: as listed", "near=2": "Near plane: 2"} {
		if got := Assignment(step, assignment); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
