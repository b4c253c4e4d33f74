package ui

import (
	"image"
	"slices"

	"github.com/go-gl/glfw/v3.3/glfw"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/layout"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/viewer"
)

// binding is a line of the help sheet, and what its chords do. act receives the chord's index.
type binding struct {
	keys, help string
	chords     []platform.Chord
	act        func(which int)
}

type bindingGroup struct {
	title    string
	bindings []binding
}

func chords(modifiers platform.Chord, keys ...glfw.Key) (list []platform.Chord) {
	for _, modifiers.Key = range keys {
		list = append(list, modifiers)
	}
	return list
}

func plain(keys ...glfw.Key) []platform.Chord { return chords(platform.Chord{}, keys...) }
func ctrl(keys ...glfw.Key) []platform.Chord  { return chords(platform.Chord{Ctrl: true}, keys...) }
func shift(keys ...glfw.Key) []platform.Chord { return chords(platform.Chord{Shift: true}, keys...) }

func do(action func()) func(int) { return func(int) { action() } }

// sign is -1 for a binding's first chord and +1 for its second.
func sign(which int) float32 { return float32(which%2*2 - 1) }

var (
	arrows     = []glfw.Key{glfw.KeyLeft, glfw.KeyRight, glfw.KeyUp, glfw.KeyDown}
	directions = []image.Point{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}
)

func (a *app) bindings() []bindingGroup {
	return []bindingGroup{
		{"Lesson", a.lessonBindings()}, {"Toggles", a.toggleBindings()},
		{"Picture", a.pictureBindings()}, {"Window", a.windowBindings()},
	}
}

// activeBindings leave out those for what is not in sight.
func (a *app) activeBindings() []binding {
	switch a.layout.Page() {
	case layout.ReplayPage, layout.LabReplayPage:
		return slices.Concat(a.programBindings(), a.toggleBindings(), a.viewBindings(), []binding{{chords: ctrl(glfw.KeyZ), act: do(a.Session.Undo)}}, a.windowBindings())
	case layout.MyBugPage, layout.LabPage:
		return slices.Concat(a.programBindings(), a.windowBindings())
	case layout.StartPage:
		return slices.Concat(a.routeBindings(), a.welcomeBindings(), a.toggleBindings(), a.windowBindings())
	case layout.SummaryPage:
		return slices.Concat(a.routeBindings(), a.windowBindings())
	}
	if a.Shows.IsSlide() {
		return slices.Concat(a.lessonBindings(), a.windowBindings())
	}
	return slices.Concat(a.lessonBindings(), a.toggleBindings(), a.pictureBindings(), a.windowBindings())
}

// programBindings are those of My bug, or of the lab.
func (a *app) programBindings() []binding {
	if !a.layout.IsMyBugOpen() {
		return []binding{{chords: plain(glfw.KeyH), act: do(a.layout.Lab.ShowHint)}}
	}
	return []binding{{chords: plain(glfw.KeyR), act: do(func() { a.layout.MyBug.RunAgain(a.Context) })}}
}

func (a *app) welcomeBindings() []binding {
	return []binding{
		{chords: plain(glfw.KeyEnter), act: do(func() { a.layout.ConfirmStartPage(a.Context) })},
		{chords: plain(glfw.KeySpace), act: do(a.toggleSpin)},
		{chords: plain(glfw.KeyC), act: do(a.ToggleCompare)},
		{chords: ctrl(glfw.KeyZ), act: do(a.Session.Undo)},
	}
}

func (a *app) toggleSpin() { a.Shot().Settings.Spin = !a.Shot().Settings.Spin }

func (a *app) routeBindings() []binding {
	return []binding{
		{"Right, Page Down", "go on", plain(glfw.KeyRight, glfw.KeyPageDown), do(a.goOn)},
		{"Left, Page Up", "go back", plain(glfw.KeyLeft, glfw.KeyPageUp), do(a.goBack)},
		{"L", "lesson menu", plain(glfw.KeyL), do(func() { a.layout.Bar.OpenMenu, a.layout.Jump.Open = !a.Presenting, a.Presenting })},
		{"J", "search the lessons", plain(glfw.KeyJ), do(func() { a.layout.Jump.Open = true })},
	}
}

