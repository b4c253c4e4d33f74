package mybug

import (
	"strings"

	"depthtutor/internal/teaching/search"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// Offer fills the form in, and runs nothing. The program that is remembered keeps its folder and its arguments.
func (p *Page) Offer(ui *panel.Context, program progress.Program) {
	p.reset(ui)
	if remembered := ui.Progress.File.Preferences.Program; panel.TypedPath(remembered.Path) == program.Path && program.Arguments == "" {
		program = remembered
	}
	p.form, p.isFilled = program, true
}

func (p *Page) drawDoor(ui *panel.Context) {
	if !p.isFilled {
		p.form, p.isFilled = ui.Progress.File.Preferences.Program, true
	}
	ui.Write(widget.Title, ui.Ink, "What is wrong with your program?")
	ui.Card(widget.NoIcon, "Say what you see", ui.Accent, func() { p.drawSearch(ui) })
	ui.Card(widget.NoIcon, "Its picture is wrong", ui.Accent, func() { p.drawForm(ui) })
	ui.Card(widget.NoIcon, "It prints a validation message", ui.Accent, func() {
		ui.Write(widget.Small, ui.Ink, "Copy the message, or the whole log, and paste it here. A log file can be dropped on the window too.")
		drawPaste(ui)
	})
}

// drawSearch looks in the built-in course, whichever course is open.
func (p *Page) drawSearch(ui *panel.Context) {
	const mostShown = 4
	ui.Search("symptom", "My screen is black", &p.symptom)
	if p.symptom != p.searched {
		if p.index == nil {
			p.index = search.Of(course.Builtin())
		}
		p.fitting = p.index.Find(p.symptom)
		p.searched = p.symptom
	}
	for _, step := range p.fitting[:min(len(p.fitting), mostShown)] {
		row := widget.Row{ID: step.Address(), Face: widget.Small, Spans: widget.Plain(step.Title), Aside: step.Lesson.Title, Icon: widget.Right, Filled: true}
		if ui.Row(row) {
			ui.Open("tutor " + step.Address())
		}
	}
	if p.fitting == nil && strings.TrimSpace(p.symptom) != "" {
		ui.Write(widget.Small, ui.Muted, search.NothingFits)
	}
	if ui.Button(widget.Button{ID: "symptoms", Label: "Look through the pictures of broken programs", Before: widget.Clinic, Flat: true}) {
		p.WantsWall = true
	}
}

func (p *Page) drawForm(ui *panel.Context) {
	isEntered := false
	field := func(id, label, hint string, text *string) {
		ui.Tight(func() {
			ui.Write(widget.Label, ui.Muted, label)
			ui.Search(id, hint, text)
			isEntered = isEntered || panel.WasEntered()
		})
	}
	field("program", "Program, or a script that starts it", "Type or paste its path, or drop it on the window", &p.form.Path)
	ui.Columns(2, func(column int) {
		if column == 0 {
			field("folder", "Folder to start in", "Its own", &p.form.Folder)
		} else {
			field("arguments", "Arguments", `--model "my room.obj"`, &p.form.Arguments)
		}
	})
	ui.Write(widget.Small, ui.Muted, "A program can do whatever you can, so run only one that you trust. The tutor lets it draw a few frames, resizes its window, and closes it.")
	if ui.Button(widget.Button{ID: "Run", Label: "Run it", Primary: true}) || isEntered {
		p.runForm(ui)
	}
	if ui.Beside(widget.Button{ID: "browse", Label: "Browse…", Before: widget.Folder}) {
		p.browser.startNear(p.form.Path)
	}
	p.drawStatus(ui)
}

func drawPaste(ui *panel.Context) {
	if ui.Button(widget.Button{Label: "Paste messages", Tip: "Key: Ctrl+V"}) {
		ui.Paste()
	}
}
