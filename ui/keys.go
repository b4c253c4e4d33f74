package ui

import (
	"image"

	"github.com/go-gl/glfw/v3.3/glfw"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/platform"
	"depthtutor/vkcore/state"
)

// toggleKeys give each of the five toggles, and the clear value, a letter.
var toggleKeys = []struct {
	letter rune
	field  *state.Field
}{
	{'T', state.Named("depthTestEnable")}, {'W', state.Named("depthWriteEnable")}, {'O', state.Named("depthCompareOp")},
	{'K', state.Named("clearDepth")}, {'F', formatField}, {'Z', state.Named("zeroToOne")},
}

func keyOf(field *state.Field) string {
	for _, toggle := range toggleKeys {
		if toggle.field == field {
			return string(toggle.letter)
		}
	}
	return ""
}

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
		{"LESSON", a.lessonBindings()}, {"TOGGLES", a.toggleBindings()},
		{"PICTURE", a.pictureBindings()}, {"WINDOW", a.windowBindings()},
	}
}

func (a *app) lessonBindings() []binding {
	session := a.session
	return []binding{
		{"Right, Page Down", "go on", plain(glfw.KeyRight, glfw.KeyPageDown), do(a.goOn)},
		{"Left, Page Up", "go back", plain(glfw.KeyLeft, glfw.KeyPageUp), do(a.goBack)},
		{"Up, Down", "scroll the text", plain(glfw.KeyUp, glfw.KeyDown), func(i int) { a.requests.textScroll += sign(i) }},
		{"L", "lesson menu", plain(glfw.KeyL), do(func() { a.requests.menu = !a.presenter.on })},
		{"1 to 9", "choose an answer", plain('1', '2', '3', '4', '5', '6', '7', '8', '9'), func(i int) {
			if question := session.Step.Question; question != nil && i < len(question.Answers) {
				session.Predict(i)
			}
		}},
		{"Enter", "try the prediction", plain(glfw.KeyEnter), do(func() {
			if session.Chosen >= 0 {
				session.TryChange()
			}
		})},
		{"H", "hint", plain(glfw.KeyH), do(func() { a.stepView.hint = true })},
		{"Ctrl+L", "open the chapter", ctrl(glfw.KeyL), do(a.openChapter)},
		{"Ctrl+Z", "undo", ctrl(glfw.KeyZ), do(session.Undo)},
		{"R", "reset the step", plain(glfw.KeyR), do(session.Reset)},
	}
}

func (a *app) toggleBindings() (list []binding) {
	for _, toggle := range toggleKeys {
		key := glfw.Key(toggle.letter)
		list = append(list, binding{string(toggle.letter), toggle.field.Name, append(shift(key), plain(key)...), func(i int) {
			a.shot().Settings = a.cycled(toggle.field, int(sign(i)))
		}})
	}
	return append(list, binding{keys: "with Shift", help: "the previous value"}, binding{keys: "Tab, arrows, Space", help: "any control; Esc leaves"})
}

func (a *app) pictureBindings() []binding {
	shot := a.shot()
	return []binding{
		{"Space", "spin or pause", plain(glfw.KeySpace), do(func() { shot.Settings.Spin = !shot.Settings.Spin })},
		{"Shift+arrows", "orbit", shift(arrows...), func(i int) { a.orbit(-5*float32(directions[i].X), 5*float32(directions[i].Y)) }},
		{"−  +", "zoom", plain(glfw.KeyMinus, glfw.KeyEqual), func(i int) { a.zoom(sign(i)) }},
		{"Ctrl+arrows", "move the picked pixel", ctrl(arrows...), func(i int) { a.movePick(directions[i].Mul(4)) }},
		{"V", "next view", plain(glfw.KeyV), do(func() { shot.View = (shot.View + 1) % view.View(len(viewItems)) })},
		{"I", "next instrument", plain(glfw.KeyI), do(a.nextInstrument)},
		{"Alt+Up, Down", "scroll the instrument", chords(platform.Chord{Alt: true}, glfw.KeyUp, glfw.KeyDown), func(i int) { a.requests.drawerScroll += sign(i) }},
		{"C", "compare: pin as A", plain(glfw.KeyC), do(a.toggleCompare)},
		{"M", "side, wipe, difference", plain(glfw.KeyM), do(func() { shot.SetCompare(shot.Compare%view.Difference + 1) })},
		{"[  ]", "move the wipe", plain(glfw.KeyLeftBracket, glfw.KeyRightBracket), func(i int) { a.moveWipe(sign(i) / 20) }},
		{"X", "swap A and B", plain(glfw.KeyX), do(shot.Swap)},
		{"G", "gallery", plain(glfw.KeyG), do(a.toggleGallery)},
	}
}

func (a *app) windowBindings() []binding {
	return []binding{
		{"F5", "present", append(plain(glfw.KeyF5), shift(glfw.KeyF5)...), do(func() { a.setPresenting(!a.presenter.on) })},
		{"Esc", "stop presenting", plain(glfw.KeyEscape), do(func() { a.setPresenting(false) })},
		{"B  .", "blank the presentation", plain(glfw.KeyB, glfw.KeyPeriod), do(func() { a.presenter.blank = a.presenter.on })},
		{"Ctrl+−  +  0", "text size", ctrl(glfw.KeyMinus, glfw.KeyEqual, glfw.Key0), func(i int) {
			a.setTextScale([]float32{a.textScale() - textScaleStep, a.textScale() + textScaleStep, 1}[i])
		}},
		{"D", "dark or light", plain(glfw.KeyD), do(a.toggleTheme)},
		{"Ctrl+C", "copy as a command", ctrl(glfw.KeyC), do(a.copyCommand)},
		{"Ctrl+V", "apply a copied command", ctrl(glfw.KeyV), do(a.pasteCommand)},
		{"F12, Ctrl+S", "save a screenshot", append(plain(glfw.KeyF12), ctrl(glfw.KeyS)...), do(func() { a.requests.screenshot = true })},
		{"F1, ?", "this sheet", plain(glfw.KeyF1), do(func() { a.requests.help = true })},
		{"Ctrl+Q", "quit", ctrl(glfw.KeyQ), do(func() { a.window.SetShouldClose(true) })},
	}
}

func (a *app) pressKeys() {
	for _, chord := range a.window.TakeChords() {
		if a.presenter.blank && chord.Key < glfw.KeyLeftShift && !chord.Ctrl { // any key but a modifier brings the picture back
			a.presenter.blank = false
			continue
		}
		a.press(chord)
		a.noticeStep()
	}
}

func (a *app) press(pressed platform.Chord) {
	for _, group := range a.bindings() {
		for _, b := range group.bindings {
			for which, chord := range b.chords {
				if chord == pressed {
					b.act(which)
				}
			}
		}
	}
}

func (a *app) goOn() {
	if a.presenter.on {
		a.session.Advance()
	} else {
		a.session.Move(+1)
	}
}

func (a *app) goBack() {
	if a.presenter.on {
		a.session.Retreat()
	} else {
		a.session.Move(-1)
	}
}
