// Package window resizes and closes a program's window as a user would, on X11 and on Windows. No cgo.
package window

import "errors"

var errOtherSystem = errors.New("the tutor can reach only the windows of X11 and of Windows, and this program uses another system, such as Wayland")
