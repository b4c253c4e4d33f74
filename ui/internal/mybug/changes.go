package mybug

import (
	"slices"
	"strings"

	"depthtutor/internal/inspect/launch"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// drawChanges offers to do to the program what has been done to the replay.
func (p *Page) drawChanges(ui *panel.Context) {
	possible, impossible := p.changes(ui.Shot().Settings)
	if possible == nil && impossible == nil {
		return
	}
	ui.Card(widget.NoIcon, "Changed in the replay", ui.Accent, func() {
		ui.Write(widget.SmallCode, ui.Code, strings.Join(ui.Shot().Settings.AssignmentsFrom(p.asWritten.Replay), " "))
		switch {
		case impossible != nil:
			ui.Write(widget.Small, ui.Muted, "Only your own code can change "+strings.Join(impossible, " and ")+".")
		case p.shown(ui) == &p.overruled && len(p.overruled.Findings) > 0:
			ui.Write(widget.Small, ui.Ink, "Your program ran with these. "+p.overruled.Findings[0].Heading()+": "+p.overruled.Findings[0].Cause)
		case p.shown(ui) == &p.overruled:
			ui.Write(widget.Small, ui.Ink, "Your program ran with these. "+p.overruled.Summary)
		case ui.Button(widget.Button{ID: "overrule", Label: "Run my program with these"}):
			p.runOverruled(ui, possible)
		}
		if ui.Button(widget.Button{ID: "as written", Label: "Back to as written", Before: widget.Undo, Flat: true}) {
			ui.Shot().Settings = p.asWritten.Replay
		}
	})
}

// shown is the run whose picture goes with the replay as it stands.
func (p *Page) shown(ui *panel.Context) *run {
	possible, impossible := p.changes(ui.Shot().Settings)
	if p.overruled.Report != nil && impossible == nil && slices.Equal(possible, p.overruled.set) {
		return &p.overruled
	}
	return &p.asWritten
}

func (p *Page) drawMoreState(ui *panel.Context) {
	p.showsMoreState = ui.Fold("More of its state", p.showsMoreState)
	if !p.showsMoreState {
		return
	}
	ui.Write(widget.Small, ui.Muted, "Positions cannot prove what a projection was made with. So zeroToOne starts as the tutor guesses, and flipY adds one more flip to whatever yours has.")
	for _, toggle := range launch.Toggles {
		if toggle.IsReplayed && !slices.Contains(panel.Five, toggle.Field) {
			ui.Control(toggle.Field)
		}
	}
}
