package layout

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/vkcore/state"
)

// This file answers a What if… that asks for a value which no control can take.

// impossible is the answer. shownBy, if it has a name, is another setting that shows what such a program does.
type impossible struct {
	reason  string
	shownBy course.Assignment
}

func parseAskedNumber(word string) (float64, error) {
	if word == "∞" || word == "infinite" {
		word = "inf"
	}
	return strconv.ParseFloat(strings.NewReplacer("−", "-", ".f", "", ".0f", "").Replace(word), 64)
}

// beyondLimits reports false of a query that names no setting and number, or whose number the setting can take.
func beyondLimits(query string, s state.Settings) (impossible, bool) {
	words := strings.Fields(strings.ToLower(strings.ReplaceAll(query, "=", " ")))
	if len(words) < 2 {
		return impossible{}, false
	}
	names, typed := namesLike(strings.Join(words[:len(words)-1], " ")), words[len(words)-1]
	value, err := parseAskedNumber(typed)
	if err != nil || len(names) == 0 || math.IsNaN(value) {
		return impossible{}, false
	}
	field, err := state.Lookup(names[0])
	if err != nil || field.Kind != state.Number && field.Name != "samples" {
		return impossible{}, false
	}
	changed := s
	if field.Set(&changed, typed) == nil && changed.Validate() == nil {
		return impossible{}, false
	}
	return whyImpossible(field, value, s), true
}

func whyImpossible(field *state.Field, value float64, s state.Settings) impossible {
	isNear, isFar := field.Name == "near", field.Name == "far"
	other := float64(s.Far)
	if isFar {
		other = float64(s.Near)
	}
	switch {
	case isNear && value == 0:
		return impossible{"With the near plane at 0, z equals w at every distance. So every depth is 1, and the test cannot tell near from far.", course.Assignment{Name: "nearOfZero", Value: "true"}}
	case isFar && math.IsInf(value, 1):
		return impossible{"That works. Depth becomes 1 − near ÷ distance, which never quite reaches 1, and it costs almost no precision.", course.Assignment{Name: "projection", Value: "infinite"}}
	case (isNear || isFar) && value <= 0:
		return impossible{reason: "A perspective divides by the distance in front of the eye, so both planes must be at distances above 0."}
	case (isNear || isFar) && float32(value) == float32(other):
		return impossible{reason: "The matrix divides by far − near. With both planes in one place that is 0, and no vertex gets a usable z."}
	case isNear && value > other, isFar && value < other:
		return impossible{fmt.Sprintf("Passing the larger distance first makes depth run backwards. That is reversed Z, shown here with the planes %v and %v.", s.Near, s.Far), course.Assignment{Name: "reversedZ", Value: "true"}}
	case field.Name == "clearDepth":
		return impossible{reason: "Vulkan requires a depth clear value from 0 to 1, unless VK_EXT_depth_range_unrestricted is enabled. Any other value is invalid usage."}
	case field.Name == "minDepth" || field.Name == "maxDepth":
		return impossible{reason: "Vulkan requires both ends of a viewport's depth range to be from 0 to 1, unless VK_EXT_depth_range_unrestricted is enabled."}
	case field.Name == "fov" && (value <= 0 || value >= 180):
		return impossible{reason: "The matrix divides by the tangent of half the field of view. That is 0 at 0° and infinite at 180°, so the angle must lie between them."}
	case field.Name == "samples":
		return impossible{reason: "A number of samples is a power of two. The tutor can draw with 1, 2, 4 or 8, where the device can."}
	}
	return impossible{reason: fmt.Sprintf("The tutor's own range for that is %v to %v.", field.Range.Min, field.Range.Max)}
}
