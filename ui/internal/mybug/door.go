package mybug

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/progress"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

// Offer fills the form in, and runs nothing. The program that is remembered keeps its folder and its arguments.
func (p *Page) Offer(r *room.Room, program progress.Program) {
	p.reset(r)
	if remembered := r.Progress.File.Preferences.Program; typedPath(remembered.Path) == program.Path && program.Arguments == "" {
		program = remembered
	}
	p.form, p.isFilled = program, true
}

func (p *Page) drawDoor(r *room.Room) {
	if !p.isFilled {
		p.form, p.isFilled = r.Progress.File.Preferences.Program, true
	}
	r.Write(kit.Title, r.Ink, "What is wrong with your program?")
	r.Card(kit.NoIcon, "Its picture is wrong", r.Accent, func() { p.drawForm(r) })
	r.Card(kit.NoIcon, "It prints a validation message", r.Accent, func() {
		r.Write(kit.Small, r.Ink, "Copy the message, or the whole log, and paste it here. A log file can be dropped on the window too.")
		drawPaste(r)
	})
	r.Card(kit.NoIcon, "Or say what you see", r.Accent, func() {
		r.Search("symptom", "My screen is black", &p.symptom)
		isEntered := wasEntered()
		if r.Button(kit.Button{ID: "symptoms", Label: "Show pictures like it"}) || isEntered {
			p.Described = new(p.symptom)
		}
	})
}

func (p *Page) drawForm(r *room.Room) {
	isEntered := false
	field := func(id, label, hint string, text *string) {
		r.Tight(func() {
			r.Write(kit.Label, r.Muted, label)
			r.Search(id, hint, text)
			isEntered = isEntered || wasEntered()
		})
	}
	field("program", "Program, or a script that starts it", "Type or paste its path, or drop it on the window", &p.form.Path)
	r.Columns(2, func(column int) {
		if column == 0 {
			field("folder", "Folder to start in", "Its own", &p.form.Folder)
		} else {
			field("arguments", "Arguments", `--model "my room.obj"`, &p.form.Arguments)
		}
	})
	r.Write(kit.Small, r.Muted, "A program can do whatever you can, so run only one that you trust. The tutor ends it after a few frames.")
	if r.Button(kit.Button{ID: "Run", Label: "Run it", Primary: true}) || isEntered {
		p.runForm(r)
	}
	if r.Beside(kit.Button{ID: "browse", Label: "Browse…", Before: kit.Folder}) {
		p.browser.startNear(p.form.Path)
	}
	p.drawStatus(r)
}

// wasEntered is of the text field that has just been drawn.
func wasEntered() bool {
	return imgui.IsItemDeactivated() && (imgui.IsKeyPressedBool(imgui.KeyEnter) || imgui.IsKeyPressedBool(imgui.KeyKeypadEnter))
}

func drawPaste(r *room.Room) {
	if r.Button(kit.Button{Label: "Paste messages", Tip: "Key: Ctrl+V"}) {
		r.Paste()
	}
}