func (a *app) lessonBindings() []binding {
	session := a.Session
	return append(a.routeBindings(), []binding{
		{"Up, Down", "scroll the text", plain(glfw.KeyUp, glfw.KeyDown), func(i int) { a.layout.Lesson.ScrollBy += sign(i) }},
		{"1 to 9", "choose an answer", plain('1', '2', '3', '4', '5', '6', '7', '8', '9'), a.answer},
		{"Enter", "try the prediction", plain(glfw.KeyEnter), do(a.confirm)},
		{"A", "what if…: any control, by its name", plain(glfw.KeyA), do(func() { a.layout.WhatIf.Open = true })},
		{"H", "hint", plain(glfw.KeyH), do(session.ShowHint)},
		{"Ctrl+L", "open the chapter", ctrl(glfw.KeyL), do(a.openChapter)},
		{"Ctrl+Z", "undo", ctrl(glfw.KeyZ), do(session.Undo)},
		{"R", "reset the step; in My bug, run again", plain(glfw.KeyR), do(func() { session.Reset(); a.Pages.Open(0) })},
	}...)
}

func (a *app) toggleBindings() (list []binding) {
	for _, toggle := range panel.Toggles {
		key := glfw.Key(toggle.Letter)
		list = append(list, binding{string(toggle.Letter), toggle.Field.Name, append(shift(key), plain(key)...), func(i int) {
			if a.MayChange() {
				a.Shot().Settings = a.Cycled(toggle.Field, int(sign(i)))
			}
		}})
	}
	return append(list, binding{keys: "with Shift", help: "the previous value"}, binding{keys: "Tab, arrows, Space", help: "any control; Esc leaves"})
}

func (a *app) pictureBindings() []binding {
	return append([]binding{
		{"Space", "spin or pause", plain(glfw.KeySpace), do(a.toggleSpin)},
		{"Shift+arrows", "orbit", shift(arrows...), func(i int) { viewer.Orbit(a.Context, -5*float32(directions[i].X), 5*float32(directions[i].Y)) }},
		{"I", "next instrument", plain(glfw.KeyI), do(func() { a.layout.Instruments.OpenNext(a.Context) })},
	}, a.viewBindings()...)
}

// viewBindings work on any frame, a student's own included.
func (a *app) viewBindings() []binding {
	shot := a.Shot()
	return []binding{
		{"−  +", "zoom", plain(glfw.KeyMinus, glfw.KeyEqual), func(i int) { a.layout.Viewer.Zoom(a.Context, sign(i)) }},
		{"Ctrl+arrows", "move the picked pixel", ctrl(arrows...), func(i int) { viewer.MovePick(a.Context, directions[i]) }},
		{"V", "next view", plain(glfw.KeyV), do(func() { shot.View = viewAfter(shot.View, layout.Views(a.Context)) })},
		{"Alt+Up, Down", "scroll the instrument", chords(platform.Chord{Alt: true}, glfw.KeyUp, glfw.KeyDown), func(i int) { a.layout.Instruments.ScrollBy += sign(i) }},
		{"C", "compare: pin as A", plain(glfw.KeyC), do(a.ToggleCompare)},
		{"M", "side, wipe, difference", plain(glfw.KeyM), do(func() { shot.SetCompare(shot.Compare%view.Difference + 1) })},
		{"[  ]", "move the wipe", plain(glfw.KeyLeftBracket, glfw.KeyRightBracket), func(i int) { viewer.MoveWipe(a.Context, sign(i)/20) }},
		{"X", "swap A and B", plain(glfw.KeyX), do(shot.Swap)},
		{"G", "gallery", plain(glfw.KeyG), do(func() { layout.ToggleGallery(a.Context) })},
		{"N", "the grid's next fragment", append(shift(glfw.KeyN), plain(glfw.KeyN)...), func(i int) { a.layout.Viewer.StepFragments(a.Context, int(sign(i))) }},
	}
}

