package vkcore

import (
	"sync"
	"syscall"
)

// hasLoader must be true before any Vulkan call. Windows gets its loader from the graphics driver, so a computer without a driver has none.
// The packaged tutor looks for the loader as it starts, so that it can still start there, and say what is missing.
var hasLoader = sync.OnceValue(func() bool {
	_, err := syscall.LoadLibrary("vulkan-1.dll")
	return err == nil
})
