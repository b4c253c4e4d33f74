package platform

// #cgo LDFLAGS: -lX11
// #include <X11/Xlib.h>
import "C"

import (
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// askToShow asks the window manager to show the window. GLFW's own Show would wait for the answer.
func (w *Window) askToShow() {
	display := (*C.Display)(unsafe.Pointer(glfw.GetX11Display()))
	C.XMapWindow(display, C.Window(w.GetX11Window()))
	C.XFlush(display)
}
