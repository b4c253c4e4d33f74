package mybug

import (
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
	ui.Card(widget.NoIcon, "Its picture is wrong", ui.Accent, func() { p.drawForm(ui) })
	ui.Card(widget.NoIcon, "It prints a validation message", ui.Accent, func() {
		ui.Write(widget.Small, ui.Ink, "Copy the message, or the whole log, and paste it here. A log file can be dropped on the window too.")
		drawPaste(ui)
	})
	ui.Card(widget.NoIcon, "Or say what you see", ui.Accent, func() {
		ui.Search("symptom", "My screen is black", &p.symptom)
		isEntered := panel.WasEntered()
		if ui.Button(widget.Button{ID: "symptoms", Label: "Show pictures like it"}) || isEntered {
			p.Described = new(p.symptom)
		}
	})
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