func (a *app) windowBindings() []binding {
	return []binding{
		{"F5", "present", append(plain(glfw.KeyF5), shift(glfw.KeyF5)...), do(func() { a.SetPresenting(!a.Presenting) })},
		{"Esc", "stop presenting", plain(glfw.KeyEscape), do(func() { a.layout.Uncover(a.Context); a.SetPresenting(false) })},
		{"B  .", "blank the presentation", plain(glfw.KeyB, glfw.KeyPeriod), do(func() { a.layout.Presenter.Blank = a.Presenting })},
		{"Ctrl+−  +  0", "text size", ctrl(glfw.KeyMinus, glfw.KeyEqual, glfw.Key0), func(i int) {
			a.SetTextScale([]float32{a.TextScale() - panel.TextScaleStep, a.TextScale() + panel.TextScaleStep, 1}[i])
		}},
		{"D", "dark or light", plain(glfw.KeyD), do(a.ToggleTheme)},
		{"Ctrl+C", "copy as a command", ctrl(glfw.KeyC), do(a.CopyCommand)},
		{"Ctrl+V", "paste a command, or messages", ctrl(glfw.KeyV), do(a.paste)},
		{"F12, Ctrl+S", "save a screenshot", append(plain(glfw.KeyF12), ctrl(glfw.KeyS)...), do(func() { a.wantsScreenshot = true })},
		{"F1, ?", "this sheet", plain(glfw.KeyF1), do(func() { a.layout.Help.Toggle = true })},
		{"Ctrl+Q", "quit", ctrl(glfw.KeyQ), do(func() { a.window.SetShouldClose(true) })},
	}
}

func (a *app) pressKeys() {
	for _, chord := range a.window.TakeChords() {
		if a.layout.Presenter.Blank && chord.Key < glfw.KeyLeftShift && !chord.Ctrl { // any key but a modifier brings the picture back
			a.layout.Presenter.Blank = false
			continue
		}
		a.HushTip()
		a.press(chord)
		a.noticeStep()
	}
}

func (a *app) press(pressed platform.Chord) {
	for _, b := range a.activeBindings() {
		if which := slices.Index(b.chords, pressed); which >= 0 {
			b.act(which)
		}
	}
}

func (a *app) goOn() {
	if a.Presenting {
		a.layout.Presenter.Advance(a.Context)
	} else {
		a.layout.Move(a.Context, +1)
	}
}

func (a *app) goBack() {
	if a.Presenting {
		a.layout.Presenter.Retreat(a.Context)
	} else {
		a.layout.Move(a.Context, -1)
	}
}

// answer takes a number key: in a drill, 1 keeps and 2 rejects.
func (a *app) answer(index int) {
	switch session, question := a.Session, a.Session.Step.Question; {
	case a.layout.Page() == layout.WallPage, a.Presenting && session.IsDrilling():
	case session.IsDrilling() && index < 2 && !session.Drill.Called:
		session.Call(index == 0)
	case question != nil && index < len(question.Answers):
		session.Predict(index)
	}
}

func (a *app) confirm() {
	switch session := a.Session; {
	case a.Presenting:
	case session.IsDrilling() && session.Drill.Called:
		session.Call(true)
	case session.Chosen >= 0 && !session.Step.IsCase():
		session.TryChange()
	}
}

func (a *app) keyGroups() (groups []layout.KeyGroup) {
	for _, group := range a.bindings() {
		listed := layout.KeyGroup{Title: group.title}
		for _, b := range group.bindings {
			listed.Keys = append(listed.Keys, [2]string{b.keys, b.help})
		}
		groups = append(groups, listed)
	}
	return groups
}

func viewAfter(current view.View, views []view.View) view.View {
	return views[(slices.Index(views, current)+1)%len(views)]
}
