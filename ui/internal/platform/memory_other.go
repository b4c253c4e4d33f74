//go:build !linux

package platform

// ReturnFreeMemory has nothing to do here.
func ReturnFreeMemory() {}
