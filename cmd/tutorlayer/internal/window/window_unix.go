//go:build unix

package window

import (
	"errors"
	"fmt"
	"image"
	"io"
	"log"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// Window is an X11 window, reached through a connection of its own.
type Window struct {
	connection *xgb.Conn
	id         xproto.Window
}

// Open takes nil for a window of another system. Its errors complete "It was not tried, since …".
func Open(native *uintptr) (*Window, error) {
	if native == nil {
		return nil, errOtherSystem
	}
	xgb.Logger = log.New(io.Discard, "", 0) // its words would pass for the program's
	connection, err := xgb.NewConn()
	if err != nil {
		return nil, fmt.Errorf("the display could not be reached (%w)", err)
	}
	w := &Window{connection, xproto.Window(*native)}
	if w.property(w.atom("WM_PROTOCOLS")) == nil && w.property(xproto.AtomWmName) == nil && !w.isOnRoot() {
		connection.Close()
		return nil, errors.New("the program draws into a part of its window")
	}
	return w, nil
}

func (w *Window) isOnRoot() bool {
	tree, err := xproto.QueryTree(w.connection, w.id).Reply()
	return err == nil && tree.Parent == tree.Root
}

func (w *Window) atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(w.connection, false, uint16(len(name)), name).Reply()
	if err != nil {
		return xproto.AtomNone
	}
	return reply.Atom
}

// property returns the start of a property as 32-bit numbers. It is nil if the window lacks it.
func (w *Window) property(name xproto.Atom) []uint32 {
	const mostNumbers = 32
	reply, err := xproto.GetProperty(w.connection, false, w.id, name, xproto.GetPropertyTypeAny, 0, mostNumbers).Reply()
	if err != nil || reply.Format == 0 {
		return nil
	}
	numbers := []uint32{}
	for rest := reply.Value; len(rest) >= 4; rest = rest[4:] {
		numbers = append(numbers, xgb.Get32(rest))
	}
	return numbers
}

// Size is zero once the window is gone.
func (w *Window) Size() image.Point {
	geometry, err := xproto.GetGeometry(w.connection, xproto.Drawable(w.id)).Reply()
	if err != nil {
		return image.Point{}
	}
	return image.Pt(int(geometry.Width), int(geometry.Height))
}

// IsFixed reports whether the window's least size is its greatest, which is how X11 says that it cannot be resized.
func (w *Window) IsFixed() bool {
	const flags, minWidth, minHeight, maxWidth, maxHeight = 0, 5, 6, 7, 8 // the members of WM_SIZE_HINTS
	const hasBoth = 1<<4 | 1<<5
	hints := w.property(xproto.AtomWmNormalHints)
	return len(hints) > maxHeight && hints[flags]&hasBoth == hasBoth && hints[minWidth] == hints[maxWidth] && hints[minHeight] == hints[maxHeight]
}

// Resize asks for a size, which the window manager may change or refuse.
func (w *Window) Resize(size image.Point) {
	xproto.ConfigureWindow(w.connection, w.id, xproto.ConfigWindowWidth|xproto.ConfigWindowHeight, []uint32{uint32(size.X), uint32(size.Y)})
}

// AskToClose sends what a click on the close button does. It reports whether the window has said that it listens for that.
func (w *Window) AskToClose() (listens bool) {
	protocols, request := w.atom("WM_PROTOCOLS"), uint32(w.atom("WM_DELETE_WINDOW"))
	listens = slices.Contains(w.property(protocols), request)
	event := xproto.ClientMessageEvent{Format: 32, Window: w.id, Type: protocols, Data: xproto.ClientMessageDataUnionData32New([]uint32{request, 0, 0, 0, 0})}
	xproto.SendEvent(w.connection, false, w.id, xproto.EventMaskNoEvent, string(event.Bytes()))
	return listens
}

// Wake asks the window to draw itself again.
func (w *Window) Wake() {
	event := xproto.ExposeEvent{Window: w.id, Width: 1, Height: 1}
	xproto.SendEvent(w.connection, false, w.id, xproto.EventMaskExposure, string(event.Bytes()))
}
