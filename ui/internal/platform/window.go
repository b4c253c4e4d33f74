// Package platform joins GLFW, Dear ImGui and vkcore: one window, its input, and its triangles.
// ImGui works in framebuffer pixels here, so it is sharp on dense displays.
package platform

import (
	"errors"
	"fmt"
	"image"
	"io"
	"log"
	"time"
	"unsafe"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// Window is the application's one window.
type Window struct {
	*glfw.Window
	// Owed counts the frames that ImGui needs to digest the input so far.
	Owed int
	// Redraw is called when the system wants the contents now. Windows and macOS do so during a
	// resize, while they keep the event loop to themselves.
	Redraw func()

	// navigating gives the arrow keys, Enter, Space and Escape to ImGui: in a menu, or after Tab.
	navigating, tabbed bool
	// awaitsCharacter means that the last chord gives way to what its key types.
	awaitsCharacter bool

	// isOwnSize says that the tutor chose the window's first size, and not the user.
	isOwnSize bool
	// size is good while knowsSize. Asking for it takes several messages to the X server, so that is done only after an event.
	size      image.Point
	knowsSize bool

	painter   *Painter
	cursor    *glfw.Cursor
	chords    []Chord
	dropped   []string
	windowed  image.Rectangle
	lastFrame time.Time
}

func start() (err error) {
	// The binding logs a failed start, returns nil, and panics at the next call.
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	defer func() {
		if recover() != nil || err != nil {
			err = errors.New("no display was found: run the tutor from a desktop session (on Linux, DISPLAY must name an X11 or XWayland server), " +
				"or use tutor render or tutor export, which need none")
		}
	}()
	if err = glfw.Init(); err == nil {
		glfw.DefaultWindowHints()
	}
	return err
}

// Preload starts the window system ahead of time. Open reports its errors.
func Preload() { _ = start() }

// Open makes a window of a size in pixels, or with a zero size one that suits the monitor.
// The window may not be on the screen yet: open the device meanwhile, and then call WaitUntilShown.
func Open(title string, size image.Point) (*Window, error) {
	if err := start(); err != nil {
		return nil, err
	}
	glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.AutoIconify, glfw.False) // a presentation stays up while its speaker uses another screen
	glfw.WindowHintString(glfw.X11ClassName, "depth-tutor")
	isOwnSize := size == image.Point{}
	if isOwnSize {
		size = suitableSize()
	}
	handle, err := glfw.CreateWindow(size.X, size.Y, title, nil, nil)
	if err != nil || handle == nil {
		glfw.Terminate()
		return nil, fmt.Errorf("cannot open a window of %dx%d (%w): try a smaller --size", size.X, size.Y, err)
	}
	w := &Window{Window: handle, painter: NewPainter(), Owed: 1, isOwnSize: isOwnSize}
	w.askToShow()
	w.listen(imgui.CurrentIO())
	imgui.CurrentPlatformIO().SetClipboardHandler(fieldClipboard{w})
	return w, nil
}

// WaitUntilShown returns once the window is on the screen, and has its place there.
func (w *Window) WaitUntilShown() {
	w.Show()
	if w.isOwnSize {
		w.KeepInWorkArea()
	}
	w.knowsSize = false
}

// Close destroys the window. Close the GPU first.
func (w *Window) Close() {
	w.painter.Close()
	w.Destroy()
	glfw.Terminate()
}

// GetRequiredInstanceExtensions is nil when no driver can make a surface.
func (w *Window) GetRequiredInstanceExtensions() []string {
	extensions := w.Window.GetRequiredInstanceExtensions()
	if extensions == nil {
		dropPendingError()
	}
	return extensions
}

// CreateWindowSurface returns the address of a VkSurfaceKHR.
func (w *Window) CreateWindowSurface(instance any, allocator unsafe.Pointer) (uintptr, error) {
	address, err := w.Window.CreateWindowSurface(instance, allocator)
	if err != nil {
		dropPendingError()
	}
	return address, err
}

// dropPendingError provokes the panic with which the binding reports an earlier call's error.
func dropPendingError() {
	defer func() { _ = recover() }()
	glfw.GetTime()
}

// Size is the framebuffer's, in pixels. It is zero while the window is minimised.
func (w *Window) Size() image.Point {
	if w.knowsSize {
		return w.size
	}
	w.knowsSize = true
	w.size = image.Pt(w.GetFramebufferSize())
	if w.size.X == 0 || w.size.Y == 0 || w.GetAttrib(glfw.Iconified) == glfw.True {
		w.size = image.Point{}
	}
	return w.size
}

// forgetSize is for an event that may have changed it.
func (w *Window) forgetSize() {
	w.knowsSize = false
	w.Touch()
}

// Density is the number of pixels in a point.
func (w *Window) Density() float32 {
	density, _ := w.GetContentScale()
	return max(density, 1)
}

// Wait handles events. It sleeps until one comes, or for at most the timeout.
func Wait(timeout time.Duration) {
	if timeout <= 0 {
		glfw.PollEvents()
	} else {
		glfw.WaitEventsTimeout(timeout.Seconds())
	}
}

// Wake ends a Wait from any goroutine.
func Wake() { glfw.PostEmptyEvent() }

// Clipboard is the clipboard's text, if it holds any.
func (w *Window) Clipboard() (text string) {
	defer func() { _ = recover() }() // the binding panics on some contents that are not text
	return w.GetClipboardString()
}

// fieldClipboard serves ImGui's text fields.
type fieldClipboard struct{ w *Window }

func (c fieldClipboard) GetClipboard() string     { return c.w.Clipboard() }
func (c fieldClipboard) SetClipboard(text string) { c.w.SetClipboardString(text) }
