package window

import (
	"image"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	user32        = windows.NewLazySystemDLL("user32.dll")
	getClientRect = user32.NewProc("GetClientRect")
	getWindowRect = user32.NewProc("GetWindowRect")
	getWindowLong = user32.NewProc("GetWindowLongW")
	getAncestor   = user32.NewProc("GetAncestor")
	setWindowPos  = user32.NewProc("SetWindowPos")
	postMessage   = user32.NewProc("PostMessageW")
)

// Window is the window that a program draws into, and the top-level one that holds it. Most often they are the same.
type Window struct{ drawn, top uintptr }

// Open takes nil for a window of another system. Its errors complete "It was not tried, since …".
func Open(native *uintptr) (*Window, error) {
	const root = 2
	if native == nil {
		return nil, errOtherSystem
	}
	top, _, _ := getAncestor.Call(*native, root)
	return &Window{*native, top}, nil
}

func sizeBy(getRect *windows.LazyProc, window uintptr) image.Point {
	var rect windows.Rect
	_, _, _ = getRect.Call(window, uintptr(unsafe.Pointer(&rect))) // a window that is gone has no size
	return image.Pt(int(rect.Right-rect.Left), int(rect.Bottom-rect.Top))
}

// Size is zero once the window is gone.
func (w *Window) Size() image.Point { return sizeBy(getClientRect, w.drawn) }

// IsFixed reports whether the window lacks the border by which a user resizes it.
func (w *Window) IsFixed() bool {
	const sizingBorder = 0x00040000
	styleIndex := -16
	style, _, _ := getWindowLong.Call(w.top, uintptr(styleIndex))
	return style&sizingBorder == 0
}

// Resize asks for a size. It does not wait for the program's thread, which may be in the layer.
func (w *Window) Resize(size image.Point) {
	const noMove, noZOrder, noActivate, async = 0x2, 0x4, 0x10, 0x4000
	outer := sizeBy(getWindowRect, w.top).Add(size.Sub(w.Size()))
	_, _, _ = setWindowPos.Call(w.top, 0, 0, 0, uintptr(outer.X), uintptr(outer.Y), noMove|noZOrder|noActivate|async) // the caller sees whether it has worked
}

// AskToClose sends what a click on the close button does, and reports whether it could.
func (w *Window) AskToClose() (listens bool) {
	const closeMessage = 0x10
	isPosted, _, _ := postMessage.Call(w.top, closeMessage, 0, 0)
	return isPosted != 0
}

// Wake ends a wait for events, with a message that means nothing.
func (w *Window) Wake() { _, _, _ = postMessage.Call(w.top, 0, 0, 0) }
