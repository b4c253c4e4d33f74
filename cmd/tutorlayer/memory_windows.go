package main

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// readPiece copies bytes of one page, so that a bad address is an error and not an exception.
func readPiece(to []byte, from unsafe.Pointer) bool {
	return windows.ReadProcessMemory(windows.CurrentProcess(), uintptr(from), &to[0], uintptr(len(to)), nil) == nil
}
