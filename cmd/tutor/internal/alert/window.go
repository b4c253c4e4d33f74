package alert

import (
	"encoding/binary"
	"errors"
	"image"
	"io"
	"log"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// Show returns once the user has closed the window. It needs an X display: Windows and macOS give a double click a terminal of its own.
func Show(title, message string) error {
	picture, err := card(title, message)
	if err != nil {
		return err
	}
	xgb.Logger = log.New(io.Discard, "", 0)
	server, err := xgb.NewConn()
	if err != nil {
		return err
	}
	defer server.Close()
	window, brush, err := open(server, title, picture.Rect.Size())
	if err != nil {
		return err
	}
	for {
		event, failure := server.WaitForEvent()
		if failure != nil {
			return failure
		}
		switch event.(type) {
		case xproto.ExposeEvent:
			paint(server, window, brush, picture)
		case nil, xproto.ButtonPressEvent, xproto.KeyPressEvent, xproto.ClientMessageEvent: // nil is a closed connection
			return nil
		}
	}
}

const depth = 24

func open(server *xgb.Conn, title string, size image.Point) (xproto.Window, xproto.Gcontext, error) {
	screen := xproto.Setup(server).DefaultScreen(server)
	window, noWindow := xproto.NewWindowId(server)
	brush, noBrush := xproto.NewGcontextId(server)
	protocols, noProtocols := atom(server, "WM_PROTOCOLS")
	deleteWindow, noDelete := atom(server, "WM_DELETE_WINDOW")
	if err := errors.Join(noWindow, noBrush, noProtocols, noDelete); err != nil {
		return 0, 0, err
	}
	background := uint32(paper.R)<<16 | uint32(paper.G)<<8 | uint32(paper.B)
	events := uint32(xproto.EventMaskExposure | xproto.EventMaskButtonPress | xproto.EventMaskKeyPress)
	xproto.CreateWindow(server, depth, window, screen.Root, 0, 0, uint16(size.X), uint16(size.Y), 0,
		xproto.WindowClassInputOutput, screen.RootVisual, xproto.CwBackPixel|xproto.CwEventMask, []uint32{background, events})
	xproto.ChangeProperty(server, xproto.PropModeReplace, window, xproto.AtomWmName, xproto.AtomString, 8, uint32(len(title)), []byte(title))
	xproto.ChangeProperty(server, xproto.PropModeReplace, window, protocols, xproto.AtomAtom, 32, 1, binary.LittleEndian.AppendUint32(nil, uint32(deleteWindow)))
	xproto.CreateGC(server, brush, xproto.Drawable(window), 0, nil)
	return window, brush, xproto.MapWindowChecked(server, window).Check()
}

func atom(server *xgb.Conn, name string) (xproto.Atom, error) {
	reply, err := xproto.InternAtom(server, false, uint16(len(name)), name).Reply()
	if err != nil {
		return 0, err
	}
	return reply.Atom, nil
}

// paint sends a row at a time, since the whole picture is larger than one request may be.
func paint(server *xgb.Conn, window xproto.Window, brush xproto.Gcontext, picture *image.RGBA) {
	for y := range picture.Rect.Dy() {
		var row []byte
		for x := range picture.Rect.Dx() {
			pixel := picture.RGBAAt(x, y)
			row = append(row, pixel.B, pixel.G, pixel.R, 0)
		}
		xproto.PutImage(server, xproto.ImageFormatZPixmap, xproto.Drawable(window), brush, uint16(picture.Rect.Dx()), 1, 0, int16(y), 0, depth, row)
	}
}
