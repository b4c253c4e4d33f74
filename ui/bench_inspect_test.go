//go:build linux

package ui

import (
	"image"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

func (m bench) inspection() {
	connection, err := xgb.NewConn()
	m.check(err)
	defer connection.Close()
	baseline := func() float64 { return timed(func() { m.resizeAndCloseVkcube(connection) }) }
	times := alternating(11, m.wall("../build/tutor inspect -- vkcube"), baseline)
	m.row("inspecting vkcube, with the resize and the exit", "ms", times[0], times[1], 4)
}

// resizeAndCloseVkcube does to a bare vkcube, under validation, what tutor inspect does. It waits for one frame at each size.
func (m bench) resizeAndCloseVkcube(connection *xgb.Conn) {
	atom := func(name string) xproto.Atom {
		reply, err := xproto.InternAtom(connection, false, uint16(len(name)), name).Reply()
		m.check(err)
		return reply.Atom
	}
	await := func(what string, holds func() bool) {
		for start := time.Now(); !holds(); time.Sleep(time.Millisecond) {
			if time.Since(start) > timeout {
				m.Fatal("vkcube never had ", what)
			}
		}
	}
	var window xproto.Window
	findWindow := func() bool {
		root := xproto.Setup(connection).DefaultScreen(connection).Root
		list, err := xproto.GetProperty(connection, false, root, atom("_NET_CLIENT_LIST"), xproto.AtomWindow, 0, 1).Reply()
		if err != nil || len(list.Value) == 0 {
			return false
		}
		window = xproto.Window(xgb.Get32(list.Value))
		return true
	}
	await("the display to itself", func() bool { return !findWindow() })
	process := command("env VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation vkcube")
	m.check(process.Start())
	await("a window", findWindow)
	for _, size := range []image.Point{{500, 500}, {625, 625}, {375, 375}} {
		xproto.ConfigureWindow(connection, window, xproto.ConfigWindowWidth|xproto.ConfigWindowHeight, []uint32{uint32(size.X), uint32(size.Y)})
		await("a frame", func() bool { // its background is grey, and a window that is not yet drawn is black
			geometry, _ := xproto.GetGeometry(connection, xproto.Drawable(window)).Reply()
			corner, err := xproto.GetImage(connection, xproto.ImageFormatZPixmap, xproto.Drawable(window), int16(size.X-1), int16(size.Y-1), 1, 1, ^uint32(0)).Reply()
			return err == nil && geometry != nil && int(geometry.Width) == size.X && corner.Data[0] != 0
		})
	}
	request := xproto.ClientMessageDataUnionData32New([]uint32{uint32(atom("WM_DELETE_WINDOW")), 0, 0, 0, 0})
	xproto.SendEvent(connection, false, window, 0, string(xproto.ClientMessageEvent{Format: 32, Window: window, Type: atom("WM_PROTOCOLS"), Data: request}.Bytes()))
	m.check(process.Wait())
}
