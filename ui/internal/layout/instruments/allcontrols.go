package instruments

import (
	"slices"
	"strings"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// allControls lists every setting that has no other control in sight. The rare mistakes stay folded until they are asked or searched for.
type allControls struct {
	query     string
	showsRare bool
}

func (c *allControls) drawHead(ui *panel.Context) {
	ui.Search("search", "Search the controls", &c.query)
}

func matches(field *state.Field, query string) bool {
	text := strings.ToLower(strings.Join(append([]string{field.Name, controlwords.Label(nil, field.Name).Text, field.Group, field.Vulkan, field.Help}, field.Choices...), " "))
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(query)), func(word string) bool { return !strings.Contains(text, word) })
}

type entry struct {
	field   *state.Field
	heading string
}

// listed has the scene's own settings first, then the others that can change it, then those that cannot, and last the rare mistakes.
func listed(ui *panel.Context) []entry {
	s := ui.Shot().Settings
	var ofScene, others, unsuited, rare []entry
	for _, field := range state.Fields() {
		switch {
		case field.Rare:
			rare = append(rare, entry{field, field.Group})
		case !stepview.Suits(field, s, ui.GPU.Mesh(s)):
			unsuited = append(unsuited, entry{field, "For other scenes"})
		case field.Group == sceneField.Group:
			ofScene = append(ofScene, entry{field, field.Group})
		default:
			others = append(others, entry{field, field.Group})
		}
	}
	return slices.Concat(ofScene, others, unsuited, rare)
}

var sceneField = state.Named("scene")

func (c *allControls) draw(ui *panel.Context) {
	if ui.Session.IsDiagnosing() && !ui.Presenting {
		ui.Write(widget.Small, ui.Muted, panel.NameTheCause)
		return
	}
	isSearching, group := strings.TrimSpace(c.query) != "", ""
	for _, entry := range listed(ui) {
		field := entry.field
		switch {
		case !matches(field, c.query), !isSearching && (slices.Contains(panel.Five, field) || slices.Contains(ui.StepControls(), field)):
			continue
		case field.Rare && !isSearching && !c.showsRare:
			ui.Gap(4)
			c.showsRare = ui.Button(widget.Button{Label: "Rare mistakes", Before: widget.Right, Flat: true, Width: ui.Width()})
			return
		case entry.heading != group:
			if group != "" {
				ui.Gap(6)
			}
			group = entry.heading
			ui.Write(widget.Label, ui.Muted, group)
		}
		ui.Control(field)
	}
	if group == "" {
		ui.Write(widget.Small, ui.Muted, "No control has all those words.")
	}
}
