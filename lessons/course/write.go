package course

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// StepText is a step that opens with the shot, ready to paste into a lesson.
func StepText(shot view.Shot) string {
	lines := []string{"## A new step", "", "Say what to look at.", "", "```tutor"}
	base := view.Default()
	if shot.Model != "" {
		base.Settings.Scene = state.Mesh
	}
	for _, file := range []Assignment{{"model", shot.Model}, {"texture", shot.Texture}} {
		if file.Value != "" {
			lines = append(lines, fmt.Sprintf("%s = %q # keep it in the lesson's folder", file.Name, filepath.Base(file.Value)))
		}
	}
	for _, name := range view.Names() {
		if option, _ := view.Find(name); option.Get(shot) != option.Get(base) {
			lines = append(lines, tomlPair(name, option.Get(shot)))
		}
	}
	if shot.Compare != view.Alone {
		var pairs []string
		for _, field := range state.Differences(shot.A(), shot.Settings) {
			pairs = append(pairs, tomlPair(field.Name, field.Get(shot.Pinned)))
		}
		lines = append(lines, "compare = { "+strings.Join(pairs, ", ")+" }")
	}
	if scene, err := assets.ParseScene(shot.Objects); err == nil && shot.Objects != "" {
		lines = append(lines, strings.TrimSuffix(scene.Portable(), "\n"))
	}
	return strings.Join(append(lines, "```", ""), "\n")
}

func tomlPair(name, value string) string {
	if _, err := strconv.ParseFloat(value, 64); err != nil && value != "true" && value != "false" {
		value = strconv.Quote(value)
	}
	return name + " = " + value
}
