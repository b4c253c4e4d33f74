package instruments

import (
	"slices"
	"strings"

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
	text := strings.ToLower(strings.Join(append([]string{field.Name, field.Group, field.Vulkan, field.Help}, field.Choices...), " "))
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(query)), func(word string) bool { return !strings.Contains(text, word) })
}

func (c *allControls) draw(ui *panel.Context) {
	if ui.Session.IsDiagnosing() && !ui.Presenting {
		ui.Write(widget.Small, ui.Muted, panel.NameTheCause)
		return
	}
	isSearching, group := strings.TrimSpace(c.query) != "", ""
	for _, field := range state.Fields() {
		switch {
		case !matches(field, c.query), !isSearching && (slices.Contains(panel.Five, field) || slices.Contains(ui.StepControls(), field)):
			continue
		case field.Rare && !isSearching && !c.showsRare:
			ui.Gap(4)
			c.showsRare = ui.Button(widget.Button{Label: "Rare mistakes", Before: widget.Right, Flat: true, Width: ui.Width()})
			return
		case field.Group != group:
			if group != "" {
				ui.Gap(6)
			}
			group = field.Group
			ui.Write(widget.Label, ui.Muted, group)
		}
		ui.Control(field)
	}
	if group == "" {
		ui.Write(widget.Small, ui.Muted, "No control has all those words.")
	}
}
