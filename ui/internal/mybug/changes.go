package mybug

import (
	"slices"
	"strings"

	"depthtutor/internal/inspect/launch"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

// drawChanges offers to do to the program what has been done to the replay.
func (p *Page) drawChanges(r *room.Room) {
	possible, impossible := p.changes(r.Shot().Settings)
	if possible == nil && impossible == nil {
		return
	}
	r.Card(kit.NoIcon, "Changed in the replay", r.Accent, func() {
		r.Write(kit.SmallCode, r.Code, strings.Join(r.Shot().Settings.AssignmentsFrom(p.asWritten.Replay), " "))
		switch {
		case impossible != nil:
			r.Write(kit.Small, r.Muted, "Only your own code can change "+strings.Join(impossible, " and ")+".")
		case p.shown(r) == &p.overruled && len(p.overruled.Findings) > 0:
			r.Write(kit.Small, r.Ink, "Your program ran with these. "+p.overruled.Findings[0].Heading()+": "+p.overruled.Findings[0].Cause)
		case p.shown(r) == &p.overruled:
			r.Write(kit.Small, r.Ink, "Your program ran with these. "+p.overruled.Summary)
		case r.Button(kit.Button{ID: "overrule", Label: "Run my program with these"}):
			p.runOverruled(r, possible)
		}
		if r.Button(kit.Button{ID: "as written", Label: "Back to as written", Before: kit.Undo, Flat: true}) {
			r.Shot().Settings = p.asWritten.Replay
		}
	})
}

// shown is the run whose picture goes with the replay as it stands.
func (p *Page) shown(r *room.Room) *run {
	possible, impossible := p.changes(r.Shot().Settings)
	if p.overruled.Report != nil && impossible == nil && slices.Equal(possible, p.overruled.set) {
		return &p.overruled
	}
	return &p.asWritten
}

func (p *Page) drawMoreState(r *room.Room) {
	if r.Fold("More of its state", p.showsMoreState) {
		p.showsMoreState = !p.showsMoreState
	}
	if !p.showsMoreState {
		return
	}
	r.Write(kit.Small, r.Muted, "Positions cannot prove what a projection was made with. So zeroToOne starts as the tutor guesses, and flipY adds one more flip to whatever yours has.")
	for _, toggle := range launch.Toggles {
		if toggle.IsReplayed && !slices.Contains(room.Five, toggle.Field) {
			r.Control(toggle.Field)
		}
	}
}
