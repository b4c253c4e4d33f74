package platform

import (
	"fmt"
	"image"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// Survey lists the monitors without opening a window.
func Survey() ([]string, error) {
	if err := start(); err != nil {
		return nil, err
	}
	defer glfw.Terminate()
	return Monitors(), nil
}

// Monitors lists the monitors as "N (name)".
func Monitors() (names []string) {
	for i, monitor := range glfw.GetMonitors() {
		names = append(names, fmt.Sprintf("%d (%s)", i, monitor.GetName()))
	}
	return names
}

// FindMonitor takes a number or a part of a name, and returns an index into Monitors.
func FindMonitor(wanted string) (int, error) {
	names := Monitors()
	number, err := strconv.Atoi(wanted)
	for i, name := range names {
		if err == nil && number == i || err != nil && strings.Contains(strings.ToLower(name), strings.ToLower(wanted)) {
			return i, nil
		}
	}
	return 0, fmt.Errorf("no monitor matches %q: use the number or a part of the name of %s", wanted, strings.Join(names, ", "))
}

func suitableSize() image.Point {
	size := image.Pt(1280, 800)
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		if density, _ := monitor.GetContentScale(); runtime.GOOS != "darwin" && density > 1 { // macOS sizes windows in points
			size = image.Pt(int(1280*density), int(800*density))
		}
		if _, _, width, height := monitor.GetWorkarea(); width > 0 && height > 100 {
			size = image.Pt(min(size.X, width), min(size.Y, height))
		}
	}
	return size
}

// KeepInWorkArea shrinks and moves the window until it clears the taskbar, frame included.
func (w *Window) KeepInWorkArea() {
	monitor := glfw.GetPrimaryMonitor()
	if monitor == nil {
		return
	}
	x, y, width, height := monitor.GetWorkarea()
	left, top, right, bottom := w.GetFrameSize()
	room, bounds := image.Rect(x+left, y+top, x+width-right, y+height-bottom), w.bounds()
	if bounds.In(room) || !bounds.Overlaps(room) {
		return
	}
	size := image.Pt(min(bounds.Dx(), room.Dx()), min(bounds.Dy(), room.Dy()))
	corner := room.Min.Add(room.Size().Sub(size).Div(2))
	w.SetSize(size.X, size.Y)
	w.SetPos(corner.X, corner.Y)
}

func (w *Window) bounds() image.Rectangle {
	x, y := w.GetPos()
	width, height := w.GetSize()
	return image.Rect(x, y, x+width, y+height)
}

// monitor is the one that holds the window's centre.
func (w *Window) monitor() *glfw.Monitor {
	bounds := w.bounds()
	for _, monitor := range glfw.GetMonitors() {
		x, y := monitor.GetPos()
		if mode := monitor.GetVideoMode(); mode != nil && bounds.Min.Add(bounds.Size().Div(2)).In(image.Rect(x, y, x+mode.Width, y+mode.Height)) {
			return monitor
		}
	}
	return glfw.GetPrimaryMonitor()
}

// RefreshInterval is the time between the display's frames.
func (w *Window) RefreshInterval() time.Duration {
	if monitor := w.monitor(); monitor != nil {
		if mode := monitor.GetVideoMode(); mode != nil && mode.RefreshRate >= 24 {
			return time.Second / time.Duration(mode.RefreshRate)
		}
	}
	return time.Second / 60
}

// EnterFullScreen uses the wanted monitor, or else the one that the window is on.
func (w *Window) EnterFullScreen(wanted string) {
	monitor := w.monitor()
	if index, err := FindMonitor(wanted); err == nil && wanted != "" {
		monitor = glfw.GetMonitors()[index]
	}
	if monitor == nil || monitor.GetVideoMode() == nil {
		return
	}
	if w.GetMonitor() == nil {
		w.windowed = w.bounds()
	}
	mode := monitor.GetVideoMode()
	w.SetMonitor(monitor, 0, 0, mode.Width, mode.Height, mode.RefreshRate) // any other mode would make a projector resync
}

// LeaveFullScreen puts the window back where it was.
func (w *Window) LeaveFullScreen() {
	if !w.windowed.Empty() {
		w.SetMonitor(nil, w.windowed.Min.X, w.windowed.Min.Y, w.windowed.Dx(), w.windowed.Dy(), glfw.DontCare)
	}
}
