package labpage

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/lab"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// door is what the student has typed and chosen before a lab is open.
type door struct {
	// lab is nil until the door has been filled in.
	lab     *lab.Lab
	form    state.API
	path    string
	problem string
}

// propose chooses a lab, and a folder for it in the student's home.
func (d *door) propose(l *lab.Lab) {
	home, _ := os.UserHomeDir() // without one, the path starts from the working folder
	d.lab = l
	d.path = filepath.Join(home, l.Name+"-lab")
}

func (p *Page) drawDoor(ui *panel.Context) {
	d := &p.door
	if d.lab == nil {
		d.propose(lab.All()[0])
		d.form = ui.Session.Course.Form
	}
	ui.Write(widget.Title, ui.Ink, "Write it yourself")
	ui.Write(widget.Body, ui.Ink, "The lab gives you a small C++ program with numbered TODOs, which you do in your own editor. In the first lab, you write its depth buffer. "+
		"Each time that you save, the tutor builds your program, runs it, and says what to do next. You need a C++ compiler, CMake and the Vulkan SDK or its packages.")
	for _, l := range lab.All() {
		record, isBegun := ui.Progress.File.Labs[l.Name]
		text := fmt.Sprintf("%d of %d stages, in %s", len(record.Passed), len(l.Stages), finding.Printable(record.Folder))
		tile := widget.Tile{ID: "go on with " + l.Name, Icon: widget.Brackets, Title: "Go on with “" + l.Title + "”", Text: text, Primary: true}
		if len(record.Passed) == len(l.Stages) {
			tile.Title = "Look at “" + l.Title + "” again"
			tile.Primary = false
		}
		if isBegun && ui.Tile(tile) {
			p.Offer(ui, record.Folder)
		}
	}
	ui.Card(widget.NoIcon, "Start a lab, or open its folder", ui.Accent, func() { p.drawForm(ui) })
}

// choices draws a row of buttons of which one is selected, and returns the index that is selected after this frame's click.
func choices(ui *panel.Context, heading string, labels []string, selected int) int {
	ui.Write(widget.Label, ui.Muted, heading)
	picked := selected
	for i, label := range labels {
		draw := ui.Beside
		if i == 0 {
			draw = ui.Button
		}
		if draw(widget.Button{Label: label, Selected: i == selected}) {
			picked = i
		}
	}
	return picked
}

func (p *Page) drawForm(ui *panel.Context) {
	d := &p.door
	var titles []string
	for _, l := range lab.All() {
		titles = append(titles, l.Title)
	}
	if picked := lab.All()[choices(ui, "Lab", titles, slices.Index(lab.All(), d.lab))]; picked != d.lab {
		d.propose(picked)
	}
	d.form = state.API(choices(ui, "Your tutorial draws with", []string{"A render pass", "Dynamic rendering"}, int(d.form)))
	ui.Write(widget.Label, ui.Muted, "Folder")
	ui.Search("lab folder", "A new folder, or one that has a lab", &d.path)
	isEntered, path := panel.WasEntered(), panel.TypedPath(d.path)
	_, noLab := os.Stat(filepath.Join(path, lab.MarkerFile))
	button := widget.Button{ID: "open lab", Label: "Open the lab in this folder", Primary: true, Disabled: path == ""}
	if noLab != nil {
		button.Label = "Write the starter into this folder"
	}
	if ui.Button(button) || isEntered && path != "" {
		var err error
		if noLab != nil {
			_, err = d.lab.Create(path, d.form)
		}
		if err != nil {
			d.problem = err.Error() + "."
		} else {
			p.Offer(ui, path)
		}
	}
	if d.problem != "" {
		ui.WriteWithIcon(widget.Cross, widget.Small, ui.Bad, finding.Printable(d.problem))
	}
}

func (p *Page) drawQuestion(ui *panel.Context) {
	ui.Write(widget.Title, ui.Ink, p.folder.Lab.Title)
	ui.Write(widget.Body, ui.Ink, strings.ReplaceAll(p.folder.Lab.Intro, "\n", " "))
	ui.Card(widget.NoIcon, "May the tutor build and run this folder?", ui.Accent, func() {
		ui.Write(widget.SmallCode, ui.Code, finding.Printable(p.folder.Absolute()))
		ui.Write(widget.Body, ui.Ink, "It will do so now, and each time that you save. The code in it can do whatever you can, so agree only if it is your own.")
		if ui.Button(widget.Button{ID: "allow", Label: "Build and run it", Primary: true}) {
			p.folder.Allow(ui.Progress)
			p.watch(ui)
		}
		if ui.Beside(widget.Button{ID: "refuse", Label: "Not now", Flat: true}) {
			p.close(ui)
		}
	})
}
