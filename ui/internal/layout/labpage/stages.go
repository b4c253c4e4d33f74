package labpage

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/lab"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// DrawColumn has all the page's words: how far the student has come, the next thing to do, and the list of stages.
func (p *Page) DrawColumn(ui *panel.Context, area image.Rectangle) { p.drawWords(ui, area, true) }

func (p *Page) drawWords(ui *panel.Context, area image.Rectangle, withList bool) {
	isClosed := false
	ui.Panel("lab", area, widget.V(16, 12), func() {
		if p.hasNewStage {
			imgui.SetScrollYFloat(0)
			p.hasNewStage = false
		}
		p.drawHeading(ui)
		switch {
		case p.problem != "":
			ui.Card(widget.Warning, "It could not be checked", ui.Bad, func() {
				ui.Write(widget.Body, ui.Ink, p.problem)
				if ui.Button(widget.Button{ID: "check again", Label: "Check again", Before: widget.Restart}) {
					p.watch(ui)
				}
			})
		case p.buildError != nil:
			ui.Card(widget.Warning, "It does not build. This is the compiler's first error", ui.Bad, func() {
				ui.Write(widget.SmallCode, ui.Ink, p.buildError.Message)
				p.drawPlace(ui, p.buildError.At)
			})
		case p.crash != nil:
			ui.Card(widget.Warning, "It builds, but it stops too soon to be checked", ui.Bad, func() {
				ui.Write(widget.Body, ui.Ink, p.crash.Message)
				p.drawPlace(ui, p.crash.At)
			})
		case p.result != nil && p.result.IsComplete() && p.chosen == 0:
			isClosed = p.drawEnd(ui)
		case p.result != nil:
			p.drawStage(ui, p.stage())
		}
		if withList {
			p.drawList(ui, 1)
		}
		if ui.Button(widget.Button{ID: "close lab", Label: "Choose another folder", Before: widget.Folder, Flat: true}) {
			isClosed = true
		}
	})
	if isClosed {
		p.close(ui)
	}
}

func (p *Page) drawHeading(ui *panel.Context) {
	title := p.folder.Lab.Title
	if p.result != nil {
		title += ": " + p.result.Count()
	}
	ui.Write(widget.Title, ui.Ink, title)
	switch {
	case p.result == nil && p.isChecking:
		ui.Write(widget.Small, ui.Accent, "Building it. The first time takes longest…")
	case p.isChecking:
		ui.Write(widget.Small, ui.Accent, "Checking what you have saved…")
	default:
		ui.Write(widget.Small, ui.Muted, "Save a file in "+finding.Printable(p.folder.Path)+" to check again.")
	}
}

func (p *Page) drawPlace(ui *panel.Context, at *finding.Place) {
	if at != nil {
		inFolder := *at
		inFolder.File = filepath.Join(p.folder.Absolute(), at.File)
		ui.DrawPlace("place", &inFolder)
	}
}

func (p *Page) drawStage(ui *panel.Context, stage *lab.StageResult) {
	icon, ink := markOf(ui, stage)
	if stage == p.result.Next() && stage.Number > 1 {
		ui.WriteWithIcon(widget.Tick, widget.Small, ui.Good, p.result.Stages[stage.Number-2].Said)
	}
	if stage.Standing == lab.Failed {
		icon, ink = widget.Flag, ui.Accent
	}
	ui.Card(icon, fmt.Sprintf("Stage %d: %s", stage.Number, stage.Title), ink, func() {
		if stage.Standing != lab.Passed {
			ui.Write(widget.Body, ui.Ink, stage.Task)
		}
		if stage.Standing == lab.Failed {
			ui.Write(widget.Label, ui.Muted, "What the tutor sees now")
		}
		ui.Write(widget.Small, ui.Ink, stage.Said)
		p.drawPlace(ui, stage.At)
		for _, hint := range stage.Hints[:min(p.hints, len(stage.Hints))] {
			ui.WriteWithIcon(widget.Bulb, widget.Small, ui.Warm, hint)
		}
		if ui.Button(widget.Button{ID: "lab lesson", Label: "Open its lesson", Before: widget.School, Tip: "Lab, in the bar, brings you back."}) {
			ui.Open("tutor " + stage.Lesson)
		}
		hint := widget.Button{ID: "lab hint", Label: "Hint: where to look", Before: widget.Bulb, Tip: "Key: H"}
		if p.hints > 0 {
			hint.Label = "Hint: the fix"
		}
		if p.hints < len(stage.Hints) && ui.Beside(hint) {
			p.ShowHint()
		}
	})
}

// drawEnd reports whether the student wants the next lab.
func (p *Page) drawEnd(ui *panel.Context) (goesOn bool) {
	ui.Card(widget.Passed, "Every stage passes", ui.Good, func() {
		ui.Write(widget.Body, ui.Ink, p.folder.Lab.Ending)
		if next := p.folder.Lab.Next(); next != nil && ui.Button(widget.Button{ID: "next lab", Label: "Next lab: " + next.Title, After: widget.Right, Primary: true}) {
			p.door.propose(next)
			p.door.form = p.folder.Form
			goesOn = true
		}
	})
	return goesOn
}

func markOf(ui *panel.Context, stage *lab.StageResult) (widget.Icon, widget.Color) {
	if stage.Standing == lab.Passed {
		return widget.Passed, ui.Good
	}
	return widget.Ring, ui.Muted
}

func (p *Page) drawList(ui *panel.Context, columns int) {
	if p.result == nil {
		return
	}
	replay := widget.Button{ID: "lab replay", Label: "Try the five toggles on your frame", Before: widget.Sliders, Disabled: !p.hasFrame()}
	if p.showsReplay && p.hasFrame() {
		replay.Label = "Back to the wanted picture"
		replay.Before = widget.Left
	}
	if ui.Button(replay) {
		p.showsReplay = !p.showsReplay
	}
	parts := slices.Collect(slices.Chunk(p.result.Stages, (len(p.result.Stages)+columns-1)/columns))
	ui.Columns(len(parts), func(column int) {
		ui.Tight(func() {
			for _, stage := range parts[column] {
				p.drawRow(ui, stage)
			}
		})
	})
}

func (p *Page) drawRow(ui *panel.Context, stage *lab.StageResult) {
	icon, ink := markOf(ui, stage)
	row := widget.Row{
		ID: "stage " + stage.ID, Icon: icon, IconColor: ink, Face: widget.Body, Spans: widget.Plain(fmt.Sprintf("%d. %s", stage.Number, stage.Title)),
		Selected: stage == p.stage() && (p.chosen > 0 || !p.result.IsComplete()),
	}
	if ui.Row(row) {
		p.choose(stage.Number)
	}
}
