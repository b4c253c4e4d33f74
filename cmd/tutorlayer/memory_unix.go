//go:build unix

package main

import (
	"syscall"
	"unsafe"
)

// readPiece copies bytes of one page through a pipe, so that a bad address is an error and not a signal.
func readPiece(to []byte, from unsafe.Pointer) bool {
	var ends [2]int
	if syscall.Pipe(ends[:]) != nil {
		return false
	}
	defer syscall.Close(ends[0]) //nolint:errcheck // nothing more can be done
	defer syscall.Close(ends[1]) //nolint:errcheck // nor here
	written, err := syscall.Write(ends[1], unsafe.Slice((*byte)(from), len(to)))
	if err != nil || written != len(to) {
		return false
	}
	read, err := syscall.Read(ends[0], to)
	return err == nil && read == len(to)
}
