package platform

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// Chord is a key with its modifiers. Command counts as Ctrl.
type Chord struct {
	Key              glfw.Key
	Ctrl, Shift, Alt bool
}

var (
	navigationKeys = map[glfw.Key]imgui.Key{
		glfw.KeyLeft: imgui.KeyLeftArrow, glfw.KeyRight: imgui.KeyRightArrow, glfw.KeyUp: imgui.KeyUpArrow, glfw.KeyDown: imgui.KeyDownArrow,
		glfw.KeyEnter: imgui.KeyEnter, glfw.KeyKPEnter: imgui.KeyKeypadEnter, glfw.KeySpace: imgui.KeySpace, glfw.KeyEscape: imgui.KeyEscape,
		glfw.KeyHome: imgui.KeyHome, glfw.KeyEnd: imgui.KeyEnd, glfw.KeyBackspace: imgui.KeyBackspace, glfw.KeyDelete: imgui.KeyDelete,
		glfw.KeyTab: imgui.KeyTab,
	}
	// printedKeys are found by what the keyboard's layout prints on them, not by their place.
	printedKeys = map[string]glfw.Key{"+": glfw.KeyEqual, "=": glfw.KeyEqual, "-": glfw.KeyMinus, ".": glfw.KeyPeriod}
)

// TakeChords returns the key presses that ImGui has no use for.
func (w *Window) TakeChords() (chords []Chord) {
	chords, w.chords = w.chords, nil
	return chords
}

// TakeDropped returns the files dropped on the window.
func (w *Window) TakeDropped() (paths []string) {
	paths, w.dropped = w.dropped, nil
	return paths
}

// Touch asks for frames: one for the change, and two more for the layout to settle.
func (w *Window) Touch() { w.Owed = max(w.Owed, 3) }

// queue also pays for one more frame, since ImGui takes quick presses one at a time.
func (w *Window) queue() { w.Owed = min(max(w.Owed+1, 3), 60) }

func (w *Window) listen(input *imgui.IO) {
	w.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, modifiers glfw.ModifierKey) {
		w.queue()
		w.onKey(input, key, scancode, action, modifiers)
	})
	w.SetCharCallback(func(_ *glfw.Window, char rune) {
		if input.WantTextInput() {
			input.AddInputCharacter(uint32(char))
		} else if char == '?' {
			w.chords = append(w.chords, Chord{Key: glfw.KeyF1})
		}
	})
	moveTo := func(x, y float64) {
		w.Touch()
		points, _ := w.GetSize()
		pixels, _ := w.GetFramebufferSize()
		scale := float64(pixels) / float64(max(points, 1))
		input.AddMousePosEvent(float32(x*scale), float32(y*scale))
	}
	w.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) { moveTo(x, y) })
	w.SetCursorEnterCallback(func(_ *glfw.Window, entered bool) {
		if w.Touch(); entered {
			moveTo(w.GetCursorPos()) // GLFW reports no move when the pointer returns to where it left
		} else if !imgui.IsAnyMouseDown() {
			input.AddMousePosEvent(-1e9, -1e9)
		}
	})
	w.SetMouseButtonCallback(func(_ *glfw.Window, button glfw.MouseButton, action glfw.Action, modifiers glfw.ModifierKey) {
		holdModifiers(input, modifiers)
		if w.queue(); button <= glfw.MouseButtonMiddle {
			w.tabbed = false
			input.AddMouseButtonEvent(int32(button), action == glfw.Press)
		}
	})
	w.SetScrollCallback(func(_ *glfw.Window, x, y float64) {
		w.Touch()
		holdModifiers(input, 0) // a leftover one would turn the wheel sideways, or stop it
		input.AddMouseWheelEvent(float32(x), float32(y))
	})
	w.SetDropCallback(func(_ *glfw.Window, paths []string) {
		w.Touch()
		w.dropped = append(w.dropped, paths...)
	})
	w.SetRefreshCallback(func(*glfw.Window) { w.Touch() })
	w.SetIconifyCallback(func(*glfw.Window, bool) { w.Touch() })
	w.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { w.Touch() })
	w.SetContentScaleCallback(func(*glfw.Window, float32, float32) { w.Touch() })
}

// holdModifiers keeps them until the next press. ImGui needs them only with a press, and would
// lose one that was let go within the same frame.
func holdModifiers(input *imgui.IO, modifiers glfw.ModifierKey) {
	input.AddKeyEvent(imgui.ModCtrl, modifiers&glfw.ModControl != 0)
	input.AddKeyEvent(imgui.ModShift, modifiers&glfw.ModShift != 0)
}

func (w *Window) onKey(input *imgui.IO, key glfw.Key, scancode int, action glfw.Action, modifiers glfw.ModifierKey) {
	if action == glfw.Press {
		holdModifiers(input, modifiers)
	}
	if navigation, ok := navigationKeys[key]; ok && (w.navigating || key == glfw.KeyTab || action == glfw.Release) {
		input.AddKeyEvent(navigation, action != glfw.Release)
		if key == glfw.KeyTab && action == glfw.Press {
			w.navigating, w.tabbed = true, true
		} else if key == glfw.KeyEscape && action == glfw.Press && !isModal() && !imgui.IsAnyItemActive() {
			w.navigating, w.tabbed = false, false
		}
		return
	}
	chord := Chord{
		Key:  asPrinted(key, scancode),
		Ctrl: modifiers&(glfw.ModControl|glfw.ModSuper) != 0, Shift: modifiers&glfw.ModShift != 0, Alt: modifiers&glfw.ModAlt != 0,
	}
	if chord.Key == glfw.KeyEqual {
		chord.Shift = false // it is how many layouts type +
	}
	isLetter := chord.Key >= glfw.KeyA && chord.Key <= glfw.KeyZ || chord.Key >= glfw.KeyF1 && chord.Key <= glfw.KeyF12
	if (action == glfw.Press || action == glfw.Repeat && !isLetter) && (!input.WantTextInput() || chord.Ctrl && chord.Key == glfw.KeyQ) {
		w.chords = append(w.chords, chord)
	}
}

// isModal reports whether a menu or a text field has the keyboard.
func isModal() bool {
	return imgui.CurrentIO().WantTextInput() || imgui.IsPopupOpenStrV("", imgui.PopupFlagsAnyPopup)
}

func asPrinted(key glfw.Key, scancode int) glfw.Key {
	if key == glfw.KeyUnknown {
		return key
	}
	name := glfw.GetKeyName(key, scancode)
	if printed, ok := printedKeys[name]; ok {
		return printed
	}
	if len(name) == 1 && name[0] >= 'a' && name[0] <= 'z' {
		return glfw.KeyA + glfw.Key(name[0]-'a')
	}
	return key
}
