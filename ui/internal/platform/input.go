package platform

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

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
		w.onCharacter(input, char)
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
	w.SetRefreshCallback(func(*glfw.Window) {
		w.forgetSize()
		if w.Redraw != nil {
			w.Redraw()
		}
	})
	w.SetIconifyCallback(func(*glfw.Window, bool) { w.forgetSize() })
	w.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { w.forgetSize() })
	w.SetContentScaleCallback(func(*glfw.Window, float32, float32) { w.forgetSize() })
}
